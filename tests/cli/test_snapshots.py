"""Writing to a file while the command runs never changes what it has read."""

import json
import os
import subprocess
from pathlib import Path

import pytest

from command import PATIENCE, SENNIT, output, write

# More than a pipe holds, so the command waits in the middle of writing it.
FILLER_SIZE = 4_000_000
FILLER = f'${{for (i in 1..{FILLER_SIZE // 10}) "0123456789"}}'
LONG_TEXT = "a" * 300_000


def overwrite(path):
    with open(path, "r+b") as file:
        file.write(Path(path).read_bytes().replace(b"a", b"b"))


def truncate(path):
    os.truncate(path, 0)


def run_and_meanwhile(change, path, *words):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([SENNIT, *words], bufsize=0, **pipes) as process:
        first = process.stdout.read(1)
        change(path)
        rest, message = process.communicate(timeout=PATIENCE)
    return process.returncode, (first + rest).decode(), message.decode()


@pytest.mark.parametrize("change", [overwrite, truncate])
@pytest.mark.parametrize("kind", ["data", "source", "import", "bytecode"])
def test_a_run_keeps_what_it_read(change, kind):
    write("data.json", json.dumps({"x": LONG_TEXT}))
    write("data.snt", FILLER + "$x")
    write("text.snt", FILLER + LONG_TEXT)
    write("import.snt", FILLER + '${(file "data.json").x}')
    output("compile", "text.snt", "-o", "text.snb")
    path, *words = {
        "data": ["data.json", "data.snt", "--data", "data.json"],
        "source": ["text.snt", "text.snt"],
        "import": ["data.json", "import.snt"],
        "bytecode": ["text.snb", "text.snb"],
    }[kind]
    status, text, message = run_and_meanwhile(change, path, "run", *words)
    assert (status, message, text[FILLER_SIZE:] == LONG_TEXT) == (0, "", True)


ROW = json.dumps({"x": "a" * 90}) + "\n"
ROWS = 50_000


@pytest.mark.parametrize("change", [overwrite, truncate])
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_rows_of_two_versions_of_a_file_are_not_mixed(change, jobs):
    words = ["eval", "x", "--each", write("rows", ROW * ROWS), "--jobs", jobs]
    status, text, message = run_and_meanwhile(change, "rows", *words)
    assert (status, set(text)) == (1, {"a"})
    assert message.startswith("rows: error: the file changed while it was being read")


def test_rows_may_be_appended():
    def append(path):
        with open(path, "a") as file:
            file.write('{"x": "last"}\n')

    words = ["eval", "x", "--each", write("rows", ROW * ROWS)]
    status, text, _ = run_and_meanwhile(append, "rows", *words)
    assert (status, len(text), text[-5:]) == (0, 90 * ROWS + 4, "alast")
