// Gathers the licence notices of all that the page includes, each as its own package gives it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** What is compiled into the module, and Debian's package of each. Boost asks for no notice. */
const compiledIn = {
  "Emscripten, with musl and libc++": "emscripten",
  fmt: "libfmt-dev",
  "toml++": "libtomlplusplus-dev",
  "The Unicode Character Database": "unicode-data",
  xxHash: "libxxhash-dev",
};

/**
 * @param {string} name
 * @param {string} path
 */
function notice(name, path) {
  if (!existsSync(path)) throw new Error(`the licence notice of ${name} is not at ${path}`);
  return { name, text: readFileSync(path, "utf8") };
}

/**
 * @param {string} root The folder that holds node_modules.
 * @param {string[]} bundled The paths, from there, of the files that were bundled.
 */
export function licenceNotices(root, bundled) {
  const packages = new Set(
    bundled.flatMap((path) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
  );
  return [
    ...[...packages]
      .sort()
      .map((name) => notice(name, join(root, "node_modules", name, "LICENSE"))),
    ...Object.entries(compiledIn).map(([name, debianName]) =>
      notice(name, `/usr/share/doc/${debianName}/copyright`),
    ),
    // Debian's notices refer to this file for the text.
    notice("The Apache License 2.0", "/usr/share/common-licenses/Apache-2.0"),
  ];
}
