// The menu of drafts and examples. An option's value is a draft's key, or an example's index.
import { element, selectById } from "./dom.js";

/** @param {import("./drafts.js").Draft} draft */
function titleOf({ time, project }) {
  const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  const start = /\S.{0,29}/u.exec(project.source)?.[0] ?? "(empty)";
  return `${start} · ${when}`;
}

/**
 * @param {import("./drafts.js").Draft[]} drafts
 * @param {Example[]} examples
 * @param {string} selected Empty for a project that came from a link.
 */
export function fillMenu(drafts, examples, selected) {
  /** @type {Map<string, HTMLOptGroupElement>} */
  const groups = new Map();
  /** @type {(label: string, title: string, value: string) => void} */
  const add = (label, title, value) => {
    const group = groups.get(label) ?? element("optgroup", { label });
    group.append(new Option(title, value));
    groups.set(label, group);
  };
  for (const draft of drafts) add("Your drafts", titleOf(draft), draft.key);
  examples.forEach(({ group, title }, index) => add(group, title, String(index)));

  const menu = selectById("open");
  menu.replaceChildren(...groups.values());
  if (!selected) menu.prepend(element("option", { value: "", disabled: true }, "From a link"));
  menu.value = selected;
}
