"""`format`, `upper` and `lower` against Python's, where the two languages mean the same."""

import itertools
import json
import random
import struct
import sys
import unicodedata

from command import output, write

LAYOUTS = ["", "1", "12", "<12", "^13", "*>12", "é^9", "60"]
NUMBER_LAYOUTS = LAYOUTS + ["+", " 12", "-", "012", "+012", "#", "#012", "x<+#12", "060"]


def evaluated(source, **data):
    write("d.json", json.dumps(data))
    return json.loads(output("eval", f"to_json ({source})", "--data", "d.json"))


def check_grid(specs, values):
    source = "[for (s in specs) for (v in values) format s v]"
    results = evaluated(source, specs=specs, values=values)
    cases = list(itertools.product(specs, values))
    assert dict(zip(cases, results)) == {(s, v): format(v, s) for s, v in cases}


def test_whole_numbers():
    values = [0, 1, -1, 9, 10, 255, -4096, 999_999_999, 10**9, 10**15, 2**45, -(2**53) + 1]
    specs = [layout + kind for layout in NUMBER_LAYOUTS for kind in ["", "d", "x", "X", "b", "o"]]
    # Python starts an octal number with 0o.
    check_grid([s for s in specs if not ("#" in s and s.endswith("o"))], values)


def test_fractions():
    seeded = random.Random(1)
    values = [0.0, 0.5, 1.5, 2.5, 0.125, 0.375, 0.005, 0.015, 1.005, 9.995, 999999.5, -0.001]
    values += [1e-5, 1e-4, 5e-324, 1e21, 1e23, sys.float_info.max, 2**52 - 0.5]
    values += [seeded.randrange(10**6) / seeded.choice([8, 200, 1000]) for _ in range(30)]
    values += [struct.unpack("<d", struct.pack("<Q", seeded.getrandbits(62)))[0] for _ in range(10)]
    precisions = ["", ".0", ".1", ".2", ".8", ".17"]
    kinds = [precision + kind for precision in precisions for kind in "feG"]
    specs = [layout + kind for layout in NUMBER_LAYOUTS for kind in kinds]
    check_grid(specs + [".1200f", ".1200e", ".1200g", "#.1200g"], values)


def test_thousands():
    layouts = [layout for layout in NUMBER_LAYOUTS + ["08", "09", "+010"] if "#" not in layout]
    wholes = [0, -7, 999, 1000, -123456, 1234567, 10**15, 2**53 - 1]
    check_grid([f"{layout},{kind}" for layout in layouts for kind in ["", "d"]], wholes)
    kinds = [".0f", ".2f", ".17f", "e", ".10g"]
    fractions = [0.5, -0.001, 999.996, -1234567.891, 1e21, sys.float_info.max]
    check_grid([f"{layout},{kind}" for layout in layouts for kind in kinds], fractions)


def test_text():
    specs = [layout + kind for layout in LAYOUTS for kind in ["", "s", ".0", ".3s", ".300"]]
    check_grid(specs, ["", "a", "abcde", "né à", "x" * 32, "y" * 33])


def test_case_follows_unicode():
    # Python applies the full mappings, which are the simple ones wherever they give one character.
    # Later versions of Unicode gave partners to a few old characters, and to many new ones.
    def is_settled(text):
        return len(text) == 1 and unicodedata.ucd_3_2_0.category(text) not in ("Cn", "Cs", "Co")

    for name in ["upper", "lower"]:
        pairs = [(c, getattr(c, name)()) for c in map(chr, range(0x20000)) if is_settled(c)]
        given, wanted = zip(*[(c, mapped) for c, mapped in pairs if is_settled(mapped)])
        results = evaluated(f"{name} s", s="".join(given))
        assert len(results) == len(given)
        changed = [(c, got) for c, got, want in zip(given, results, wanted) if got != want]
        assert [(c, got) for c, got in changed if is_settled(got)] == []


def test_width_follows_unicode():
    known = [c for c in map(chr, range(0x40000)) if unicodedata.category(c) not in ("Cn", "Cs")]
    wide = [c for c in known if unicodedata.east_asian_width(c) in ("W", "F")]
    narrow = [c for c in known if unicodedata.east_asian_width(c) in ("Na", "H")]
    narrow += [c for c in known if c < "\u1100"]
    source = '[for (c in s) if (count (format "2" [c]) != 3 - columns) c]'
    assert len(wide) > 100_000 and not evaluated(source, s="".join(wide), columns=2)
    assert len(narrow) > 3000 and not evaluated(source, s="".join(narrow), columns=1)
