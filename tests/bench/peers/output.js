// The output of a Node peer: one string, written out whenever it passes 64 KiB.
const fs = require("fs");

let pending = "";

function flush() {
  const bytes = Buffer.from(pending);
  for (let at = 0; at < bytes.length; ) at += fs.writeSync(1, bytes, at);
  pending = "";
}

function put(text) {
  pending += text;
  if (pending.length > 65536) flush();
}

module.exports = { put, flush };
