"""The table of folders in docs/architecture.md against what the sources include."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
SOURCE_FOLDERS = ["include", "vm", "grammar", "compiler"]
PUBLIC = "include"


def documented_layers():
    """Each folder with those that it may use, in the order of the rows."""
    page = (ROOT / "docs/architecture.md").read_text()
    table = page[page.index("| Folder | Job | Uses |") :].split("\n\n")[0]
    rows = [line.split("|")[1:-1] for line in table.splitlines()[2:]]
    return {
        re.findall("`(.+?)`", folder)[0]: set(re.findall("`(.+?)`", uses))
        for folder, _, uses in rows
    }


def folder_of(path, layers):
    if path.startswith("sennit/"):
        return PUBLIC
    return max((name for name in layers if path.startswith(name + "/")), key=len)


def actual_uses(layers):
    uses = {name: set() for name in layers}
    for folder in SOURCE_FOLDERS:
        for source in (ROOT / folder).rglob("*"):
            if source.suffix not in {".h", ".hpp", ".cpp"}:
                continue
            user = folder_of(source.relative_to(ROOT).as_posix(), layers)
            for included in re.findall(r'^#include "(.+)"', source.read_text(), re.MULTILINE):
                uses[user].add(folder_of(included, layers))
    return {name: used - {name, PUBLIC} for name, used in uses.items()}


def reachable(name, layers):
    return set().union(*({used} | reachable(used, layers) for used in layers[name]))


def test_each_folder_uses_only_those_above_it():
    layers = documented_layers()
    for row, (name, used) in enumerate(layers.items()):
        assert used <= set(list(layers)[:row]), name


def test_each_folder_includes_what_the_table_says():
    layers = documented_layers()
    for name, used in actual_uses(layers).items():
        assert layers[name] <= used, f"{name} does not use all that its row lists"
        assert used <= reachable(name, layers), f"{name} uses more than its row allows"


def test_the_command_uses_only_the_public_api_and_the_compiler():
    used = actual_uses(documented_layers())["compiler/cli"]
    assert used and all(name.startswith("compiler") for name in used), used


def test_every_folder_of_sources_has_a_row():
    layers = documented_layers()
    for top in ["vm", "compiler"]:
        for folder in (ROOT / top).iterdir():
            if folder.is_dir() and any(folder.rglob("*.?pp")):
                assert f"{top}/{folder.name}" in layers
