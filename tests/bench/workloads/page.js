// page.html.snt as template literals, written out in 64 KiB pieces.
const fs = require("fs");
const { title, users } = JSON.parse(fs.readFileSync(process.argv[2], "utf8"));
const entities = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
const special = /[&<>"']/;
const esc = (s) => (special.test(s) ? s.replace(/[&<>"']/g, (c) => entities[c]) : s);
let pending = `<h1>${esc(title)}</h1>\n<table>\n`;
const flush = () => {
  const bytes = Buffer.from(pending);
  for (let at = 0; at < bytes.length; ) at += fs.writeSync(1, bytes, at);
  pending = "";
};
for (const user of users) {
  let tags = "";
  for (const tag of user.tags) tags += `<i>${esc(tag)}</i>`;
  pending += `<tr id="u${user.id}"><td><a href="mailto:${esc(user.email)}">${esc(user.name)}</a></td><td>${esc(user.bio)}</td><td>${tags}</td><td>${user.active ? user.score : "-"}</td></tr>\n`;
  if (pending.length > 65536) flush();
}
pending += "</table>\n";
flush();
