"""Writes results as Markdown."""

import statistics

from measure import Meter, instructions

# The cost of each contender, by workload.
Results = dict[str, dict[str, float]]


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_head(title: str, labels: list[str], figures: list[str]) -> None:
    """Starts a table whose columns of figures, aligned right, follow those of labels."""
    print(f"\n## {title}\n")
    print_row(*labels, *figures)
    print("|" + "---|" * len(labels) + "--:|" * len(figures))


def rounded(value: float) -> str:
    return f"{value:,.{0 if value >= 100 else 1 if value >= 10 else 2}f}"


def multiple(ratio: float) -> str:
    return f"{rounded(ratio)}×"


def amount(cost: float, meter: Meter) -> str:
    if meter is instructions:
        return f"{rounded(cost / 1e6)} M" if cost >= 1e6 else f"{cost:,.0f}"
    unit, size = ("ms", 1e-3) if cost >= 1e-3 else ("µs", 1e-6) if cost >= 1e-6 else ("ns", 1e-9)
    return f"{rounded(cost / size)} {unit}"


def print_mean(ratios: dict[str, float], baseline: str) -> None:
    mean, worst = statistics.geometric_mean(ratios.values()), max(ratios, key=ratios.__getitem__)
    print(
        f"\nSennit costs {rounded(mean)} times {baseline} as a geometric mean,"
        f" and {rounded(ratios[worst])} times at worst (`{worst}`)."
    )


def print_losses(results: Results) -> None:
    """Names the rows where a peer other than hand-written C++ is ahead of Sennit."""
    rivals = {peer for costs in results.values() for peer in costs} - {"C++"}
    rivals = {peer for peer in rivals if not peer.startswith("Sennit")}
    if not rivals:
        return
    print()
    for peer in sorted(rivals):
        wins = [
            f"`{name}`"
            for name, costs in results.items()
            if peer in costs and costs[peer] <= costs["Sennit"]
        ]
        print(f"- {peer} wins {', '.join(wins) or 'no row'}.")
