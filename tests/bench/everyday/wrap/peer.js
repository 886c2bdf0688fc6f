const { put, flush } = require("output");
const n = Number(process.argv[2]);

function wrap(paragraph) {
  let used = 0;
  let filled = "";
  for (const word of paragraph.split(" ")) {
    if (word === "") continue;
    if (used === 0) {
      filled += word;
      used = word.length;
    } else if (used + 1 + word.length > 72) {
      filled += "\n" + word;
      used = word.length;
    } else {
      filled += " " + word;
      used += 1 + word.length;
    }
  }
  return filled + "\n";
}

const text = "the quick brown fox jumps over a remarkably lazy dog and keeps going ".repeat(40);
for (let i = 0; i < n; i++) put(wrap(`${i} ${text}`));
flush();
