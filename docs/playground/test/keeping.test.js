// Links and drafts: what the user typed can be shared, and is never lost.
import assert from "node:assert/strict";
import { linkTo, pageTest, pageUrl } from "./browser.js";

const drafts = 'optgroup[label="Your drafts"] option';

pageTest("a link carries the files, the data and the choices", async (ui) => {
  const imports = [{ name: "é.curv", text: '"😀"' }];
  await ui.visit(await linkTo({ imports }));
  await ui.choose("Dialect", "curv");
  await ui.choose("Escape", "url");
  await ui.type("main.curv", '"${file "é.curv"}?$q"');
  await ui.type("data.json", '{"q": "a b"}');
  assert.equal(ui.page.url(), pageUrl);
  await ui.click("Copy link");
  const link = await ui.clipboard();
  await ui.page.evaluate(() => localStorage.clear());
  await ui.visit(link);
  assert.equal(await ui.text("Output"), "😀?a%20b");
});

pageTest("a damaged link says so, and leaves the text alone", async (ui) => {
  await ui.visit();
  await ui.type("main.snt", "mine");
  const link = await linkTo({ source: "theirs" });
  await ui.visit(link.slice(0, -3));
  assert.match(await ui.notice(), /damaged/);
  for (const damaged of [
    link.slice(0, -30) + (link.at(-30) === "A" ? "B" : "A") + link.slice(-29),
    `${pageUrl}#v1.%%%`,
    `${pageUrl}#other`,
    await linkTo({ dialect: "constructor" }),
    await linkTo({ imports: [{ name: "data.json", text: "" }] }),
  ]) {
    await ui.click("Dismiss");
    await ui.page.goto(damaged);
    await ui.page.getByText("This link is damaged").waitFor();
    assert.equal(await ui.text("main.snt"), "mine");
  }
});

pageTest("typed text outlives an example, a link, a reload and a second tab", async (ui) => {
  await ui.visit();
  await ui.type("main.snt", "first");
  await ui.choose("Open", "2");
  assert.match(await ui.notice(), /kept/);
  await ui.type("main.snt", "second");
  await ui.page.goto(await linkTo({ source: "linked" }));
  await ui.page.locator("#output").getByText("linked").waitFor();
  await ui.type("main.snt", "third");
  await ui.page.reload();
  await ui.settled();
  assert.equal(await ui.text("Output"), "third");

  const other = await ui.newTab();
  await other.type("main.snt", "third there");
  await other.page.close();
  await ui.type("main.snt", "third here");
  const titles = (await ui.texts(drafts)).map((title) => title.split(" · ")[0]);
  assert.deepEqual(titles, ["third here", "third there", "second", "first"]);

  await ui.choose("Open", { index: 3 });
  assert.equal(await ui.text("Output"), "first");
  ui.page.on("dialog", (dialog) => dialog.accept());
  await ui.click("Delete draft");
  assert.equal((await ui.texts(drafts)).length, 3);
});

pageTest("without storage, drafts last as long as the page, which says so", async (ui) => {
  await ui.page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  });
  await ui.visit();
  await ui.type("main.snt", "mine");
  assert.match(await ui.notice(), /will not store/);
  await ui.choose("Open", "2");
  await ui.choose("Open", { index: 0 });
  assert.equal(await ui.text("Output"), "mine");
});
