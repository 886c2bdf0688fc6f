"""Ways to run the `sennit` command under test."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time
from pathlib import Path
from typing import Any, Callable

SENNIT = os.path.abspath(os.environ["SENNIT"])
PATIENCE = 120  # Seconds before a test gives up on a command that hangs.
FOREVER = "do while (true) (); in 0"


def write(name: str, content: str | bytes) -> str:
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def run(*words: str | bytes, **options: Any) -> subprocess.CompletedProcess[bytes]:
    defaults: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    if "stdin" not in options:
        defaults["input"] = b""
    return subprocess.run([SENNIT, *words], timeout=PATIENCE, **(defaults | options))


def output(*words: str | bytes, **options: Any) -> str:
    """What a command writes, which must succeed in silence."""
    result = run(*words, **options)
    assert (result.returncode, result.stderr.decode()) == (0, "")
    return result.stdout.decode()


def error(*words: str | bytes, status: int = 1, **options: Any) -> str:
    """The message of a command that must fail."""
    result = run(*words, **options)
    assert result.returncode == status, result.stderr.decode()
    return result.stderr.decode()


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


class Terminal:
    """A program whose controlling terminal is a pseudo-terminal."""

    def __init__(self, *command: str, **options: Any) -> None:
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 50, 200, 0, 0))
        self.unread = b""
        streams: dict[str, Any] = {"stdin": slave, "stdout": slave, "stderr": slave}
        self.process = subprocess.Popen(
            command,
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(slave, termios.TIOCSCTTY, 0),
            **(streams | options),
        )
        os.close(slave)

    def __enter__(self) -> "Terminal":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)

    def type(self, keys: str) -> None:
        os.write(self.master, keys.encode())

    def read(self, seconds: float = PATIENCE) -> bool:
        """Takes in what the program has written. False if there was nothing."""
        try:
            ready = select.select([self.master], [], [], seconds)[0]
            more = os.read(self.master, 65536) if ready else b""
        except OSError:  # The program has closed its side.
            more = b""
        self.unread += more.replace(b"\r", b"")
        return bool(more)

    def expect(self, text: str) -> str:
        """What the screen shows before `text`."""
        while text.encode() not in self.unread:
            assert self.read(), f"expected {text!r} after {self.unread!r}"
        before, _, self.unread = self.unread.partition(text.encode())
        return before.decode()

    def finish(self) -> tuple[int, str]:
        while self.read():
            pass
        return self.process.wait(PATIENCE), self.unread.decode()
