"""Hosts that use an installed Sennit, through CMake or pkg-config."""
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

WITHOUT_BOOST = "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON"
WITHOUT_SIMDJSON = "-DCMAKE_DISABLE_FIND_PACKAGE_simdjson=ON"


def configure(directory, prefix, lines, *options):
    (directory / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.25)\nproject(host CXX)\n" + lines
    )
    where = f"-DCMAKE_PREFIX_PATH={prefix}"
    return attempt("cmake", "-S", directory, "-B", directory / "build", where, *options)


@pytest.mark.parametrize("name", OUTPUTS)
def test_cmake_package(prefix, tmp_path, name):
    missing = [WITHOUT_BOOST] if name == "cpp_tour" else [WITHOUT_BOOST, WITHOUT_SIMDJSON]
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


def other_fmt(directory, prefix, major):
    """A stand-in for a release of fmt that the static libraries were not built with."""
    if not list(prefix.rglob("libsennit_vm.a")):
        pytest.skip("a shared library brings its own fmt")
    (directory / "fmt").mkdir()
    (directory / "fmt/base.h").write_text(f"#define FMT_VERSION {major}0000\n")
    return (
        "add_library(fmt::fmt INTERFACE IMPORTED)\n"
        f"target_include_directories(fmt::fmt INTERFACE $<BUILD_INTERFACE:{directory}>)\n"
    )


@pytest.mark.parametrize("major", [5, 99])
def test_a_hosts_own_fmt_of_another_version_is_refused(prefix, tmp_path, major):
    lines = other_fmt(tmp_path, prefix, major) + "find_package(sennit REQUIRED)\n"
    result = configure(tmp_path, prefix, lines)
    assert result.returncode != 0
    assert "was built with fmt" in result.stdout and f"{major}.0.0" in result.stdout


def test_an_installed_fmt_of_another_version_is_passed_over(prefix, tmp_path):
    (tmp_path / "fmt-config.cmake").write_text(other_fmt(tmp_path, prefix, 99))
    lines = (
        "include(CMakePackageConfigHelpers)\n"
        f"write_basic_package_version_file({tmp_path}/fmt-config-version.cmake\n"
        "    VERSION 99.0.0 COMPATIBILITY AnyNewerVersion)\n"
        f"list(PREPEND CMAKE_PREFIX_PATH {tmp_path})\n"
        "find_package(sennit REQUIRED)\n"
        'message("passed over ${fmt_CONSIDERED_VERSIONS}")\n'
    )
    result = configure(tmp_path, prefix, lines)
    assert result.returncode == 0 and "passed over 99.0.0;" in result.stdout, result.stdout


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
