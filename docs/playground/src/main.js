// Joins the parts of the page.
import { byId, selectById } from "./dom.js";
import { Drafts } from "./drafts.js";
import { fromFragment, toFragment } from "./link.js";
import { fillMenu } from "./menu.js";
import { listMessages } from "./messages.js";
import { copy, notify } from "./notice.js";
import { Results } from "./results.js";
import { Runner } from "./runner.js";
import { Workspace } from "./workspace.js";

/** @type {Payload} */
const payload = JSON.parse(byId("payload").textContent ?? "");
const runner = new Runner(payload);
const drafts = new Drafts();
const results = new Results();
const workspace = new Workspace(onEdit);

function run() {
  byId("results").ariaBusy = "true";
  runner.run(workspace.project, (outcome) => {
    results.show(outcome);
    workspace.mark(outcome.messages);
    listMessages(outcome, workspace);
    byId("results").ariaBusy = "false";
  });
}

/** @param {string} selected */
function updateMenu(selected) {
  fillMenu(drafts.list(), payload.examples, selected);
  byId("delete-draft").hidden = !drafts.currentKey;
}

/** Once the page differs from its link, reloading must not bring the link's text back. */
function forgetLink() {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

function onEdit() {
  drafts.save(workspace.project);
  updateMenu(drafts.currentKey ?? "");
  forgetLink();
  const unsaved = "The browser will not store your drafts. Copy a link before you leave.";
  notify(drafts.hasUnsaved ? unsaved : "", "fault");
  run();
}

/**
 * @param {Project} project
 * @param {string} value Its value in the menu.
 * @param {string} [draftKey]
 */
function open(project, value, draftKey) {
  notify(drafts.currentKey ? "What you typed is kept in the Open menu, under Your drafts." : "");
  drafts.select(draftKey);
  updateMenu(value);
  workspace.load(project);
  results.clear();
  listMessages({ messages: [] }, workspace);
  run();
}

/** @param {string} value A draft's key or an example's index. Any other gives the first example. */
function openFromMenu(value) {
  const draft = drafts.list().find(({ key }) => key === value);
  const index = Number(value) || 0;
  if (draft) open(draft.project, value, draft.key);
  else open(payload.examples[index].project, String(index));
}

function openLatest() {
  openFromMenu(drafts.list()[0]?.key ?? "0");
}

/** @param {() => void} otherwise Called if the address has no link, or a damaged one. */
async function openLink(otherwise) {
  const { hash } = location;
  const project = await fromFragment(hash);
  if (project) return open(project, "");
  otherwise();
  if (hash) notify("This link is damaged or cut short. Ask for the whole of it again.", "fault");
}

async function share() {
  const { fragment, fault } = await toFragment(workspace.project);
  if (fault) return notify(fault, "fault");
  history.replaceState(null, "", fragment);
  await copy(location.href, "Link copied.", "The link is in the address bar: copy it from there.");
}

selectById("open").onchange = () => {
  forgetLink();
  openFromMenu(selectById("open").value);
};
byId("delete-draft").onclick = () => {
  if (!confirm("Delete this draft?")) return;
  drafts.deleteCurrent();
  forgetLink();
  openLatest();
  byId("open").focus();
};
byId("share").onclick = share;
byId("dismiss").onclick = () => notify("");
byId("show-licences").onclick = () =>
  /** @type {HTMLDialogElement} */ (byId("licences")).showModal();
addEventListener("hashchange", () => openLink(() => {}));
addEventListener("beforeunload", (event) => {
  if (drafts.hasUnsaved) event.preventDefault();
});

openLink(openLatest);
