"""`sennit check` reports every error of analysis, and a run names every missing input."""

from command import error, write


def headings(*words):
    return [line for line in error(*words).splitlines() if ": error: " in line]


def places(*words):
    return [line.split(": error: ")[0] for line in headings(*words)]


MISTAKES = """let a = 1; a = 2;
    f "x" = if (a > 1) _;
    loop = loop + 1;
    3;
in do f := 1; (x -> do x := 2 in x) := 3; 4; local [p, q + 1, r] = for (i in []) _;
   in [file "none.curv", defined (1 + 2), {1: 2}, p, r]
"""


def test_every_error_of_analysis_is_reported_once_in_order():
    found = headings("check", write("many.curv", MISTAKES))
    wanted = [
        ("1:12", "`a` is defined twice"),
        ("2:7", "a string is not a pattern"),
        ("2:13", "has no `else`"),
        ("2:24", "`_` has no value"),
        ("3:5", "`loop` is defined in terms of itself"),
        ("4:5", "this is not a definition"),
        ("5:16", "is not a variable"),
        ("5:24", "it is a parameter"),
        ("5:43", "a statement is needed"),
        ("5:56", "`q + 1` is not a pattern"),
        ("5:68", "a loop gives any number of values"),
        ("5:82", "`_` has no value"),
        ("6:13", "cannot import `none.curv`"),
        ("6:26", "`defined` needs"),
        ("6:44", "a field's name must be"),
    ]
    assert [line.split(": error: ")[0] for line in found] == [f"many.curv:{at}" for at, _ in wanted]
    for line, (_, cause) in zip(found, wanted):
        assert cause in line


def test_other_commands_stop_at_the_first():
    assert len(headings("run", write("many.curv", MISTAKES))) == 1


def test_each_undeclared_name_is_an_error():
    source = write("page.snt", "$title: ${count rows}\n${f (g 1)}\n")
    assert places("check", source, "--input", "rows") == [
        "page.snt:1:2",
        "page.snt:2:3",
        "page.snt:2:6",
    ]


def test_an_import_that_does_not_parse_is_reported_once():
    write("broken.curv", "[1,")
    write("wrong.curv", "[_, _]")
    source = write("main.curv", '[file "broken.curv", file "wrong.curv", file "broken.curv", _]')
    files = [place.split(":")[0] for place in places("check", source)]
    assert files == ["broken.curv", "main.curv", "wrong.curv", "wrong.curv"]


def test_a_flood_of_errors_ends_with_a_note():
    message = error("check", write("flood.curv", "[" + "_,\n" * 5000 + "]"))
    assert message.count(": error: ") == 100
    assert "there may be more errors" in message.splitlines()[-1]
