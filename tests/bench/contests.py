"""Each piece of work, as the commands that do it in Sennit and in its peers."""

import csv
import json
import random
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from measure import Commands
from setting import HERE, Setting, built

WORKLOADS = HERE / "workloads"
# Each folder has main.curv or main.html.snt, a peer in each language, and in workload.json the size
# and a description. All take the one input n, and make their data from it.
EVERYDAY = sorted(path.parent for path in HERE.glob("everyday/*/workload.json"))
LITERALS = {
    "table": (200_000, "An HTML table of 10 million integer cells"),
    "records": (2_000, "2 million lines from records: fields, branches, decimals"),
    "codegen": (200_000, "200,000 C structs from functions that return literals"),
    "quoting": (1_500_000, "1.5 million lines of `repr` and `char`"),
    "append": (5_000_000, "5 million appends to one string"),
}
HOST_PAGES = {
    "grid": (2_000, "A 100 × 100 table of integers"),
    "teams": (2_000_000, "Four teams, with a name and a score"),
    "rows": (10_000, "1,000 such rows"),
    "articles": (15_000, "200 articles with long titles, a nested struct and unread members"),
}
WORDS = (
    "the order for was shipped to your account and will arrive on time please keep this note"
).split()


@dataclass
class Contest:
    name: str
    work: str
    commands: Commands
    same_output: bool = True
    runs_factor: int = 1  # Very short commands are run more often.
    repeats: int = 1  # The table gives the cost of one.


@dataclass
class Group:
    """The workloads of one table, whose columns are multiples of the baseline's cost."""

    title: str
    baseline: str
    others: list[str]
    workloads: dict[str, Callable[[Setting], Iterator[Contest]]]


def everyday(folder: Path, setting: Setting) -> Iterator[Contest]:
    workload = json.loads((folder / "workload.json").read_bytes())
    n = setting.size(workload["n"])
    [script] = folder.glob("main.*")
    commands = {
        "Sennit": setting.run_compiled(script, setting.data({"n": n})),
        "C++": [built(setting.build, f"bench_everyday_{folder.name}"), str(n)],
        "LuaJIT": ["luajit", str(folder / "peer.lua"), str(n)],
        "Node": ["node", str(folder / "peer.js"), str(n)],
    }
    yield Contest(folder.name, workload["work"], commands)


def literals(name: str, setting: Setting) -> Iterator[Contest]:
    full_size, work = LITERALS[name]
    n = setting.size(full_size)
    args = [name, str(n)]
    commands = {
        "Sennit": setting.run_compiled(WORKLOADS / f"{name}.curv", setting.data({"n": n})),
        "C++": [built(setting.build, "bench_native"), *args],
        "LuaJIT": ["luajit", str(WORKLOADS / "luajit.lua"), *args],
        "Node": ["node", str(WORKLOADS / "peers.js"), *args],
        "Lua 5.4": ["lua5.4", str(WORKLOADS / "lua54.lua"), *args],
    }
    yield Contest(name, work, commands)


def tree(setting: Setting) -> Iterator[Contest]:
    n = setting.size(100)
    commands = {
        "Sennit": setting.run_compiled(WORKLOADS / "tree.curv", setting.data({"n": n})),
        "LuaJIT": ["luajit", str(WORKLOADS / "tree.lua"), str(n)],
    }
    yield Contest("tree", "A recursive printer: 8.9 million calls", commands)


def page(setting: Setting) -> Iterator[Contest]:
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
        for i in range(setting.size(200_000))
    ]
    data = setting.data({"title": "Users & <guests>", "users": users})
    commands = {
        "Sennit": setting.run_compiled(WORKLOADS / "page.html.snt", data),
        "Node": ["node", str(WORKLOADS / "page.js"), str(data)],
        "Jinja2": [sys.executable, str(WORKLOADS / "page.py"), str(data)],
    }
    yield Contest("page", "An escaped HTML page from 50 MB of JSON", commands)


def mail_merge(setting: Setting) -> Iterator[Contest]:
    """One name in ten is quoted, and one city in five is not ASCII."""
    rng = random.Random(1)
    path = setting.scratch / "orders.csv"
    cities = ["Leeds", "Porto", "Turin", "Oslo", "Zürich"]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", "name", "email", "city", "date", "status"])
        for i in range(setting.size(1_000_000)):
            name = (" " if i % 10 else ", ").join(rng.choices(WORDS, k=2))
            date, status = f"2024-03-{i % 28 + 1:02}", "sent" if i % 4 else "late"
            writer.writerow([i, name, f"user{i}@example.com", rng.choice(cities), date, status])
    sennit = [setting.sennit, "run", str(WORKLOADS / "letter.snt"), "--each", str(path)]
    commands = {
        "Sennit": sennit,
        "Sennit, 2 jobs": [*sennit, "--jobs", "2"],
        "Python": [sys.executable, str(WORKLOADS / "letter.py"), str(path)],
    }
    yield Contest("csv", "A letter for each of a million rows; `csv` with Jinja2", commands)


def services(setting: Setting) -> Iterator[Contest]:
    rng = random.Random(1)
    path = setting.scratch / "services.yaml"
    with path.open("w", encoding="utf-8") as file:
        for i in range(setting.size(100_000)):
            file.write(
                f"- name: service-{i}\n"
                f'  image: "example.com/apps/{rng.choice(WORDS)}:1.{i % 50}"\n'
                f"  note: {' '.join(rng.choices(WORDS, k=10))}\n"
                f"  ports: [80, {8000 + i % 1000}]\n"
                f"  public: {'true' if i % 3 else 'false'}\n"
                f"  limits:\n    cpu: 0.{i % 9 + 1}\n    memory: {rng.randrange(64, 4096)}\n"
            )
    code = "sum [for (s in services) s.limits.memory]"
    commands = {
        "Sennit": [setting.sennit, "eval", code, "--data", f"services={path}"],
        "Python": [sys.executable, str(WORKLOADS / "services.py"), str(path)],
    }
    yield Contest("yaml", "Reading 20 MB of YAML; PyYAML's C loader", commands)


def catalogue(setting: Setting) -> Iterator[Contest]:
    """19 MB of twelve-line messages: compile it, then load it and print one."""
    rng = random.Random(1)
    curv, lua = [], []
    for i in range(max(8, setting.size(20_000))):
        lines = [" ".join(rng.choices(WORDS, k=14)) for _ in range(12)]
        head, tail = f"{i} " + "\n".join(lines[:5]) + " ", " " + "\n".join(lines[5:])
        curv.append('  who -> "' + (head + "$who" + tail).replace("\n", "\n    |") + '",\n')
        lua.append(f"  function(who) return [[{head}]] .. who .. [[{tail}]] end,\n")
    stem = str(setting.scratch / "catalogue")
    Path(f"{stem}.curv").write_text(f'let messages = [\n{"".join(curv)}] in messages.[n] "Ada"\n')
    Path(f"{stem}.lua").write_text(
        "local messages = {\n" + "".join(lua) + '}\nio.write(messages[arg[1] + 1]("Ada"))\n'
    )
    build = {
        "Sennit": [setting.sennit, "compile", f"{stem}.curv", "-o", f"{stem}.snb"],
        "LuaJIT": ["luajit", "-b", f"{stem}.lua", f"{stem}.ljbc"],
        "Lua 5.4": ["luac5.4", "-o", f"{stem}.luac", f"{stem}.lua"],
    }
    yield Contest(
        "compile", "Compiling a 19 MB catalogue of 20,000 literals", build, same_output=False
    )
    start = {
        "Sennit": [setting.sennit, "run", f"{stem}.snb", "--data", str(setting.data({"n": 7}))],
        "LuaJIT": ["luajit", f"{stem}.ljbc", "7"],
        "Lua 5.4": ["lua5.4", f"{stem}.luac", "7"],
    }
    yield Contest("start", "Loading that bytecode, and printing one message", start, runs_factor=4)


def hello(setting: Setting) -> Iterator[Contest]:
    commands = {
        "Sennit": [setting.sennit, "eval", '"hi"'],
        "Lua 5.4": ["lua5.4", "-e", 'io.write("hi")'],
    }
    yield Contest("eval", "`sennit eval '\"hi\"'`", commands, runs_factor=40)


def host(setting: Setting) -> Iterator[Contest]:
    times = setting.size(3_000_000)
    targets = {"Sennit": "sennit", "fmt": "fmt", "LuaJIT": "luajit", "Lua 5.4": "lua5.4"}
    commands = {
        peer: [built(setting.build, f"bench_host_{target}"), str(times)]
        for peer, target in targets.items()
    }
    commands["Sennit by name"] = [*commands["Sennit"], "by-name"]
    yield Contest("host", "Three inputs set, and about 60 bytes rendered", commands, repeats=times)


def host_page(name: str, setting: Setting) -> Iterator[Contest]:
    full_times, work = HOST_PAGES[name]
    times = setting.size(full_times)
    targets = {
        "C++": "native",
        "Sennit": "described",
        "Sennit from C": "c_api",
        "Sennit, to_sennit": "to_sennit",
        "ctemplate": "ctemplate",
    }
    commands = {
        peer: [built(setting.build, f"bench_pages_{target}"), name, str(times)]
        for peer, target in targets.items()
    }
    commands["Sennit, already set"] = [*commands["Sennit, to_sennit"], "already-set"]
    yield Contest(name, work, commands, repeats=times)


GROUPS = {
    "everyday": Group(
        "Everyday work",
        "C++",
        ["Sennit", "LuaJIT", "Node"],
        {folder.name: partial(everyday, folder) for folder in EVERYDAY},
    ),
    "literals": Group(
        "Literals alone",
        "C++",
        ["Sennit", "LuaJIT", "Node", "Lua 5.4"],
        {name: partial(literals, name) for name in LITERALS},
    ),
    "programs": Group(
        "Calls, data and start-up",
        "Sennit",
        ["LuaJIT", "Node", "Lua 5.4", "Jinja2"],
        {"tree": tree, "page": page, "catalogue": catalogue, "eval": hello},
    ),
    "data": Group(
        "CSV and YAML",
        "Sennit",
        ["Sennit, 2 jobs", "Python"],
        {"csv": mail_merge, "yaml": services},
    ),
    "hosts": Group(
        "A small render from a host",
        "Sennit",
        ["Sennit by name", "fmt", "LuaJIT", "Lua 5.4"],
        {"host": host},
    ),
    "host_data": Group(
        "A host's own data",
        "C++",
        ["Sennit", "Sennit from C", "Sennit, to_sennit", "Sennit, already set", "ctemplate"],
        {name: partial(host_page, name) for name in HOST_PAGES},
    ),
}
