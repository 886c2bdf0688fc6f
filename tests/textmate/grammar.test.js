// Runs grammar/textmate through the tokenizer that VS Code uses.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const test = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const root = path.join(__dirname, "../..");
const extension = path.join(root, "grammar/textmate");
const { grammars, languages } = require(path.join(extension, "package.json")).contributes;

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async (scope) => {
    const file = path.join(extension, grammars.find((row) => row.scopeName === scope).path);
    return textmate.parseRawGrammar(fs.readFileSync(file, "utf8"), file);
  },
});

// Chooses the grammar as an editor would, from the extension's manifest.
async function tokenize(suffix, source) {
  const { id } = languages.find((row) => row.extensions.includes(suffix));
  const grammar = await registry.loadGrammar(grammars.find((row) => row.language === id).scopeName);
  let state = textmate.INITIAL;
  const lines = source.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token) => ({
      text: line.slice(token.startIndex, token.endIndex),
      scope: token.scopes.at(-1),
    }));
  });
  return { lines, closed: state.depth === 1 };
}

// Each case pairs a line with one letter per character: its innermost scope.
const letters = [
  ["comment.other.margin", "m"],
  ["comment", "c"],
  ["constant.character.escape", "e"],
  ["constant", "n"],
  ["invalid", "!"],
  ["keyword.control", "k"],
  ["keyword.operator", "o"],
  ["punctuation.definition.string", "q"],
  ["punctuation.definition.template-expression", "$"],
  ["punctuation.section", "b"],
  ["string", "s"],
  ["variable", "v"],
  ["text", "t"],
  ["", " "],
];

function check(name, suffix, rows) {
  test(name, async () => {
    const source = rows.filter((_, index) => index % 2 === 0);
    const { lines, closed } = await tokenize(suffix, source.join("\n"));
    const letterOf = (scope) => letters.find(([prefix]) => scope.startsWith(prefix))[1];
    const marks = lines.map((tokens) =>
      tokens.map(({ text, scope }) => letterOf(scope).repeat(text.length)).join(""),
    );
    assert.deepEqual(source.flatMap((line, index) => [line, marks[index]]), rows);
    assert.ok(closed);
  });
}

check("code", ".curv", [
  "#!/usr/bin/env sennit",
  "ccccccccccccccccccccc",
  "let iffy = 0..<1e3 /* \" */ in [#a, #\"\"\", 'a\"'_'] // \"",
  "kkk vvvv o nooonnn ccccccc kk bnn  nnnn  vvvvvvb cccc",
]);

check("escapes and names", ".curv", [
  '"a"_ $_b $c.d $5 \\" ++ x2',
  "qseeseessvvsssssssq oo vv",
]);

check("nested substitutions", ".curv", [
  '"a${f {k: "b$("}")"} /* } */}c$[65]"',
  "qs$$v bvo qs$$qsq$qb ccccccc$s$$nn$q",
]);

check("the first > outside brackets closes $<", ".curv", [
  '"v<$<x -> (a > b)>>="',
  "qss$$v oo bv o vb$ssq",
]);

check("margins", ".curv", [
  '"one ${a',
  "qssss$$v",
  '  || "x',
  "  oo qs",
  '    |y"} |',
  "mmmmmsq$ss",
  "  |two // $b",
  "mmmsssssssvv",
  "  three",
  "!!!!!!!",
  '  " ++ c',
  "ssq oo v",
]);

check("templates", ".snt", [
  '  | "a"_ // $b $_c ${for (x in y) "$x',
  "ttttttttttttvvteett$$kkk bv kk vb qvv",
  '    |z"} if $<1>>',
  "mmmmmsq$tttt$$n$t",
]);

check("sections", ".snt", [
  '${for (x in y)}"$x${between},${else}${ end /* } */}',
  "$$kkk bv kk vb$tvv$$kkkkkkk$t$$kkkk$$$ kkk ccccccc$",
  "${f <<}$end${end + 1}$<end>",
  "$$v oo$vvvv$$vvv o n$$$kkk$",
]);

check("defaults and verbatim text", ".curv", [
  'a ?? ````"$b```',
  "v oo qqqqssssss",
  "c`````d```` `f` e",
  "sssssssqqqq ovo v",
]);

test("the examples tokenize with nothing invalid or left open", async () => {
  const folder = path.join(root, "docs/examples");
  const walk = (at) =>
    fs.readdirSync(at, { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(at, entry.name);
      return entry.isDirectory() ? walk(file) : [file];
    });
  const files = walk(folder).filter((file) => /\.(curv|snt)$/.test(file));
  assert.ok(files.length > 0);
  for (const file of files) {
    const { lines, closed } = await tokenize(path.extname(file), fs.readFileSync(file, "utf8"));
    assert.ok(closed, file);
    assert.deepEqual(lines.flat().filter(({ scope }) => scope.startsWith("invalid")), [], file);
  }
});
