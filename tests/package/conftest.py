import os
from pathlib import Path

import pytest
from hosts import OUTPUTS, run
from subproject import Subproject


@pytest.fixture(scope="session")
def main_build():
    return Path(os.environ["SENNIT_BUILD"])


@pytest.fixture(scope="session")
def prefix(main_build, tmp_path_factory):
    """The build under test, installed and then moved."""
    directory = tmp_path_factory.mktemp("installed")
    run("cmake", "--install", main_build, "--prefix", directory / "before")
    return (directory / "before").rename(directory / "after")


@pytest.fixture(scope="session")
def subproject(tmp_path_factory):
    return Subproject(tmp_path_factory.mktemp("fetched"))


# Building Sennit is slow. So these three are stages of one build, each of which adds a part, and it
# is the shared build and the one in standard C++ too.


@pytest.fixture(scope="session")
def stage_of_the_vm(subproject, prefix):
    return subproject.build(
        ["cpp_host", "c_host"],
        command=prefix / "bin/sennit",
        without=["Boost", "fmt", "simdjson", "CLI11", "PkgConfig"],
    )


@pytest.fixture(scope="session")
def stage_of_the_compiler(subproject, stage_of_the_vm):
    return subproject.build(["cpp_tour"], without=["simdjson", "CLI11", "PkgConfig"])


@pytest.fixture(scope="session")
def fetched(subproject, stage_of_the_compiler):
    """The build directory, with every part and every host."""
    subproject.build([*OUTPUTS, "scripts"], install=True)
    return subproject.directory


@pytest.fixture(scope="session")
def shared_prefix(fetched, tmp_path_factory):
    directory = tmp_path_factory.mktemp("shared")
    run("cmake", "--install", fetched, "--prefix", directory)
    return directory
