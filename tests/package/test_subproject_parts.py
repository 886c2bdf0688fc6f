"""A subproject builds only the parts that its host uses, and needs only their dependencies."""
import os

import pytest
from hosts import OUTPUTS, run
from subproject import parts_among


def test_a_host_of_the_vm_builds_and_runs_without_the_other_dependencies(stage_of_the_vm):
    assert stage_of_the_vm.parts == {"vm"}
    assert stage_of_the_vm.outputs == {name: OUTPUTS[name] for name in ("cpp_host", "c_host")}


def test_a_host_of_the_compiler_does_without_the_command(stage_of_the_compiler):
    assert stage_of_the_compiler.parts == {"vm", "grammar", "compiler"}
    assert stage_of_the_compiler.outputs == {"cpp_tour": OUTPUTS["cpp_tour"]}


@pytest.fixture(scope="module")
def unbuilt(tmp_path_factory):
    """A build directory that is only ever configured."""
    return tmp_path_factory.mktemp("unbuilt")


@pytest.mark.parametrize(
    "hosts, command, parts",
    [
        ([], "", set()),
        (["c_host"], "sennit", {"vm"}),
        (["cpp_tour"], "", {"vm", "grammar", "compiler"}),
        (["c_host"], "", {"vm", "grammar", "compiler", "command"}),
    ],
)
def test_a_part_is_not_built_just_because_it_could_be(
    subproject, prefix, unbuilt, monkeypatch, hosts, command, parts
):
    monkeypatch.setenv("PATH", f"{prefix}/bin:{os.environ['PATH']}")
    result = subproject.configure(unbuilt, hosts, command)
    assert result.returncode == 0, result.stdout
    assert parts_among(run("ninja", "-C", unbuilt, "-t", "commands", "all").split()) == parts


@pytest.mark.parametrize(
    "host, without, message",
    [
        ("cpp_tour", ["Boost", "fmt"], "sennit::compiler_needs_Boost_and_fmt"),
        ("c_host", ["CLI11"], "cannot be built without CLI11."),
    ],
)
def test_using_a_part_that_cannot_be_built_names_what_it_lacks(
    subproject, tmp_path, host, without, message
):
    result = subproject.configure(tmp_path, [host], without=without)
    assert result.returncode != 0 and message in " ".join(result.stdout.split()), result.stdout
