"""Draws the results as an SVG bar chart."""

from pathlib import Path

Results = dict[str, dict[str, float]]

COLUMNS = 3
PANEL_WIDTH = 290
LABEL_WIDTH = 100
LONGEST_BAR = 120
ROW = 18
PANEL_HEIGHT = 7 * ROW
MARGIN = 16


def panel(name: str, times: dict[str, float]) -> str:
    shapes = [f'<text y="{ROW - 5}" font-weight="bold">{name}</text>']
    for row, (peer, time) in enumerate(sorted(times.items(), key=lambda entry: entry[1]), 1):
        width = max(1.0, LONGEST_BAR * time / max(times.values()))
        colour = "#1a63b8" if peer.startswith("sennit") else "#a9b0b8"
        top = row * ROW
        shapes += [
            f'<text y="{top + 12}">{peer}</text>',
            f'<rect x="{LABEL_WIDTH}" y="{top + 2}" width="{width:.0f}" height="12"'
            f' fill="{colour}"/>',
            f'<text x="{LABEL_WIDTH + width + 5:.0f}" y="{top + 12}">'
            f'{time / times["sennit"]:.1f}×</text>',
        ]
    return "\n".join(shapes)


def draw(results: Results, path: Path) -> None:
    rows = -(-len(results) // COLUMNS)
    width, height = COLUMNS * PANEL_WIDTH + MARGIN, rows * PANEL_HEIGHT + 3 * MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="12" fill="#1f2328">',
        '<rect width="100%" height="100%" fill="white"/>',
        f'<text x="{MARGIN}" y="22" font-size="14">'
        "Time as a multiple of Sennit's. Shorter is faster; each panel has its own scale.</text>",
    ]
    for index, (name, times) in enumerate(results.items()):
        x = MARGIN + index % COLUMNS * PANEL_WIDTH
        y = 2.5 * MARGIN + index // COLUMNS * PANEL_HEIGHT
        parts.append(f'<g transform="translate({x},{y:.0f})">\n{panel(name, times)}\n</g>')
    path.write_text("\n".join([*parts, "</svg>\n"]), encoding="utf-8")
