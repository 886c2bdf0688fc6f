#!/usr/bin/env python3
"""Times Sennit beside its peers on the same work, as whole processes.

Every contender must first print the same bytes. The table gives the median wall time, with its
ratio to Sennit's, and Sennit's peak memory.
"""

import argparse
import statistics
import tempfile
from pathlib import Path

from chart import Results, draw
from contests import CONTESTS, RENDERING, Bench
from measure import peak_megabytes, race, require_same_output


def report(name: str, times: dict[str, float], megabytes: float) -> None:
    own = times["sennit"]
    peers = [f"{peer} {t * 1e3:.1f} ms ({t / own:.2f}x)" for peer, t in times.items()][1:]
    print(f"{name:8} sennit {own * 1e3:.1f} ms, {megabytes:.1f} MB", *peers, sep="  ", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the CMake build folder")
    parser.add_argument("--only", choices=CONTESTS, action="append")
    parser.add_argument("--without", action="append", default=[], help="leave out this peer")
    parser.add_argument("--scale", type=float, default=1.0, help="multiplies every size")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--chart", type=Path, help="also draw the results in this SVG file")
    options = parser.parse_args()

    results: Results = {}
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build.resolve() / "bin", Path(scratch), options.scale)
        for name in options.only or CONTESTS:
            for contest in CONTESTS[name](bench):
                commands = {p: c for p, c in contest.commands.items() if p not in options.without}
                if contest.same_output:
                    require_same_output(contest.name, commands)
                results[contest.name] = race(commands, options.runs * contest.runs_factor)
                report(contest.name, results[contest.name], peak_megabytes(commands["sennit"]))

    if all("c++" in results.get(name, {}) for name in RENDERING):
        ratios = [results[name]["sennit"] / results[name]["c++"] for name in RENDERING]
        mean = statistics.geometric_mean(ratios)
        print(f"rendering, sennit / c++: geometric mean {mean:.2f}x, worst {max(ratios):.2f}x")
    if options.chart:
        draw(results, options.chart)


if __name__ == "__main__":
    main()
