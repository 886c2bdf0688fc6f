"""TOML and .env files, the choice of a format, layers of data, and imports of it."""

import json
import os

import pytest

from command import error, output, run, write


def shown(code, *flags, **options):
    return output("eval", f"pretty_json 0 ({code})", *flags, **options)


@pytest.mark.parametrize(
    "name, document, value",
    [
        ("d.toml", "z = 1\n[b.y]\n[b.a]\nk = 0x10\n", {"z": 1, "b": {"y": {}, "a": {"k": 16}}}),
        ("d.toml", 'a = """\\\n  é"""', {"a": "é"}),
        ("d.toml", '["a b"]', {"a b": {}}),
        ("d.toml", "a = [9007199254740993, 1e2]", {"a": ["9007199254740993", 100]}),
        (
            "d.toml",
            '"é" = [1979-05-27 07:32:00.50z, 1979-05-27T07:32:00-07:00, 1979-05-27 , 07:32:00]',
            {
                "é": [
                    "1979-05-27T07:32:00.50Z",
                    "1979-05-27T07:32:00-07:00",
                    "1979-05-27",
                    "07:32:00",
                ]
            },
        ),
        ("d.TOML", f'\ufeffa = """{"." * 300}\r\n"""" # [[[', {"a": "." * 300 + '\n"'}),
        (".env", "Z=1\r\n  export A = x y # note\r\nZ=#2", {"Z": "#2", "A": "x y"}),
        ("a.env", "A= # none\nB=a=b#c\nexport=1", {"A": "", "B": "a=b#c", "export": "1"}),
        (".env", 'A="x\\n\\"\\d\n$B"\nB=\'\\n\'', {"A": 'x\n"\\d\n$B', "B": "\\n"}),
        ("d.csv", "z,a\n1,2\n", [{"z": "1", "a": "2"}]),
        ("d.yml", "z: 1\na: 2\n", {"z": 1, "a": 2}),
    ],
    ids=lambda text: ascii(text)[:24],
)
def test_values_in_their_order_as_data_and_as_an_import(name, document, value):
    write(name, document)
    wanted = json.dumps(value, ensure_ascii=False)
    assert shown("d", "--data", f"d={name}") == shown(f'file "{name}"') == wanted


@pytest.mark.parametrize(
    "name, document, place, cause",
    [
        ("d.toml", "a = 1\na = 2", "2:5", "redefine"),
        ("d.toml", "a = é", "1:5", "invalid TOML"),
        ("d.toml", '"é" = nan', "1:7", "no number"),
        ("d.toml", "a." * 100_000 + "a = 1", "1:516", "limit of 256"),
        ("d.toml", "a = " + "[" * 100_000, "1:262", "limit of 256"),
        ("d.toml", "a: 1\n", "1:2", "looks like YAML"),
        (".env", "A=1\nB 2\n", "2:3", "expected `=`"),
        (".env", 'A="1\nB=2\n', "1:3", "never closed"),
        (".env", 'A="1\nB="2"\n', "2:4", ".env:1:3: note"),
        (".env", "[db]\nport = 1\n", "1:1", "looks like TOML"),
        ("d.json", "a: 1\nb:\n  - 2\n", "1:1", "looks like YAML"),
        ("d.txt", "a;b\n1;2\n", "1:1", "--data-format csv"),
        (".env.local", "A=1\n", "1:1", "--data-format env"),
        ("d.json", b"\x1f\x8b\x08\x00", "1:1", "gzip"),
    ],
    ids=lambda text: ascii(text)[:20],
)
def test_faults(name, document, place, cause):
    message = error("eval", "1", "--data", "d=" + write(name, document))
    assert message.startswith(f"{name}:{place}: error: ") and cause in message


def test_the_format_flag_is_for_the_files_that_need_it():
    write("d.json", "a: 1")
    assert output("eval", "a", "--data", "d.json", "--data-format", "yaml") == "1"
    flags = ["--data", write("d.toml", "a = 1"), "--each", "-", "--data-format", "csv"]
    assert output("eval", '"$a$b"', *flags, input=b"b\nx\ny\n") == "1x1y"


def test_the_encoding_flag_spares_utf8_among_other_files():
    flags = ["--data", write("a.yaml", "a: é"), "--data", write("b.env", b"b=\x80\xe9")]
    assert output("eval", '"$a$b"', *flags, "--encoding", "latin1") == "é€é"


@pytest.mark.parametrize("flag", ["--data", "--each"])
@pytest.mark.parametrize("name", ["d.yaml", "d.csv", "d.toml", "d.env", "d.txt"])
def test_json_is_still_read_under_any_name(flag, name):
    result = run("eval", "a", flag, write(name, '{"a": 0, "a": 1}\n'))
    assert (result.returncode, result.stdout) == (0, b"1")
    assert (b"holds JSON" in result.stderr) == (name not in ["d.yaml", "d.txt"])


@pytest.mark.parametrize("name", ["p.yaml", "p.csv", "p.toml", "p.env"])
@pytest.mark.parametrize("code", ["let b = 2 in {a: b}", "{a = 1 + 1}", "// Parts\n{a: 1 + 1}"])
def test_an_import_that_is_plainly_code_still_is(name, code):
    assert output("eval", f'(file "{write(name, code)}").a') == "2"


def test_a_main_file_is_code_whatever_its_name():
    assert output("run", write("sum.yaml", "1 + 1")) == "2"


@pytest.mark.parametrize("jobs", ["--jobs=1", "--jobs=3"])
@pytest.mark.parametrize(
    "name, document",
    [
        ("r.json", '\n[\n  {"a": 1, "b": 0},\n  {"a": 2}\n]'),
        ("r.yaml", "- {a: 1, b: 0}\n- a: 2\n"),
        ("r.yaml", '{"a": 1, "b": 0}\n---\n{"a": 2}\n'),
        ("r.toml", "[[rows]]\na = 1\nb = 0\n[[rows]]\na = 2\n"),
    ],
)
def test_each_item_of_a_list(name, document, jobs):
    assert output("eval", '"$a${b ?? "-"}"', "--each", write(name, document), jobs) == "102-"
    assert f"{name}: note: in item 2" in error("eval", "b", "--each", name, jobs)


def test_an_item_must_be_a_record():
    assert "item 2 of this file is a number" in error(
        "eval", "1", "--each", write("r.yaml", "- {}\n- 1")
    )


def test_layers_apply_in_the_order_given():
    a = write("a.json", '{"db": {"z": 1, "in": {"x": 1}, "tags": [1, 2]}}')
    b = write("b.yaml", "db: {in: {y: 2}, tags: [3], a: null}")
    c = write("c.toml", "db.c = 3")
    merged = '{"z": 1, "in": {"x": 1, "y": 2}, "tags": [3], "a": null}'
    assert shown("db", "--data", a, "--merge", b, "--merge", write("empty.yaml", "")) == merged
    assert shown("db", "--data", a, "--merge", b, "--data", c) == '{"c": 3}'
    assert shown("fields db", "--merge", c, "--data", b, "--merge", "db=" + c) == (
        '["a", "db", "in", "tags"]'
    )


def test_a_merge_leaves_what_an_alias_shares_alone():
    flags = [
        "--data",
        write("a.yaml", "a: &x {k: 1}\nb: *x"),
        "--merge",
        write("b.yaml", "a: {k: 2}"),
    ]
    assert shown("[a.k, b.k]", *flags, "--set", "a.k=3") == "[3, 1]"


def test_set_beats_all_data_and_keeps_the_order():
    write("d.yaml", "db: {z: 1, none: null}")
    settings = ["db.new.n=[1]", "db.z=007", "db.none.a\\.b=", 'db.q="1"']
    assert shown("db", *(f"--set={each}" for each in settings), "--data", "d.yaml") == (
        '{"z": "007", "none": {"a.b": ""}, "new": {"n": [1]}, "q": "1"}'
    )
    assert shown("a", "--set", "a=1", "-Da=2") == "1"


def test_set_applies_over_each_row():
    rows = write("r.jsonl", '{"db": {"a": 1}}\n{}\n{"db": {"a": 2, "b": 2}}\n')
    flags = ["--data", write("d.yaml", "db: {d: 0}"), "--set", "db.b=9"]
    assert output("eval", "db", "--each", rows, *flags) == "{a:1,b:9}{b:9,d:0}{a:2,b:9}"
    assert shown("[a, b]", "--each", write("r.csv", "a,b\n1,2"), "--set", "a=3") == '[3, "2"]'


def test_set_does_not_replace_what_is_in_its_way():
    for flags in [["--data", write("d.yaml", "a: [1]")], ["--each", write("r.csv", "a\n1")]]:
        assert "not a record" in error("eval", "a", *flags, "--set", "a.b=1")


def test_an_unused_set_gets_a_warning():
    result = run("eval", "port ?? 1", "--set", "prot.a=2")
    assert b"warning: `--set prot.a`" in result.stderr and b"`port`" in result.stderr


@pytest.mark.parametrize(
    "flags, cause",
    [
        (["--set", "a"], "NAME=VALUE"),
        (["--set", "a..b=1"], "joined by dots"),
        (["--set", "a[0]=1"], "whole list"),
        (["--data-format", "csv"], "needs `--data`"),
        (["--data=d", "--data-format", "yml"], "`yaml`"),
        (["--data=d", "--encoding", "latin1//IGNORE"], "name of an encoding"),
    ],
)
def test_wrong_usage(flags, cause):
    assert cause in error("eval", "1", *flags, status=2)


def test_text_is_unchanged_and_untrusted():
    write("t.curv", "\ufeff<$x>\r\n\0")
    assert output("eval", 'file {text: "t" ++ ".curv"}') == "\ufeff<$x>\r\n\0"
    write("t.html", "<b>")
    assert output("eval", '"<p>${file {text: "t.html"}}"', "--escape", "html") == "<p>&lt;b&gt;"
    assert output("run", write("self.curv", 'file {text: "self.curv"}')).startswith("file {")
    write("t.txt", b"a\nb\xff")
    assert error("eval", 'file {text: "t.txt"}').startswith("t.txt:2:2: error: ")


def test_bytes_take_a_byte_each_in_bytecode():
    contents = {"a.bin": bytes(range(256)) * 400, "b.json": b"[1]", "c.bin": b""}
    code = ", ".join(f'file {{bytes: "{write(name, data)}"}}' for name, data in contents.items())
    write("m.curv", f'to_json [{code}, file "b.json"]')
    output("compile", "m.curv", "-o", "m.snb")
    assert json.loads(output("run", "m.snb")) == [*map(list, contents.values()), [1]]
    assert os.path.getsize("m.snb") < len(contents["a.bin"]) + 1500


@pytest.mark.parametrize("argument", ["{}", '{txt: "a"}', '{text: "a", bytes: "a"}'])
def test_other_records_after_file(argument):
    assert "`text` or `bytes`" in error("eval", f"file {argument}")


def test_a_default_does_not_hide_a_column_that_is_spelled_differently():
    rows = write("r.csv", "E-Mail,First\na@example.com,Ada\n")
    result = run("eval", '"${email ?? "none"} ${first [1]}"', "--each", rows)
    assert result.stdout == b"none 1"
    assert result.stderr.count(b"warning:") == 1 and b"there is `E-Mail`" in result.stderr
    assert output("eval", "'E-Mail' ?? email ?? 0", "--each", rows) == "a@example.com"
