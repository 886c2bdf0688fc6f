// builtin_loop.js EXPRESSION INPUTS.json BATCH_SECONDS BATCHES
// Prints the seconds that the expression takes for one input, and its result for each.
const fs = require("fs");
const [expression, inputs, batchSeconds, batches] = process.argv.slice(2);
const { xs, ys } = JSON.parse(fs.readFileSync(inputs, "utf8"));

const helpers = {
  ...require("text"),
  escapeQuoted: (s) => JSON.stringify(s).slice(1, -1),
  singleQuoted: (s, quote) => `'${s.replaceAll("'", quote)}'`,
  escapeCsv: (s) => (/[",\r\n]/.test(s) ? `"${s.replaceAll('"', '""')}"` : s),
  chunks(list, size) {
    const result = [];
    for (let at = 0; at < list.length; at += size) result.push(list.slice(at, at + size));
    return result;
  },
  groupBy(list, keyOf) {
    const groups = new Map();
    for (const item of list) {
      const key = keyOf(item);
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
    return [...groups];
  },
};

// V8 puts off joining strings until one is read, so the loop reads a character of each.
const makeLoop = new Function(
  ...Object.keys(helpers),
  `return (xs, ys, results, rounds) => {
    let read = 0;
    for (let round = 0; round < rounds; round++) {
      for (let k = 0; k < xs.length; k++) {
        const x = xs[k], y = ys[k];
        const result = (results[k] = ${expression});
        if (typeof result === "string") read ^= result.charCodeAt(0);
      }
    }
    return read;
  };`,
);
const loop = makeLoop(...Object.values(helpers));

const results = xs.map(() => null);
let read = 0;

// Wall time counts waiting for a busy machine, and processor time counts V8's other threads.
function seconds(rounds) {
  const [wall, processor] = [performance.now(), process.cpuUsage()];
  read ^= loop(xs, ys, results, rounds);
  const { user, system } = process.cpuUsage(processor);
  return Math.min((performance.now() - wall) / 1e3, (user + system) / 1e6);
}

let rounds = 1;
while (seconds(rounds) < batchSeconds / 2) rounds *= 2;
const least = Math.min(...Array.from({ length: Number(batches) }, () => seconds(rounds)));
console.log(JSON.stringify({ seconds: least / rounds / xs.length, results, read }));
