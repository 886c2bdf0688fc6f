// Lists a run's errors, warnings and printed lines. Each place is a button that goes there.
import { byId, element } from "./dom.js";

/** @typedef {import("./workspace.js").Workspace} Workspace */

/**
 * @param {Workspace} workspace
 * @param {string} label
 * @param {string} text
 * @param {Place} [place]
 */
function row(workspace, label, text, place) {
  const body = element("span", { className: "text" }, text);
  if (place && workspace.canReveal(place)) {
    const name = `${place.file}:${place.line}:${place.column}`;
    body.prepend(element("button", { className: "place" }, name), " ");
    // The whole row is the target. A click on the button, or Enter, bubbles up to it.
    body.classList.add("placed");
    body.onclick = () => workspace.reveal(place);
  }
  return element("p", {}, element("span", { className: `label ${label}` }, label), body);
}

/** @param {Message[]} messages */
function summaryOf(messages) {
  const counts = ["error", "warning"].flatMap((kind) => {
    const count = messages.filter(({ severity }) => severity === kind).length;
    return count === 0 ? [] : `${count} ${kind}${count === 1 ? "" : "s"}`;
  });
  return counts.join(", ") || "No errors or warnings";
}

/**
 * @param {Pick<Outcome, "messages" | "hasMoreMessages">} outcome
 * @param {Workspace} workspace
 */
export function listMessages({ messages, hasMoreMessages }, workspace) {
  const items = messages.map(({ severity, message, hint, position, notes = [] }) =>
    element(
      "li",
      {},
      row(workspace, severity, message, position),
      ...(hint ? [row(workspace, "hint", hint)] : []),
      ...notes.map((note) => row(workspace, "note", note.message, note.position)),
    ),
  );
  if (hasMoreMessages) items.push(element("li", {}, "Later messages are not shown."));
  byId("messages").replaceChildren(...items);
  // A screen reader says this again whenever it is set.
  const summary = summaryOf(messages);
  if (byId("summary").textContent !== summary) byId("summary").textContent = summary;
}
