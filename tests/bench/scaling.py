#!/usr/bin/env python3
"""Runs each extreme kind of input, and each loop that could be quadratic, at two sizes.

The larger is ten times the smaller. Linear work takes about ten times the time and memory there, or
less where starting the process counts. Quadratic work would take a hundred.
"""

import argparse
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from loops import ESCAPED_LOOPS, LOOPS
from measure import REPORT_MEMORY, reported_megabytes
from setting import DEFAULT_BUILD, built
from tables import print_head, print_row

LOOP_TURNS = 500_000
LOOP_TIMEOUT_SECONDS = 3
INPUT_TIMEOUT_SECONDS = 60
TIMED_OUT = 124  # The exit status of timeout(1).
# Caches alone can make ten times the work take twenty times as long, but hardly this.
SUSPECT_GROWTH = 35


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

# Likewise, with the flags that read the data.
DATA: dict[str, tuple[int, str, Callable[[int], str]]] = {
    "--each rows": (1_000_000, "--each", lambda n: each(n, '{"a": @}\n')),
    "JSON fields": (1_000_000, "--data", lambda n: "{" + each(n, '"k@": @,') + '"a": 1}'),
    "CSV rows": (1_000_000, "--data-format csv --each", lambda n: "a,b\n" + each(n, '@,"x"\n')),
    "YAML fields": (
        1_000_000,
        "--data-format yaml --data",
        lambda n: each(n, "k@: [@, x]\n") + "a: 1",
    ),
    "TOML fields": (
        1_000_000,
        "--data-format toml --data",
        lambda n: each(n, "k@ = @\n") + "a = 1",
    ),
    "invalid: JSON fields": (1_000_000, "--data", lambda n: "{" + each(n, '"k@": @,') + "}"),
    "invalid: open JSON brackets": (10_000_000, "--data", lambda n: "[" * n),
}


@dataclass
class Case:
    name: str
    size: int  # The larger of the two.
    make: Callable[[int], str]  # The text of the file that ends the command.
    arguments: list[str]

    @property
    def is_loop(self) -> bool:
        return self.name.startswith("loop")


class Unfinished(Exception):
    """A run met its time-out or one of Sennit's limits."""


def loop_script(loop: str, n: int) -> str:
    return f"let n = {n} in {loop}"


def all_cases() -> Iterator[Case]:
    for name, (size, make) in SCRIPTS.items():
        yield Case(name, size, make, ["run"])
    for name, (size, flags, make) in DATA.items():
        yield Case(name, size, make, ["eval", '"$a$nl"', *flags.split()])
    for loops, arguments in [(LOOPS, ["run"]), (ESCAPED_LOOPS, ["run", "--escape", "html"])]:
        for name, loop in loops.items():
            yield Case(f"loop: {name}", LOOP_TURNS, partial(loop_script, loop), arguments)


def cost(case: Case, n: int, command: list[str]) -> tuple[float, float]:
    """The least time of three runs, or of fewer if they are slow, and the peak memory."""
    Path(command[-1]).write_text(case.make(n), encoding="utf-8")
    timeout = LOOP_TIMEOUT_SECONDS if case.is_loop else INPUT_TIMEOUT_SECONDS
    status = 1 if case.name.startswith("invalid") else 0
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        start = time.perf_counter()
        result = subprocess.run(
            [*REPORT_MEMORY, "timeout", "--foreground", str(timeout), *command],
            stdout=subprocess.PIPE if case.is_loop else subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        )
        times.append(time.perf_counter() - start)
        if result.returncode == TIMED_OUT:
            raise Unfinished(f"over {timeout} s")
        if case.is_loop and "error: reached the" in result.stderr:
            raise Unfinished("reached a limit")
        if result.returncode != status:
            raise SystemExit(f"{case.name}: exit {result.returncode}: {result.stderr[:300]}")
        if case.is_loop and result.stdout.strip() != str(n):
            raise SystemExit(f"{case.name}: gave {result.stdout[:300]}, not {n}")
    return min(times), reported_megabytes(result.stderr)


def scales_linearly(case: Case, command: list[str]) -> bool:
    """Also prints the case's row."""
    cells = [case.name, f"{case.size // 10:,}"]
    try:
        time1, memory1 = cost(case, case.size // 10, command)
        cells.append(f"{time1 * 1e3:.0f} ms, {memory1:.0f} MB")
        time10, memory10 = cost(case, case.size, command)
    except Unfinished as reason:
        cells += [f"**{reason}**"] + [""] * (4 - len(cells))
        print_row(*cells)
        return False
    print_row(*cells, f"{time10 / time1:.1f}×", f"{memory10 / memory1:.1f}×")
    return time10 / time1 < SUSPECT_GROWTH


def run(sennit: str, filters: list[str]) -> None:
    print_head("Scaling", ["Input"], ["Size", "Cost", "Time at 10×", "Memory at 10×"])
    cases = [c for c in all_cases() if not filters or any(text in c.name for text in filters)]
    with tempfile.TemporaryDirectory() as scratch:
        suspects = [
            case.name
            for case in cases
            if not scales_linearly(case, [sennit, *case.arguments, f"{scratch}/input"])
        ]
    print(f"\n{len(suspects)} of these {len(cases)} are worse than linear.\n")
    for name in suspects:
        print(f"- {name}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help="only rows with this text in their names")
    parser.add_argument("--sennit", help="measure this command, rather than the build's own")
    parser.add_argument("--build", type=Path, default=DEFAULT_BUILD, help="the CMake build folder")
    options = parser.parse_args()
    run(options.sennit or built(options.build, "sennit"), options.rows)


if __name__ == "__main__":
    main()
