"""Help, the man page, the manual and the completions all agree with what the command accepts."""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from command import Terminal, error, output, run, write

ROOT = Path(__file__).resolve().parents[2]
SHARE = ROOT / "compiler" / "cli" / "share"
COMMANDS = re.findall(r"^  (\w+) .*  [A-Z]", output("--help"), re.M)
CHOICE_FLAGS = ["--dialect", "--data-format", "--escape", "--newline", "--emit"]


def flags_of(command):
    return set(re.findall(r"^  (-[\w-]+)", output(command, "--help"), re.M))


def command_with(flag):
    return next(command for command in COMMANDS if flag in flags_of(command))


def choices_of(flag):
    message = error(command_with(flag), flag, "?", status=2)
    return re.search(r"one of (.*), not", message)[1].split(", ")


def all_flags():
    return set().union(*map(flags_of, COMMANDS))


def test_version():
    assert re.fullmatch(r"sennit \d+\.\d+\.\d+\n", output("--version"))


def test_every_command_is_listed():
    assert COMMANDS == ["run", "eval", "compile", "check", "inputs", "dis", "repl"]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_lists_exactly_the_accepted_flags(command):
    assert output(command, "-h") == output("help", command) == output(command, "--help")
    refused = {flag for flag in all_flags() if b"does not take" in run(command, flag).stderr}
    assert flags_of(command) == all_flags() - refused


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=str)
def test_examples_in_help_are_right_usage(command):
    examples = re.findall(r"^  sennit (.*)", output(*command, "--help"), re.M)
    assert examples
    for example in examples:
        result = run(*shlex.split(example))
        assert result.returncode == 0 or b"no such file" in result.stderr


@pytest.mark.parametrize("flag", CHOICE_FLAGS)
def test_help_names_every_choice(flag):
    line = re.search(f"^  {flag} .*", output(command_with(flag), "--help"), re.M)[0]
    assert set(choices_of(flag)) <= set(re.findall(r"\w+", line))


def test_man_page():
    source = (SHARE / "sennit.1").read_text().replace("\\-", "-")
    assert set(re.findall(r"^\.TP\n\\fB(-[\w-]+)", source, re.M)) == all_flags()
    assert re.findall(r"^\\fBsennit (\w+)", source, re.M) == COMMANDS
    for flag in CHOICE_FLAGS:
        assert f"ne of {', '.join(choices_of(flag))}." in source


@pytest.mark.skipif(not shutil.which("groff"), reason="groff is not installed")
def test_man_page_formats_without_warnings():
    command = ["groff", "-man", "-ww", "-Tutf8", SHARE / "sennit.1"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert result.stderr == ""


def test_manual_has_a_row_for_every_flag():
    page = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| `(-[\w-]+)", page, re.M)) == all_flags()


def bash(line):
    words = line.split(" ")
    script = f"""source {shlex.quote(str(SHARE / "sennit.bash"))}
        COMP_WORDS=({shlex.join(words)}); COMP_CWORD={len(words) - 1}
        _sennit; printf '%s\\n' "${{COMPREPLY[@]}}" """
    return subprocess.check_output(["bash", "--norc", "-c", script], text=True).split()


def fish(line):
    script = f"source {shlex.quote(str(SHARE / 'sennit.fish'))}; complete -C {shlex.quote(line)}"
    lines = subprocess.check_output(["fish", "--no-config", "-c", script], text=True).splitlines()
    return [line.split("\t")[0] for line in lines]


def zsh(line):
    """Zsh completes only on a terminal. `compadd` is wrapped to log what it is offered."""
    setup = f"""fpath=({shlex.quote(str(SHARE))} $fpath); autoload compinit; compinit -u
        compadd() {{
            local -a found
            if (( ! ${{@[(I)-[OAD]]}} )); then
                builtin compadd -O found "$@"; print -l -- $found >> offered
            fi
            builtin compadd "$@"
        }}
        finish() {{ zle complete-word; exit }}; zle -N finish; bindkey '^I' finish
        unsetopt autolist; PS1='ready> '"""
    write(".zshrc", setup)
    write("offered", "")
    with Terminal("zsh", "--no-globalrcs", "-i") as terminal:
        terminal.expect("ready> ")
        terminal.type(line + "\t")
        terminal.finish()
    return Path("offered").read_text().split()


@pytest.mark.parametrize("shell", [bash, fish, zsh])
def test_completions(shell):
    if not shutil.which(shell.__name__):
        pytest.skip(f"{shell.__name__} is not installed")
    assert {word for word in shell("sennit ") if word[0] != "-"} == set(COMMANDS)
    assert set(shell("sennit --")) == {"--help", "--version"}
    for command in COMMANDS:
        assert set(shell(f"sennit {command} -")) == flags_of(command) | {"--help"}
    for flag in CHOICE_FLAGS:
        assert set(shell(f"sennit {command_with(flag)} {flag} ")) == set(choices_of(flag))
