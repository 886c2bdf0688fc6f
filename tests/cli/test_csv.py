"""CSV and TSV as people save them, read whole and streamed."""

import csv
import io
import json
import random
import select
import subprocess

import pytest

from command import PATIENCE, SENNIT, error, output, run, write

CLEAN = [{"name": "Lee, Jo", "due": "1,5"}, {"name": 'Zoë "Z"\nB', "due": "007"}]
COMMAS = 'name,due\n"Lee, Jo","1,5"\n"Zoë ""Z""\nB",007\n'
SEMICOLONS = 'name;due\nLee, Jo;1,5\n"Zoë ""Z""\nB";007\n'


def whole(content, *flags, name="r.csv"):
    return json.loads(output("eval", "to_json r", "--data", "r=" + write(name, content), *flags))


def streamed(content, *flags):
    code = '"${to_json {name: name, due: due}}$nl"'
    text = output("eval", code, "--each", write("r.csv", content), *flags)
    return [json.loads(line) for line in text.splitlines()]


@pytest.mark.parametrize("read", [whole, streamed])
@pytest.mark.parametrize(
    "content",
    [
        COMMAS,
        SEMICOLONS,
        COMMAS[:-1],
        SEMICOLONS.replace(";", "\t"),
        "sep=|\n" + SEMICOLONS.replace(";", "|"),
        "\ufeff" + COMMAS.replace("\n", "\r\n"),
        COMMAS.replace("\n", "\r"),
        ("\ufeff" + SEMICOLONS.replace("\n", "\r\n")).encode("utf-16-le"),
        ("\ufeff" + COMMAS).encode("utf-16-be"),
        "\n\n" + COMMAS.replace('5"\n', '5"\n,\n \n') + ",,,\n\x1a",
        "Members\n" + COMMAS,
        "Members,\n,\n" + COMMAS,
        "Members, spring, 2024\n\n" + COMMAS,
        "Members\n" + COMMAS.replace("name,due", " name , due "),
        "Members, spring\nAs of today\n\n" + SEMICOLONS,
        COMMAS.replace("name,due", ' name\u00a0, "due" '),
        'name,due,,\n"Lee, Jo","1,5",,\n"Zoë ""Z""\nB",007,,\n',
        ',name,due\n,"Lee, Jo", "1,5"\n,"Zoë ""Z""\nB",007\n',
    ],
    ids=lambda content: ascii(content)[:30],
)
def test_as_people_save_it(read, content):
    assert read(content) == CLEAN


@pytest.mark.parametrize("read", [whole, streamed])
@pytest.mark.parametrize("encoding", ["latin-1", "cp1252", "mac-roman", "utf-16le"])
def test_legacy_encodings(read, encoding):
    assert read(COMMAS.encode(encoding), "--encoding", encoding) == CLEAN


@pytest.mark.parametrize(
    "content, rows",
    [
        ("", []),
        ("a,b\n", []),
        ("name\nAda\n\nBo; Cy\n", [{"name": "Ada"}, {"name": "Bo; Cy"}]),
        ("a,b,c\n1\n", [{"a": "1", "b": "", "c": ""}]),
        ('a,b\n 5" disk ,x\n', [{"a": ' 5" disk ', "b": "x"}]),
        (",a\n0,x\n1,y\n", [{"": "0", "a": "x"}, {"": "1", "a": "y"}]),
        ("Sales, May\na,b,c\n1,2,3\n", [{"a": "1", "b": "2", "c": "3"}]),
        ("a, b\nx,y\nz,w\n", [{"a": "x", "b": "y"}, {"a": "z", "b": "w"}]),
        ("a, b\n\nx,1\nz,2\n", [{"a": "x", "b": "1"}, {"a": "z", "b": "2"}]),
        ("Sales\n2023,x\n1,2\n", [{"2023": "1", "x": "2"}]),
        ("a;b;c\n1,5;2\n", [{"a": "1,5", "b": "2", "c": ""}]),
    ],
)
def test_layouts(content, rows):
    assert whole(content) == rows


def test_a_tsv_of_one_column_keeps_its_commas():
    assert whole("name\nLee, Jo\nBo\n", name="r.tsv") == [{"name": "Lee, Jo"}, {"name": "Bo"}]


@pytest.mark.parametrize("flag", ["--data=r=r.csv", "--each=r.csv"])
@pytest.mark.parametrize(
    "content, place, cause",
    [
        ('a,b\n"1\n1",2\r\né,2,3\n', "4:5", "3 cells, but the header has 2"),
        ("a,b\n1,2,3\n4,5,6\n", "2:5", "r.csv:1:1: note: this line was taken for the header"),
        ("a,b\n\n1,2,3\n4,5,6\n", "3:5", "3 cells"),
        ("name\nLee, Jo\nKim, Al\n", "2:5", "double quotes"),
        ("price\n1,5\n2,5\n", "2:3", "2 cells"),
        ("a;b\nx;1,5\ny;2,5;z\nw;3,5\n", "3:7", "3 cells"),
        ("a,b, a\n1,2,3\n", "1:5", "two columns are named `a`"),
        ("a,,b\n1,2,3\n", "2:3", "column 2, which has no name"),
        ('a,b\n1,"2\n3,4\n', "2:3", "never closed"),
        ('a,b\n1,"say "hi""\n', "2:9", "after the cell's closing quote"),
        ("```csv\na,b\n1,2\n```\n", "1:1", "Markdown"),
        ("a|b\n1|2\n", "1:2", "sep=|"),
        (b"a,b\n1,2\n1,caf\xe9\n", "3:6", "--encoding"),
        ("name,due\n1,2\n".encode("utf-16-le"), "1:1", "--encoding"),
        (b"PK\x03\x04\x14\x00", "1:1", "Excel"),
        ("a: 1\nb: 2\n", "1:1", "looks like YAML"),
        ("<?xml version='1.0'?>\n<a/>\n", "1:1", "looks like XML"),
    ],
    ids=lambda content: ascii(content)[:20],
)
def test_faults(flag, content, place, cause):
    write("r.csv", content)
    message = error("eval", "1", flag)
    assert message.startswith(f"r.csv:{place}: error: ") and cause in message


@pytest.mark.parametrize("flag", ["--data=r=r.csv", "--each=r.csv"])
def test_bytes_that_the_named_encoding_lacks(flag):
    write("r.csv", b"a,b\n\xe9,\x81\n")
    assert error("eval", "1", flag, "--encoding=cp1252").startswith("r.csv:2:3: error: ")


@pytest.mark.parametrize("column", ["Name", "NAME", "Na me"])
def test_a_column_of_nearly_that_name_is_suggested(column):
    write("r.csv", f"id,{column}\n1,x\n")
    assert f"did you mean `{column}`" in error("eval", "name", "--each", "r.csv")
    assert f"did you mean `{column}`" in error("eval", "r.[0].name", "--data", "r=r.csv")


@pytest.mark.parametrize("jobs", ["--jobs=1", "--jobs=4"])
def test_many_rows_agree_with_python_in_fixed_memory(jobs):
    rng = random.Random(1)
    rows = [
        {"name": f"n{i}", "due": "".join(rng.choices('ab ,;"\né🦊', k=rng.randrange(60)))}
        for i in range(30_000)
    ]
    text = io.StringIO()
    writer = csv.DictWriter(text, ["name", "due"])
    writer.writeheader()
    writer.writerows(rows)
    assert streamed(text.getvalue(), jobs, "--max-memory=1M") == rows

    line = text.getvalue().count("\n") + 1
    result = run("eval", '"."', "--each", write("r.csv", text.getvalue() + "1,2,3\n"), jobs)
    assert result.stdout == b"." * len(rows) and result.stderr.startswith(b"r.csv:%d:5" % line)


def test_rows_are_answered_as_they_arrive():
    command = [SENNIT, "eval", "b", "--each", "-", "--data-format", "csv"]
    with subprocess.Popen(command, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as job:
        job.stdin.write(b"a,b\n")
        for digit in [b"1", b"2"]:
            job.stdin.write(b"x,%s\n" % digit)
            assert select.select([job.stdout], [], [], PATIENCE)[0]
            assert job.stdout.read(1) == digit
