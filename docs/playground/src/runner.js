// Runs projects in a worker, and replaces the worker when it crashes or takes too long.
import { fromBase64, gunzip } from "./bytes.js";
import { deadlineSeconds } from "./limits.js";

/** @typedef {{outcome?: Outcome, crash?: string, timedOut?: boolean}} Reply */

/**
 * @param {Worker} worker
 * @param {unknown} message
 * @param {number} [seconds] How long to wait for the reply.
 * @returns {Promise<Reply>}
 */
function ask(worker, message, seconds) {
  return new Promise((resolve) => {
    const timer = seconds && setTimeout(() => resolve({ timedOut: true }), seconds * 1000);
    /** @param {Reply} reply */
    const finish = (reply) => {
      clearTimeout(timer);
      resolve(reply);
    };
    worker.onmessage = (event) => finish(event.data);
    worker.onerror = (event) => finish({ crash: event.message ?? "the worker failed" });
    worker.postMessage(message);
  });
}

/**
 * @param {string} message
 * @param {string} hint
 * @returns {Outcome}
 */
function failure(message, hint) {
  return { output: "", messages: [{ severity: "error", message, hint }] };
}

/** @param {Reply} reply */
function failureOf({ timedOut, crash = "" }) {
  const hint = "if the script is right, run it with the sennit command";
  if (timedOut) return failure(`stopped at the time limit of ${deadlineSeconds} seconds`, hint);
  // Browsers word this in their own ways.
  if (/call stack|too much recursion/i.test(crash)) {
    return failure("this is nested too deeply for the browser's stack", hint);
  }
  return failure(`Sennit crashed: ${crash}`, "it starts afresh at the next change");
}

export class Runner {
  #payload;
  #script;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{project: Project, receive: (outcome: Outcome) => void} | undefined} */
  #next;
  #isBusy = false;

  /** @param {Payload} payload */
  constructor(payload) {
    this.#payload = payload;
    // A page that is opened from a file can start a worker from a blob, but not from a file.
    this.#script = URL.createObjectURL(new Blob([payload.worker], { type: "text/javascript" }));
  }

  /**
   * Only the latest request is answered, so an outcome always fits the text on the page.
   * @param {Project} project
   * @param {(outcome: Outcome) => void} receive
   */
  async run(project, receive) {
    this.#next = { project, receive };
    if (this.#isBusy) return;
    this.#isBusy = true;
    try {
      while (this.#next) {
        const request = this.#next;
        this.#next = undefined;
        const outcome = await this.#outcomeOf(request.project);
        if (!this.#next) request.receive(outcome);
      }
    } finally {
      this.#isBusy = false;
    }
  }

  /** @param {Project} project */
  async #outcomeOf(project) {
    try {
      this.#worker ??= await this.#start();
    } catch (error) {
      return failure(
        `Sennit could not start: ${error instanceof Error ? error.message : error}`,
        "the playground needs a recent browser, with WebAssembly and workers allowed",
      );
    }
    const reply = await ask(this.#worker, project, deadlineSeconds);
    if (reply.outcome) return reply.outcome;
    this.#worker.terminate();
    this.#worker = undefined;
    return failureOf(reply);
  }

  async #start() {
    const wasm = await gunzip(fromBase64(this.#payload.wasm));
    const worker = new Worker(this.#script);
    const { crash } = await ask(worker, wasm);
    if (crash === undefined) return worker;
    worker.terminate();
    throw new Error(crash);
  }
}
