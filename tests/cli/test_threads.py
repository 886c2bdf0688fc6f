"""The threads of --jobs have the stack that docs/safety.md assumes."""

import resource
import subprocess
from pathlib import Path

import pytest

from command import SENNIT, wait_until

JOBS = 33


def large_stacks(process):
    """How many writable regions of 1 MiB or more lie just above a guard."""
    count, guard_end = 0, None
    for line in Path(f"/proc/{process.pid}/maps").read_text().splitlines():
        addresses, access = line.split()[:2]
        start, end = (int(address, 16) for address in addresses.split("-"))
        count += access == "rw-p" and start == guard_end and end - start >= 1 << 20
        guard_end = end if access == "---p" else None
    return count


@pytest.mark.skipif(not Path("/proc/self/maps").exists(), reason="it reads Linux's memory map")
def test_a_small_default_stack_does_not_reach_the_workers():
    def limit():
        resource.setrlimit(resource.RLIMIT_STACK, (512 << 10, 512 << 10))

    command = [SENNIT, "eval", "a", "--each", "-", f"--jobs={JOBS}"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, bufsize=0, preexec_fn=limit, **pipes) as process:
        process.stdin.write(b'{"a": 1}\n')
        wait_until(lambda: len(list(Path(f"/proc/{process.pid}/task").iterdir())) >= JOBS)
        assert large_stacks(process) >= JOBS - 1
