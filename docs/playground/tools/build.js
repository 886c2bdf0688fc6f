// Usage: build.js MODULE.js PAGE.html
// Writes the playground as one file, which holds its scripts, its style, the module and the examples.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { manualExamples } from "./examples.js";
import { licenceNotices } from "./notices.js";

const root = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} entry */
function bundle(entry) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** @param {string} text */
function escapeHtml(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

/**
 * Allows the one script, its worker and its WebAssembly, and no request of any kind.
 * @param {string} script
 */
function policyFor(script) {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'", // CodeMirror writes its own style element.
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** @param {string} loaderPath Emscripten's script, which has the .wasm file beside it. */
function page(loaderPath) {
  const main = bundle("src/main.js");
  const worker = bundle("src/worker.js");
  const wasm = readFileSync(loaderPath.replace(/\.js$/, ".wasm"));
  /** @type {Payload} */
  const payload = {
    examples: manualExamples().map(({ group, title, project }) => ({ group, title, project })),
    worker: `${readFileSync(loaderPath, "utf8")}\n${worker.text}`,
    wasm: gzipSync(wasm, { level: 9 }).toString("base64"),
  };
  // A script element must hold neither `</script`, which esbuild sees to, nor `<!--`.
  const script = main.text.replaceAll("<!--", "\\x3C!--");
  const json = JSON.stringify(payload).replaceAll("<", "\\u003C");

  /** @type {Record<string, string>} */
  const parts = {
    policy: policyFor(script),
    style: `<style>${bundle("src/style.css").text}</style>`,
    notices: licenceNotices(root, [...main.inputs, ...worker.inputs])
      .map(
        ({ name, text }) =>
          `<details><summary>${name}</summary><pre>${escapeHtml(text)}</pre></details>`,
      )
      .join("\n"),
    scripts: `<script id="payload" type="application/json">${json}</script><script>${script}</script>`,
  };
  const skeleton = readFileSync(join(root, "src/index.html"), "utf8");
  return skeleton.replace(/(?:<!-- )?@(\w+)@(?: -->)?/g, (_, name) => parts[name]);
}

const [loaderPath, pagePath] = process.argv.slice(2);
if (!pagePath) {
  console.error("usage: build.js MODULE.js PAGE.html");
  process.exit(2);
}
mkdirSync(dirname(pagePath), { recursive: true });
writeFileSync(pagePath, page(loaderPath));
