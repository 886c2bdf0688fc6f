"""Strings that are hard to escape."""

import random
import re

FRAGMENTS = [
    *"\"'`\\$&<>|;,#%+=-@?*~!/(){}[] \t\r\n\x01\x1b\x7f0a7fé語🦊\u0085\u2028\ufeff",
    *["\r\n", "??/", "??=", "--", "/*", "''", '""', "\\n", "\\x4", "%41", "&amp;", "&#39;"],
    *["$(echo no)", "${x}", "$HOME", "</td>", "<!--", "]]>", "'; DROP TABLE t; --"],
    *["\f", "-5.50", "+1e3", "a onclick=f()", "\\\n", "\uff01", "EOF"],
]


def awkward_texts() -> list[str]:
    """Every fragment alone, seeded mixtures, and a quote at each place the scanner might miss."""
    rng = random.Random(1)
    mixtures = ["".join(rng.choices(FRAGMENTS, k=rng.randint(2, 12))) for _ in range(300)]
    placed = ["a" * at + "'\"" + "b" * after for at in range(34) for after in (0, 1, 7, 17)]
    return ["", *FRAGMENTS, *mixtures, *placed, "<'\\\"é\n" * 300]


TEXTS = awkward_texts()


def as_csv_cell(text: str) -> str:
    """What a reader finds: a formula is marked as text, and a decimal number is left alone."""
    is_number = re.fullmatch(r"[+-]([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", text)
    return "'" + text if text.startswith(tuple("=+-@\t\r")) and not is_number else text
