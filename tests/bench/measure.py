"""Times whole processes."""

import hashlib
import statistics
import subprocess
import sys
import time

from contests import Commands


def require_same_output(name: str, commands: Commands) -> None:
    digests = {
        peer: hashlib.sha256(subprocess.check_output(command)).hexdigest()[:12]
        for peer, command in commands.items()
    }
    if len(set(digests.values())) != 1:
        sys.exit(f"{name}: the outputs differ: {digests}")


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def race(commands: Commands, runs: int) -> dict[str, float]:
    """The median time of each. They take turns, so that a drifting machine slows all alike."""
    samples: dict[str, list[float]] = {peer: [] for peer in commands}
    for _ in range(runs):
        for peer, command in commands.items():
            samples[peer].append(seconds(command))
    return {peer: statistics.median(times) for peer, times in samples.items()}


def peak_megabytes(command: list[str]) -> float:
    """Through GNU time, since a child of this process would count this process's memory too."""
    report = subprocess.run(
        ["/usr/bin/time", "-f", "%M", *command],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    )
    return int(report.stderr.split()[-1]) * 1024 / 1e6
