"""The progress of one call, on stderr."""

import sys
import time
from typing import Any

_SECONDS_UNSHOWN = 1
_SECONDS_BETWEEN_LINES = 10


class ProgressBar:
    """A bar in a terminal or a notebook, and a line now and then in a log. Short work has none."""

    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet or sys.stderr is None
        self._since = time.monotonic()
        self._bar: Any = None

    def show(self, stage: str, done: int, total: int) -> None:
        """Shows how much of a stage is done."""
        waited = time.monotonic() - self._since
        if self._quiet or waited < _SECONDS_UNSHOWN:
            return
        if not (sys.stderr.isatty() or "ipykernel" in sys.modules):
            if waited > _SECONDS_BETWEEN_LINES:
                self._since = time.monotonic()
                print(f"{stage}: {done:,} of {total:,}", file=sys.stderr)
            return
        if self._bar is None or self._bar.desc != stage:
            from tqdm import tqdm

            self.__exit__()
            self._bar = tqdm(desc=stage, total=total, initial=done, leave=False)
        self._bar.update(max(0, done - self._bar.n))

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None
