// The editor of one file, which marks Sennit's messages in it.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { colouringFor } from "./colouring.js";
import { element } from "./dom.js";

/**
 * Sennit counts code points, and the editor counts UTF-16 units.
 * @param {import("@codemirror/state").Text} doc
 * @param {Place} place
 */
function rangeOf(doc, { line: number, column, length }) {
  const line = doc.line(Math.min(number, doc.lines));
  /** @type {(offset: number, count: number) => number} */
  const advance = (offset, count) => {
    for (; count > 0 && offset < line.length; count--) {
      offset += (line.text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    }
    return offset;
  };
  const byteOrderMark = number === 1 && line.text.startsWith("\uFEFF") ? 1 : 0;
  const start = advance(byteOrderMark, column - 1);
  return { from: line.from + start, to: line.from + advance(start, length) };
}

/** @param {string} name */
function settingsFor(name) {
  return [colouringFor(name), EditorView.contentAttributes.of({ "aria-label": name })];
}

export class Editor {
  panel = element("div", { className: "editor" });
  #byName = new Compartment();
  #view;

  /**
   * @param {SourceFile} file
   * @param {() => void} onChange
   */
  constructor({ name, text }, onChange) {
    this.name = name;
    this.#view = new EditorView({
      parent: this.panel,
      doc: text,
      extensions: [
        this.#byName.of(settingsFor(name)),
        lineNumbers(),
        highlightSpecialChars(),
        bracketMatching(),
        history(),
        // Tab is left unbound, so that the keyboard can leave the editor.
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.updateListener.of((update) => update.docChanged && onChange()),
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /** @param {string} name */
  rename(name) {
    this.name = name;
    this.#view.dispatch({ effects: this.#byName.reconfigure(settingsFor(name)) });
  }

  /**
   * Marks those messages and notes that are about this file.
   * @param {Message[]} messages
   */
  mark(messages) {
    const { state } = this.#view;
    /** @type {import("@codemirror/lint").Diagnostic[]} */
    const marks = [];
    /** @type {(severity: "error" | "warning" | "info", message: string, place?: Place) => void} */
    const add = (severity, message, place) => {
      if (place?.file !== this.name || place.line === 0) return;
      marks.push({ severity, message, ...rangeOf(state.doc, place) });
    };
    for (const { severity, message, hint, position, notes = [] } of messages) {
      if (severity === "print") continue;
      add(severity, hint ? `${message}\nhint: ${hint}` : message, position);
      for (const note of notes) add("info", note.message, note.position);
    }
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  /** @param {Place} place */
  reveal(place) {
    const { from, to } = rangeOf(this.#view.state.doc, place);
    this.#view.focus();
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  }

  focus() {
    this.#view.focus();
  }

  destroy() {
    this.#view.destroy();
    this.panel.remove();
  }
}
