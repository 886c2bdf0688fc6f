// The page as a whole: serving it, its layout, the keyboard, colouring and licences.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkTo, pagePath, pageTest } from "./browser.js";

pageTest("the server gives the page on localhost, and nothing else", async (ui) => {
  const server = spawn(process.execPath, ["tools/serve.js", pagePath, "0"]);
  try {
    const [line] = await once(server.stdout, "data");
    const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
    assert.ok(url);
    await ui.visit(url);
    assert.match(await ui.text("Output"), /^Welcome/);
    assert.equal((await fetch(`${url}package.json`)).status, 404);
  } finally {
    server.kill();
  }
});

pageTest("the page has a policy against requests, and the notices of what it holds", async (ui) => {
  await ui.visit();
  const policy = await ui.page.getAttribute("[http-equiv=Content-Security-Policy]", "content");
  assert.match(policy ?? "", /^default-src 'none'; script-src 'sha256-\S+' 'wasm-unsafe-eval';/);
  await ui.click("Licences");
  for (const name of ["@codemirror/view", "fmt"]) {
    const notice = ui.page.locator("details", { has: ui.page.getByText(name, { exact: true }) });
    await notice.click();
    assert.match(await notice.innerText(), /Permission is hereby granted/);
  }
});

pageTest("Tab reaches every control, and no editor traps it", async (ui) => {
  await ui.visit();
  const expected =
    "open,dialect,escape,share,main.snt,add-file,main.snt,data.json,show-output,show-bytecode,copy,Output,show-licences";
  const reached = [];
  while (reached.length < expected.split(",").length) {
    await ui.page.keyboard.press("Tab");
    reached.push(
      await ui.page.evaluate(() => {
        const node = document.activeElement;
        return node?.id || node?.ariaLabel || node?.textContent;
      }),
    );
  }
  assert.equal(reached.join(), expected);
});

pageTest("nothing is wider than a phone", async (ui) => {
  await ui.page.setViewportSize({ width: 320, height: 640 });
  const long = "x".repeat(90);
  await ui.visit(await linkTo({ source: `$${long}`, imports: [{ name: long, text: "" }] }));
  assert.equal(await ui.page.evaluate(() => document.documentElement.scrollWidth), 320);
});

pageTest("colouring follows substitutions, literals and verbatim text", async (ui) => {
  const source = 'if "${if ({a: 1}.a) "}"_$x" /* } */}" $_y ${```$z```}${end} $<b> in';
  await ui.visit(await linkTo({ source, data: '{"x": 1}' }));
  /** @param {string} kind */
  const coloured = async (kind) => (await ui.texts(`#source .token-${kind}`)).join("");
  assert.equal(await coloured("keyword"), "${if}${}${end}$<>");
  assert.equal(await coloured("string"), '"}"```$z```');
  assert.equal(await coloured("name"), "aa$xb");
  assert.equal(await coloured("constant"), '1"_$_');
  assert.equal(await coloured("comment"), "/* } */");
});
