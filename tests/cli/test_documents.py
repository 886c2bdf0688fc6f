"""What `to_yaml`, `pretty_json`, `base64` and `wrap` write, as other programs read it."""

import base64
import json
import random
import textwrap

import yaml

from command import output, write

AWKWARD = [
    *"no No NO y N on Off true FALSE null Null ~ = << 1e-5 1e3 0755 0o17 0x1F 1_000 .5 +1".split(),
    *"12:30 2024-03-04 .inf .NaN --- ... - ? : ! & * # | > % @ ` , [ ] { } ' \" \\".split(),
    *["", " ", ": ", " #", "- ", "\n", "\r\n", "\t", "\0", "\x1b", "\x7f", "\x85", "\xa0"],
    *["\u2028", "\u2029", "\ufeff", "\ufffe", "\uffff", "é", "語", "🦊", "word", "k" * 600],
]
NUMBERS = [0, -1, 7, 2**53, 0.1, -2.5e-7, 1e-5, 1e21, 1.5e300, 5e-324, 123456.789]


def any_text(seeded):
    return "".join(seeded.choices(AWKWARD, k=seeded.choice([1, 1, 2, 4])))


def any_value(seeded, depth):
    kind = seeded.randrange(6 if depth else 4)
    if kind < 4:
        return any_text(seeded) if kind else seeded.choice([*NUMBERS, True, False, None])
    items = [any_value(seeded, depth - 1) for _ in range(seeded.randrange(5))]
    return items if kind == 4 else {any_text(seeded): item for item in items}


SEEDED = random.Random(1)
VALUES = [*AWKWARD, *NUMBERS, *(any_value(SEEDED, 4) for _ in range(1500))]


def applied(function, values):
    write("d.json", json.dumps({"values": values}))
    return json.loads(output("eval", f"to_json (map ({function}) values)", "--data", "d.json"))


def exactly(value):
    """Tells 1 from true, and one order of fields from another."""
    return json.dumps(value)


def test_yaml_reads_back_equal():
    for value, text in zip(VALUES, applied("to_yaml", VALUES)):
        assert not text.endswith("\n")
        # One is written in Python, and the other is libyaml.
        for loader in [yaml.SafeLoader, yaml.CSafeLoader]:
            assert exactly(yaml.load(text, loader)) == exactly(value), text


def test_pretty_json_reads_back_equal_and_has_the_usual_layout():
    for width in [0, 1, 4]:
        for value, text in zip(VALUES, applied(f"pretty_json {width}", VALUES)):
            assert exactly(json.loads(text)) == exactly(value)
        nested = {"z": [1, [], {"b": [[2]], "a": {}}], "a": "x"}
        assert applied(f"pretty_json {width}", [nested]) == [
            json.dumps(nested, indent=width or None)
        ]


def test_base64():
    seeded = random.Random(1)
    texts = [any_text(seeded) for _ in range(100)]
    lists = [list(seeded.randbytes(size)) for size in range(1, 70)]
    expected = [text.encode() for text in texts] + [bytes(each) for each in lists]
    assert [base64.b64decode(each) for each in applied("base64", texts + lists)] == expected


def test_wrap_fills_each_line_as_far_as_it_can():
    seeded = random.Random(1)
    words = ["a", "of", "naïve", "well-known", "x" * 30]
    texts = [" ".join(seeded.choices(words, k=size)) for size in range(1, 60)]
    for width in [1, 5, 12, 31, 72]:
        whole_words = textwrap.TextWrapper(width, break_long_words=False, break_on_hyphens=False)
        assert applied(f"wrap {width}", texts) == [whole_words.fill(text) for text in texts]
