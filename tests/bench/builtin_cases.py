"""What the benchmark of built-ins runs: each one's inputs, and its equivalents in the peers."""

import random
from collections.abc import Callable
from typing import NamedTuple

PLAIN = "the order for was shipped to Your account and will Arrive on time please keep".split()
WORDS = PLAIN * 3 + ["<b>", "R&D", '"new"', "it's", "well,"]
ACCENTED = PLAIN + ["café", "Köln", "naïve", "Łódź", "слово", "日本"]


def prose(rng: random.Random, size: int, words: list[str] = WORDS) -> str:
    """About six characters for each of `size`. Only the last word is "end"."""
    return " ".join([*rng.choices(words, k=size - 1), "end"])


def record(rng: random.Random, size: int) -> dict[str, int]:
    return {f"key{k}": rng.randrange(1000) for k in rng.sample(range(2 * size), size)}


def decimal(rng: random.Random, size: int) -> float:
    # The last digit rules out a tie, which the peers round in different ways.
    long = (rng.randrange(10**12) * 10 + 3) / 10**5
    return rng.randrange(10_000) / 100 if size == SHORT else long


SHORT, LONG = 4, 600
# Each makes one input, of SHORT or LONG words, elements or fields; a number has few or many digits.
INPUTS: dict[str, Callable[[random.Random, int], object]] = {
    "text": prose,
    "accented": lambda rng, size: "é " + prose(rng, size - 1, ACCENTED),
    "padded": lambda rng, size: f"  {prose(rng, size)} ",
    "lines": lambda rng, size: "\n".join(prose(rng, 3) for _ in range(1 + size // 3)),
    "words": lambda rng, size: [f"{w}{rng.randrange(100)}" for w in rng.choices(PLAIN, k=size)],
    "name": lambda rng, size: "get" + "".join(map(str.title, rng.choices(PLAIN, k=size - 1))),
    "numbers": lambda rng, size: [rng.randrange(1000) for _ in range(size)],
    "rows": lambda rng, size: [[rng.randrange(1000) for _ in range(3)] for _ in range(size)],
    "record": record,
    "people": lambda rng, size: [
        {"age": rng.randrange(90), "id": i, "name": prose(rng, 2)} for i in range(size // 2)
    ],
    "integer": lambda rng, size: rng.randrange(1000 if size == SHORT else 10**13),
    "decimal": decimal,
    "digits": lambda rng, size: str(decimal(rng, size)),
}


class Case(NamedTuple):
    """Three expressions of `x`, an input, and `y`, which is a copy of it or else another input.

    The peers' may use the functions of peers/builtin_loop.lua and peers/builtin_loop.js.
    """

    name: str
    inputs: str
    sennit: str
    luajit: str | None  # LuaJIT has no functions for Unicode text.
    node: str


# fmt: off
CASES = [Case(*row) for row in [
    ("the loop alone", "text", "x", "x", "x"),

    ("join", "words", 'join ", " x', 'table.concat(x, ", ")', 'x.join(", ")'),
    ("join", "numbers", 'join ", " x', 'table.concat(x, ", ")', 'x.join(", ")'),
    ("strcat", "words", "strcat x", "table.concat(x)", 'x.join("")'),
    ("split", "text", 'split " " x', 'text.split(x, " ")', 'x.split(" ")'),
    ("split", "accented", 'split " " x', 'text.split(x, " ")', 'x.split(" ")'),
    ("lines", "lines", "lines x", r'text.split(x, "\n")', r'x.split("\n")'),
    ("trim", "padded", "trim x", "text.trim(x)", "x.trim()"),
    ("upper", "text", "upper x", "x:upper()", "x.toUpperCase()"),
    ("upper", "accented", "upper x", None, "x.toUpperCase()"),
    ("lower", "text", "lower x", "x:lower()", "x.toLowerCase()"),
    ("replace", "text", 'replace [" ", "--"] x', 'x:gsub(" ", "--")', 'x.replaceAll(" ", "--")'),
    ("starts_with", "text", "starts_with y x", "text.starts_with(x, y)", "x.startsWith(y)"),
    ("ends_with", "text", "ends_with y x", "text.ends_with(x, y)", "x.endsWith(y)"),
    ("find", "text", 'find "end" x', 'x:find("end", 1, true) - 1', 'x.indexOf("end")'),
    ("find", "accented", 'find "end" x', None, 'x.indexOf("end")'),
    ("repeat", "text", "repeat 3 x", "x:rep(3)", "x.repeat(3)"),
    ("pad_left", "text", "pad_left (count x + 8) x", "pad_left(x, #x + 8)",
     "x.padStart(x.length + 8)"),
    ("pad_right", "text", "pad_right (count x + 8) x", "pad_right(x, #x + 8)",
     "x.padEnd(x.length + 8)"),
    ("indent", "lines", "indent 2 x", r'"  " .. x:gsub("\n", "\n  ")',
     r'"  " + x.replaceAll("\n", "\n  ")'),
    ("hang", "lines", "hang 2 x", r'(x:gsub("\n", "\n  "))', r'x.replaceAll("\n", "\n  ")'),
    ("wrap", "text", "wrap 16 x", "wrap(x, 16)",
     r'x.replace(/(.{1,16})(?: |$)/g, "$1\n").slice(0, -1)'),
    ("trim_start", "padded", "trim_start x", 'x:sub((x:find("%S")))', "x.trimStart()"),
    ("capitalize", "text", "capitalize x", "x:sub(1, 1):upper() .. x:sub(2)",
     "x[0].toUpperCase() + x.slice(1)"),
    ("snake_case", "name", "snake_case x", 'x:gsub("%u", "_%0"):lower()',
     'x.replace(/[A-Z]/g, "_$&").toLowerCase()'),
    ("base64", "text", "base64 x", None, 'Buffer.from(x).toString("base64")'),

    ("format .2f", "decimal", 'format ".2f" x', '("%.2f"):format(x)', "x.toFixed(2)"),
    ("format 08d", "integer", 'format "08d" x', '("%08d"):format(x)', 'String(x).padStart(8, "0")'),
    ("format x", "integer", 'format "x" x', '("%x"):format(x)', "x.toString(16)"),
    ("format >40", "text", 'format ">40" x', '("%40s"):format(x)', "x.padStart(40)"),
    ("format ,d", "integer", 'format ",d" x', "with_commas(x)",
     r'String(x).replace(/\B(?=(\d{3})+$)/g, ",")'),
    ("pretty_json", "people", "pretty_json 2 x", None, "JSON.stringify(x, null, 2)"),
    ("to_json", "people", "to_json x", "to_json(x)", "JSON.stringify(x)"),
    ("parse_num", "digits", "parse_num x", "tonumber(x)", "Number(x)"),
    ("string", "integer", "string x", "tostring(x)", "String(x)"),
    ("string", "decimal", "string x", "tostring(x)", "String(x)"),

    ("raw", "text", "raw x", "x", "x"),
    ("escape_html", "text", "escape_html x", "text.escape_html(x)", "escapeHtml(x)"),
    ("escape_json", "lines", "escape_json x", "text.escape_quoted(x)", "escapeQuoted(x)"),
    ("escape_c", "lines", "escape_c x", "text.escape_quoted(x)", "escapeQuoted(x)"),
    ("escape_shell", "text", "escape_shell x", r"single_quoted(x, [['\'']])",
     r"""singleQuoted(x, "'\\''")"""),
    ("escape_sql", "text", "escape_sql x", "single_quoted(x, [['']])", "singleQuoted(x, `''`)"),
    ("escape_csv", "text", "escape_csv x", "escape_csv(x)", "escapeCsv(x)"),
    ("escape_url", "accented", "escape_url x", "text.escape_url(x)", "encodeURIComponent(x)"),

    ("count", "text", "count x", "#x", "x.length"),
    ("count", "accented", "count x", "text.count_code_points(x)", "x.length"),
    ("count", "numbers", "count x", "#x", "x.length"),
    ("indices", "numbers", "[...indices x]", "indices(x)", "x.map((_, i) => i)"),
    ("enumerate", "words", "enumerate x", "enumerate(x)", "x.map((v, i) => [i, v])"),
    ("concat", "rows", "concat x", "concat(x)", "[].concat(...x)"),
    ("reverse", "numbers", "reverse x", "reverse(x)", "x.slice().reverse()"),
    ("reverse", "text", "reverse x", "x:reverse()", 'x.split("").reverse().join("")'),
    ("contains", "numbers", "contains [x, 7]", "contains(x, 7)", "x.includes(7)"),
    ("contains", "words", 'contains [x, "on7"]', 'contains(x, "on7")', 'x.includes("on7")'),
    ("sort", "numbers", "sort x", "sorted(x)", "x.slice().sort((a, b) => a - b)"),
    ("sort", "words", "sort x", "sorted(x)", "x.slice().sort()"),
    ("sort_by", "people", "sort_by (p -> p.age) x", "sorted(x, by_age)",
     "x.slice().sort((a, b) => a.age - b.age)"),
    ("last", "numbers", "last x", "x[#x]", "x[x.length - 1]"),
    ("take", "numbers", "take 3 x", "slice(x, 1, 3)", "x.slice(0, 3)"),
    ("chunks", "numbers", "chunks 2 x", "chunks(x, 2)", "chunks(x, 2)"),
    ("unique", "words", "unique x", "unique(x)", "[...new Set(x)]"),
    ("group_by", "people", "group_by (p -> p.age) x", "group_by(x, age_of)",
     "groupBy(x, (p) => p.age)"),
    ("map", "numbers", "map (v -> v * 2) x", "map(x, double)", "x.map((v) => v * 2)"),
    ("filter", "numbers", "filter (v -> v > 500) x", "filter(x, is_large)",
     "x.filter((v) => v > 500)"),
    ("reduce", "numbers", "reduce [0, [a, b] -> a - b] x", "reduce(x, subtract)",
     "x.reduce((a, b) => a - b)"),
    ("transpose", "rows", "transpose x", "transpose(x)",
     "x[0].map((_, i) => x.map((row) => row[i]))"),
    ("sum", "numbers", "sum x", "reduce(x, add)", "x.reduce((a, b) => a + b, 0)"),
    ("max", "numbers", "max x", "reduce(x, math.max)", "x.reduce((a, b) => Math.max(a, b))"),
    ("min", "numbers", "min x", "reduce(x, math.min)", "x.reduce((a, b) => Math.min(a, b))"),

    ("slice", "text", "x.[1 ..< count x - 1]", "x:sub(2, -2)", "x.slice(1, -1)"),
    ("slice", "accented", "x.[1 ..< count x - 1]", None, "x.slice(1, -1)"),
    ("slice", "numbers", "x.[1 ..< count x - 1]", "slice(x, 2, #x - 1)", "x.slice(1, -1)"),
    ("++", "text", "x ++ y", "x .. y", "x + y"),
    ("++", "numbers", "x ++ y", "concat({x, y})", "x.concat(y)"),
    ("==", "text", "x == y", "x == y", "x === y"),
    ("==", "words", "x == y", "same_elements(x, y)",
     "x.length === y.length && x.every((v, i) => v === y[i])"),
    ("merge", "record", "merge [x, y]", "merge(x, y)", "Object.assign({}, x, y)"),
    ("entries", "record", "entries x", None, "Object.entries(x)"),
    ("fields", "record", "fields x", "text.sorted_keys(x)", "Object.keys(x).sort()"),
]]
# fmt: on
