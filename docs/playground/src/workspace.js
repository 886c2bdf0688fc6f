// The side of the page that the user edits: the files, the data, the dialect and the escape mode.
import { byId, element, selectById, showTab } from "./dom.js";
import { Editor } from "./editor.js";
import { notify } from "./notice.js";
import { dataName, dialects, escapeModes, faultInName, mainName, mostImports } from "./project.js";

/** @typedef {{editor: Editor, button: HTMLElement, panel: HTMLElement}} FileTab */

export class Workspace {
  #dialect = selectById("dialect");
  #escape = selectById("escape");
  /**
   * The main file comes first.
   * @type {FileTab[]}
   */
  #tabs = [];
  /** @type {Editor | undefined} */
  #data;
  #onChange;

  /** @param {() => void} onChange Called for the user's changes, and not for `load`. */
  constructor(onChange) {
    this.#onChange = onChange;
    for (const [name, { title }] of Object.entries(dialects)) {
      this.#dialect.add(new Option(title, name));
    }
    for (const mode of escapeModes) this.#escape.add(new Option(mode));
    this.#escape.onchange = onChange;
    this.#dialect.onchange = () => {
      const [{ editor, button }] = this.#tabs;
      editor.rename(mainName(this.#dialect.value));
      button.textContent = editor.name;
      onChange();
    };
    byId("add-file").onclick = () => this.#addImport();
  }

  /** @returns {Project} */
  get project() {
    const [main, ...imports] = this.#tabs.map(({ editor: { name, text } }) => ({ name, text }));
    return {
      dialect: this.#dialect.value,
      escape: this.#escape.value,
      source: main.text,
      data: this.#data?.text ?? "",
      imports,
    };
  }

  /** @param {Project} project */
  load({ dialect, escape, source, data, imports }) {
    for (const editor of this.#editors()) editor.destroy();
    byId("file-tabs").replaceChildren();
    this.#tabs = [];
    this.#dialect.value = dialect;
    this.#escape.value = escape;
    for (const file of [{ name: mainName(dialect), text: source }, ...imports]) this.#addTab(file);
    this.#show(this.#tabs[0]);
    this.#data = new Editor({ name: dataName, text: data }, this.#onChange);
    byId("data").append(this.#data.panel);
  }

  /** @param {Message[]} messages */
  mark(messages) {
    for (const editor of this.#editors()) editor.mark(messages);
  }

  /** @param {Place} place */
  canReveal({ file, line }) {
    return line > 0 && this.#editors().some(({ name }) => name === file);
  }

  /** @param {Place} place */
  reveal(place) {
    const editor = this.#editors().find(({ name }) => name === place.file);
    const tab = this.#tabs.find((each) => each.editor === editor);
    if (tab) this.#show(tab);
    editor?.reveal(place);
  }

  #editors() {
    return this.#tabs.map(({ editor }) => editor).concat(this.#data ?? []);
  }

  /** @param {SourceFile} file */
  #addTab(file) {
    const editor = new Editor(file, this.#onChange);
    const button = element("button", { className: "tab" }, file.name);
    const tab = { editor, button, panel: editor.panel };
    button.onclick = () => this.#show(tab);
    byId("file-tabs").append(button);
    byId("source").append(editor.panel);
    this.#tabs.push(tab);
    return tab;
  }

  /** @param {FileTab} tab */
  #show(tab) {
    showTab(this.#tabs, tab);
    byId("remove-file").hidden = tab === this.#tabs[0];
    byId("remove-file").onclick = () => this.#removeImport(tab);
  }

  #addImport() {
    const names = this.project.imports.map(({ name }) => name);
    if (names.length === mostImports) return notify(`${mostImports} imports is the most.`, "fault");
    const name = prompt(
      'A name for the file, which `file "name"` then imports:',
      "row.snt",
    )?.trim();
    if (name === undefined) return;
    const fault = faultInName(name, names);
    if (fault) return notify(fault, "fault");
    const tab = this.#addTab({ name, text: "" });
    this.#show(tab);
    tab.editor.focus();
    this.#onChange();
  }

  /** @param {FileTab} tab */
  #removeImport(tab) {
    if (tab.editor.text && !confirm(`Remove ${tab.editor.name} and its text?`)) return;
    tab.editor.destroy();
    tab.button.remove();
    this.#tabs = this.#tabs.filter((other) => other !== tab);
    this.#show(this.#tabs[0]);
    this.#tabs[0].editor.focus();
    this.#onChange();
  }
}
