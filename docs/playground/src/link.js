// A project as the fragment of a link: `#v1.`, then its JSON, gzipped and in base 64. Gzip's
// checksum exposes a link that was cut short or altered.
import { fromBase64, gunzip, gzip, toBase64 } from "./bytes.js";
import { largestLink, mebibyte } from "./limits.js";
import { isProject } from "./project.js";

const prefix = "#v1.";

/**
 * Gives the fragment, or the reason why there is none.
 * @param {Project} project
 */
export async function toFragment(project) {
  const json = new TextEncoder().encode(JSON.stringify(project));
  if (json.length > largestLink) {
    return { fault: `This is too much for a link, which holds ${largestLink / mebibyte} MiB.` };
  }
  return { fragment: prefix + toBase64(await gzip(json)) };
}

/**
 * Gives nothing for a damaged link.
 * @param {string} fragment
 */
export async function fromFragment(fragment) {
  if (!fragment.startsWith(prefix)) return undefined;
  try {
    const json = await gunzip(fromBase64(fragment.slice(prefix.length)), largestLink);
    const project = JSON.parse(new TextDecoder().decode(json));
    return isProject(project) ? project : undefined;
  } catch {
    return undefined;
  }
}
