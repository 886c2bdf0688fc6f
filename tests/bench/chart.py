"""Draws the results as an SVG bar chart: a section for each group, a panel for each workload."""

from dataclasses import dataclass
from html import escape
from pathlib import Path

from tables import Results

COLUMNS = 3
PANEL_WIDTH = 290
LABEL_WIDTH = 100
LONGEST_BAR = 120
ROW = 18
MARGIN = 16


@dataclass
class Section:
    title: str
    baseline: str  # The contender whose cost counts as 1.
    results: Results


def panel(name: str, costs: dict[str, float], baseline: str) -> str:
    shapes = [f'<text y="{ROW - 5}" font-weight="bold">{name}</text>']
    for row, (peer, cost) in enumerate(sorted(costs.items(), key=lambda entry: entry[1]), 1):
        width = max(1.0, LONGEST_BAR * cost / max(costs.values()))
        colour = "#1a63b8" if peer.startswith("Sennit") else "#a9b0b8"
        top = row * ROW
        shapes += [
            f'<text y="{top + 12}">{peer}</text>',
            f'<rect x="{LABEL_WIDTH}" y="{top + 2}" width="{width:.0f}" height="12"'
            f' fill="{colour}"/>',
            f'<text x="{LABEL_WIDTH + width + 5:.0f}" y="{top + 12}">'
            f"{cost / costs[baseline]:.1f}×</text>",
        ]
    return "\n".join(shapes)


def draw(sections: list[Section], path: Path) -> None:
    parts = [
        f'<text x="{MARGIN}" y="22">Shorter is faster. Each panel has its own scale.</text>',
    ]
    top = 2 * ROW
    for section in sections:
        heading = escape(f"{section.title} ({section.baseline} = 1)")
        parts.append(f'<text x="{MARGIN}" y="{top + ROW}" font-size="16">{heading}</text>')
        top += ROW + ROW // 2
        panel_height = (2 + max(map(len, section.results.values()))) * ROW
        for index, (name, costs) in enumerate(section.results.items()):
            x = MARGIN + index % COLUMNS * PANEL_WIDTH
            y = top + index // COLUMNS * panel_height
            shapes = panel(name, costs, section.baseline)
            parts.append(f'<g transform="translate({x},{y})">\n{shapes}\n</g>')
        top += -(-len(section.results) // COLUMNS) * panel_height
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{COLUMNS * PANEL_WIDTH + MARGIN}"'
        f' height="{top}" font-family="sans-serif" font-size="12" fill="#1f2328">\n'
        '<rect width="100%" height="100%" fill="white"/>'
    )
    path.write_text("\n".join([opening, *parts, "</svg>\n"]), encoding="utf-8")
