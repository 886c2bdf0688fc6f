// The worker's first message is the module's bytes, and each later one is a project to run. Each
// gets one reply: `{}`, `{outcome}` or `{crash}`.
import { runProject } from "./engine.js";

/** @type {Bridge | undefined} */
let bridge;

self.onmessage = async ({ data }) => {
  try {
    if (bridge) {
      self.postMessage({ outcome: runProject(bridge, data) });
    } else {
      bridge = await createSennit({ wasmBinary: data });
      self.postMessage({});
    }
  } catch (error) {
    self.postMessage({ crash: String(error) });
  }
};
