// Keeps what the user types in the browser's storage. The first change to an example or a link
// starts a new draft, so nothing that was typed earlier is overwritten.
import { isProject } from "./project.js";

/** @typedef {{key: string, time: number, project: Project}} Draft */

const prefix = "sennit-draft-";

/** The page's drafts in storage, as text by key. A browser may refuse all access to it. */
function storedTexts() {
  try {
    return Object.entries(localStorage).filter(([key]) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/**
 * @param {[string, string]} entry
 * @returns {Draft[]} Empty if the entry is damaged.
 */
function parse([key, text]) {
  try {
    const { time, project } = JSON.parse(text);
    return Number.isFinite(time) && isProject(project) ? [{ key, time, project }] : [];
  } catch {
    return [];
  }
}

export class Drafts {
  /**
   * Those that storage refused, which last only as long as the page.
   * @type {Map<string, string>}
   */
  #unsaved = new Map();
  /**
   * The draft that is being edited, as this page last saw it.
   * @type {{key: string, text: string | undefined} | undefined}
   */
  #current;

  get currentKey() {
    return this.#current?.key;
  }

  get hasUnsaved() {
    return this.#unsaved.size > 0;
  }

  /** The newest comes first. */
  list() {
    return [...this.#texts()].flatMap(parse).sort((a, b) => b.time - a.time);
  }

  /** @param {string} [key] The draft that `save` continues. Without one, it starts another. */
  select(key) {
    this.#current = key ? { key, text: this.#texts().get(key) } : undefined;
  }

  /** @param {Project} project */
  save(project) {
    // If another tab has changed this draft, each goes on with its own.
    const current = this.#current;
    const isOurs = current && this.#texts().get(current.key) === current.text;
    const key = isOurs
      ? current.key
      : prefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
    const text = JSON.stringify({ time: Date.now(), project });
    this.#current = { key, text };
    try {
      localStorage.setItem(key, text);
      this.#unsaved.delete(key);
    } catch {
      this.#unsaved.set(key, text);
    }
  }

  deleteCurrent() {
    const key = this.currentKey;
    if (!key) return;
    this.#unsaved.delete(key);
    if (this.#texts().has(key)) localStorage.removeItem(key);
    this.#current = undefined;
  }

  #texts() {
    return new Map([...storedTexts(), ...this.#unsaved]);
  }
}
