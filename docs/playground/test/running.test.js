// What a run shows: output, bytecode and messages, and what becomes of a run that goes wrong.
import assert from "node:assert/strict";
import { manualExamples } from "../tools/examples.js";
import { linkTo, pageTest } from "./browser.js";

pageTest("every example gives the manual's output", async (ui) => {
  const examples = manualExamples();
  assert.ok(examples.length >= 25);
  assert.equal(new Set(examples.map(({ project }) => project.dialect)).size, 5);
  await ui.visit();
  for (const [index, { title, output }] of examples.entries()) {
    await ui.choose("Open", { index });
    const shown = await ui.copyOutput();
    // A page of the manual cannot show that the last line has no line break.
    if (`${shown}\n` !== output) assert.equal(shown, output, title);
    assert.deepEqual(await ui.messages(), [], title);
  }
});

pageTest("the output follows the text, the data and the choices, and is only text", async (ui) => {
  await ui.visit();
  await ui.type("data.json", '{"x": "<i id=made>é😀"}');
  await ui.type("main.snt", '"<b id=made>$x"');
  assert.equal(await ui.text("Output"), '"<b id=made><i id=made>é😀"');
  await ui.choose("Dialect", "curv");
  await ui.choose("Escape", "html");
  assert.equal(await ui.text("Output"), "<b id=made>&lt;i id=made&gt;é😀");
  assert.equal(await ui.page.locator("#made").count(), 0);
  await ui.click("Bytecode");
  assert.match(await ui.text("Bytecode"), /escape html[^]*\$x/);

  await ui.click("Output");
  await ui.choose("Escape", "none");
  await ui.type("data.json", "");
  await ui.type("main.curv", '"$[0xFEFF]a$[13]b$[13, 10]"');
  assert.equal(await ui.copyOutput(), "\uFEFFa\rb\r\n");
});

pageTest(
  "errors are marked at their place after any characters, and a click goes there",
  async (ui) => {
    await ui.visit(
      await linkTo({ source: "\uFEFF😀é😀 ${count [1] + nmae} 😀", data: '{"name": 1}' }),
    );
    assert.deepEqual(await ui.texts("#source .cm-lintRange-error"), ["nmae"]);
    assert.match(
      (await ui.messages()).join("\n"),
      /^error: main.snt:1:19 .*nmae.*\nhint: .*`name`/,
    );
    await ui.click("main.snt:1:19");
    assert.equal(await ui.selection(), "nmae");

    await ui.type("data.json", '{\n"😀": [1,]}');
    assert.deepEqual(await ui.messages(), [
      "error: data.json:2:8 JSON does not allow a trailing comma",
      "hint: remove it",
    ]);
    assert.deepEqual(await ui.texts("#data .cm-lintRange-error"), [","]);
    assert.deepEqual(await ui.texts("#source .cm-lintRange-error"), []);

    await ui.type("data.json", "[1]");
    assert.match((await ui.messages())[0], /data.json:1:1 the data must be a JSON object/);

    await ui.type("data.json", '{"nmae": 1}');
    await ui.type("main.snt", "$nmae");
    assert.deepEqual(await ui.messages(), []);
    await ui.type("main.snt", "${1 +");
    assert.match((await ui.messages())[0], /^error: main.snt:1:/);
    assert.equal(await ui.text("Output"), "1");
    assert.deepEqual(await ui.texts("#remark"), ["This is from before the error."]);
  },
);

pageTest("warnings of compiling and of running are listed, with what is printed", async (ui) => {
  const source = '${1} ${port == 80} ${do print "<hello>" in 2}';
  await ui.visit(await linkTo({ source, data: '{"port": "80"}' }));
  assert.equal(await ui.text("Output"), "1 false 2");
  assert.match(
    (await ui.messages()).join("\n"),
    /^warning: main.snt:1:.*\nhint: .*\nwarning: main.snt:1:8 a string never .*\nhint: .*\nprint: <hello>$/,
  );
  assert.deepEqual(await ui.texts("#summary"), ["2 warnings"]);
  assert.match((await ui.texts(".cm-lintRange-warning")).join(""), /port == 80$/);
});

pageTest("an import can be added, gone to from its error, and removed", async (ui) => {
  await ui.visit(await linkTo({ source: '${file "row.snt" {x: 1}}' }));
  assert.match((await ui.messages())[0], /row.snt.*no such file/);
  ui.page.on("dialog", (dialog) => dialog.accept("row.snt"));
  await ui.click("Add file");
  await ui.type("row.snt", "${x.y}");
  await ui.click("Add file");
  assert.equal(await ui.notice(), "The name row.snt is taken.");

  await ui.click("main.snt");
  assert.match((await ui.messages()).join("\n"), /^error: row.snt:1:[^]*note: main.snt:1:/);
  await ui.page.locator(".place").first().press("Enter");
  assert.equal(await ui.text("row.snt"), "${x.y}");
  await ui.type("row.snt", "x is $x");
  assert.equal(await ui.text("Output"), "x is 1");

  await ui.click("Remove file");
  await ui.settled();
  assert.match((await ui.messages())[0], /no such file/);
});

pageTest("a runaway script stops at a limit", async (ui) => {
  await ui.visit(await linkTo({ dialect: "curv" }));
  for (const [limit, source] of [
    ["step", "do local n = 0; while (true) n := n + 1 in n"],
    ["memory", 'do local s = "x"; while (true) s := s ++ s in s'],
    ["depth", "let f n = 1 + f (n + 1) in f 0"],
    ["output", '"${for (i in 1..1e9) "😀 $i$nl"}"'],
  ]) {
    await ui.type("main.curv", source);
    const [error, hint] = await ui.messages();
    assert.match(error, new RegExp(`^error: .*${limit}.* limit`));
    assert.match(hint, /playground's limits/);
  }
  assert.match(await ui.copyOutput(), /^😀 1\n😀 2\n/);

  // The cut falls within a character.
  await ui.type("main.curv", 'repeat 1e6 "€"');
  assert.deepEqual(await ui.messages(), []);
  assert.equal(await ui.copyOutput(), "€".repeat(87381));
  assert.match((await ui.texts("#remark"))[0], /first 256 KiB/);

  await ui.type("main.curv", 'do print (repeat 9999 "x"); while (true) print "y" in 1');
  const messages = await ui.messages();
  assert.match(messages[0], /^error: .*step limit/);
  assert.deepEqual(messages.slice(2), [
    `print: ${"x".repeat(2000)}…`,
    ...Array(99).fill("print: y"),
  ]);
  assert.deepEqual(await ui.texts("#messages li:last-child"), ["Later messages are not shown."]);
});

pageTest("a run that steps do not stop is ended by the clock, and the page goes on", async (ui) => {
  const body = "n := 1 / (n + 1);\n".repeat(2000);
  const source = `do local n = 0; while (true) (${body}) in n`;
  await ui.page.goto(await linkTo({ dialect: "curv", source }));
  await ui.page.getByText("Running…").waitFor();
  await ui.click("Bytecode");
  await ui.click("Output");
  assert.equal(await ui.page.getAttribute("#results", "aria-busy"), "true");
  await ui.settled();
  assert.equal((await ui.messages())[0], "error: stopped at the time limit of 5 seconds");
  await ui.type("main.curv", "6 * 7");
  assert.equal(await ui.text("Output"), "42");
});

pageTest("deep nesting runs, and a crash is reported and recovered from", async (ui) => {
  const source = `${'"${'.repeat(255)}1${'}"'.repeat(255)}`;
  await ui.visit(await linkTo({ dialect: "curv", source }));
  assert.equal(await ui.text("Output"), "1");

  // No source is known to crash the module, so a function that it calls is made to.
  for (const [fault, error] of [
    [
      "throw new WebAssembly.RuntimeError('unreachable')",
      "Sennit crashed: RuntimeError: unreachable",
    ],
    ["this.encode()", "this is nested too deeply for the browser's stack"],
  ]) {
    const worker = ui.page.workers().at(-1);
    await worker?.evaluate(`void (TextEncoder.prototype.encode = function () { ${fault}; })`);
    await ui.type("main.curv", "0");
    assert.equal((await ui.messages())[0], `error: ${error}`);
    await ui.type("main.curv", "6 * 7");
    assert.equal(await ui.text("Output"), "42");
  }
});
