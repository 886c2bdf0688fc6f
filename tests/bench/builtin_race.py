"""Times one call of each built-in, beside the faster of its equivalents in LuaJIT and Node.

Every side runs the same loop. It goes round many different inputs, so that no call can be hoisted,
and stores each result in a list that it finally prints, so that none can be dropped. The lists must
agree. A figure is processor time for one call and its turn of the loop, without start-up: the peers
read their own clocks, and from Sennit's time is taken that of a run with no rounds.
"""

import json
import random
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from builtin_cases import CASES, INPUTS, LONG, SHORT, Case
from measure import cpu_seconds, instructions
from setting import HERE, Setting
from tables import amount, multiple, print_head, print_mean, print_row

SIZES = {"Short": SHORT, "Long": LONG}
BATCH_SECONDS = 0.04
BATCHES = 3

SCRIPT = """
do local results = [for (_ in xs) null];
   for (_ in 0..<rounds) for (k in indices xs) ({operands}; results.[k] := {expression});
in if (defined show) to_json results else ""
"""


def inputs_in_a_round(kind: str) -> int:
    # V8 remembers the text of thousands of numbers, and would look a few up rather than write them.
    return 30_000 if kind in ["integer", "decimal"] else 32


def lua_literal(value: object) -> str:
    if isinstance(value, list):
        return "{" + ",".join(map(lua_literal, value)) + "}"
    if isinstance(value, dict):
        return "{" + ",".join(f"{key}={lua_literal(field)}" for key, field in value.items()) + "}"
    return json.dumps(value, ensure_ascii=False)


def input_file(setting: Setting, kind: str, size: int) -> Path:
    """The inputs as JSON. The same path with the suffix .lua has them as a Lua table."""
    name = f"{kind}-{size}"
    path = setting.scratch / f"{name}.json"
    if not path.exists():
        rng = random.Random(1)
        xs = [INPUTS[kind](rng, size) for _ in range(inputs_in_a_round(kind))]
        inputs = {"xs": xs, "ys": [xs[k - k % 2] for k in range(len(xs))]}
        setting.data(inputs, name)
        path.with_suffix(".lua").write_text(f"return {lua_literal(inputs)}", encoding="utf-8")
    return path


def sennit_command(setting: Setting, case: Case, inputs: Path) -> Callable[[int], list[str]]:
    """The command that runs the case for a number of rounds."""
    operands = [f"local {v} = {v}s.[k]" for v in "xy" if re.search(rf"\b{v}\b", case.sennit)]
    script = setting.scratch / "builtin.curv"
    script.write_text(SCRIPT.format(operands="; ".join(operands), expression=case.sennit))
    command = setting.run_compiled(script, inputs)
    return lambda rounds: [*command, "--data", f"rounds={setting.data(rounds, 'rounds')}"]


def round_seconds(command: Callable[[int], list[str]]) -> float:
    def least(rounds: int) -> float:
        return min(cpu_seconds(command(rounds)) for _ in range(BATCHES))

    start_up, rounds = least(0), 2
    # The batch must dwarf any wobble in the start-up.
    batch = max(BATCH_SECONDS, 4 * start_up)
    while (spent := cpu_seconds(command(rounds)) - start_up) < batch / 3:
        rounds *= 6
    rounds = max(1, round(rounds * batch / spent))
    return (least(rounds) - start_up) / rounds


def round_instructions(command: Callable[[int], list[str]]) -> float:
    return (instructions(command(3)) - instructions(command(1))) / 2


def peer_commands(case: Case, inputs: Path) -> dict[str, list[str]]:
    loop, batches = HERE / "peers" / "builtin_loop", [str(BATCH_SECONDS), str(BATCHES)]
    commands = {"Node": ["node", f"{loop}.js", case.node, str(inputs), *batches]}
    if case.luajit:
        lua_inputs = str(inputs.with_suffix(".lua"))
        commands["LuaJIT"] = ["luajit", f"{loop}.lua", case.luajit, lua_inputs, *batches]
    return commands


def peer_seconds(
    case: Case, inputs: Path, expected: object, without: list[str]
) -> dict[str, float]:
    times = {}
    for peer, command in peer_commands(case, inputs).items():
        if peer.lower() not in without:
            report = json.loads(subprocess.check_output(command))
            if report["results"] != expected:
                sys.exit(f"{case.name} of {inputs.stem}: Sennit and {peer} disagree")
            times[peer] = report["seconds"]
    return times


def run(setting: Setting, filters: list[str], without: list[str], counting: bool) -> None:
    columns = [f"{size}: {side}" for size in SIZES for side in ["Sennit", "best peer", "ratio"]]
    print_head("Built-ins", ["Built-in", "Of"], columns)
    ratios = {}
    for case in CASES:
        if filters and not any(text in case.name for text in filters):
            continue
        cells = []
        for size_name, size in SIZES.items():
            inputs = input_file(setting, case.inputs, size)
            command, calls = sennit_command(setting, case, inputs), inputs_in_a_round(case.inputs)
            if counting:
                cells += [amount(round_instructions(command) / calls, instructions), "", ""]
                continue
            results = json.loads(subprocess.check_output([*command(1), "-D", "show=yes"]))
            own = round_seconds(command) / calls
            peers = peer_seconds(case, inputs, results, without)
            cells.append(amount(own, cpu_seconds))
            if peers:
                best = min(peers, key=peers.__getitem__)
                ratios[f"{case.name} of {size_name.lower()} {case.inputs}"] = own / peers[best]
                cells += [f"{best} {amount(peers[best], cpu_seconds)}", multiple(own / peers[best])]
            else:
                cells += ["", ""]
        print_row(f"`{case.name}`", case.inputs, *cells)
    if ratios:
        print_mean(ratios, "the faster peer")
        print(f"A peer wins {sum(r >= 1 for r in ratios.values())} of these {len(ratios)} races.")
