"""A source whose lines end with a CR alone is never misread in silence."""

import pytest

from command import error, output, write


@pytest.mark.parametrize(
    "name, source, column",
    [
        ("a.curv", '"one\r |two"', 5),
        ("a.curv", '"one\r "\n', 5),
        ("a.curv", '// mixed\n"one\r|two"\n', 5),
        ("a.snt", '${"one\r   |two"}', 7),
        ("a.snt", "list:\r  ${x}\rend\r", 6),
        ("a.curv", "1 // one\r+ 2\r", 9),
        ("a.curv", "#!sennit\r1\r", 9),
        ("a.aya", "1 .# one\r2\r", 9),
        ("a.dada", '"\r  one\r"\r', 2),
    ],
)
def test_the_cause_is_named(name, source, column):
    assert f":{column}: error: a CR alone does not end a line" in error("run", write(name, source))


def test_another_error_gets_the_cause_as_a_hint():
    assert "a CR alone does not end" in error("run", write("a.dada", "let a = 1\rlet b = 2\rb\r"))


@pytest.mark.parametrize(
    "source, text",
    [('"a\rb\r"', "a\rb\r"), ("1 +\r2 // last\r", "3"), ('"a\r\r\n |b"', "a\r\nb")],
)
def test_a_cr_that_misleads_nobody_is_read_as_it_is(source, text):
    assert output("run", write("a.curv", source)) == text


def test_a_template_may_separate_its_records_with_cr():
    assert output("run", write("a.snt", "A|${0 + 1}\r${1 + 1}\r")) == "A|1\r2\r"
