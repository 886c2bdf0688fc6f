import os
import shutil
from pathlib import Path

import pytest
from hosts import EXAMPLES, HERE, OUTPUTS, ROOT, build, copy_project, run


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
def fetched(tmp_path_factory):
    """A built FetchContent project. Building Sennit is slow, so this is the shared build too."""
    directory = tmp_path_factory.mktemp("fetched")
    repository = directory / "repository"
    for folder in ("compiler", "grammar", "include", "vm"):
        copy_project(ROOT / folder, repository)
    shutil.copy(ROOT / "CMakeLists.txt", repository)
    (repository / "tests").mkdir()
    (repository / "tests/CMakeLists.txt").write_text('message(FATAL_ERROR "tests were added")')
    git = ("git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.com")
    for arguments in (("init", "-b", "main"), ("add", "."), ("commit", "--no-gpg-sign", "-m", ".")):
        run(*git, *arguments)

    project = copy_project(HERE / "fetch_content", directory)
    for source in (HERE / "scripts", *(EXAMPLES / name for name in OUTPUTS)):
        copy_project(source, project)
    return build(
        project,
        f"-DSENNIT_URL={repository.as_uri()}",
        "-DBUILD_SHARED_LIBS=ON",
        "-DSENNIT_INSTALL=ON",
        "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
    )


@pytest.fixture(scope="session")
def shared_prefix(fetched, tmp_path_factory):
    directory = tmp_path_factory.mktemp("shared")
    run("cmake", "--install", fetched, "--prefix", directory)
    return directory
