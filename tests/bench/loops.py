"""Natural loops that would be quadratic if each turn copied what the last had built.

Each script takes n turns, and gives n.
"""

NUMBERS = "[for (i in 0..<n) i]"
WORDS = '[for (i in 0..<n) "w${mod[i, 10]}"]'


def growing(start: str, statement: str, size: str = "count v") -> str:
    return f"do local v = {start}; for (i in 0..<n) ({statement}) in {size}"


def growing_record(statement: str) -> str:
    return growing("{}", f'local k = "k$i"; {statement}', "count (fields v)")


def grouping(statement: str) -> str:
    return growing(
        "{a: [], b: [], c: []}",
        f"local k = [#a, #b, #c].[mod[i, 3]]; {statement}",
        "count (v.a) + count (v.b) + count (v.c)",
    )


def consuming(start: str, rest: str) -> str:
    return (
        f"do local v = {start}; local turns = 0;"
        f" while (v != []) (v := v.[{rest}]; turns := turns + 1) in turns"
    )


def accumulating(start: str, grown: str, size: str = "count v") -> str:
    return f"let go [i, v] = if (i == n) {size} else go [i + 1, {grown}] in go [0, {start}]"


LOOPS = {
    '`r := {...r, "$k": v}`': growing_record('v := {...v, "$k": i}'),
    '`r := {"$k": v, ...r}`': growing_record('v := {"$k": i, ...v}'),
    '`r := merge [r, {"$k": v}]`': growing_record('v := merge [v, {"$k": i}]'),
    '`r.inner := {...r.inner, "$k": v}`': growing(
        "{inner: {}}", 'v.inner := {...v.inner, "k$i": i}', "count (fields (v.inner))"
    ),
    "`reduce [{}, merge]`": 'count (fields (reduce [{}, merge] [for (i in 0..<n) {"k$i": i}]))',
    "`reduce [{}, [a, b] -> {...a, ...b}]`": (
        'count (fields (reduce [{}, [a, b] -> {...a, ...b}] [for (i in 0..<n) {"k$i": i}]))'
    ),
    "`v := [...v, x]`": growing("[]", "v := [...v, i]"),
    "`v := [x, ...v]`": growing("[]", "v := [i, ...v]"),
    "`v := concat [v, [x]]`": growing("[]", "v := concat [v, [i]]"),
    "`v := add [v, x]`, a function": "let add [list, x] = list ++ [x] in "
    + growing("[]", "v := add [v, i]"),
    "`r := {...r, list: [...r.list, x]}`": growing(
        "{list: [], last: 0}", "v := {...v, list: [...v.list, i], last: i}", "count (v.list)"
    ),
    "`reduce [[], concat]`": "count (reduce [[], concat] [for (i in 0..<n) [i]])",
    '`s := "$s..."`': growing('""', 'v := "$v${mod[i, 10]}"'),
    '`s := "x$s"`': growing('""', 'v := "${mod[i, 10]}$v"'),
    "`s := strcat [s, x]`": growing('""', "v := strcat [v, mod[i, 10]]"),
    '`reduce ["", [a, b] -> a ++ b]`': f'count (reduce ["", [a, b] -> a ++ b] {WORDS}) / 2',
    '`reduce ["", [a, b] -> "$a$b"]`': f'count (reduce ["", [a, b] -> "$a$b"] {WORDS}) / 2',
    "`s := s.[k ..< count s]`": consuming('repeat n "abc"', "3 ..< count v"),
    "`s := s.[k ..< count s]`, not ASCII": consuming('repeat n "aéc"', "3 ..< count v"),
    "`s` cut after each `find`": (
        'do local s = repeat n "word,"; local turns = 0; while (s != "")'
        ' (s := s.[find "," s + 1 ..< count s]; turns := turns + 1) in turns'
    ),
    "`v := v.[1 ..< count v]`": consuming(NUMBERS, "1 ..< count v"),
    "`v := v.[0 ..< count v - 1]`": consuming(NUMBERS, "0 ..< count v - 1"),
    "`v := drop 1 v`": (
        f"do local v = {NUMBERS}; local turns = 0;"
        " while (v != []) (v := drop 1 v; turns := turns + 1) in turns"
    ),
    "`unique` of records": "count (unique [for (i in 0..<n) {id: [i]}])",
    "`group_by`, each key new": 'count (group_by (i -> "k$i") (0..<n))',
    "recursion on a list's rest, a tail call": (
        "let go [v, turns] = if (v == []) turns else go [v.[1 ..< count v], turns + 1]"
        f" in go [{NUMBERS}, 0]"
    ),
    "recursion on a list's rest, then its head": (
        "let total v = if (v == []) 0 else total (v.[1 ..< count v]) + v.[0]"
        " in total [for (_ in 0..<n) 1]"
    ),
    "recursion that gives `[x, ...rest]`": (
        "let from i = if (i == n) [] else [i, ...from (i + 1)] in count (from 0)"
    ),
    "grouping, `g.[k] := [...g.[k], x]`": grouping("v.[k] := [...v.[k], i]"),
    "grouping, `g.[k] := g.[k] ++ [x]`": grouping("v.[k] := v.[k] ++ [i]"),
    'grouping, `g := {...g, "$k": [...g.[k], x]}`': grouping('v := {...v, "$k": [...v.[k], i]}'),
    "accumulator, `{list: [...r.list, x], n: r.n + 1}`": accumulating(
        "{list: [], n: 0}", "{list: [...v.list, i], n: v.n + 1}", "count (v.list)"
    ),
    "accumulator, `[...v, x]`": accumulating("[]", "[...v, i]"),
    "accumulator, `v ++ [x]`, curried": (
        "let go v i = if (i == n) count v else go (v ++ [i]) (i + 1) in go [] 0"
    ),
    'accumulator, `"$s..."`': accumulating('""', '"$v${mod[i, 10]}"'),
    'accumulator, `{...r, "$k": v}`': accumulating("{}", '{...v, "k$i": i}', "count (fields v)"),
}

# These are compiled with an escape mode, under which a string also lists its untrusted parts.
ESCAPED_LOOPS = {
    '`s := "$s..."`, escaped': growing('""', 'v := "$v<i>${char 38}</i>"', "count v / 8"),
    "`s := s ++ ...`, escaped": growing('""', 'v := v ++ "<i>${char 38}</i>"', "count v / 8"),
}
