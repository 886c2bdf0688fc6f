"""Each escape mode, read back by the program that its output is meant for."""

import csv
import html.parser
import io
import json
import sqlite3
import subprocess
import urllib.parse

import pytest

from awkward import TEXTS, as_csv_cell
from command import error, output, write

WITH_NUL = [*TEXTS, "\0", "a\x007"]


@pytest.fixture(params=["mode", "function"])
def render(request):
    """Writes `row` for each value, which stands at VALUE, escaped by the mode or by hand."""

    def rendered(mode, row, values, launch=output):
        by_mode = request.param == "mode"
        row = row.replace('"', '"_').replace("\n", "\n|")
        row = row.replace("VALUE", "${v}" if by_mode else f"${{escape_{mode} v}}")
        data = write("values.json", json.dumps(values))
        flags = ["--data", f"values={data}", "--escape", mode if by_mode else "none"]
        return launch("eval", f'"${{for (v in values) "{row}"}}"', *flags)

    return rendered


class Cells(html.parser.HTMLParser):
    """Collects each cell's two attributes and its text."""

    def __init__(self):
        super().__init__()
        self.cells = []

    def handle_starttag(self, tag, attrs):
        self.cells.append([tag, *(value for _, value in attrs), ""])

    def handle_data(self, data):
        self.cells[-1][-1] += data


def test_html_text_and_attributes(render):
    page = render("html", "<td a=\"VALUE\" b='VALUE'>VALUE</td>", TEXTS)
    assert "\r" not in page  # A browser would make it a line feed.
    parser = Cells()
    parser.feed(page)
    parser.close()
    assert parser.cells == [["td", text, text, text] for text in TEXTS]


def test_json_strings(render):
    assert json.loads("[" + render("json", '"VALUE",', WITH_NUL) + "0]") == [*WITH_NUL, 0]


def test_shell_words(render):
    script = render("shell", "printf '%s\\0' VALUE\n", TEXTS)
    printed = subprocess.run(["sh"], input=script.encode(), capture_output=True, check=True)
    assert printed.stdout.decode().split("\0") == [*TEXTS, ""]


def test_sql_literals(render):
    values = [*TEXTS, 7, -7, 0.25, 1e300]
    database = sqlite3.connect(":memory:")
    database.execute("create table t (v)")
    database.executescript(render("sql", "insert into t values (VALUE);\n", values))
    assert [v for (v,) in database.execute("select v from t order by rowid")] == values


@pytest.mark.parametrize("substitution", ["${-2}", "${escape_sql (-2)}"])
def test_sql_negative_number_starts_no_comment(substitution):
    query = output("eval", "--escape", "sql", f'"select 1-{substitution}"')
    assert sqlite3.connect(":memory:").execute(query).fetchall() == [(3,)]


@pytest.mark.parametrize("columns", [1, 3])
def test_csv_fields(render, columns):
    table = render("csv", ",".join(["VALUE"] * columns) + "\n", [*WITH_NUL, -7])
    guarded = [as_csv_cell(text) for text in WITH_NUL]
    expected = [[field] * columns for field in [*guarded, "-7"]]
    assert list(csv.reader(io.StringIO(table, newline=""), strict=True)) == expected


def test_url_components(render):
    urls = render("url", "/VALUE?q=VALUE\n", WITH_NUL).splitlines()
    assert len(urls) == len(WITH_NUL)
    for url, text in zip(urls, WITH_NUL):
        parts = urllib.parse.urlsplit(url)
        assert parts.path == "/" + urllib.parse.quote(text, safe="")
        assert urllib.parse.parse_qsl(parts.query, keep_blank_values=True) == [("q", text)]


def test_c_strings(render, tmp_path):
    # What follows each value would extend a numeric escape, or complete a trigraph.
    rows = render("c", 'PUT("VALUE7fVALUE?)");\n', WITH_NUL)
    source = tmp_path / "strings.c"
    source.write_text(
        "#include <stdio.h>\n"
        "#define PUT(s) fwrite(s, 1, sizeof s - 1, stdout)\n"
        f"int main(void) {{\n{rows}return 0; }}\n"
    )
    subprocess.run(["cc", "-std=c99", "-o", tmp_path / "strings", source], check=True)
    printed = subprocess.run([tmp_path / "strings"], capture_output=True, check=True)
    assert printed.stdout.decode() == "".join(f"{text}7f{text}?)" for text in WITH_NUL)


@pytest.mark.parametrize("mode", ["html", "shell", "sql"])
def test_nul_is_refused_where_it_would_be_lost(render, mode):
    assert "cannot hold a NUL" in render(mode, "VALUE", ["a\0b"], launch=error)
