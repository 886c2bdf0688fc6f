const { put, flush } = require("output");
const { escapeHtml } = require("text");
const n = Number(process.argv[2]);

const topics = ["Installing on Linux", "What's new?", "Input & output", "Limits, and why", "FAQ"];

function note(i) {
  let steps = "";
  for (let step = 0; step <= i % 4; step++) {
    steps += `- Check item ${step} with \`test -f out/${i}\`\n`;
  }
  return `# ${topics[i % 5]} (part ${i})

Run \`make -j${1 + (i % 8)}\` first, and wait until the build has finished.
  It needs a compiler that accepts \`vector<int>\` and about ${i % 900} MB of disk.

## Steps for ${topics[i % 3]}
${steps}
That is all there is to it.
`;
}

function inline(text) {
  const parts = text.split("`");
  let html = "";
  for (let i = 0; i < parts.length; i++) {
    html += i % 2 === 0 ? escapeHtml(parts[i]) : `<code>${escapeHtml(parts[i])}</code>`;
  }
  return html;
}

function heading(line) {
  const level = line.indexOf(" ");
  const title = line.slice(level + 1);
  const anchor = title.toLowerCase().replace(/[^a-z0-9 ]/g, "").replaceAll(" ", "-");
  return `<h${level} id="${anchor}">${inline(title)}</h${level}>\n`;
}

function blockOf(line) {
  if (line === "" || line.startsWith("#")) return "";
  return line.startsWith("- ") ? "ul" : "p";
}

function convert(source) {
  let open = "";
  for (const untrimmed of source.split("\n")) {
    const line = untrimmed.trim();
    const block = blockOf(line);
    if (block !== open) {
      if (open) put(`</${open}>\n`);
      if (block) put(`<${block}>\n`);
      open = block;
    }
    if (block === "ul") put(`<li>${inline(line.slice(2))}</li>\n`);
    else if (block === "p") put(`${inline(line)}\n`);
    else if (line !== "") put(heading(line));
  }
  if (open) put(`</${open}>\n`);
}

for (let i = 0; i < n; i++) convert(note(i));
flush();
