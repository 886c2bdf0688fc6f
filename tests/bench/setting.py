"""Where a run finds its programs and keeps its files."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
DEFAULT_BUILD = HERE.parents[1] / "build" / "release"

# The LuaJIT and Node peers `require` their shared modules by name.
os.environ["LUA_PATH"] = f"{HERE}/peers/?.lua;{HERE}/workloads/?.lua;;"
os.environ["NODE_PATH"] = f"{HERE}/peers"


def built(build: Path, target: str) -> str:
    """The path of a program in the CMake build folder, which is first brought up to date."""
    result = subprocess.run(
        ["cmake", "--build", build, "--target", target],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    if result.returncode != 0:
        sys.exit(f"cannot build {target}:\n{result.stdout}")
    return str(build.resolve() / "bin" / target)


@dataclass
class Setting:
    sennit: str
    build: Path
    scratch: Path
    scale: float

    def size(self, full: int) -> int:
        return max(1, int(full * self.scale))

    def run_compiled(self, script: Path, data: Path) -> list[str]:
        """Compiles the script now, and gives the command that runs its bytecode."""
        bytecode = str(self.scratch / f"{script.name}.snb")
        subprocess.run([self.sennit, "compile", script, "-o", bytecode], check=True)
        return [self.sennit, "run", bytecode, "--data", str(data)]

    def data(self, value: object, name: str = "data") -> Path:
        path = self.scratch / f"{name}.json"
        path.write_text(json.dumps(value, ensure_ascii=False), encoding="utf-8")
        return path
