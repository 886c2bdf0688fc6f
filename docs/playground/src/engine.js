// Runs a project in the WebAssembly module, and gathers what comes out.
import { longestMessage, mostMessages, mostOutputShown, runLimits } from "./limits.js";
import { dataName, mainName } from "./project.js";

// By default a decoder drops a byte order mark, which a script may write on purpose.
const newDecoder = () => new TextDecoder("utf-8", { ignoreBOM: true });

/** @param {string} text */
function shortened(text) {
  return text.length > longestMessage ? `${text.slice(0, longestMessage)}…` : text;
}

/** @param {string} hint */
function hintForPlayground(hint) {
  return hint.includes("raise --max-")
    ? "the playground's limits are low; if the script is right, run it with the sennit command"
    : shortened(hint);
}

/**
 * @param {Bridge} bridge
 * @param {Project} project
 * @returns {Outcome}
 */
export function runProject(bridge, { dialect, escape, source, data, imports }) {
  const main = mainName(dialect);
  const files = new Map(imports.map(({ name, text }) => [name, text]));
  files.set(main, source).set(dataName, data);

  /** @type {Outcome} */
  const outcome = { output: "", messages: [] };
  /** @param {Message} message */
  const add = (message) => {
    if (outcome.messages.length < mostMessages) outcome.messages.push(message);
    else outcome.hasMoreMessages = true;
  };
  let room = mostOutputShown;
  const decoder = newDecoder();
  const outputDecoder = newDecoder();
  bridge.run(
    { main, data: data.trim() ? dataName : "", dialect, escape, limits: runLimits },
    {
      read: (path) => (files.has(path) ? new TextEncoder().encode(files.get(path)) : undefined),
      list(bytes) {
        outcome.bytecode = decoder.decode(bytes);
      },
      write(bytes) {
        outcome.output += outputDecoder.decode(bytes.subarray(0, room), { stream: true });
        if (bytes.length > room) outcome.hasMoreOutput = true;
        room = Math.max(0, room - bytes.length);
      },
      print(bytes) {
        add({ severity: "print", message: shortened(decoder.decode(bytes)) });
        return !outcome.hasMoreMessages;
      },
      report(problem) {
        problem.message = shortened(problem.message);
        problem.hint = hintForPlayground(problem.hint ?? "");
        // There is one error at most, and it matters more than all that came before it.
        if (problem.severity === "error") outcome.messages.unshift(problem);
        else add(problem);
      },
    },
  );
  return outcome;
}
