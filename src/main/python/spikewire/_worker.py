"""The one warm Java process, and the calls to it. docs/architecture.md describes the messages."""

import atexit
import contextlib
import io
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from spikewire import _launcher
from spikewire._progress import ProgressBar

_MARK = b"@spikewire "
_SECONDS_TO_STOP = 3


class NoteWarning(UserWarning):
    """Something that was assumed, left out or doubted. The command line prints it as a note."""


class WorkerError(RuntimeError):
    """The Java process ended or failed, through no fault of the input. The next call works anew."""


@dataclass
class Request:
    """A header, and the binary parts that it refers to."""

    header: dict[str, Any]
    parts: list[dict[str, Any]] = field(default_factory=list)
    buffers: list[memoryview] = field(default_factory=list)

    def attach(self, *buffers: memoryview, **about: str) -> int:
        """Adds a part that consists of these flat buffers of bytes, and returns its number."""
        self.parts.append({"bytes": sum(each.nbytes for each in buffers), **about})
        self.buffers.extend(buffers)
        return len(self.parts) - 1


@dataclass(frozen=True)
class Reply:
    """The fields and the files of an answer."""

    fields: dict[str, Any]
    files: dict[str, bytes]


class _Process:
    """A Java that serves until its input closes, as it does however Python ends."""

    def __init__(self) -> None:
        self.scratch = tempfile.mkdtemp(prefix="spikewire-")
        self.log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        # In a session of its own it is deaf to the terminal's Ctrl-C, which is Python's to handle.
        self.java = subprocess.Popen(
            _launcher.command("--python-worker", self.scratch),
            env=_launcher.environment(),
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            start_new_session=True,
        )
        assert isinstance(self.java.stdin, io.FileIO) and isinstance(self.java.stdout, io.FileIO)
        self.input, self.output = self.java.stdin, self.java.stdout
        self.replies = io.BufferedReader(self.output, 1 << 16)
        if sys.platform == "linux":
            import fcntl

            with contextlib.suppress(OSError):
                fcntl.fcntl(self.input, fcntl.F_SETPIPE_SZ, 1 << 20)

    def send(self, header: bytes, buffers: list[memoryview]) -> None:
        # If Java has ended, what it said last is still to be read.
        with contextlib.suppress(OSError):
            for buffer in [memoryview(len(header).to_bytes(4, "big") + header), *buffers]:
                while buffer.nbytes:
                    buffer = buffer[self.input.write(buffer) :]

    def receive(self, hear: Callable[[dict[str, Any]], None]) -> dict[str, Any]:
        """Returns the reply with its files, or the error. `hear` gets all that comes before."""
        while (line := self.replies.readline()).endswith(b"\n"):
            if not line.startswith(_MARK):
                self.log.write(line)
                continue
            message: dict[str, Any] = json.loads(line[len(_MARK) :])
            if "reply" not in message and "error" not in message:
                hear(message)
                continue
            sizes = message.get("files", {})
            message["files"] = {name: self.replies.read(size) for name, size in sizes.items()}
            if all(len(message["files"][name]) == size for name, size in sizes.items()):
                return message
        raise WorkerError(self._last_words())

    def _last_words(self) -> str:
        self._end()
        code = self.java.returncode
        self.log.seek(0)
        said = self.log.read().decode(errors="replace").strip()[-2000:]
        how = f"was killed by signal {-code}" if code < 0 else f"ended with exit code {code}"
        cause = " The system does that when memory runs out." if code == -9 else ""
        return (
            f"Spikewire's Java process {how} before it answered.{cause} The next call starts"
            " another." + (f" It said:\n{said}" if said else "")
        )

    def _end(self) -> None:
        self.input.close()
        try:
            self.java.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            if sys.platform == "win32":
                self.java.kill()
            else:
                os.killpg(self.java.pid, signal.SIGKILL)
            self.java.wait()

    def stop(self) -> None:
        """Ends Java, which drops its job and deletes its unfinished files."""
        self.output.close()
        self._end()
        self.log.close()
        shutil.rmtree(self.scratch, ignore_errors=True)

    def disown(self) -> None:
        """In a forked child: lets go of the parent's Java without disturbing it."""
        self.input.close()
        self.output.close()
        self.log.close()
        self.java.returncode = 0


_lock = threading.Lock()
_process: _Process | None = None


def call(request: Request, quiet: bool = False) -> Reply:
    """Sends a request, shows its progress, warns of its notes, and returns the reply."""
    header = {**request.header, "parts": request.parts, "folder": os.getcwd()}
    encoded = json.dumps(header, allow_nan=False).encode()
    notes: list[str] = []
    with _lock, ProgressBar(quiet) as bar:

        def hear(message: dict[str, Any]) -> None:
            if "note" in message:
                notes.append(message["note"])
            else:
                bar.show(message["stage"], message["done"], message["total"])

        answer = _exchange(encoded, request.buffers, hear)
    for note in notes:
        warn(note)
    if "error" in answer:
        raise _exception(answer["error"], answer["message"])
    return Reply(answer["reply"], answer["files"])


def _exchange(
    header: bytes, buffers: list[memoryview], hear: Callable[[dict[str, Any]], None]
) -> dict[str, Any]:
    global _process
    try:
        if _process is None or _process.java.poll() is not None:
            stop()
            _process = _Process()
        _process.send(header, buffers)
        answer = _process.receive(hear)
    except BaseException:
        # After Ctrl-C too: ending Java stops any job at once, and leaves no half-read reply.
        stop()
        raise
    if answer.get("error", "input") != "input":
        stop()
    return answer


def _exception(kind: str, message: str) -> Exception:
    if kind == "fault":
        return WorkerError(
            f"This is a fault in Spikewire, not in your input. Please report it.\n{message}"
        )
    if kind == "memory":
        return MemoryError(f"{message} Set it in os.environ; the next call starts Java anew.")
    return OSError(message) if kind == "disk" else ValueError(message)


def warn(note: str) -> None:
    """Warns at the user's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("spikewire."):
        level, frame = level + 1, frame.f_back
    warnings.warn(note, NoteWarning, stacklevel=level)


@atexit.register
def stop() -> None:
    """Ends Java, if it runs."""
    global _process
    process, _process = _process, None
    if process is not None:
        process.stop()


def _after_fork() -> None:
    global _lock, _process
    if _process is not None:
        _process.disown()
    _lock, _process = threading.Lock(), None


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_after_fork)
