"""Builds and runs hosts outside the checkout."""
import os
import re
import shutil
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
EXAMPLES = ROOT / "docs" / "examples"

OUTPUTS = {
    "cpp_host": "Hello, Ada! You have 2 messages:\n  - lunch?\n  - the engine works\n",
    "c_host": "<p>Tom &amp; Jerry owes 12.50 EUR</p>\n",
    "c_structs": "<li>tea: 4.5</li>\n<li>fish &amp; chips: 8</li>\n",
    "cpp_tour": "tea: 2.5\ncake: 4\n6 euros 50\nAda is number 1\nGrace is number 2\n"
    "12 in stock\nversion 2 says 12 m²\n<h1>Home</h1>\nstopped on line 1\n",
}


def attempt(*command: object, **environment: object) -> subprocess.CompletedProcess[str]:
    """Runs a command, with its two streams joined."""
    return subprocess.run(
        [str(word) for word in command],
        env=os.environ | {name: str(value) for name, value in environment.items()},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    )


def run(*command: object, **environment: object) -> str:
    """The output of a command that must succeed."""
    result = attempt(*command, **environment)
    assert result.returncode == 0, result.stdout
    return result.stdout


def libraries_beyond_the_runtime(binary: Path) -> set[str]:
    needed = set(re.findall(r"NEEDED.*\[lib(.*)\.so", run("readelf", "-d", binary)))
    assert "c" in needed
    return needed - {"c", "m", "gcc_s", "stdc++"}


def copy_project(source: Path, parent: Path) -> Path:
    return Path(shutil.copytree(source, parent / source.name))


def build(project: Path, *options: str, generator: str = "Ninja") -> Path:
    """Builds a CMake project, and gives its build directory."""
    directory = project / "build"
    run("cmake", "-S", project, "-B", directory, "-G", generator, *options)
    run("cmake", "--build", directory, "--parallel", os.cpu_count())
    return directory


def pkg_config(prefix: Path, *arguments: str) -> list[str]:
    directory = next(prefix.rglob("sennit.pc")).parent
    return run("pkg-config", *arguments, PKG_CONFIG_PATH=directory).split()


def compile_example(name: str, prefix: Path, directory: Path, *options: str) -> Path:
    """Builds a host of the VM with no CMake: the installed command, a compiler and pkg-config."""
    example = copy_project(EXAMPLES / name, directory)
    (script,) = example.glob("*.snt")
    (source,) = example.glob("main.*")
    run(prefix / "bin/sennit", "compile", script, "--emit", "header", "-o", f"{script}.h")
    compiler = ("cc", "-std=c99") if source.suffix == ".c" else ("c++", "-std=c++20")
    flags = pkg_config(prefix, "--cflags", "--libs", "sennit-vm")
    run(*compiler, "-pedantic-errors", *options, source, "-o", example / "host", *flags)
    return example / "host"


def check_scripts_follow_edits(project: Path, directory: Path, host: Path) -> None:
    """Edits the sources of a built copy of scripts/, and builds again after each change."""
    query = "select 'O''Hara'\n"
    assert run(host) == "Welcome to the first site\n" + query
    assert "Compiling" not in run("cmake", "--build", directory)

    (project / "parts/site data.json").write_text('{"title": "the second site"}')
    log = run("cmake", "--build", directory)
    assert "Compiling page.snt" in log and "Compiling a query" not in log
    assert run(host) == "Welcome to the second site\n" + query

    (project / "parts/title.curv").write_text('\n  "never closed')
    for _ in range(2):
        failure = attempt("cmake", "--build", directory)
        assert failure.returncode != 0
        assert "title.curv:2:" in failure.stdout and ": error: " in failure.stdout

    (project / "parts/title.curv").write_text('"the last site"')
    (project / "parts/site data.json").unlink()
    run("cmake", "--build", directory)
    assert run(host) == "Welcome to the last site\n" + query
