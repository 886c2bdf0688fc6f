"""Wrong usage exits with 2, and leads to the fix."""

import pytest

from command import error, output, write


@pytest.mark.parametrize(
    "words, message",
    [
        ([], "Usage: sennit COMMAND"),
        (["rnu", "a.curv"], "did you mean `run`?"),
        (["page.snt"], "`sennit run page.snt`"),
        (["frobnicate"], "unknown command `frobnicate`"),
        (["--verison"], "did you mean `--version`?"),
        (["--repr", "eval", "1"], "expected a command before `--repr`"),
        (["run"], "needs a file"),
        (["check"], "needs a file"),
        (["eval"], "needs code"),
        (["run", "a", "b"], "unexpected argument `b`"),
        (["run", "a", "name=x"], "`-D name=x`"),
        (["run", "a", "d.json"], "`--data d.json`"),
        (["eval", "1", "+", "2"], "single quotes"),
        (["repl", "a"], "unexpected argument `a`"),
        (["run", "a", "--dtaa", "d.json"], "did you mean `--data`?"),
        (["run", "a", "--dialet=curv"], "did you mean `--dialect`?"),
        (["run", "a", "--output", "b"], "did you mean `-o`?"),
        (["run", "a", "--define", "b=1"], "did you mean `-D`?"),
        (["run", "a", "--max-mem", "1M"], "did you mean `--max-memory`?"),
        (["run", "a", "-x"], "unknown flag `-x`"),
        (["eval", "--rper"], "did you mean `--repr`?"),
        (["compile", "a", "-o", "b", "--data", "d"], "it is a flag of: run, eval, repl"),
        (["compile", "a"], "needs `-o OUT`"),
        (["run", "a", "-o"], "`-o` needs a value"),
        (["run", "a", "-o", ""], "needs a file name"),
        (["run", "a", "-o", "--repr"], "looks like a flag"),
        (["run", "a", "--data", '{"a": "b=c"}'], "not JSON itself"),
        (["run", "a", "--data", "a=[1]"], "not JSON itself"),
        (["run", "a", "--env=no"], "`--env` takes no value"),
        (["run", "a", "-D", "name"], "NAME=TEXT"),
        (["run", "a", "-D", "=x"], "NAME=TEXT"),
        (["run", "a", "--dialect", "tempalte"], "did you mean `template`?"),
        (["run", "a", "--escape", "yaml"], "none, html, json"),
        (["run", "a", "--newline", "cr"], "lf, crlf"),
        (["run", "a", "--max-memory", "lots"], "16M"),
        (["run", "a", "--max-steps", "-1"], "whole number"),
        (["run", "a", "--max-steps", "1.5"], "whole number"),
        (["run", "a", "--max-depth", "nan"], "whole number"),
        (["run", "a", "--each", "r", "--jobs", "0"], "from 1 to"),
        (["run", "a", "--jobs", "2"], "needs `--each FILE`"),
        (["run", "-", "--data", "-"], "only once"),
        (["eval", "1", "--each", "-", "--data", "x=-"], "only once"),
    ],
)
def test_wrong_usage(words, message):
    assert message in error(*words, status=2)


@pytest.mark.parametrize(
    "words, text",
    [
        (["-1"], "-1"),
        (["-inf"], "-inf"),
        (["-(1+2)", "--repr"], "-3\n"),
        (["-Dx=1", "-y.[count x] where (y = [0, 2])"], "-2"),
        (["--repr", "--", "--1"], "1\n"),
        (["[1,2]"], "[1,2]"),
        (["{}"], "{}"),
        (["run", "-Drun=[a,b]"], "[a,b]"),
        (["-D", "x=", '"<$x>"'], "<>"),
        (["x", "-D", "x=1", "-D", "x=2"], "2"),
        (["nl", "--newline=lf", "--newline=crlf"], "\r\n"),
        (["1", "--input", ""], "1"),
        (["a ++ e", "--input", "a, e", "-Da=1", "-De=2"], "12"),
    ],
)
def test_arguments_that_could_be_misread(words, text):
    assert output("eval", *words) == text


@pytest.mark.parametrize("size", ["1024", "1K", "1k", "1KB", "1KiB", "1.024e3"])
def test_sizes(size):
    assert len(output("eval", 'repeat 1024 "x"', "--max-output", size)) == 1024
    assert "output limit" in error("eval", 'repeat 1025 "x"', "--max-output", size)


@pytest.mark.parametrize("flag", [["--strict"], ["--escape", "html"], ["--input", "a"]])
def test_bytecode_refuses_flags_for_compiling(flag):
    output("compile", write("a.curv", "1"), "-o", "a.snb")
    assert f"`{flag[0]}` is for compiling" in error("run", "a.snb", *flag, status=2)
