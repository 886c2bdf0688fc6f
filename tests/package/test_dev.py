"""`dev`, with stand-ins for the package manager, the build and the command."""
import os
import shutil
import subprocess

import pytest
from hosts import ROOT


@pytest.fixture
def dev(tmp_path):
    def script(path, body):
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / path).chmod(0o755)

    # Each would swallow the caller's input, if it could.
    for name in ("apt-get", "cmake", "ninja", "ctest"):
        script(f"bin/{name}", f'cat; echo {name} "$@"')
    script("bin/dpkg-query", "echo installed:cmake; echo config-files:g++")
    script("bin/sudo", '"$@"')
    script("bin/node", "")
    script("bin/npm", "")
    script("checkout/build/release/bin/sennit", 'pwd; printf "<%s>" "$@"; cat; exit 3')
    shutil.copy(ROOT / "dev", tmp_path / "checkout")

    def call(*arguments):
        return subprocess.run(
            ["checkout/dev", *arguments],
            cwd=tmp_path,
            env={"PATH": f"{tmp_path}/bin:{os.environ['PATH']}"},
            input="input",
            capture_output=True,
            text=True,
        )

    return call


def installed(result):
    announcement, *rest = result.stderr.splitlines()
    names = announcement.removeprefix("dev: installing ")
    assert any(line.startswith("apt-get") and line.endswith(names) for line in rest)
    return set(names.split())


def test_sennit_gets_the_callers_directory_arguments_and_streams(dev, tmp_path):
    result = dev("sennit", "run", "a b")
    assert (result.stdout, result.returncode) == (f"{tmp_path}\n<run><a b>input", 3)
    assert "ninja -C build/release sennit" in result.stderr


def test_only_what_is_needed_and_missing_is_installed(dev):
    to_run, to_test = installed(dev("sennit")), installed(dev("test"))
    assert "g++" in to_run and not {"cmake", "doctest-dev"} & to_run
    assert "doctest-dev" in to_test and not {"nodejs", "npm", "clang-tidy"} & to_test


@pytest.mark.parametrize("arguments", [(), ("build",), ("fuzz", "nothing")])
def test_wrong_usage_installs_nothing(dev, arguments):
    result = dev(*arguments)
    assert result.returncode == 2 and result.stderr and "apt-get" not in result.stderr
