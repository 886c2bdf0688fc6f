"""`sennit repl`, through a pseudo-terminal and from a pipe."""

import os
import subprocess

import pytest

from command import SENNIT, Terminal, error, run, write

UP, LEFT, CTRL_A, CTRL_C, CTRL_D = "\x1b[A", "\x1b[D", "\x01", "\x03", "\x04"


def start(*flags):
    terminal = Terminal(SENNIT, "repl", *flags, env=os.environ | {"NO_COLOR": "1", "LC_ALL": "C"})
    terminal.expect(">>> ")
    return terminal


def enter(terminal, keys, prompt=">>> "):
    """The answer to a line, without its echo."""
    terminal.type(keys + "\n")
    terminal.expect("\n")
    return terminal.expect(prompt)


def test_a_session():
    with start("-Dwho=wörld") as terminal:
        assert enter(terminal, 'greet x = "é $x"') == ""
        assert enter(terminal, "greet who") == '"é wörld"\n'
        assert enter(terminal, "1 + )").startswith("<repl>:1:5: error: ")
        assert enter(terminal, "") == ""
        assert enter(terminal, "[1,", "... ") == ""
        assert enter(terminal, '"a', "... ") == ""
        assert enter(terminal, '|b"]') == run("eval", "--repr", '[1, "a${nl}b"]').stdout.decode()
        terminal.type(CTRL_D)
        assert terminal.finish()[0] == 0


def test_editing_and_history():
    with start() as terminal:
        assert enter(terminal, f"13{LEFT}2") == "123\n"
        assert enter(terminal, f"{UP}{CTRL_A}1 + ") == "124\n"
    with start() as terminal:
        assert enter(terminal, UP) == "124\n"


def test_ctrl_c_ends_only_the_entry():
    with start("--max-steps=unlimited") as terminal:
        enter(terminal, "kept = 7")
        terminal.type('do print ("run" ++ "ning"); while (true) (); in 0\n')
        terminal.expect("running\n")
        terminal.type(CTRL_C)
        assert "cancelled" in terminal.expect(">>> ")
        enter(terminal, "[1,", "... ")
        terminal.type("2,")
        terminal.expect("2,")
        # A key that arrives between two reads is missed, so it is pressed as a person would.
        while b">>> " not in terminal.unread:
            terminal.type(CTRL_C)
            terminal.read(1)
        terminal.type("kept\n")
        terminal.expect("kept\n7\n")


def answers(lines):
    result = run("repl", input=lines.encode(), stderr=subprocess.STDOUT)
    assert result.returncode == 0
    return result.stdout.decode()


@pytest.mark.parametrize(
    "lines, text",
    [
        ("f n = if (n == 0) 1 else n * f (n - 1)\nf 5", "120\n"),
        ("x = 1\nf _ = x\nx = 2\n[x, f 0]", "[2,1]\n"),
        ("ev n = n == 0 || od (n - 1); od n = n != 0 && ev (n - 1)\nev 10", "#true\n"),
        ("[a, b] = [1, 2]; a + b\nb", "3\n2\n"),
        ("n = 0\nfor (i in 1..4) n := n + i\nn", "10\n"),
        ("r = {a: [1]}\nr.a.[0] := 2\nr", "{a:[2]}\n"),
        ("local x = 1\nlocal x = x + 1\nx", "2\n"),
        ("x = 1; test assert (x == 1)\nx", "1\n"),
        ("include {a: 1}\na", "1\n"),
        ('x = do print "once" in 1\nprint "twice"\nx', "once\ntwice\n1\n"),
        ("x = 0\nfor (i in 1..2) (x := i; x)\n5", "1\n2\n5\n"),
        ('#"a"\n1, 2\n"" // nothing\n// a remark\n3', '#"a"\n1\n2\n[]\n3\n'),
        ("let a = 1\nin a +\n1", "2\n"),
        ("x = 1 // a remark\nx", "1\n"),
    ],
)
def test_entries(lines, text):
    assert answers(lines) == text


def test_a_failed_entry_changes_nothing():
    assert answers('x = 1\nx = error "no"\nx := 2; error "no"\nx\n').endswith("\n1\n")


def test_errors_are_placed_in_what_was_typed():
    lines = answers('a = 1\nf x =\n  error "no"\nb = "é"; [f b]\n').splitlines()
    assert lines[:2] == ["<earlier entry>:2:3: error: no", ' 2 |   error "no"']
    assert lines[3].startswith("<repl>:1:11: note: ") and lines[4] == ' 1 | b = "é"; [f b]'


def test_the_way_out():
    assert "Ctrl-D leaves" in answers("exit")


def test_an_entry_left_open_is_reported():
    assert "unclosed" in answers("[1,\n2")


def test_imports_and_data():
    write("lib.curv", "{double x = 2 * x}")
    assert answers('include file "lib.curv"\ndouble 4') == "8\n"
    assert "d.json:1:2" in error("repl", "--data", write("d.json", "{"))
