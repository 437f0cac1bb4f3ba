"""Fixtures of all the Python tests: the command line in one warm Java, and other people's data."""

import json
import os
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import pytest

TARGET = Path(__file__).resolve().parents[3] / "target"


@dataclass(frozen=True)
class Ran:
    """What a command line returned and printed."""

    code: int
    out: str
    err: str


class Cli:
    """Runs `cli("info", path)`. Java's working folder is fixed, so give absolute paths."""

    def __init__(self, class_path: str) -> None:
        self._command = [
            "java",
            "-Xmx2g",
            "-XX:+UseSerialGC",
            "-Djava.awt.headless=true",
            "-cp",
            class_path,
            "org.spikewire.cli.WarmCli",
        ]
        self._java: subprocess.Popen[str] | None = None

    def __call__(self, *words: object) -> Ran:
        if self._java is None:
            self._java = subprocess.Popen(
                self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
            )
        assert self._java.stdin and self._java.stdout
        print(json.dumps([str(word) for word in words]), file=self._java.stdin, flush=True)
        answer = self._java.stdout.readline()
        if not answer:
            self.close()
            pytest.fail(f"Java ended while it ran {words}")
        return Ran(**json.loads(answer))

    def close(self) -> None:
        """Ends Java. The next command starts another."""
        if self._java is not None:
            java, self._java = self._java, None
            java.communicate()


@pytest.fixture(scope="session")
def class_path() -> str:
    """SPIKEWIRE_CLASSPATH, or else what Maven built."""
    if given := os.environ.get("SPIKEWIRE_CLASSPATH"):
        return given
    libraries = TARGET / "test-classpath"
    if not libraries.exists():
        pytest.fail(f"{libraries} is missing. Run the test command, or set SPIKEWIRE_CLASSPATH.")
    built = [str(TARGET / "classes"), str(TARGET / "test-classes")]
    return os.pathsep.join([*built, libraries.read_text().strip()])


@pytest.fixture(scope="session")
def cli(class_path: str) -> Iterator[Cli]:
    """The command line, in one Java for the whole session."""
    runner = Cli(class_path)
    yield runner
    runner.close()


@pytest.fixture(scope="session")
def data() -> Path:
    """The folder of other people's data. Tests that need it are skipped without it."""
    folder = os.environ.get("SPIKEWIRE_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("SPIKEWIRE_DATA names no folder")
    return Path(folder).resolve()
