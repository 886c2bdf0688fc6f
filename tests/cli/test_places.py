"""A value in each place, by each route to it, read back by the program that the output is for."""

import csv
import io
import json
import re
import sqlite3
import subprocess
import xml.etree.ElementTree

import html5lib
import pytest

from awkward import TEXTS, as_csv_cell
from command import error, output, run, write

# Each writes the text of `v`, where it stands.
ROUTES = {
    "name": "${v}",
    "field": "${row.v}",
    "function": "${same v}",
    "recursive function": "${deep 2 v}",
    "variable": '${let w = "$v" in w}',
    "section": "${if (true)}${v}${end}",
    "named section": "${part v}",
    "filter": "${same <<}${v}${end}",
    "imported function": '${(file "parts.curv").same v}',
    "imported template": '${file "value.snt" {x: v}}',
    "default": "${row.other ?? v}",
    "join": '${join "" [for (x in [v]) "$x"]}',
    "map": '${strcat (map same ["", v])}',
    "concatenation": '${"" ++ v}',
    "indent": '${indent 0 "$v"}',
    "built-in": "${repeat 1 v}",
    "spread": "${...[v]}",
    "by hand": "${escape_MODE v}",
}
# These make the text around the value out of pieces, which only a run can follow.
ASSEMBLED = {
    "pieces": "${strcat [before, v, after]}",
    "added pieces": "${before ++ v ++ after}",
    "variables": "${before}${v}${after}",
}
PRELUDE = """\
${let same x = "$x"; deep n x = if (n == 0) "$x" else "${deep (n - 1) x}"}
${let part x =}$x${end}
"""


def as_template(text):
    return text.replace("$", "$_")


@pytest.fixture(params=[*ROUTES, *ASSEMBLED, "whole function"])
def render(request):
    """Writes each of `rows` for each value, which stands at VALUE."""
    route = request.param

    def line(row, by_hand):
        before, after = map(as_template, row.split("VALUE"))
        if route in ASSEMBLED:
            pieces = f"${{let before =}}{before}${{end}}${{let after =}}{after}${{end}}"
            return f"${{if (true)}}{pieces}{ASSEMBLED[route]}${{end}}"
        if route == "whole function":
            return f"${{if (true)}}${{let f x =}}{before}${{x}}{after}${{end}}${{f v}}${{end}}"
        return before + ROUTES[route].replace("MODE", by_hand) + after

    def rendered(mode, rows, values, launch=output):
        write("parts.curv", '{same x = "$x"}')
        write("value.snt", "$x")
        write("rows.json", json.dumps([{"v": value} for value in values]))
        body = "".join(line(row, "html" if mode == "xml" else mode) + "\n" for row in rows)
        loop = f"${{for (row in rows)}}\n${{let v = row.v}}\n{body}${{end}}\n"
        main = write("main.snt", PRELUDE + loop)
        return launch("run", main, "--escape", mode, "--data", "rows=rows.json")

    rendered.is_by_hand = route == "by hand"
    return rendered


def test_sql(render):
    forms = {"VALUE": "{}", "'VALUE'": "{}", "'it''s VALUE%'": "it's {}%"}
    forms["/* ' */ 'VALUE' -- '\n"] = "{}"
    script = render("sql", [f"insert into t values ({form});" for form in forms], TEXTS)
    database = sqlite3.connect(":memory:")
    database.executescript("create table t (v);" + script)
    found = [v for (v,) in database.execute("select v from t order by rowid")]
    assert found == [form.format(text) for text in TEXTS for form in forms.values()]


def test_sql_names(render):
    script = render("sql", ['select 1 as "nVALUE";\x02', "select 1 as `nVALUE`;\x02"], TEXTS)
    database = sqlite3.connect(":memory:")
    names = [database.execute(query).description[0][0] for query in script.split("\x02")[:-1]]
    # Escaping by hand gives a literal, whose quotes are then part of the name.
    values = ["'" + t.replace("'", "''") + "'" for t in TEXTS] if render.is_by_hand else TEXTS
    assert names == ["n" + value for value in values for _ in range(2)]


def test_sql_keywords_and_numbers():
    write("d.json", '{"values": [null, true, false, -7, "null"]}')
    write("q.snt", "select ${for (v in values)}$v, ${escape_sql v}, '-$v'${between}, ${end}")
    query = output("run", "q.snt", "--escape", "sql", "--data", "d.json")
    assert sqlite3.connect(":memory:").execute(query).fetchone() == (
        *(None, None, "-null", 1, 1, "-true", 0, 0, "-false"),
        *(-7, -7, "--7", "null", "null", "-null"),
    )


def check_shell_words(render, shell, forms, texts):
    rows = [f"printf '%s\\0' {form} # it's done\n" for form in forms]
    script = "s=s\n" + render("shell", rows, texts)
    printed = subprocess.run([shell], input=script.encode(), capture_output=True, check=True)
    expected = [form.format(text) for text in texts for form in forms.values()]
    assert printed.stdout.decode().split("\0") == [*expected, ""]


@pytest.mark.parametrize("shell", ["sh", "bash"])
def test_shell(render, shell):
    forms = {"VALUE": "{}", "'a VALUE b'": "a {} b", "\"'\"\\''VALUE'": "''{}"}
    if not render.is_by_hand:
        forms |= {'"a VALUE b"': "a {} b", '"$sVALUE"': "s{}", '"it\'s \\"VALUE\\""': 'it\'s "{}"'}
        if shell == "bash":
            forms["$'\\'VALUE\\t'"] = "'{}\t"
    check_shell_words(render, shell, forms, TEXTS)


@pytest.mark.parametrize("shell", ["sh", "bash"])
def test_shell_substitutions(render, shell):
    forms = {'"$(printf %s VALUE.)"': "{}."}
    forms["\"$(case a in a) printf %s 'VALUE.';; esac)\""] = "{}."
    if not render.is_by_hand:
        forms['"$(printf %s "VALUE.")"'] = "{}."
    # Each value starts a process, so these are few and long.
    check_shell_words(render, shell, forms, ["", "".join(TEXTS[:70]), "".join(TEXTS[70:100])])


def test_csv(render):
    texts = [text for text in TEXTS if as_csv_cell(text) == text or not render.is_by_hand]
    table = render("csv", ["a,VALUE,b", 'a,"VALUE",b', '"a,""","say ""VALUE""",b'], texts)
    assert list(csv.reader(io.StringIO(table, newline=""), strict=True)) == [
        row
        for text in texts
        for row in [*[["a", as_csv_cell(text), "b"]] * 2, ['a,"', f'say "{text}"', "b"]]
    ]


def test_html(render):
    forms = ['"VALUE"', "'VALUE'", "VALUE", " VALUE"]
    rows = [f'<i {name}={form} z="z">.</i>' for name in ["id", "href"] for form in forms]
    texts = TEXTS[:70] + TEXTS[70::6]
    page = render("html", [*rows, "<i id=-VALUE>.</i>", "<i>.VALUE</i>"], texts)
    found = html5lib.parseFragment(page, namespaceHTMLElements=False)
    expected = []
    for text in texts:
        expected += [({name: text, "z": "z"}, ".") for name in ["id", "href"] for _ in forms]
        expected += [({"id": "-" + text}, "."), ({}, "." + text)]
    assert [(element.attrib, element.text) for element in found] == expected


SCRIPTS = ["javascript:f()", " \x01JaVa\tScRi\npt\r:f()", "vbscript:f", "VBScript:" + "f" * 400]
LINKS = [
    '<a href="VALUE">',
    "<img SRC = 'VALUE'>",
    "<form action=VALUE>",
    "<b formaction=' VALUE'>",
]


def test_script_addresses_are_refused(render):
    for link, script in zip(LINKS, SCRIPTS):
        assert "would make a `javascript:`" in render("html", [link], [script], launch=error)


def test_addresses_that_only_look_like_scripts(render):
    values = ["javascript", "java script:", "/javascript:", "&#106;avascript:", "v", "j:"]
    page = render("html", ['<a href="VALUE"></a>', '<a href="#VALUE"></a>'], values)
    links = html5lib.parseFragment(page, namespaceHTMLElements=False)
    assert [link.get("href") for link in links] == [s + v for v in values for s in ["", "#"]]


def test_xml(render):
    texts = [text for text in TEXTS if not re.search("[\x01\x1b\f]", text)]
    document = render("xml", ['<i a="VALUE"/>', "<i a='VALUE'/>", "<i>.VALUE</i>"], texts)
    found = xml.etree.ElementTree.fromstring(f"<all>{document}</all>")
    assert [(element.get("a"), element.text) for element in found] == [
        pair for text in texts for pair in [(text, None), (text, None), (None, "." + text)]
    ]


def test_xml_refuses_what_no_parser_takes(render):
    for row, text in [("<i>VALUE</i>", "a\x1b"), ('<i a="VALUE"/>', "a" * 40 + "\uffff")]:
        assert "XML cannot hold" in render("xml", [row], [text], launch=error)


def test_a_template_of_another_mode_is_one_value():
    write("cell.html.snt", "<i id=$x>.$x</i>")
    write("body.json.snt", '{"html": "${file "cell.html.snt" {x: "$x"}}"}')
    main = "${for (x in xs)}\nprintf '%s\\0' ${file \"body.json.snt\" {x: x}}\n${end}\n"
    write("main.snt", main)
    write("xs.json", json.dumps(TEXTS))
    script = output("run", "main.snt", "--escape", "shell", "--data", "xs=xs.json")
    printed = subprocess.run(["sh"], input=script.encode(), capture_output=True, check=True)
    page = "".join(json.loads(body)["html"] for body in printed.stdout.split(b"\0")[:-1])
    cells = html5lib.parseFragment(page, namespaceHTMLElements=False)
    assert [(cell.attrib, cell.text) for cell in cells] == [({"id": x}, "." + x) for x in TEXTS]


@pytest.mark.parametrize("cell", ["<i id=$x z>", '${"<i id=" ++ x ++ " z>"}'])
def test_places_hold_wherever_the_buffer_drains(cell):
    write("main.html.snt", f"${{for (i in 1..40000) for (x in xs)}}{cell}${{end}}")
    write("xs.json", '["", "a b", "é"]')
    result = run("run", "main.html.snt", "--data", "xs=xs.json")
    assert result.stdout.decode() == '<i id="" z><i id=a&#32;b z><i id=é z>' * 40000
