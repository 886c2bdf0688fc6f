// Shows a run's output and bytecode. Each is in a read-only editor, which lays out only the lines
// in sight, and makes control characters visible.
import { standardKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { byId, showTab } from "./dom.js";
import { mostOutputShown } from "./limits.js";
import { copy } from "./notice.js";

/**
 * @param {string} id
 * @param {string} label
 */
function viewer(id, label) {
  const panel = byId(id);
  const view = new EditorView({
    parent: panel,
    extensions: [
      EditorState.readOnly.of(true),
      EditorState.lineSeparator.of("\n"), // Or a CR would be lost.
      EditorView.contentAttributes.of({ "aria-label": label, inputmode: "none" }),
      EditorView.lineWrapping,
      highlightSpecialChars(),
      keymap.of(standardKeymap),
    ],
  });
  return { label, panel, view, button: byId(`show-${id}`), remark: "" };
}

/** @typedef {ReturnType<typeof viewer>} Viewer */

/**
 * @param {Viewer} viewer
 * @param {string | undefined} text Without any, the old text is dimmed: most keystrokes within a
 *   tag make an error, and a blank pane for each would flicker.
 */
function update(viewer, text, remark = "") {
  const { view, panel } = viewer;
  const isStale = text === undefined && view.state.doc.length > 0;
  panel.classList.toggle("stale", isStale);
  viewer.remark = isStale ? "This is from before the error." : remark;
  if (text === undefined || text === view.state.doc.toString()) return;
  const { scrollTop } = view.scrollDOM;
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
  view.scrollDOM.scrollTop = scrollTop;
}

export class Results {
  #output = viewer("output", "Output");
  #bytecode = viewer("bytecode", "Bytecode");
  #shown = this.#output;

  constructor() {
    for (const tab of [this.#output, this.#bytecode]) tab.button.onclick = () => this.#select(tab);
    this.#select(this.#output);
    byId("copy").onclick = () => {
      const { view, label } = this.#shown;
      const otherwise = "The browser refused. Click the text, select all, and copy it.";
      copy(view.state.doc.toString(), `${label} copied.`, otherwise);
    };
  }

  /** @param {Outcome} outcome */
  show({ output, bytecode, messages, hasMoreOutput }) {
    const failed = messages.some(({ severity }) => severity === "error");
    let remark = "";
    if (hasMoreOutput)
      remark = `The output is cut short: this is its first ${mostOutputShown / 1024} KiB.`;
    else if (failed && output) remark = "The output is cut short: the run stopped at the error.";
    update(this.#output, failed && !output ? undefined : output, remark);
    update(this.#bytecode, bytecode);
    this.#select(this.#shown);
  }

  clear() {
    this.show({ output: "", bytecode: "", messages: [] });
  }

  /** @param {Viewer} tab */
  #select(tab) {
    this.#shown = tab;
    showTab([this.#output, this.#bytecode], tab);
    byId("remark").textContent = tab.remark;
  }
}
