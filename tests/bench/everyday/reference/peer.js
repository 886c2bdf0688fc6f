const { put, flush } = require("output");
const { escapeHtml } = require("text");
const words = require("./words.json");
const n = Number(process.argv[2]);

const pick = (list, i) => list[i % list.length];

function makeType(i) {
  const fifth = Math.floor(i / 5);
  if (i % 5 === 0) return { list: makeType(fifth + 1) };
  if (i % 5 === 1) return { optional: makeType(fifth + 2) };
  if (i % 5 !== 2) return pick(words.types, fifth);
  return { either: [pick(words.types, i >> 1), { list: pick(words.types, i + 1) }] };
}

function makeFunction(i) {
  const parameters = [];
  for (let k = 0; k < i % 4; k++) {
    parameters.push([words.parameters[k], makeType((i + 7 * k) % 200)]);
  }
  const summary = pick(words.summaries, i);
  return { name: pick(words.verbs, i), summary, parameters, deprecated: i % 9 === 0 };
}

function makeModule(name, i, depth) {
  const functions = [3 * i, 3 * i + 1, 3 * i + 2].map(makeFunction);
  const children = depth < i % 3 ? [makeModule(pick(words.modules, i + 2), i + 3, depth + 1)] : [];
  return { name, functions, children };
}

function showType(type) {
  if (typeof type === "string") return `<var>${escapeHtml(type)}</var>`;
  if (type.list) return `[${showType(type.list)}]`;
  if (type.optional) return `${showType(type.optional)}?`;
  return `(${type.either.map(showType).join(" | ")})`;
}

function entry(anchor, f, margin) {
  const name = escapeHtml(f.name);
  const parameters = f.parameters.map((p) => `${escapeHtml(p[0])}: ${showType(p[1])}`).join(", ");
  const stop = f.summary.indexOf(". ");
  const sentence = escapeHtml(stop < 0 ? f.summary : f.summary.slice(0, stop + 1));
  const warning = f.deprecated ? "<b>Deprecated.</b> " : "";
  return `${margin}    <dt id="${anchor}-${name}">${name}(${parameters})</dt>
${margin}    <dd title="${escapeHtml(f.summary)}">${warning}${sentence}</dd>\n`;
}

function putSection(parents, { name, functions, children }, margin) {
  const path = [...parents, escapeHtml(name)];
  const level = path.length + 1;
  const anchor = path.join("-");
  put(`${margin}<section>\n${margin}  <h${level}>${path.join("::")}</h${level}>\n`);
  put(`${margin}  <dl>\n`);
  functions.sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const f of functions) put(entry(anchor, f, margin));
  put(`${margin}  </dl>\n`);
  for (const child of children) putSection(path, child, margin + "  ");
  put(`${margin}</section>\n`);
}

put(`<html>\n<body>\n  <h1>Reference: ${n} modules</h1>\n  <div class="modules">\n`);
for (let i = 0; i < n; i++) {
  putSection([], makeModule(`${pick(words.modules, i)}${i}`, i, 0), "    ");
}
put("  </div>\n</body>\n</html>\n");
flush();
