// page.html.snt as template literals.
const fs = require("fs");
const { put, flush } = require("output");
const { escapeHtml } = require("text");

const { title, users } = JSON.parse(fs.readFileSync(process.argv[2], "utf8"));
put(`<h1>${escapeHtml(title)}</h1>\n<table>\n`);
for (const user of users) {
  let tags = "";
  for (const tag of user.tags) tags += `<i>${escapeHtml(tag)}</i>`;
  put(
    `<tr id="u${user.id}">` +
      `<td><a href="mailto:${escapeHtml(user.email)}">${escapeHtml(user.name)}</a></td>` +
      `<td>${escapeHtml(user.bio)}</td><td>${tags}</td>` +
      `<td>${user.active ? user.score : "-"}</td></tr>\n`,
  );
}
put("</table>\n");
flush();
