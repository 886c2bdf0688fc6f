"""YAML: the core schema, anchors, and faults with their positions."""

import json
import random

import pytest
import yaml

from command import error, output, write


def read(document):
    return output("eval", "pretty_json 0 d", "--data", "d=" + write("d.yaml", document))


@pytest.mark.parametrize(
    "document, value",
    [
        ("[no, on, true, False, ~, null, 'true']", ["no", "on", True, False, None, None, "true"]),
        ("[1, -2, +3, 0x1F, 0o17, 1.5, .5, 1e3]", [1, -2, 3, 31, 15, 1.5, 0.5, 1000]),
        ("[0755, -007, 1_000, 12:30, 1.2.3]", ["0755", "-007", "1_000", "12:30", "1.2.3"]),
        ("[+9007199254740992, 9007199254740993]", [2**53, "9007199254740993"]),
        ("[!!str 1, !!int '2', !!float 3, 2024-03-04]", ["1", 2, 3, "2024-03-04"]),
        ("z: 1\n010: 2\ntrue: 3\n~:", {"z": 1, "010": 2, "true": 3, "~": None}),
        ("a: [\n  1,\n]\n", {"a": [1]}),
        ('a: "\\ud83e\\udd8a"', {"a": "🦊"}),
        ("a: 1\rb: |\r  x\r  y\r", {"a": 1, "b": "x\ny\n"}),
        ("\ufeffa: é\r\nb: |\r\n  x\r\n".encode("utf-16-le"), {"a": "é", "b": "x\n"}),
        ("# nothing\n", None),
        ("---\na: 1\n---\n", {"a": 1}),
        ("a: 1\n---\n- 2\n", [{"a": 1}, [2]]),
        ("- &k key\n- *k : 1", ["key", {"key": 1}]),
        (
            "- &a {x: 1, y: 1}\n- {z: 0, <<: [*a, {x: 2, w: 2, z: 2}], y: 3, '<<': 4}",
            [{"x": 1, "y": 1}, {"z": 0, "x": 1, "y": 3, "w": 2, "<<": 4}],
        ),
    ],
    ids=lambda text: ascii(text)[:30],
)
def test_values_in_their_order(document, value):
    assert read(document) == json.dumps(value, ensure_ascii=False)


def chain(count, link):
    return "a0: &a0 x\n" + "".join(
        f"a{i + 1}: &a{i + 1} {link.replace('@', f'*a{i}')}\n" for i in range(count)
    )


@pytest.mark.parametrize(
    "document, place, cause",
    [
        ("a: 1\nb: [1, 2\nc: 3\n", "2:4", "closing bracket"),
        ("a:\n\tb: 1\n", "2:1", "never with a tab"),
        ("é: b: c\n", "1:5", "takes quotes"),
        ("a: 1\nb: 2\na: 3\n", "3:1", "`a` is repeated"),
        ("b: &b {x: 1}\nc: {<<: *b, x: 2, x: 3}", "2:19", "`x` is repeated"),
        ("a: {<<: 1}", "1:5", "needs a mapping"),
        ("a: &a [*a]", "1:9", "no anchor"),
        ("a: {{ name }}", "1:5", "a key must be text"),
        ("a: !Ref b", "1:4", "`!Ref`"),
        ("a: !!int b", "1:4", "`!!int`"),
        ("a: .nan", "1:4", "no number"),
        ("a: 1e999", "1:4", "too large"),
        ("a: x\x01", "1:5", "U+0001"),
        (b"a: caf\xe9", "1:7", "--encoding"),
        ("a,b\n1,2\n", "1:1", "looks like CSV"),
        ("[db]\nport = 1\n", "2:1", "looks like TOML"),
        ("- " * 257 + "x", "1:513", "limit of 256"),
        ("[" * 1_000_000, "1:257", "limit of 256"),
        (chain(300, "[@]"), "257:15", "limit of 256"),
        (chain(30, "[@,@,@,@,@,@,@,@,@]"), "8:11", "aliases expand"),
    ],
    ids=lambda text: ascii(text)[:20],
)
def test_faults(document, place, cause):
    message = error("eval", "1", "--data", "d=" + write("d.yaml", document))
    assert message.startswith(f"d.yaml:{place}: error: ") and cause in message


@pytest.mark.parametrize("style", [None, '"', "'", "|", ">"])
def test_awkward_text_reads_back_in_every_style(style):
    rng = random.Random(1)
    alphabets = ["ab é🦊 \n\n'\"", "a \n\t'\"\\\\:#-,[]{}&*!|>%\x00\x7f\u00a0"]
    texts = [
        "".join(rng.choices(rng.choice(alphabets), k=rng.randrange(30))) + rng.choice(["", "x"])
        for _ in range(2000)
    ]
    document = yaml.safe_dump(texts, default_style=style, allow_unicode=True, width=20)
    assert json.loads(read(document)) == texts
