"""Hosts that build Sennit as a subproject, and the shared libraries of that build."""
import json
import re

import pytest
from hosts import (
    EXAMPLES,
    OUTPUTS,
    ROOT,
    build,
    check_scripts_follow_edits,
    compile_example,
    copy_project,
    libraries_beyond_the_runtime,
    run,
)


@pytest.mark.parametrize("name", OUTPUTS)
def test_hosts_run(fetched, name):
    assert run(fetched / name / name) == OUTPUTS[name]


def test_scripts_follow_edits(fetched):
    check_scripts_follow_edits(fetched.parent / "scripts", fetched, fetched / "scripts/scripts")


def test_nothing_is_forced_on_the_host(fetched):
    commands = json.loads((fetched / "compile_commands.json").read_text())
    of_hosts = [entry["command"] for entry in commands if "/_deps/" not in entry["file"]]
    assert len(of_hosts) == len(OUTPUTS) + 1
    for command in of_hosts:
        assert not re.findall(r" -[WfO]\S*", command)
    assert not any("-Werror" in entry["command"] for entry in commands)
    assert "Total Tests: 0" in run("ctest", "--test-dir", fetched, "-N")


@pytest.mark.parametrize("library, header", [("vm", "sennit.h"), ("compiler", "compiler.h")])
def test_only_the_public_api_is_exported(shared_prefix, library, header):
    path = next(shared_prefix.rglob(f"libsennit_{library}.so"))
    names = set(run("nm", "-DC", "--defined-only", "--format=just-symbols", path).splitlines())
    declarations = (ROOT / "include/sennit" / header).read_text()
    in_c = set(re.findall(r"SENNIT_API [^(]*\b(sennit_\w+)\(", declarations))
    assert in_c and in_c <= names
    public = {
        # An instance of a member template, such as Vm::set, is named with its return type.
        "vm": r"(\S+ )?sennit::(Error|Exception|Program|Result<void>|Value|Vm"
        r"|detail::Converter)::",
        "compiler": r"sennit::(compile|read_file|disassemble|parse_(json|data))[(\[]",
    }[library] + r"|(typeinfo|typeinfo name|vtable) for sennit::Exception$"
    assert [name for name in names - in_c if not re.match(public, name)] == []


def test_shared_vm_needs_the_cpp_runtime_alone(shared_prefix):
    assert libraries_beyond_the_runtime(next(shared_prefix.rglob("libsennit_vm.so"))) == set()


def test_installed_shared_libraries_with_cmake(shared_prefix, tmp_path):
    project = copy_project(EXAMPLES / "cpp_tour", tmp_path)
    directory = build(project, f"-DCMAKE_PREFIX_PATH={shared_prefix}")
    assert run(directory / "cpp_tour") == OUTPUTS["cpp_tour"]


def test_installed_shared_libraries_with_pkg_config(shared_prefix, tmp_path):
    libraries = next(shared_prefix.rglob("libsennit_vm.so")).parent
    host = compile_example("c_host", shared_prefix, tmp_path)
    assert run(host, LD_LIBRARY_PATH=libraries) == OUTPUTS["c_host"]
