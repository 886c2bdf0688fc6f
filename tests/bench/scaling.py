#!/usr/bin/env python3
"""Runs each extreme kind of input at two sizes, ten times apart.

Linear work takes about ten times the time and memory at the larger size, or less where starting
the process counts. Quadratic work would take a hundred.
"""

import argparse
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from measure import peak_megabytes


def each(n: int, pattern: str) -> str:
    return "".join(pattern.replace("@", str(i)).replace("^", str(i + 1)) for i in range(n))


def nested(depth: int, opening: str, closing: str) -> str:
    """Many copies, since one is too small to time."""
    return "count [" + f"{opening * depth}1{closing * depth}," * 1000 + "]"


# The larger size, and the script of a given size.
SCRIPTS: dict[str, tuple[int, Callable[[int], str]]] = {
    "bytes in one literal": (100_000_000, lambda n: '"' + "x" * n + '"'),
    "substitutions in a literal": (1_000_000, lambda n: 'let x = 1 in "' + "a$x " * n + '"'),
    "definitions": (1_000_000, lambda n: f"let {each(n, 'v@ = v^ + 1;')} v{n} = 0 in v0"),
    "fields": (1_000_000, lambda n: f"count (fields {{{each(n, 'k@: @,')}}})"),
    "functions": (1_000_000, lambda n: f"let {each(n, 'f@ x = f^ x;')} f{n} x = x in f0 1"),
    "inputs": (1_000_000, lambda n: f"count [{each(n, 'defined v@,')}]"),
    "links of ++": (100_000, lambda n: 'let s = "ab" in s' + " ++ s" * n),
    "links of else if": (100_000, lambda n: f"let x = -1 in {each(n, 'if (x == @) @ else ')}0"),
    "depth of brackets": (250, lambda n: nested(n, "[", "]")),
    "depth of literals": (120, lambda n: nested(n, '"${', '}"')),
    "non-ASCII characters indexed": (
        10_000_000,
        lambda n: f'let s = repeat {n} "é" in count "${{for (i in 0..<count s) s.[i]}}"',
    ),
    "invalid: bytes in an unclosed literal": (100_000_000, lambda n: '"' + "x" * n),
    "invalid: substitutions, the last unclosed": (1_000_000, lambda n: '"' + "${1}" * n + "${"),
    "invalid: open brackets": (10_000_000, lambda n: "[" * n),
}

# Likewise, with the flag that reads the data.
DATA: dict[str, tuple[int, str, Callable[[int], str]]] = {
    "--each rows": (1_000_000, "--each", lambda n: each(n, '{"a": @}\n')),
    "JSON fields": (1_000_000, "--data", lambda n: "{" + each(n, '"k@": @,') + '"a": 1}'),
    "invalid: JSON fields": (1_000_000, "--data", lambda n: "{" + each(n, '"k@": @,') + "}"),
    "invalid: open JSON brackets": (10_000_000, "--data", lambda n: "[" * n),
}


def cost(name: str, command: list[str]) -> tuple[float, float]:
    """The least time of three runs, and the peak memory."""
    status = 1 if name.startswith("invalid") else 0
    times = []
    for _ in range(3):
        start = time.perf_counter()
        result = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        times.append(time.perf_counter() - start)
        if result.returncode != status:
            raise SystemExit(f"{name}: exit {result.returncode}: {result.stderr[:300]!r}")
    return min(times), peak_megabytes(command)


def compare(name: str, size: int, make: Callable[[int], str], command: list[str]) -> None:
    costs = []
    for n in [size // 10, size]:
        Path(command[-1]).write_text(make(n), encoding="utf-8")
        costs.append(cost(name, command))
    (time1, memory1), (time10, memory10) = costs
    print(
        f"| {name} | {size // 10:,} | {time1 * 1e3:.0f} ms, {memory1:.0f} MB"
        f" | {time10 / time1:.1f}× | {memory10 / memory1:.1f}× |",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the CMake build folder")
    sennit = str(parser.parse_args().build / "bin" / "sennit")
    print("| Input | Size | Cost | Time at 10× | Memory at 10× |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        for name, (size, make) in SCRIPTS.items():
            compare(name, size, make, [sennit, "run", f"{scratch}/main.curv"])
        for name, (size, flag, make) in DATA.items():
            compare(name, size, make, [sennit, "eval", '"$a$nl"', flag, f"{scratch}/data.json"])


if __name__ == "__main__":
    main()
