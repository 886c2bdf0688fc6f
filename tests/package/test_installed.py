"""Hosts that use an installed Sennit, through CMake or pkg-config."""
import re

import pytest
from hosts import (
    EXAMPLES,
    HERE,
    OUTPUTS,
    ROOT,
    attempt,
    build,
    check_scripts_follow_edits,
    compile_example,
    copy_project,
    pkg_config,
    run,
)


def configure(directory, prefix, lines, *options):
    (directory / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.25)\nproject(host CXX)\n" + lines
    )
    where = f"-DCMAKE_PREFIX_PATH={prefix}"
    return attempt("cmake", "-S", directory, "-B", directory / "build", where, *options)


@pytest.mark.parametrize("name", OUTPUTS)
def test_cmake_package(prefix, tmp_path, name):
    packages = ["Boost", "fmt"] + ([] if name == "cpp_tour" else ["simdjson", "PkgConfig"])
    missing = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{package}=ON" for package in packages]
    project = copy_project(EXAMPLES / name, tmp_path)
    assert run(build(project, f"-DCMAKE_PREFIX_PATH={prefix}", *missing) / name) == OUTPUTS[name]


@pytest.mark.parametrize("generator", ["Ninja", "Unix Makefiles"])
def test_scripts_follow_edits(prefix, tmp_path, generator):
    project = copy_project(HERE / "scripts", tmp_path / "a folder=1")
    directory = build(project, f"-DCMAKE_PREFIX_PATH={prefix}", generator=generator)
    check_scripts_follow_edits(project, directory, directory / "scripts")


def test_scripts_with_one_name_are_refused(prefix, tmp_path):
    result = configure(
        tmp_path,
        prefix,
        "find_package(sennit REQUIRED)\nadd_library(host INTERFACE)\n"
        "sennit_add_scripts(host FILES a/page.snt b/page.snt)\n",
    )
    assert result.returncode != 0 and "`sennit_page_snt`" in result.stdout


def test_both_libraries_are_found_by_default(prefix, tmp_path):
    lines = "find_package(sennit 0.1 REQUIRED)\nget_target_property(type sennit::compiler TYPE)\n"
    result = configure(tmp_path, prefix, lines)
    assert result.returncode == 0, result.stdout


def static_library(prefix, name):
    found = list(prefix.rglob(f"libsennit_{name}.a"))
    if not found:
        pytest.skip("this is about a static build")
    return found[0]


def test_the_vm_links_with_the_cpp_runtime_alone(prefix, tmp_path):
    (tmp_path / "empty.cpp").write_text("int main() {}")
    whole = ("-Wl,--whole-archive", static_library(prefix, "vm"), "-Wl,--no-whole-archive")
    run("c++", tmp_path / "empty.cpp", *whole, "-o", tmp_path / "host")
    flags = pkg_config(prefix, "--libs-only-l", "sennit-vm")
    assert sorted(flags) == ["-lm", "-lsennit_vm", "-lstdc++"]


def test_the_compilers_fmt_cannot_clash_with_a_hosts(prefix):
    names = run("nm", "-C", "--format=just-symbols", static_library(prefix, "compiler"))
    assert set(re.findall(r"\bfmt::(\w+)::", names)) == {"for_sennit"}


@pytest.mark.parametrize("target", ["fmt::fmt", "fmt::fmt-header-only"])
def test_a_host_may_have_its_own_fmt(prefix, tmp_path, target):
    (tmp_path / "main.cpp").write_text(
        "#include <fmt/format.h>\n#include <sennit/compiler.hpp>\n#include <sennit/format.hpp>\n"
        'int main() { fmt::print("{}", sennit::compile("(").error()); }\n'
    )
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.25)\nproject(host CXX)\nfind_package(sennit REQUIRED)\n"
        'if(TARGET fmt::fmt)\nmessage(FATAL_ERROR "sennit brought a fmt")\nendif()\n'
        "find_package(fmt REQUIRED)\nadd_executable(host main.cpp)\n"
        f"target_link_libraries(host sennit::compiler {target})\n"
    )
    assert "<source>:1:" in run(build(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}") / "host")


def test_pkg_config_from_c(prefix, tmp_path):
    assert run(compile_example("c_host", prefix, tmp_path)) == OUTPUTS["c_host"]


def test_pkg_config_with_the_compiler(prefix, tmp_path):
    flags = pkg_config(prefix, "--cflags", "--libs", "sennit")
    run("cc", "-std=c99", ROOT / "tests/c_api/api.c", "-o", tmp_path / "host", *flags)
    run(tmp_path / "host", LD_LIBRARY_PATH=next(prefix.rglob("libsennit_vm.*")).parent)


def test_headers_include_nothing_that_a_host_of_the_vm_lacks(prefix):
    headers = (prefix / "include/sennit").rglob("*.h*")
    included = run("c++", "-std=c++20", "-xc++", "-M", f"-I{prefix}/include", *headers)
    assert "sennit/vm.hpp" in included
    assert "/boost/" not in included and "simdjson" not in included


@pytest.mark.parametrize("name", ["c_host", "cpp_host"])
def test_host_of_the_vm_stays_small(prefix, main_build, tmp_path, name):
    cache = (main_build / "CMakeCache.txt").read_text()
    if "CMAKE_BUILD_TYPE:STRING=Release" not in cache or not list(prefix.rglob("libsennit_vm.a")):
        pytest.skip("the promise is about a static release build")
    (tmp_path / "empty.c").write_text("int main(void) { return 0; }")
    run("cc", "-s", tmp_path / "empty.c", "-o", tmp_path / "empty")
    host = compile_example(name, prefix, tmp_path, "-O2", "-s")
    assert run(host) == OUTPUTS[name]
    assert host.stat().st_size - (tmp_path / "empty").stat().st_size < 450_000
