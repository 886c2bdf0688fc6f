import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/**
 * The manual's examples. Python finds them, so that the manual's tests and the page share one reader.
 * @returns {(Example & {output: string})[]}
 */
export function manualExamples() {
  const script = fileURLToPath(new URL("examples.py", import.meta.url));
  return JSON.parse(execFileSync("python3", [script], { encoding: "utf8" }));
}
