"""`run` and `eval`: what they read, the inputs that they take, and what they say."""

import os
from pathlib import Path

import pytest

from command import FOREVER, SENNIT, Terminal, error, output, run, write


def test_text_is_written_as_it_is():
    assert output("eval", '"a"') == "a"
    assert output("eval", '""') == ""
    assert output("eval", "--repr", '"a"') == '"a"\n'
    assert output("eval", "--repr", "1", "--newline", "crlf") == "1\r\n"


def test_print_goes_to_standard_error():
    result = run("eval", 'do print "note" in 1')
    assert (result.stdout, result.stderr) == (b"1", b"note\n")


def test_repr_obeys_the_output_limit():
    assert output("eval", "--repr", "123", "--max-output", "4") == "123\n"
    assert "--max-output" in error("eval", "--repr", "1234", "--max-output", "4")
    assert "--max-output" in error("eval", "--repr", "1..1e9", "--max-output", "1K")
    nested = "do local x = 0; for (i in 1..200000) x := [x]; in x"
    assert len(output("eval", "--repr", nested, "--max-output", "400002")) == 400_002


@pytest.mark.parametrize(
    "code, flag, word",
    [
        (FOREVER, "--max-steps=1e4", "step"),
        ("let f n = 1 + f n in f 0", "--max-depth=50", "depth"),
        ("count [for (i in 1..1e6) [i]]", "--max-memory=1M", "memory"),
    ],
)
def test_limits(code, flag, word):
    assert f"{word} limit" in error("eval", code, flag)


# 65,536 bytes end exactly at the end of a page.
@pytest.mark.parametrize("size", [10, 65_535, 65_536, 3_000_000])
def test_source_and_bytecode_from_files_and_pipes(size):
    text = "x" * (size - 2)
    source = f'"{text}"'.encode()
    output("compile", write("a.curv", source), "-o", "named-like-a-script.curv")
    for path in ["a.curv", "named-like-a-script.curv"]:
        assert output("run", path) == text
        assert output("run", "-", input=Path(path).read_bytes()) == text
        with open(path) as file:
            assert output("run", "-", stdin=file) == text


def test_standard_input_is_read_from_where_it_stands():
    with open(write("a", "x" * 100_000 + "1 + 1"), "rb", buffering=0) as file:
        file.seek(100_000)
        assert output("run", "-", stdin=file) == "2"


def test_damaged_bytecode():
    output("compile", write("a.curv", '"some text"'), "-o", "a.snb")
    whole = Path("a.snb").read_bytes()
    for damaged in [whole[:-1], whole[:9], whole[:-1] + b"?", b"?" + whole[1:], b""]:
        message = error("run", write("a.snb", damaged))
        assert message.startswith("a.snb: error: ") and "bytecode" in message


@pytest.mark.parametrize("words", [["run"], ["eval", "1", "--data"], ["eval", "1", "--each"]])
def test_files_that_cannot_be_read(words):
    os.mkdir("folder")
    assert error(*words, "gone") == "gone: error: cannot read the file: no such file or directory\n"
    assert error(*words, "folder") == "folder: error: cannot read the file: is a directory\n"


def test_an_error_names_the_file_as_it_was_given():
    write("sub/a.curv", '"é\r\n  |é ${1 + #x}"')
    lines = error("run", "sub/a.curv").splitlines()
    assert lines[0].startswith("sub/a.curv:2:")
    assert lines[1] == ' 2 |   |é ${1 + #x}"'
    assert lines[2].index("^") == len(" 2 | ") + int(lines[0].split(":")[2]) - 1


def test_the_order_of_inputs(monkeypatch):
    for name in "abcd":
        monkeypatch.setenv(name, "env")
    write("1.json", '{"b": "first", "c": "first", "d": "first"}')
    write("2.json", '{"c": "second", "d": "second"}')
    flags = ["-Dd=flag", "--data", "1.json", "--data", "2.json", "--env"]
    assert output("eval", '"$a $b $c $d"', *flags) == "env first second flag"


def test_data_paths_with_an_equals_sign():
    write("a=b.json", '{"x": 1}')
    assert output("eval", "x", "--data", "./a=b.json") == "1"
    assert output("eval", "d.x", "--data", "d=a=b.json") == "1"
    assert output("eval", "x", "--data", "x=-", input=b"[2]") == "[2]"


def test_data_without_a_name_must_be_an_object():
    assert "--data NAME=d.json" in error("eval", "1", "--data", write("d.json", "[1]"))


def test_only_variables_that_are_used_are_read():
    environment = os.environb | {b"BAD": b"\xff", b"GOOD": b"fine", b"e": b"not the constant"}
    assert output("eval", '"$GOOD ${floor pi}"', "--env", env=environment) == "fine 3"
    assert "--input e" in error("eval", '"$e"', "--env", env=environment)
    assert output("eval", "BAD", "--env", "-DBAD=x", env=environment) == "x"
    assert "`BAD` is not UTF-8" in error("eval", "BAD", "--env", env=environment)


def test_text_that_is_not_utf8():
    assert "`-D x` is not UTF-8" in error("eval", "x", b"-Dx=\xe9")


def test_a_missing_variable_does_not_show_the_environment(monkeypatch):
    monkeypatch.setenv("DATABASE_HOST", "secret-host")
    monkeypatch.setenv("UNRELATED", "secret-token")
    message = error("run", write("a.snt", "$DATABASE_HSOT"), "--env")
    assert "`DATABASE_HSOT`" in message and "`DATABASE_HOST`" in message
    assert "secret" not in message and "UNRELATED" not in message


@pytest.mark.parametrize("text", ["a $host b", "a ${host}", "a $(host)"])
def test_a_dollar_meant_for_another_tool(text):
    result = run("run", write("a.snt", text))
    assert (result.returncode, result.stdout) == (1, b"")
    assert b"-D host=TEXT" in result.stderr and result.stderr.count(b"`$_") == 1


def test_hints_for_a_missing_input():
    assert "$_" not in error("eval", "1 + host")
    assert "add --env" in error("eval", '"$HOME"')
    assert "did you mean `name`?" in error("eval", '"$nmae"', "-Dname=x")


@pytest.mark.parametrize("code, screen", [('"a"', "a\n"), ('"a$nl"', "a\n"), ('""', "")])
def test_a_terminal_gets_a_final_line_break(code, screen):
    with Terminal(SENNIT, "eval", code) as terminal:
        assert terminal.finish() == (0, screen)


@pytest.mark.parametrize(
    "variables, coloured",
    [({}, True), ({"NO_COLOR": ""}, True), ({"NO_COLOR": "1"}, False), ({"TERM": "dumb"}, False)],
)
def test_colour(variables, coloured):
    with Terminal(SENNIT, "eval", "1 +", env=os.environ | variables) as terminal:
        assert ("\x1b[" in terminal.finish()[1]) == coloured
    assert "\x1b" not in error("eval", "1 +")


def test_check_reports_every_file():
    files = [write("a.curv", "1 +"), write("b.snt", "$x"), "gone", write("c.snt", "\n é${)}")]
    headings = [line for line in error("check", *files).splitlines() if ": error: " in line]
    assert [line.split(": ")[0] for line in headings] == ["a.curv:1:4", "gone", "c.snt:2:5"]
    assert output("check", "b.snt", write("d.curv", 'error "not run"')) == ""


def test_inputs_and_dis_take_source_or_bytecode():
    write("a.snt", "$b ${if (defined a) a} $pi")
    output("compile", "a.snt", "-o", "a.snb")
    assert output("inputs", "a.snt") == output("inputs", "a.snb") == "a (optional)\nb\n"
    assert output("dis", "a.snt") == output("dis", "a.snb") != ""
