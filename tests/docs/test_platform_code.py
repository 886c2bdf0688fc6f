"""What docs/platforms.md says of the sources."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
UNICODE = Path("/usr/share/unicode")

FOR_PLATFORMS = re.compile(
    r"vm/system/|compiler/cli/system/|compiler/imports/(file_system|windows|paths)"
    r"|include/sennit/export\.h"
)
NOT_STANDARD = re.compile(
    r"\b(asm|memmem|ssize_t|_WIN32|_MSC_VER|__(?!VA_|cplusplus)\w+)\b"
    r"|#pragma GCC|#include <(sys/\w+|unistd|fcntl|malloc|poll|pthread|windows|\w*intrin)\.h>"
)


def test_only_the_listed_files_depend_on_the_platform():
    sources = [
        path.relative_to(ROOT).as_posix()
        for folder in ["include", "vm", "grammar", "compiler"]
        for path in (ROOT / folder).rglob("*")
        if path.suffix in {".h", ".hpp", ".cpp"}
    ]
    dependent = [name for name in sources if NOT_STANDARD.search((ROOT / name).read_text())]
    assert "vm/system/hints.hpp" in dependent
    assert [name for name in dependent if not FOR_PLATFORMS.match(name)] == []


def test_the_unicode_tables_are_what_the_generator_writes():
    if not (UNICODE / "UnicodeData.txt").exists():
        pytest.skip("the Unicode Character Database is not installed")
    generator = ROOT / "vm/text/generate_unicode_tables.py"
    written = subprocess.check_output([sys.executable, generator, UNICODE], text=True)
    kept = (ROOT / "vm/text/unicode_tables.hpp").read_text()
    if written.splitlines()[1] != kept.splitlines()[1]:
        pytest.skip("the installed database is of another version")
    assert written == kept
