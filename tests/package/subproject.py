"""A project that fetches Sennit, on a machine that may seem to lack some of its dependencies."""
import os
import re
import shutil
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from hosts import EXAMPLES, HERE, OUTPUTS, ROOT, attempt, copy_project, run

FOUND_BY_CMAKE = ["Boost", "fmt", "simdjson", "CLI11", "PkgConfig"]


def parts_among(objects: Iterable[str]) -> set[str]:
    """Which of vm, grammar, compiler and command these paths of object files belong to."""
    return {part for path in objects for part in re.findall(r"sennit_(\w+)_objects\.dir", path)}


@dataclass
class Stage:
    """What a build left behind."""

    parts: set[str]
    outputs: dict[str, str]  # Of the example hosts.


class Subproject:
    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self.repository = scratch / "repository"
        for folder in ("compiler", "grammar", "include", "vm"):
            copy_project(ROOT / folder, self.repository)
        shutil.copy(ROOT / "CMakeLists.txt", self.repository)
        tests = self.repository / "tests"
        tests.mkdir()
        (tests / "CMakeLists.txt").write_text('message(FATAL_ERROR "tests were added")')
        git = ("git", "-C", self.repository, "-c", "user.name=a", "-c", "user.email=a@example.com")
        for step in (("init", "-b", "main"), ("add", "."), ("commit", "--no-gpg-sign", "-m", ".")):
            run(*git, *step)

        self.project = copy_project(HERE / "fetch_content", scratch)
        for source in (HERE / "scripts", *(EXAMPLES / name for name in OUTPUTS)):
            copy_project(source, self.project)
        self.directory = self.project / "build"

    def configure(
        self,
        directory: Path,
        hosts: Sequence[str],
        command: Path | str = "",
        without: Sequence[str] = (),
        install: bool = False,
    ) -> subprocess.CompletedProcess[str]:
        return attempt(
            *("cmake", "-S", self.project, "-B", directory, "-GNinja"),
            f"-DSENNIT_URL={self.repository.as_uri()}",
            f"-DHOSTS={';'.join(hosts)}",
            f"-DSENNIT_COMMAND={command}",
            f"-DSENNIT_INSTALL={install}",
            "-DBUILD_SHARED_LIBS=ON",
            "-DSENNIT_PORTABLE=ON",
            "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
            *(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}={name in without}" for name in FOUND_BY_CMAKE),
        )

    def build(
        self,
        hosts: Sequence[str],
        command: Path | str = "",
        without: Sequence[str] = (),
        install: bool = False,
    ) -> Stage:
        configured = self.configure(self.directory, hosts, command, without, install)
        assert configured.returncode == 0, configured.stdout
        run("cmake", "--build", self.directory, "--parallel", os.cpu_count())
        return Stage(
            parts_among(str(path) for path in self.directory.rglob("*.o")),
            {name: run(self.directory / name / name) for name in hosts if name in OUTPUTS},
        )
