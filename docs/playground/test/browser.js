// Drives the built page in headless Chromium. Every test fails on an uncaught error, on a breach of
// the Content-Security-Policy, and on any request but that for the page itself.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { toFragment } from "../src/link.js";

export const pagePath = resolve(
  process.env.SENNIT_PLAYGROUND ?? "../../build/wasm/playground/index.html",
);
export const pageUrl = pathToFileURL(pagePath).href;

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path =
    process.env.CHROMIUM ?? folders.map((folder) => join(folder, "chromium")).find(existsSync);
  assert.ok(path, "put chromium on PATH, or its path in CHROMIUM");
  return path;
}

/** @type {import("playwright-core").Browser} */
let browser;
before(async () => {
  const args = ["--disable-gpu", "--disable-quic"];
  browser = await chromium.launch({ executablePath: findChromium(), args });
});
after(() => browser?.close());

/** @param {Partial<Project>} project */
export async function linkTo(project) {
  const blank = { dialect: "template", escape: "none", source: "", data: "", imports: [] };
  return pageUrl + (await toFragment({ ...blank, ...project })).fragment;
}

/** What a user can do with the page, and see on it. */
export class Playground {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
  }

  /** Loads the page afresh, even if only the fragment differs. */
  async visit(url = pageUrl) {
    if (this.page.url() !== "about:blank") await this.page.goto("about:blank");
    await this.page.goto(url);
    await this.settled();
  }

  async newTab(url = pageUrl) {
    const tab = new Playground(await this.page.context().newPage());
    await tab.visit(url);
    return tab;
  }

  async settled() {
    await this.page.waitForSelector("#results[aria-busy=false]");
  }

  /**
   * Replaces the text of a file.
   * @param {string} name
   * @param {string} text
   */
  async type(name, text) {
    await this.page.getByRole("textbox", { name }).press("ControlOrMeta+a");
    if (text) await this.page.keyboard.insertText(text);
    else await this.page.keyboard.press("Delete");
    await this.settled();
  }

  /**
   * @param {string} label
   * @param {string | {index: number}} option
   */
  async choose(label, option) {
    await this.page.getByRole("combobox", { name: label }).selectOption(option);
    await this.settled();
  }

  /** @param {string} name */
  async click(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  /**
   * The lines that are in sight in an editor.
   * @param {string} name
   */
  async text(name) {
    const lines = this.page.getByRole("textbox", { name }).locator(".cm-line");
    return (await lines.allTextContents()).join("\n");
  }

  /** The whole of the output. */
  async copyOutput() {
    await this.page.dispatchEvent("#copy", "click");
    return this.clipboard();
  }

  async clipboard() {
    await this.page.getByText("copied.").waitFor();
    await this.page.dispatchEvent("#dismiss", "click");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** @param {string} selector */
  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** Each line of the list, as `label: text`. */
  messages() {
    return this.page
      .locator("#messages p")
      .evaluateAll((rows) =>
        rows.map((row) => [...row.children].map((part) => part.textContent).join(": ")),
      );
  }

  async notice() {
    return (await this.texts("#notice-text"))[0];
  }

  selection() {
    return this.page.evaluate(() => String(getSelection()));
  }
}

/**
 * A test in a browser with nothing stored.
 * @param {string} name
 * @param {(playground: Playground) => Promise<void>} body
 */
export function pageTest(name, body) {
  test(name, async () => {
    const context = await browser.newContext({
      permissions: ["clipboard-read", "clipboard-write"],
    });
    /** @type {string[]} */
    const faults = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    context.on("request", (request) => {
      const isOurs = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
      if (!isOurs) faults.push(`a request for ${request.url()}`);
    });
    try {
      await body(new Playground(await context.newPage()));
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}
