#!/usr/bin/env python3
"""Measures Sennit beside its peers on the same work, and prints the results as Markdown tables.

Every contender must first give the same output. The C++ peers are built when they are first needed,
and stay in the build folder.
"""

import argparse
import tempfile
from pathlib import Path

import builtin_race
import chart
import scaling
from contests import GROUPS, Contest, Group
from measure import METERS, peak_megabytes, race, require_same_output
from setting import DEFAULT_BUILD, Setting, built
from tables import Results, amount, multiple, print_head, print_losses, print_mean, print_row

SUITES = [*GROUPS, "builtins", "scaling"]
WORKLOADS = [name for group in GROUPS.values() for name in group.workloads]
# Under callgrind, these would spend minutes on compiling or on starting.
TOO_SLOW_TO_COUNT = ["luajit", "node", "lua5.4", "jinja2", "python"]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", help=f"groups ({', '.join(SUITES)}) or workloads; by default, all")
    add("--only", action="append", default=[], help="the same as a name")
    add("--rows", action="append", default=[], help="of builtins and scaling, rows with this text")
    add("--sennit", help="measure this command, rather than the build's own")
    add("--build", type=Path, default=DEFAULT_BUILD, help="the CMake build folder")
    add("--without", action="append", default=[], help="leave out this peer, such as node")
    add("--measure", choices=METERS, default="wall", help="instructions are counted by callgrind")
    add("--scale", type=float, help="multiplies the workloads' sizes: 1, or 0.1 for instructions")
    add("--runs", type=int, default=5, help="the median of this many counts")
    add("--chart", type=Path, help="the SVG file to draw; by default, in the build folder")
    options = parser.parse_args()

    options.names += options.only
    for name in set(options.names) - {*SUITES, *WORKLOADS}:
        parser.error(f"{name} is not one of: {', '.join(SUITES + WORKLOADS)}")
    if not options.names:
        # The hosts link the build's own library, so they would say nothing about another command.
        options.names = [n for n in SUITES if not (n.startswith("host") and options.sennit)]
    counting = options.measure == "instructions"
    options.scale = options.scale or (0.1 if counting else 1.0)
    options.without = [p.lower() for p in options.without] + (TOO_SLOW_TO_COUNT if counting else [])
    return options


def takes_part(peer: str, group: Group, options: argparse.Namespace) -> bool:
    return (
        peer in ["Sennit", group.baseline] or peer.lower().replace(" ", "") not in options.without
    )


def run_contest(contest: Contest, group: Group, options: argparse.Namespace) -> dict[str, float]:
    """Prints the contest's row, and returns each contender's cost."""
    commands = {p: c for p, c in contest.commands.items() if takes_part(p, group, options)}
    if contest.same_output:
        require_same_output(contest.name, commands)
    meter = METERS[options.measure]
    costs = race(commands, meter, options.runs * contest.runs_factor)
    baseline = costs[group.baseline]
    print_row(
        f"`{contest.name}`",
        contest.work,
        amount(baseline / contest.repeats, meter),
        *(
            multiple(costs[peer] / baseline) if peer in costs else ""
            for peer in group.others
            if takes_part(peer, group, options)
        ),
        f"{peak_megabytes(commands['Sennit']):.0f} MB",
    )
    return costs


def run_group(
    group: Group, names: list[str], setting: Setting, options: argparse.Namespace
) -> Results:
    others = [peer for peer in group.others if takes_part(peer, group, options)]
    print_head(group.title, ["Work", ""], [group.baseline, *others, "Sennit's memory"])
    results = {
        contest.name: run_contest(contest, group, options)
        for name in names
        for contest in group.workloads[name](setting)
    }
    if group.baseline == "C++":
        print_mean({name: costs["Sennit"] / costs["C++"] for name, costs in results.items()}, "C++")
    print_losses(results)
    return results


def main() -> None:
    options = parse_options()
    sennit = options.sennit or built(options.build, "sennit")
    sections = []
    with tempfile.TemporaryDirectory() as scratch:
        setting = Setting(sennit, options.build, Path(scratch), options.scale)
        for group_name, group in GROUPS.items():
            names = [
                n for n in group.workloads if n in options.names or group_name in options.names
            ]
            if names:
                results = run_group(group, names, setting, options)
                sections.append(chart.Section(group.title, group.baseline, results))
        if sections:
            chart.draw(sections, options.chart or options.build / "performance.svg")
        if "builtins" in options.names:
            counting = options.measure == "instructions"
            builtin_race.run(setting, options.rows, options.without, counting)
        if "scaling" in options.names:
            scaling.run(sennit, options.rows)


if __name__ == "__main__":
    main()
