// Text reaches the page only as text nodes: nothing here, or elsewhere, parses HTML.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
export function selectById(id) {
  return /** @type {HTMLSelectElement} */ (byId(id));
}

/**
 * Shows one panel of several, and presses its button.
 * @template {{button: HTMLElement, panel: HTMLElement}} Tab
 * @param {Tab[]} tabs
 * @param {Tab} chosen
 */
export function showTab(tabs, chosen) {
  for (const tab of tabs) {
    tab.button.setAttribute("aria-pressed", String(tab === chosen));
    tab.panel.hidden = tab !== chosen;
  }
}
