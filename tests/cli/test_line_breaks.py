"""Blocks and --newline leave empty CRLF lines empty, and quoted values as they are."""

import json

import pytest

from command import output, write

QUOTED = {"sql": "'a\nb\r\nc'", "shell": "'a\nb\r\nc'", "csv": '"a\nb\r\nc"'}


def render(template, data, *flags):
    write("d.json", json.dumps(data))
    return output("run", write("t.snt", template), "--data", "d.json", *flags)


@pytest.mark.parametrize("mode, crlf", [("none", "\r\n"), ("html", "&#13;\n")])
@pytest.mark.parametrize("value", ["x", "upper x", '(y -> let z = "$y" in z) x'])
def test_an_empty_crlf_line_is_not_indented(mode, crlf, value):
    text = render("  ${%s}\n" % value, {"x": "\r\n1\r\n\r\n2\r\n"}, "--escape", mode)
    assert text == f"{crlf}  1{crlf}{crlf}  2{crlf}"


@pytest.mark.parametrize("mode, cr", [("none", "\r"), ("html", "&#13;")])
@pytest.mark.parametrize("shift", range(5))
def test_wherever_the_buffer_drains(mode, cr, shift):
    # One shift or another puts the drain between a CR and its LF, or between a CR and text.
    template = "." * shift + "\n  ${for (_ in 1..40000) (cr; nl; cr; 1; nl)}\n"
    text = render(template, {"cr": "\r"}, "--escape", mode)
    assert text.split("\n") == ["." * shift] + [cr, f"  {cr}1"] * 40000 + [""]


@pytest.mark.parametrize("mode", QUOTED)
@pytest.mark.parametrize(
    "value",
    [
        "x",
        "escape_MODE x",
        "raw (escape_MODE x)",
        'join "" [escape_MODE x]',
        'indent 0 ("" ++ escape_MODE x)',
    ],
)
def test_a_quoted_value_keeps_its_line_breaks(mode, value):
    template = "1\n  ${%s}\n2\n" % value.replace("MODE", mode)
    text = render(template, {"x": "a\nb\r\nc"}, "--escape", mode, "--newline", "crlf")
    assert text == f"1\r\n  {QUOTED[mode]}\r\n2\r\n"


@pytest.mark.parametrize("mode", ["none", "html"])
def test_other_values_are_converted(mode):
    assert render("$x\n", {"x": "a\nb"}, "--escape", mode, "--newline", "crlf") == "a\r\nb\r\n"
