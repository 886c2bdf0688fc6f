"""--out-dir, --if-changed, and the depfile of a run."""

import os
import signal
import subprocess
from pathlib import Path

import pytest

from command import PATIENCE, SENNIT, error, output, wait_until, write


def tree(folder="."):
    return {
        str(path.relative_to(folder)): path.read_bytes() if path.is_file() else None
        for path in Path(folder).rglob("*")
    }


def test_each_field_is_a_file_with_the_usual_escaping_and_line_breaks():
    code = '{"a/b/$x.html": "<p>$x$nl", "c/../empty": ""}'
    flags = ["--escape=html", "--newline=crlf", "-Dx=&"]
    assert output("eval", code, "--out-dir", "new/o", *flags) == ""
    assert tree("new/o") == {"a": None, "a/b": None, "a/b/&.html": b"<p>&amp;\r\n", "empty": b""}


def test_a_file_keeps_its_mode_and_a_link_within_is_followed():
    os.chmod(write("o/real/run.sh", "old"), 0o750)
    os.symlink("real/run.sh", "o/link")
    output("eval", '{link: "new"}', "--out-dir", "o")
    assert Path("o/real/run.sh").read_text() == "new" and os.path.islink("o/link")
    assert os.stat("o/real/run.sh").st_mode & 0o777 == 0o750


@pytest.mark.parametrize(
    "field, cause",
    [
        ('"z/../../x": ""', "leaves `o`"),
        ('"$here/x": ""', "leading `/`"),
        ('"up/x": ""', "symbolic link"),
        ('dangling: ""', "symbolic link"),
        ('loop: ""', "loop"),
        ('"z/../a": ""', "written twice"),
        ('"a/b": ""', "needs `a` to be a directory"),
        ('"kept/b": ""', "needs `kept` to be a directory"),
        ('"z/../b": ""', "is a directory"),
        ('folder: ""', "is a directory"),
        ('"z/": ""', "name of a file"),
        ('"z$[0]": ""', "NUL"),
        ("z: 1", "`z` is not text"),
        ('z: error "stop"', "stop"),
        ('z: repeat 100 "x"', "output limit"),
    ],
)
def test_a_run_that_fails_changes_nothing(field, cause):
    for name in ["o/a", "o/kept", "o/folder/file"]:
        write(name, "old")
    for name, target in [("up", ".."), ("dangling", "../x"), ("loop", "loop")]:
        os.symlink(target, f"o/{name}")
    before = tree()
    code = f'{{a: "new", "b/c": "new", {field}}}'
    flags = ["--out-dir=o", "--max-output=100", f"-Dhere={os.getcwd()}", "--warnings=off"]
    assert cause in error("eval", code, *flags)
    assert tree() == before


def test_a_failure_to_move_one_file_restores_the_others():
    write("o/a", "old")
    before = tree()
    code = '{a: "new", "b/c": "new", "z/${repeat 300 "z"}": ""}'
    assert "too long" in error("eval", code, "--out-dir", "o")
    assert tree() == before


def test_the_value_must_be_a_record():
    assert "must be a record" in error("eval", '"text"', "--out-dir", "new/o")
    assert tree() == {}


@pytest.mark.parametrize("jobs", ["--jobs=1", "--jobs=4"])
def test_a_file_for_each_row(jobs):
    rows = "id,text\n" + "".join(f"{i},t{i}\n" for i in range(300))
    command = ["eval", '{"$id.txt": text}', "--each", "r.csv", "--out-dir", "o", jobs]
    write("r.csv", rows + "7,again\n")
    message = error(*command)
    assert "`7.txt` is written twice" in message and "r.csv:302" in message
    assert not os.path.exists("o")
    write("r.csv", rows)
    output(*command)
    assert tree("o") == {f"{i}.txt": b"t%d" % i for i in range(300)}


def test_an_interrupted_run_leaves_nothing_behind():
    command = [SENNIT, "eval", '{"$a": ""}', "--each", "-", "--out-dir", "o"]
    with subprocess.Popen(command, bufsize=0, stdin=subprocess.PIPE) as process:
        process.stdin.write(b'{"a": 1}\n{"a": 2}\n')
        wait_until(lambda: list(Path().glob("o/.*/1")))
        process.terminate()
        assert process.wait(PATIENCE) == -signal.SIGTERM
    assert tree("o") == {}


@pytest.mark.parametrize(
    "command",
    [
        ["run", "files.curv", "--out-dir", "."],
        ["run", "text.curv", "-o", "out"],
        ["compile", "text.curv", "-o", "out"],
    ],
)
def test_if_changed(command):
    def is_written(text, *flags):
        write("files.curv", f'{{out: "{text}"}}')
        write("text.curv", f'"{text}"')
        os.utime("out", (1, 1))
        output(*command, *flags)
        return os.stat("out").st_mtime != 1

    write("out", "")
    assert is_written("one", "--if-changed")
    assert not is_written("one", "--if-changed")
    assert is_written("two", "--if-changed")
    assert is_written("two")
    assert set(tree()) == {"files.curv", "text.curv", "out"}


def test_the_depfile_names_outputs_imports_and_data():
    write("m.curv", '{"b c": file {text: "t"}, a: "$x"}')
    write("t", "")
    data = ["--data", write("d.yaml", "x: 1"), "--merge", "-", "--each", write("r.csv", "y\n1")]
    rules = ": m.curv d.yaml r.csv t\nd.yaml:\nr.csv:\nt:\n"
    output("run", "m.curv", *data, "--out-dir", "o", "--depfile", "o/d", input=b"{}")
    assert Path("o/d").read_text() == "o/a o/b\\ c" + rules
    output("run", "m.curv", *data, "-o", "out", "--depfile", "d", input=b"{}")
    assert Path("d").read_text() == "out" + rules
    flags = ["-o", "out", "--depfile", "d.yaml"]
    assert "overwrite" in error("run", "m.curv", *data, *flags, input=b"{}", status=2)


@pytest.mark.parametrize(
    "flags",
    [["--out-dir=o", "-o", "x"], ["--out-dir=o", "--repr"], ["--if-changed"], ["--depfile=d"]],
)
def test_wrong_usage(flags):
    assert flags[0].split("=")[0] in error("run", write("m.curv", "{}"), *flags, status=2)
