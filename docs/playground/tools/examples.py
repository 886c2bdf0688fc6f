"""Writes, as JSON, each example of the manual that the playground can run, with its output.

Those are the plain `sennit run` and `sennit eval` commands that tests/docs/manual.py finds, and the
templates in docs/examples that have an expected output.
"""

import json
import re
import shlex
import sys
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(ROOT / "tests" / "docs"))

from manual import FENCE, File, examples  # noqa: E402

# The playground opens with the first example of the first page.
FIRST_PAGES = [ROOT / "docs" / name for name in ("templates.md", "language.md", "dialects.md")]
DIALECTS = {".snt": "template", ".aya": "aya", ".dada": "dada", ".fol": "fol"}
MODES = {".html.snt": "html", ".xml.snt": "xml", ".svg.snt": "xml", ".json.snt": "json"}


@dataclass
class Project:
    source: str
    dialect: str = "curv"
    escape: str = "none"
    data: str = ""
    imports: list[dict[str, str]] = field(default_factory=list)


@dataclass
class Example:
    group: str
    title: str
    project: Project
    output: str


def imports_of(source: str, files: dict[str, str]) -> list[dict[str, str]]:
    found: dict[str, str] = {}
    unread = [source]
    while unread:
        for name in re.findall(r'\bfile "([^"]+)"', unread.pop()):
            if name not in found:
                found[name] = files[name]
                unread.append(files[name])
    return [{"name": name, "text": text} for name, text in found.items()]


def words_of(command: str) -> list[str]:
    """A shell drops the backslash before `$` or a backtick in double quotes, and shlex keeps it."""

    def unescaped(quoted: re.Match[str]) -> str:
        if not quoted[0].startswith('"'):
            return quoted[0]
        return re.sub(r"\\([$`])|(\\.)", r"\1\2", quoted[0])

    return shlex.split(re.sub(r"""\\.|'[^']*'|"(?:\\.|[^"\\])*\"""", unescaped, command))


def project_of(command: str, files: dict[str, str]) -> Project | None:
    """None for a command that needs a shell, or a file or flag that the playground lacks."""
    words = words_of(command)
    if words[:2] not in (["sennit", "run"], ["sennit", "eval"]):
        return None
    operands, defines, data, escape = [], {}, "", ""
    rest = iter(words[2:])
    for word in rest:
        if word == "--escape":
            escape = next(rest)
        elif word == "-D":
            name, _, text = next(rest).partition("=")
            defines[name] = text
        elif word == "--data" and not data:
            name = next(rest)
            if name not in files or not name.endswith(".json"):
                return None
            data = files[name]
        else:
            operands.append(word)
    if len(operands) != 1 or (words[1] == "run" and operands[0] not in files):
        return None

    project = Project(source=operands[0], data=data)
    if words[1] == "run":
        name = operands[0]
        project.source = files[name]
        project.dialect = DIALECTS.get(Path(name).suffix, "curv")
        project.escape = MODES.get("".join(Path(name).suffixes[-2:]), "none")
    project.escape = escape or project.escape
    if defines:
        project.data = json.dumps(json.loads(data or "{}") | defines, ensure_ascii=False) + "\n"
    project.imports = imports_of(project.source, files)
    return project


def headings_before(page: str, line: int) -> list[str]:
    prose = FENCE.sub("", "\n".join(page.split("\n")[: line - 1]))
    return [heading.replace("`", "") for heading in re.findall(r"^#+ (.*)", prose, re.M)]


def examples_of_page(path: Path) -> Iterator[Example]:
    page = path.read_text(encoding="utf-8")
    files: dict[str, str] = {}
    titles: list[str] = []
    for found in examples(page):
        if isinstance(found, File):
            files[found.name] = found.text
            continue
        for command, output in found.steps:
            if project := project_of(command, files):
                headings = headings_before(page, found.line)
                titles.append(headings[-1])
                count = titles.count(headings[-1])
                title = headings[-1] + (f" ({count})" if count > 1 else "")
                yield Example(headings[0], title, project, output)


def examples_of_folders() -> Iterator[Example]:
    for expected in sorted(ROOT.glob("docs/examples/*/expected/*")):
        folder = expected.parents[1]
        paths = [path for path in folder.iterdir() if path.is_file()]
        files = {path.name: path.read_text(encoding="utf-8") for path in paths}
        (data,) = folder.glob("*.json")
        if project := project_of(f"sennit run {expected.name}.snt --data {data.name}", files):
            title = f"{folder.name}: {expected.name}"
            yield Example("Whole files", title, project, expected.read_text(encoding="utf-8"))


def main() -> None:
    pages = dict.fromkeys([*FIRST_PAGES, ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))])
    found = [example for page in pages for example in examples_of_page(page)]
    json.dump([asdict(example) for example in [*found, *examples_of_folders()]], sys.stdout)


if __name__ == "__main__":
    main()
