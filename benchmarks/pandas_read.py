"""Writes a million rows of behaviour, and times pandas.read_csv and a whole Spikewire process.

Usage: pandas_read.py rounded|poses FILE LAUNCHER. Prints the seconds on the clock and on the
processor of pandas' call, of a whole Python process that makes it, and of Spikewire. Each is the
best of three turns.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable

import numpy as np
import pandas as pd
import pyarrow
import pyarrow.csv

ROWS = 1_000_000
COLUMNS = 30


def write(kind: str, path: str) -> None:
    """Poses have x, y and a likelihood for each point, and a hundredth of those is low."""
    rng = np.random.default_rng(1)
    axes = ["x", "y", "likelihood"] if kind == "poses" else ["x", "y"]
    columns = {"time_s": np.arange(ROWS) / 100}
    for k in range(COLUMNS - 1):
        axis = axes[k % len(axes)]
        if axis == "likelihood":
            values = np.where(rng.random(ROWS) < 0.01, 0.05, rng.uniform(0.9, 1, ROWS))
        else:
            values = 300 + np.cumsum(rng.normal(0, 0.2, ROWS))
        columns[f"part{k // len(axes)}_{axis}"] = values if kind == "poses" else values.round(3)
    pyarrow.csv.write_csv(pyarrow.table(columns), path)


def timed(work: Callable[[], int]) -> tuple[float, float]:
    """The work returns the rows that it read."""
    start, used = time.perf_counter(), sum(os.times()[:4])
    rows = work()
    assert rows == ROWS, rows
    return time.perf_counter() - start, sum(os.times()[:4]) - used


def main(kind: str, path: str, launcher: str) -> None:
    """Lets them take turns, so that both meet the same load."""
    write(kind, path)
    command = [launcher, "info", "--behaviour", path, "--json"]

    def spikewire() -> int:
        return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["rows"]

    def python() -> int:
        script = "import sys, pandas; print(len(pandas.read_csv(sys.argv[1])))"
        return int(subprocess.check_output([sys.executable, "-c", script, path]))

    ways = [lambda: len(pd.read_csv(path)), python, spikewire]
    turns = [[seconds for way in ways for seconds in timed(way)] for _ in range(3)]
    print(*np.min(turns, axis=0))


if __name__ == "__main__":
    main(*sys.argv[1:])
