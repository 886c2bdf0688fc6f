"""Finds the examples in a page of the manual.

- A `console` block: each `$ command` is followed by its output, both streams together. A command
  goes on after a final backslash, and on lines that start with `> ` while a quote is open.
- A block in a dialect, followed by a `text` block with its output.
- A block with `title=NAME`, in any language: a file for the later examples of the page.
- `EXPRESSION` → `REPR`, in prose or in a table.
"""

import re
import shlex
import textwrap
from dataclasses import dataclass
from typing import Iterator

DIALECTS = {"curv", "snt", "aya", "dada", "fol"}
FENCE = re.compile(r"^( *)(`{3,})([^`\n]*)\n(.*?)^\1\2 *$", re.M | re.S)
SPAN = re.compile(r"(?<!`)(`+)(?!`)((?:[^\n]|\n(?!\n))+?)(?<!`)\1(?!`)")


@dataclass
class File:
    line: int
    name: str
    text: str


@dataclass
class Session:
    """Commands for one shell, each with the output that it must give."""

    line: int
    steps: list[tuple[str, str]]


Example = File | Session


def has_open_quote(command: str) -> bool:
    try:
        shlex.split(command, comments=True)
    except ValueError:
        return True
    return False


def console_steps(text: str) -> list[tuple[str, str]]:
    steps: list[tuple[str, str]] = []
    for line in text.splitlines():
        command, output = steps[-1] if steps else ("", "")
        if not output and (command.endswith("\\") or has_open_quote(command)):
            steps[-1] = (command + "\n" + line.removeprefix("> "), "")
        elif line.startswith("$ "):
            steps.append((line[2:], ""))
        elif steps:
            steps[-1] = (command, output + line + "\n")
        else:
            raise ValueError(f"a console block must start with a command, not {line!r}")
    return steps


def span_text(span: re.Match[str], in_table: bool) -> str:
    text = span[2].replace("\n", " ")
    if text.startswith(" ") and text.endswith(" ") and text.strip():
        text = text[1:-1]
    return text.replace("\\|", "|") if in_table else text


def arrows(prose: str, first_line: int) -> Iterator[Session]:
    spans = list(SPAN.finditer(prose))
    for left, right in zip(spans, spans[1:]):
        if prose[left.end() : right.start()].strip() != "→":
            continue
        in_table = prose.startswith("|", prose.rfind("\n", 0, left.start()) + 1)
        command = "sennit eval --repr -- " + shlex.quote(span_text(left, in_table))
        line = first_line + prose.count("\n", 0, left.start())
        yield Session(line, [(command, span_text(right, in_table) + "\n")])


def body_of(fence: re.Match[str]) -> str:
    return textwrap.dedent(fence[1] + ".\n" + fence[4])[2:] if fence[1] else fence[4]


def examples(page: str) -> Iterator[Example]:
    fences = list(FENCE.finditer(page))
    end = 0
    for fence, following in zip(fences, [*fences[1:], None]):
        yield from arrows(page[end : fence.start()], page.count("\n", 0, end) + 1)
        end = fence.end()
        line = page.count("\n", 0, fence.start()) + 1
        language, _, title = (part.strip(' "') for part in fence[3].partition("title="))
        name = title or f"main.{language}"
        if title or language in DIALECTS:
            yield File(line, name, body_of(fence))
        if language == "console" and not title:
            yield Session(line, console_steps(body_of(fence)))
        elif language in DIALECTS:
            if following and following[3].strip() == "text":
                if not title or not page[end : following.start()].strip():
                    yield Session(line, [(f"sennit run {shlex.quote(name)}", body_of(following))])
            elif not title:
                raise ValueError(f"line {line}: a script needs a title, or a text block after it")
    yield from arrows(page[end:], page.count("\n", 0, end) + 1)
