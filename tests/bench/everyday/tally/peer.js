const { put, flush } = require("output");
const n = Number(process.argv[2]);

const seen = new Map();
for (let i = 0; i < n; i++) {
  const word = `w${(i * 7919) % 5000}`;
  seen.set(word, (seen.get(word) ?? 0) + 1);
}
for (const word of [...seen.keys()].sort()) put(`${word} ${seen.get(word)}\n`);
flush();
