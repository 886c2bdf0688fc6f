const { put, flush } = require("output");
const n = Number(process.argv[2]);

function build(depth) {
  if (depth === 0) return { num: 7 };
  if (depth % 3 === 0) return { neg: build(depth - 1) };
  if (depth % 3 === 1) return { op: "+", left: build(depth - 1), right: { name: "x" } };
  return { call: "f", args: [build(depth - 1), build(depth - 1)] };
}

function show(tree) {
  if (tree.num) return `${tree.num}`;
  if (tree.name) return tree.name;
  if (tree.neg) return `-(${show(tree.neg)})`;
  if (tree.op) return `(${show(tree.left)} ${tree.op} ${show(tree.right)})`;
  return `${tree.call}(${tree.args.map(show).join(", ")})`;
}

const tree = build(15);
for (let i = 0; i < n; i++) put(`${show(tree)};\n`);
flush();
