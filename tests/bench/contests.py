"""Each piece of work, as the commands that do it in Sennit and in its peers."""

import json
import random
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

Commands = dict[str, list[str]]

WORKLOADS = Path(__file__).resolve().parent / "workloads"
RENDERING = {
    "table": 200_000,
    "records": 2_000,
    "codegen": 200_000,
    "quoting": 1_500_000,
    "append": 5_000_000,
}
WORDS = (
    "the order for was shipped to your account and will arrive on time please keep this note"
).split()


@dataclass
class Contest:
    name: str
    commands: Commands
    same_output: bool = True
    runs_factor: int = 1  # Very short commands are run more often.


@dataclass
class Bench:
    binaries: Path
    scratch: Path
    scale: float

    @property
    def sennit(self) -> str:
        return str(self.binaries / "sennit")

    def size(self, full: int) -> int:
        return max(1, int(full * self.scale))

    def run_compiled(self, script: Path, data: Path) -> list[str]:
        bytecode = str(self.scratch / f"{script.name}.snb")
        subprocess.run([self.sennit, "compile", script, "-o", bytecode], check=True)
        return [self.sennit, "run", bytecode, "--data", str(data)]

    def data(self, value: object) -> Path:
        path = self.scratch / "data.json"
        path.write_text(json.dumps(value, ensure_ascii=False), encoding="utf-8")
        return path


def rendering(name: str, bench: Bench) -> Iterator[Contest]:
    n = bench.size(RENDERING[name])
    args = [name, str(n)]
    commands = {
        "sennit": bench.run_compiled(WORKLOADS / f"{name}.curv", bench.data({"n": n})),
        "c++": [str(bench.binaries / "bench_native"), *args],
        "luajit": ["luajit", str(WORKLOADS / "peers.lua"), *args],
        "node": ["node", str(WORKLOADS / "peers.js"), *args],
        "lua5.4": ["lua5.4", str(WORKLOADS / "peers.lua"), *args],
    }
    yield Contest(name, commands)


def tree(bench: Bench) -> Iterator[Contest]:
    n = bench.size(100)
    commands = {
        "sennit": bench.run_compiled(WORKLOADS / "tree.curv", bench.data({"n": n})),
        "luajit": ["luajit", str(WORKLOADS / "tree.lua"), str(n)],
    }
    yield Contest("tree", commands)


def page(bench: Bench) -> Iterator[Contest]:
    """50 MB of JSON, in which about one word in ten needs escaping or is not ASCII."""
    rng = random.Random(1)
    words = WORDS * 3 + ["<b>", "R&D", '"new"', "it's", "café", "日本"]
    users = [
        {
            "id": i,
            "name": " ".join(rng.choices(words, k=2)),
            "email": f"user{i}@example.com",
            "bio": " ".join(rng.choices(words, k=20)),
            "tags": rng.choices(words, k=3),
            "active": i % 4 != 0,
            "score": rng.randrange(1000) + 0.25,
        }
        for i in range(bench.size(200_000))
    ]
    data = bench.data({"title": "Users & <guests>", "users": users})
    commands = {
        "sennit": bench.run_compiled(WORKLOADS / "page.html.snt", data),
        "node": ["node", str(WORKLOADS / "page.js"), str(data)],
        "jinja2": [sys.executable, str(WORKLOADS / "page.py"), str(data)],
    }
    yield Contest("page", commands)


def catalogue(bench: Bench) -> Iterator[Contest]:
    """19 MB of twelve-line messages: compile it, then load it and print one."""
    rng = random.Random(1)
    curv, lua = [], []
    for i in range(max(8, bench.size(20_000))):
        lines = [" ".join(rng.choices(WORDS, k=14)) for _ in range(12)]
        head, tail = f"{i} " + "\n".join(lines[:5]) + " ", " " + "\n".join(lines[5:])
        curv.append('  who -> "' + (head + "$who" + tail).replace("\n", "\n    |") + '",\n')
        lua.append(f"  function(who) return [[{head}]] .. who .. [[{tail}]] end,\n")
    stem = str(bench.scratch / "catalogue")
    Path(f"{stem}.curv").write_text(f'let messages = [\n{"".join(curv)}] in messages.[n] "Ada"\n')
    Path(f"{stem}.lua").write_text(
        "local messages = {\n" + "".join(lua) + '}\nio.write(messages[arg[1] + 1]("Ada"))\n'
    )
    build = {
        "sennit": [bench.sennit, "compile", f"{stem}.curv", "-o", f"{stem}.snb"],
        "luajit": ["luajit", "-b", f"{stem}.lua", f"{stem}.ljbc"],
        "lua5.4": ["luac5.4", "-o", f"{stem}.luac", f"{stem}.lua"],
    }
    yield Contest("compile", build, same_output=False)
    start = {
        "sennit": [bench.sennit, "run", f"{stem}.snb", "--data", str(bench.data({"n": 7}))],
        "luajit": ["luajit", f"{stem}.ljbc", "7"],
        "lua5.4": ["lua5.4", f"{stem}.luac", "7"],
    }
    yield Contest("start", start, runs_factor=4)


def hello(bench: Bench) -> Iterator[Contest]:
    commands = {
        "sennit": [bench.sennit, "eval", '"hi"'],
        "lua5.4": ["lua5.4", "-e", 'io.write("hi")'],
    }
    yield Contest("eval", commands, runs_factor=40)


def host(bench: Bench) -> Iterator[Contest]:
    times = str(bench.size(3_000_000))
    commands = {
        name: [str(bench.binaries / f"bench_host_{name}"), times]
        for name in ["sennit", "fmt", "luajit", "lua5.4"]
    }
    yield Contest("host", commands | {"sennit by name": [*commands["sennit"], "by-name"]})


CONTESTS: dict[str, Callable[[Bench], Iterator[Contest]]] = {
    **{name: partial(rendering, name) for name in RENDERING},
    "tree": tree,
    "page": page,
    "catalogue": catalogue,
    "eval": hello,
    "host": host,
}
