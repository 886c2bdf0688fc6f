"""--each: rows are streamed, in order, and independent."""

import json
import re
import select
import subprocess
from pathlib import Path

import pytest

from command import PATIENCE, SENNIT, Terminal, error, output, run, wait_until, write

JOBS = pytest.mark.parametrize("jobs", ["--jobs=1", "--jobs=4"])


def rows(*values):
    return write("r.jsonl", "".join(json.dumps(value) + "\n" for value in values))


@JOBS
def test_order_with_rows_of_uneven_cost(jobs):
    sizes = [300_000 if i % 997 == 0 else i % 3 for i in range(20_000)]
    path = rows(*({"i": i, "n": n} for i, n in enumerate(sizes)))
    text = output("eval", '"$i${repeat (4 * n) "."}$nl"', "--each", path, jobs)
    assert text.splitlines() == [str(i) + "." * 4 * n for i, n in enumerate(sizes)]


@JOBS
def test_a_row_beats_data_and_never_leaks(jobs):
    write("d.json", '{"a": "data", "b": "data"}')
    path = rows({"a": 1, "b": 1, "c": 1}, {}, {"a": 2}, {"a": 3}, {"c": 4})
    code = '"$a $b ${if (defined c) c};"'
    text = output("eval", code, "--each", path, "--data", "d.json", "-Db=flag", jobs)
    assert text == "1 flag 1;data flag ;2 flag ;3 flag ;data flag 4;"


def test_output_flags_and_limits_apply_to_each_row():
    path = rows({"a": "x"}, {"a": [1]})
    flags = ["--repr", "--newline=crlf", "--max-output=5"]
    assert output("eval", "a", "--each", path, *flags) == '"x"\r\n[1]\r\n'


@pytest.mark.parametrize("content", [b"", b"\n \r\n", b"\xef\xbb\xbf", b"\xff\xfe"])
def test_no_rows(content):
    assert output("eval", "a", "--each", "-", input=content) == ""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("ending", ["", "\r\n"])
def test_as_people_save_them(encoding, ending):
    # In UTF-16, the bytes of these characters include those of a line break.
    texts = [f"{i}\u0a05\u0100\u0a05\u010a🦊" for i in range(20_000)] + ["x" * 600_000]
    lines = [json.dumps({"a": text}, ensure_ascii=False) for text in texts]
    content = "\ufeff\r\n" + "\r\n \t\n".join(lines) + ending
    assert output("eval", "a", "--each", "-", input=content.encode(encoding)) == "".join(texts)
    message = error("eval", "a", "--each", "-", input='\ufeff\n\n{"é": ?}'.encode(encoding))
    assert message.startswith("<stdin>:3:7: ")


@JOBS
@pytest.mark.parametrize(
    "row, fragments",
    [
        ('{"a": 1,}', ["r.jsonl:5002:8: error: ", "trailing comma"]),
        ("[1]", ["r.jsonl:5002: error: ", "an array"]),
        ("{", ["r.jsonl:5002:2: error: ", "one whole object a line"]),
        ('{"a": 1} {"a": 2}', ["r.jsonl:5002:10: error: "]),
        ('{"a": 1}\r{"a": 2}', ["r.jsonl:5002:10: error: ", "a CR alone"]),
        ('{"b": 1}', ["<eval>:1:", "`a`", "r.jsonl:5002: note: "]),
        ('{"a": null}', ["<eval>:1:", "r.jsonl:5002: note: "]),
    ],
)
def test_the_first_bad_row_is_named_after_the_good_ones(jobs, row, fragments):
    write("r.jsonl", "\n" + '{"a": 1}\n' * 5000 + row + "\n" + "?\n" * 5000)
    result = run("eval", '"<${a + 1}>"', "--each", "r.jsonl", jobs)
    assert (result.returncode, result.stdout) == (1, b"<2>" * 5000)
    assert all(fragment in result.stderr.decode() for fragment in fragments), result.stderr


def test_a_failure_stops_the_other_threads():
    code = "do while (a + 0 == 1) (); in 0"
    flags = ["--jobs=4", "--max-steps=unlimited"]
    assert "r.jsonl:1" in error("eval", code, "--each", rows({"a": None}, *[{"a": 1}] * 9), *flags)


@JOBS
def test_rows_are_answered_as_they_arrive(jobs):
    command = [SENNIT, "eval", "a", "--each", "-", jobs]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, bufsize=0, **pipes) as process:
        for digit in [b"1", b"2", b"3"]:
            process.stdin.write(b'{"a": %s}\n' % digit)
            assert select.select([process.stdout], [], [], PATIENCE)[0]
            assert process.stdout.read(1) == digit
        process.stdin.write(b"?\n")
        assert process.wait(PATIENCE) == 1


def test_ever_new_keys_fit_in_a_fixed_memory_limit():
    path = rows(*({"a": 1, f"key {i}": "x" * 100} for i in range(50_000)))
    assert output("eval", "a", "--each", path, "--max-memory=2M") == "1" * 50_000


def test_progress_on_a_terminal():
    with Terminal(SENNIT, "eval", "a", "--each", "-", "-o", "out", stdin=subprocess.PIPE) as screen:
        sent = []

        def shown():
            sent.append(screen.process.stdin.write(b'{"a": 1}\n'))
            screen.process.stdin.flush()
            return screen.read(0.05)

        wait_until(shown)
        screen.process.stdin.close()
        status, text = screen.finish()
    assert status == 0 and re.fullmatch(r"(\x1b\[K\d+ rows?)+\x1b\[K", text)
    assert Path("out").read_text() == "1" * len(sent)
