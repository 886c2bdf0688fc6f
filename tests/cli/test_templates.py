"""Templates as files: encodings, the usual faults of template tools, and real consumers."""

import csv
import html
import io
import json
import sqlite3
import subprocess
import urllib.parse

import pytest

from command import error, output, write

AWKWARD = ["", "a b", "'\"\\", "<&amp;>", "$(x) `y` ;", "l1\nl2\r\n\t", "é🦊\u2028", "%41+??/\x017"]


def render(template, data=None, *flags, name="t.snt"):
    write("d.json", json.dumps(data or {}))
    return output("run", write(name, template), "--data", "d.json", *flags)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_as_people_save_them(encoding, newline):
    def saved(text):
        return ("\ufeff" + text.replace("\n", newline)).encode(encoding)

    write("part.snt", saved("один\nдва\n"))
    write("part.curv", saved('// 注\n"a\n|b"\n'))
    template = saved('x:\n  ${file "part.snt"}\n  ${file "part.curv"}\n')
    assert render(template) == "x:\n  один\n  два\n  a\n  b\n"


@pytest.mark.parametrize("ending", ["", "\n", "\n\n"])
def test_the_final_line_break_is_kept(ending):
    assert render("a $x" + ending, {"x": 1}) == "a 1" + ending


def test_every_line_is_indented_and_an_empty_loop_leaves_none():
    template = "a:\n  $<x>\n  ${for (i in none) i}\nb\n"
    assert render(template, {"x": "1\n2", "none": []}) == "a:\n  1\n  2\nb\n"


def test_numbers_keep_their_digits():
    data = {"a": 2**64 - 1, "b": 10**15, "c": 1e6}
    assert render("$a $b $c", data) == "18446744073709551615 1000000000000000 1000000"


def test_inserted_text_is_not_scanned():
    assert render("$x $_x", {"x": "$y ${1}"}) == "$y ${1} $x"


def test_escaping_survives_functions_joins_and_imports():
    write("lib.curv", '{item x = "<li>$x</li>"}')
    template = '<ul>${join "<br>" (map ((file "lib.curv").item) xs)}</ul>'
    text = render(template, {"xs": ["&", "<"]}, name="t.html.snt")
    assert text == "<ul><li>&amp;</li><br><li>&lt;</li></ul>"


def from_c(literal):
    program = f"#include <stdio.h>\nint main(void) {{ return fputs({literal}, stdout) < 0; }}\n"
    subprocess.run(["cc", "-std=c99", write("a.c", program), "-o", "a.out"], check=True)
    return subprocess.check_output(["./a.out"]).decode()


@pytest.mark.parametrize(
    "mode, template, consume",
    [
        ("html", "$x", html.unescape),
        ("json", '"$x"', json.loads),
        ("url", "$x", urllib.parse.unquote_plus),
        ("csv", "1,$x,2", lambda text: next(csv.reader(io.StringIO(text, newline="")))[1]),
        ("sql", "select $x", lambda text: sqlite3.connect(":memory:").execute(text).fetchone()[0]),
        (
            "shell",
            "printf %s $x",
            lambda text: subprocess.check_output(["sh", "-c", text]).decode(),
        ),
        ("c", '"$x"', from_c),
    ],
)
def test_the_consumer_gets_back_the_text(mode, template, consume):
    for text in AWKWARD:
        assert consume(render(template, {"x": text}, "--escape", mode)) == text


def test_text_that_a_mode_cannot_carry():
    write("d.json", '{"x": "a\\u0000"}')
    assert "NUL" in error("eval", '"echo $x"', "--escape", "shell", "--data", "d.json")


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_sections_and_verbatim_text_read_alike_with_either_line_ending(newline):
    template = (
        "${let head = ```\n$a\n```}\n${head}\n"
        "\t${for (x in [1, 2])} \n\t$x${between},\n\t${end}\t\nz\n"
    )
    assert render(template.replace("\n", newline).encode()) == "$a\n\t1,\n\t2\nz\n"


def test_a_tag_in_a_file_of_cr_lines_is_refused():
    assert "a CR alone" in error("run", write("t.snt", "${if (true)}\ra\r${end}\r"))
