"""`compile`: bytecode, headers and depfiles."""

import os
import shlex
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


def builder(tool, source):
    """A function that brings out.snb up to date, and says how often it has been compiled."""
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")
    words = shlex.join([SENNIT, "compile", source, "-o", "out.snb", "--depfile", "out.d"])
    write("compile.sh", f"{words} && echo >> builds")
    write("Makefile", "out.snb:\n\tsh compile.sh\n-include out.d\n")
    write("build.ninja", "rule r\n command = sh compile.sh\n depfile = out.d\nbuild out.snb: r\n")

    def builds():
        subprocess.run([tool], check=True, capture_output=True)
        return len(Path("builds").read_text())

    return builds


def edit(path, text):
    write(path, text)
    later = os.stat("out.snb").st_mtime + 10
    os.utime(path, (later, later))


def importing(name):
    return 'file "' + name.replace("$", "$_") + '"'


TOOLS = pytest.mark.parametrize("tool", ["make", "ninja"])
AWKWARD_NAMES = ["a b#$c:d.curv", "a\\ b.curv", "a (1) [x].curv", "~root/a.curv", "é,+@!{}.curv"]


@TOOLS
@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_build_tools_follow_an_import_until_it_is_deleted(tool, name):
    builds = builder(tool, write("main.curv", importing(write(name, "1"))))
    assert [builds(), builds()] == [1, 1]
    edit(name, "2")
    assert (builds(), output("run", "out.snb")) == (2, "2")
    write("main.curv", "3")
    os.remove(name)
    assert (builds(), output("run", "out.snb")) == (3, "3")


@TOOLS
@pytest.mark.parametrize("name", [*AWKWARD_NAMES, "a=b.curv", "=a.curv", "+=a.curv", "50%.curv"])
@pytest.mark.parametrize("imported", [False, True])
def test_build_tools_follow_an_awkward_name(tool, name, imported):
    write(name, "1")
    builds = builder(tool, write("main.curv", importing(name)) if imported else name)
    assert [builds(), builds()] == [1, 1]
    edit(name, "2")
    assert (builds(), output("run", "out.snb")) == (2, "2")


@TOOLS
@pytest.mark.parametrize("source", ["site/pages/a.curv", "site/pages/../c.curv"])
def test_build_tools_follow_the_file_that_is_read_through_a_link(tool, source):
    write("real/pages/a.curv", 'file "../c.curv"')
    write("real/c.curv", "1")
    write("site/c.curv", "0")
    os.symlink("../real/pages", "site/pages")
    builds = builder(tool, source)
    assert [builds(), builds()] == [1, 1]
    edit("real/c.curv", "2")
    assert (builds(), output("run", "out.snb")) == (2, "2")


@pytest.mark.parametrize(
    "name, cause",
    [
        ("a;b", "has `;`"),
        ("a|b", "has `|`"),
        ("a\tb", "has a tab"),
        ("a\\#b", "has `\\#`"),
        ("a\\", "ends with `\\`"),
        ("a:", "ends with `:`"),
        ("a(b)", "looks like an archive"),
    ],
)
def test_a_depfile_refuses_a_name_that_it_cannot_spell(name, cause):
    write("main.curv", importing(write(name, "1")))
    write("plain.curv", "1")
    for source, target in [("main.curv", "out"), (name, "out"), ("plain.curv", name)]:
        message = error("compile", source, "-o", target, "--depfile", "out.d")
        assert message.startswith(f"{name}: error: a depfile cannot name a path that {cause}")
    assert not os.path.exists("out") and not os.path.exists("out.d")


@pytest.mark.parametrize("target", ["50%.snb", "a=b.snb"])
def test_a_depfile_warns_of_an_output_that_only_ninja_reads(target):
    message = error("compile", write("a", "1"), "-o", target, "--depfile", "d", status=0)
    assert message.startswith(f"{target}: warning: Make, unlike Ninja, misreads")
    assert Path("d").read_text() == f"{target}: a\n"
