"""Measures whole processes."""

import hashlib
import re
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable

Commands = dict[str, list[str]]
Meter = Callable[[list[str]], float]

# A contender is not run again once it has had this long, so the slowest cannot hold up the rest.
PATIENCE_SECONDS = 3


def output_digest(command: list[str]) -> str:
    digest = hashlib.sha256()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        while piece := process.stdout.read(1 << 16):
            digest.update(piece)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, command)
    return digest.hexdigest()[:12]


def require_same_output(name: str, commands: Commands) -> None:
    digests = {peer: output_digest(command) for peer, command in commands.items()}
    if len(set(digests.values())) != 1:
        sys.exit(f"{name}: the outputs differ: {digests}")


def wall_seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def cpu_seconds(command: list[str]) -> float:
    """User and system time, of all threads. It leaves out waiting for a busy machine."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def standard_error(command: list[str]) -> str:
    return subprocess.run(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=True
    ).stderr


def instructions(command: list[str]) -> float:
    callgrind = ["valgrind", "--tool=callgrind", "--callgrind-out-file=/dev/null"]
    return float(re.findall(r"Collected : (\d+)", standard_error([*callgrind, *command]))[-1])


METERS: dict[str, Meter] = {"wall": wall_seconds, "cpu": cpu_seconds, "instructions": instructions}


def race(commands: Commands, meter: Meter, runs: int) -> dict[str, float]:
    """The median cost of each. They take turns, so that a drifting machine slows all alike."""
    if meter is instructions:
        return {peer: instructions(command) for peer, command in commands.items()}
    samples: dict[str, list[float]] = {peer: [] for peer in commands}
    for _ in range(runs):
        for peer, command in commands.items():
            if sum(samples[peer]) < PATIENCE_SECONDS:
                samples[peer].append(meter(command))
    return {peer: statistics.median(times) for peer, times in samples.items()}


# A child of this process would count this process's memory too, so GNU time starts the command.
REPORT_MEMORY = ["/usr/bin/time", "-f", "%M"]


def reported_megabytes(report: str) -> float:
    return int(report.split()[-1]) * 1024 / 1e6


def peak_megabytes(command: list[str]) -> float:
    return reported_megabytes(standard_error([*REPORT_MEMORY, *command]))
