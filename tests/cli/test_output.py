"""Output is written whole or reported, and -o never harms the old file."""

import os
import resource
import signal
import stat
import subprocess
from pathlib import Path

import pytest

from command import FOREVER, PATIENCE, SENNIT, error, output, run, wait_until, write

LONG = '"${for (i in 1..200000) i}"'


@pytest.mark.parametrize(
    "words",
    [
        ["eval", "1 +"],
        ["eval", "missing"],
        ["eval", '"${for (i in 1..200000) i}${error "late"}"'],
        ["eval", "a", "--each", "-"],
        ["compile", "-"],
    ],
)
def test_failure_leaves_the_old_file(words):
    error(*words, "-o", write("out", "old"), input=b'{"a": 1}\n{')
    error(*words, "-o", "new", input=b'{"a": 1}\n{')
    assert os.listdir() == ["out"] and Path("out").read_text() == "old"


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_leaves_no_temporary_file(number):
    command = [SENNIT, "eval", FOREVER, "--max-steps", "unlimited", "-o", write("out", "old")]
    process = subprocess.Popen(command, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
    try:
        wait_until(lambda: len(os.listdir()) == 2)
        process.send_signal(number)
        assert process.wait(PATIENCE) == -number
    finally:
        process.kill()
    assert os.listdir() == ["out"] and Path("out").read_text() == "old"


def test_permissions():
    os.chmod(write("old", ""), 0o751)
    for name in ["old", "new"]:
        output("eval", "1", "-o", name, umask=0o027)
    assert [stat.S_IMODE(os.stat(name).st_mode) for name in ["old", "new"]] == [0o751, 0o640]


def test_symbolic_links_are_followed():
    write("sub/real", "old")
    os.symlink("real", "sub/link")
    os.symlink("sub/link", "outer")
    os.symlink("sub/unborn", "dangling")
    os.symlink("loop", "loop")
    output("eval", "1", "-o", "outer")
    output("eval", "2", "-o", "dangling")
    assert Path("sub/real").read_text() + Path("sub/unborn").read_text() == "12"
    assert "symbolic links" in error("eval", "3", "-o", "loop")
    assert all(map(os.path.islink, ["outer", "sub/link", "dangling", "loop"]))


def test_a_template_may_replace_itself():
    output("run", write("a.snt", "$x" + "." * 100_000), "-Dx=1", "-o", "a.snt")
    assert Path("a.snt").read_text() == "1" + "." * 100_000


def test_files_that_are_not_regular():
    assert output("eval", "1", "-o", "-") == output("eval", "1", "-o", "/dev/stdout") == "1"
    assert output("eval", "1", "-o", "/dev/null") == ""
    os.mkfifo("fifo")
    reader = os.open("fifo", os.O_RDONLY | os.O_NONBLOCK)
    output("eval", "1", "-o", "fifo")
    assert os.read(reader, 10) == b"1" and stat.S_ISFIFO(os.stat("fifo").st_mode)
    os.close(reader)


def test_redirected_standard_output_is_appended_to():
    with open(write("log", "old "), "a") as log:
        assert run("eval", "1", "-o", "/dev/stdout", stdout=log).returncode == 0
    assert Path("log").read_text() == "old 1"


def test_places_that_cannot_be_written():
    assert "no such file" in error("eval", "1", "-o", "gone/out")
    assert "is a directory" in error("eval", "1", "-o", ".")


WRITERS = [
    ["eval", "1"],
    ["eval", LONG],
    ["eval", "1", "--repr"],
    ["eval", "a", "--each", "rows", "--jobs", "2"],
    ["compile", "a.curv", "-o", "-"],
    ["dis", "a.curv"],
    ["inputs", "a.curv"],
    ["--help"],
]


@pytest.mark.parametrize("words", WRITERS, ids=" ".join)
def test_a_full_disk_and_a_closed_pipe(words):
    write("a.curv", "a")
    write("rows", '{"a": 1}\n' * 100)
    with open("/dev/full", "w") as full:
        assert "no space left" in error(*words, stdout=full)
    reader, writer = os.pipe()
    os.close(reader)
    assert "broken pipe" in error(*words, stdout=writer)
    os.close(writer)


def test_a_file_that_fills_its_quota():
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    message = error("eval", LONG, "-o", write("out", "old"), preexec_fn=limit)
    assert message == "out: error: cannot write the file: file too large\n"
    assert os.listdir() == ["out"] and Path("out").read_text() == "old"


def test_closed_standard_streams():
    assert "standard output" in error("eval", "1", preexec_fn=lambda: os.close(1))
    run("eval", 'do print "note" in 1', "-o", "out", preexec_fn=lambda: os.close(2))
    assert Path("out").read_text() == "1"


def test_a_pipe_that_does_not_block():
    assert output("eval", LONG, preexec_fn=lambda: os.set_blocking(1, False)) == output(
        "eval", LONG
    )
