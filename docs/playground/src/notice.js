// The bar at the foot of the window, which says what became of the user's last action.
import { byId } from "./dom.js";

/**
 * @param {string} text Empty to hide the bar.
 * @param {"info" | "fault"} kind
 */
export function notify(text, kind = "info") {
  byId("notice").className = text ? kind : "";
  byId("notice-text").textContent = text;
}

/**
 * Browsers refuse this on a page that is served without HTTPS.
 * @param {string} text
 * @param {string} success
 * @param {string} otherwise
 */
export async function copy(text, success, otherwise) {
  try {
    await navigator.clipboard.writeText(text);
    notify(success);
  } catch {
    notify(otherwise);
  }
}
