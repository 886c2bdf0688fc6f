"""`compile`: bytecode, headers and depfiles."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from command import SENNIT, error, output, run, write


def test_the_same_bytes_from_any_directory():
    write("src/main.curv", 'file "lib/a.curv"')
    write("src/lib/a.curv", '"$x"')
    places = [(".", "src/main.curv"), ("src", "main.curv"), ("src/lib", "../main.curv")]
    places.append((".", os.path.abspath("src/main.curv")))
    results = [run("compile", path, "-o", "-", cwd=folder, check=True) for folder, path in places]
    assert len({result.stdout for result in results}) == 1


def test_strip():
    write("a.curv", "x + 1 // a remark")
    output("compile", "a.curv", "-o", "whole.snb")
    output("compile", "a.curv", "-o", "stripped.snb", "--strip")
    assert "a remark" in error("run", "whole.snb", "-Dx=a")
    assert "a.curv:1" not in error("run", "stripped.snb", "-Dx=a")
    assert b"a remark" not in Path("stripped.snb").read_bytes()


def test_a_source_is_never_overwritten():
    write("a.curv", 'file "b.curv"')
    write("b.curv", "1")
    for flags in [["-o", "./a.curv"], ["-o", "b.curv"], ["-o", "c", "--depfile", "a.curv"]]:
        assert "would overwrite" in error("compile", "a.curv", *flags, status=2)
    assert output("run", "a.curv") == "1"


@pytest.mark.parametrize("compiler", [["cc", "-std=c99"], ["c++", "-x", "c++"]], ids=str)
def test_a_header_holds_the_bytecode(compiler):
    write("page.snt", "é ??/ $x" * 10_000)
    output("compile", "page.snt", "-o", "page.snb")
    output("compile", "page.snt", "-o", "page.snt.h", "--emit", "header")
    program = """#include "page.snt.h"
        #include "page.snt.h"
        #include <stdio.h>
        int main(void) { return !fwrite(sennit_page_snt, sizeof sennit_page_snt, 1, stdout); }\n"""
    flags = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
    subprocess.run([*compiler, *flags, write("host.c", program), "-o", "host"], check=True)
    assert subprocess.check_output(["./host"]) == Path("page.snb").read_bytes()


@pytest.mark.parametrize(
    "path, name",
    [("a.b/2 my-page.h", "sennit_2_my_page"), ("a.b/page", "sennit_page"), ("-", "sennit_x_curv")],
)
def test_the_name_of_the_array(path, name):
    text = output("compile", write("a.b/x.curv", "1"), "-o", path, "--emit", "header")
    assert f"static const unsigned char {name}[] = {{" in (text or Path(path).read_text())


def test_a_depfile_names_every_import_once():
    write("src/main.curv", '[file "lib/a.curv", file "lib/a.curv"]')
    write("src/lib/a.curv", 'file "../d.json"')
    write("src/d.json", "1")
    output("compile", "src/main.curv", "-o", "out.snb", "--depfile", "out.d")
    assert Path("out.d").read_text() == (
        "out.snb: src/main.curv src/d.json src/lib/a.curv\nsrc/d.json:\nsrc/lib/a.curv:\n"
    )


@pytest.mark.parametrize("tool", ["make", "ninja"])
def test_build_tools_follow_the_depfile(tool):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")
    command = f"'{SENNIT}' compile main.curv -o out.snb --depfile out.d && echo >> builds"
    write("Makefile", f"out.snb: main.curv\n\t{command}\n-include out.d\n")
    write("build.ninja", f"rule r\n command = {command}\n depfile = out.d\nbuild out.snb: r\n")
    write("main.curv", 'file "a b#$_c:d.curv"')
    imported = write("a b#$c:d.curv", "1")

    def builds():
        subprocess.run([tool], check=True, capture_output=True)
        return len(Path("builds").read_text())

    assert [builds(), builds()] == [1, 1]
    write(imported, "2")
    later = os.stat("out.snb").st_mtime + 10
    os.utime(imported, (later, later))
    assert (builds(), output("run", "out.snb")) == (2, "2")
    write("main.curv", "3")
    os.remove(imported)
    assert (builds(), output("run", "out.snb")) == (3, "3")
