"""Which file an import means, where there are symbolic links."""

import os

import pytest

from command import error, output, run, write


@pytest.fixture(autouse=True, params=["relative", "absolute", "chained"])
def linked_pages(request, scratch_folder):
    """site/pages is real/pages."""
    write("real/pages/page.curv", 'file "../c.curv"')
    write("site/main.curv", 'file "pages/page.curv"')
    os.symlink("real/pages/", "step")
    targets = {
        "relative": "../real/pages",
        "absolute": os.path.abspath("real/pages"),
        "chained": "../step",
    }
    os.symlink(targets[request.param], "site/pages")


WAYS_IN = [
    ["run", "site/pages/page.curv"],
    ["run", "site/main.curv"],
    ["eval", 'file "site/pages/../c.curv"'],
    ["eval", 'file "./site/pages/./../pages/../c.curv"'],
]


def test_the_file_that_cat_would_read_comes_first():
    write("real/c.curv", '"real"')
    write("site/c.curv", '"site"')
    assert [output(*words) for words in WAYS_IN] == ["real"] * len(WAYS_IN)


def test_the_file_beside_the_link_is_read_if_there_is_no_other():
    write("site/c.curv", '"site"')
    assert [output(*words) for words in WAYS_IN] == ["site"] * len(WAYS_IN)
    assert output("eval", 'file "site/gone/../c.curv"') == "site"


def test_a_file_that_cannot_be_read_is_not_passed_over():
    os.mkdir("real/c.curv")
    write("site/c.curv", '"site"')
    assert "it is a directory" in error("run", "site/main.curv")


def test_a_missing_file_is_named_where_it_was_sought():
    assert "real/c.curv`: No such file" in error("run", "site/main.curv")


def test_imports_go_on_from_the_file_that_was_read():
    write("real/c.curv", 'file "d.curv"')
    write("real/d.curv", '"real"')
    write("site/d.curv", '"site"')
    assert output("run", "site/main.curv") == "real"


def test_a_main_file_is_not_taken_for_the_one_beside_the_link():
    write("real/c.curv", 'file "../site/c.curv"')
    write("site/c.curv", '"site"')
    assert output("run", "site/pages/../c.curv") == "site"


def test_an_error_names_the_file_that_was_read():
    write("real/c.curv", 'error "stop"')
    write("site/c.curv", "0")
    for words in WAYS_IN:
        assert os.path.samefile(error(*words).partition(":")[0], "real/c.curv")


def test_a_file_reached_in_two_ways_gives_one_value():
    write("real/c.curv", "7")
    code = '[file "real/c.curv", file "site/main.curv", file "real/pages/page.curv"]'
    assert output("eval", "--repr", code) == "[7,7,7]\n"


def test_bytecode_is_the_same_from_any_directory():
    write("real/c.curv", '"$x"')
    places = [(".", "site/main.curv"), ("site", "main.curv"), ("real", "../site/main.curv")]
    results = [run("compile", path, "-o", "-", cwd=folder, check=True) for folder, path in places]
    assert len({result.stdout for result in results}) == 1


@pytest.mark.parametrize("form", ['file "{}"', 'let include file "{}" in {{}}'])
@pytest.mark.parametrize("path", ["here/c.curv", "../site/pages/../c.curv"])
def test_a_cycle_through_a_link_is_reported(form, path):
    os.symlink(".", "real/here")
    assert "cycle" in error("run", write("real/c.curv", form.format(path)))


def test_a_loop_of_links_is_reported():
    os.symlink("loop", "loop")
    assert "symbolic links" in error("eval", 'file "loop/../c.curv"')
