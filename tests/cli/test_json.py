"""JSON data: every value arrives unaltered, and every fault has its position."""

import json
import random

import pytest

from command import error, output, run, write


def read(document, code="d"):
    return output("eval", "--repr", code, "--data", "d=" + write("d.json", document))[:-1]


@pytest.mark.parametrize(
    "document, value",
    [
        (" null\n", "#null"),
        ("false", "#false"),
        ('"a"', '"a"'),
        ("-0.5e1", "-5"),
        ("[1e00000000000000000000002, 1e-99999999999999999999]", "[100,0]"),
        ("[1e-999, -0, 1E+2, 0.1]", "[0,-0,100,0.1]"),
        ("[9007199254740992, -9007199254740992]", "[9007199254740992,-9007199254740992]"),
        ("[9007199254740993 , -9007199254740993]", '["9007199254740993","-9007199254740993"]'),
        ("1" + "0" * 400, '"1' + "0" * 400 + '"'),
        ("[12345678901234567890.0, 1e20]", "[1.2345678901234567e19,1e20]"),
        ('{"b": 1, "a": [2], "b": 3, "\\u0061": 4}', "{a:4,b:3}"),
        ('{"true": 1, "": 2, "a\\\\": 3}', "{'':2,'a\\':3,true:1}"),
        ('[{"a": 1, "b": 2}, {"b": 3, "a": 4}, {"ab": 5}, {}]', "[{a:1,b:2},{a:4,b:3},{ab:5},{}]"),
        ('["\\u0000", "\\ud83e\\udd8a\\/"]', '["$[#nul]","🦊/"]'),
        ("[" * 256 + "1" + "]" * 256, "[" * 256 + "1" + "]" * 256),
    ],
    ids=lambda text: text[:30],
)
def test_values(document, value):
    assert read(document) == value


def test_an_empty_string_is_not_an_empty_list():
    assert output("eval", "to_json d", "--data", "d=-", input=b'["",[]]') == '["",[]]'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_as_people_save_it(encoding, newline):
    def saved(text):
        return (("\ufeff" if "16" in encoding else "") + text.replace("\n", newline)).encode(
            encoding
        )

    long = "é🦊" * 20
    assert read(saved(f'\n{{\n"a": "{long}"\n}}'), "d.a") == f'"{long}"'
    assert "d.json:2:7: " in error("eval", "1", "--data", write("d.json", saved('{\n"é🦊": ?}')))


@pytest.mark.parametrize(
    "document, place, cause",
    [
        ("", "1:1", "empty"),
        (" \n", "1:1", "empty"),
        ('{"a": 1,\n}', "1:8", "trailing comma"),
        ("[1, ]", "1:3", "trailing comma"),
        ("[1,,2]", "1:4", "expected a JSON value, but found `,`"),
        ('{\n  // why\n  "a": 1}', "2:3", "comments"),
        ("[1] /* why */", "1:5", "comments"),
        ("{'a': 1}", "1:2", "plain double quotes"),
        ('{"a": “b”}', "1:7", "plain double quotes"),
        ("{a: 1}", "1:2", "key in double quotes"),
        ('{"a" 1}', "1:6", "expected `:`"),
        ('{"a": 1\n "b": 2}', "2:2", "expected `,` or `}`"),
        ('{"a": [1}', "1:9", "expected `,` or `]`"),
        ('{"a": "b\n}', "1:7", "unclosed JSON string"),
        ('["a\\', "1:2", "unclosed JSON string"),
        ('{"a": {}\n', "1:9", "d.json:1:1: note: it opened here"),
        ('{"a": 1}}', "1:9", "after the JSON value"),
        ("1],[2", "1:2", "after the JSON value"),
        ("1, 2", "1:2", "after the JSON value"),
        ('{"a": 1}\n{"a": 2}\n', "2:1", "--each"),
        ('["a\tb"]', "1:4", "write `\\t`"),
        ('["C:\\dir"]', "1:5", "`\\d` is not a JSON escape"),
        ('["C:\\users"]', "1:5", "four hexadecimal digits"),
        ('["\\ud83e"]', "1:3", "lone surrogate"),
        ('["\\udd8a"]', "1:3", "lone surrogate"),
        ('["\\ud83e\\u0041"]', "1:3", "lone surrogate"),
        ('{"\\ud83e\\ue000": 1}', "1:3", "lone surrogate"),
        ("[1e999]", "1:2", "too large"),
        ("[1e-999, -1e99999999999999999999]", "1:10", "too large"),
        ("[007]", "1:2", "leading zero"),
        ("[00000000000000000007]", "1:2", "leading zero"),
        ("[1.]", "1:4", "expected a digit"),
        ("[+1]", "1:2", "starts with a digit"),
        ("[NaN]", "1:2", "use `null`"),
        ("[True]", "1:2", "`true`"),
        ("[nul]", "1:2", "`nul`"),
        ("[1,\u00a02]", "1:4", "U+00A0"),
        ("[" * 257 + "]" * 257, "1:257", "limit of 256"),
        ('{"a":' * 100_000, "1:1281", "limit of 256"),
        (b'{"unused": "caf\xe9"}', "1:16", "encoding"),
    ],
    ids=lambda text: text[:20],
)
def test_faults(document, place, cause):
    message = error("eval", "1", "--data", "d=" + write("d.json", document))
    assert message.startswith(f"d.json:{place}: error: ") and cause in message


def test_the_memory_limit():
    write("d.json", json.dumps([[i] for i in range(100_000)]))
    message = error("eval", "1", "--data", "d=d.json", "--max-memory", "1M")
    assert message.startswith("d.json: error: reached the memory limit")


def test_a_file_that_ends_with_a_page():
    assert read('["' + "x" * (65_536 - 4) + '"]', "count (d.[0])") == "65532"


def random_value(rng, depth):
    def text():
        return "".join(rng.choices('ab"\\\n\x00é🦊', k=rng.choice([0, 1, 1, 2, 40])))

    kind = rng.randrange(7 if depth else 4)
    if kind == 4:
        return [random_value(rng, depth - 1) for _ in range(rng.randrange(4))]
    if kind > 4:
        return {text(): random_value(rng, depth - 1) for _ in range(rng.randrange(5))}
    number = rng.random() * 10 ** rng.randrange(-30, 15)
    return [text(), rng.randrange(-(2**53), 2**53), number, rng.choice([None, True, False])][
        kind
    ]


@pytest.mark.parametrize("ascii_only", [True, False])
def test_many_shapes_agree_with_python(ascii_only):
    rng = random.Random(1)
    value = [random_value(rng, 4) for _ in range(5000)]
    write("d.json", json.dumps(value, ensure_ascii=ascii_only, indent=1 if ascii_only else None))
    assert json.loads(output("eval", "to_json d", "--data", "d=d.json")) == value


def test_damage_is_refused_exactly_when_python_refuses_it():
    rng = random.Random(2)
    whole = '{"a": [1.5e3, -20, true, null], "b\\n": {"c": "d\\u00e9", "e": [[], {}]}, "f": false}'
    for _ in range(300):
        at = rng.randrange(len(whole))
        damaged = whole[:at] + rng.choice(["", *'{}[]:,"\\0e.- ']) + whole[at + rng.randrange(2) :]
        result = run("eval", "to_json d", "--data", "d=-", input=damaged.encode())
        try:
            value = json.loads(damaged)
        except ValueError:
            assert result.returncode == 1 and b"cannot be read" not in result.stderr, damaged
        else:
            assert json.loads(result.stdout) == value, damaged
