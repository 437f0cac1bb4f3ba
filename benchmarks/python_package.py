"""Times the installed wheel beside pandas, scikit-learn and its own command. Prints a table."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from sklearn.linear_model import RidgeCV

import spikewire as sw

Trains = dict[int, NDArray[np.float64]]


def seconds(work: Callable[[], object], repeats: int, warm_up: int = 1) -> float:
    times = []
    for _ in range(warm_up + repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times[warm_up:])


def python(*words: str | Path) -> None:
    subprocess.run([sys.executable, *words], check=True, capture_output=True)


def circuit(units: int, duration: float) -> Trains:
    """Poisson units at 5 Hz, each of which passes on 3% of the spikes of five others."""
    random = np.random.default_rng(1)
    own = [random.uniform(0, duration, int(5 * duration)) for _ in range(units)]
    trains = {}
    for unit in range(units):
        inputs = np.concatenate([own[(unit + k) % units] for k in (3, 11, 17, 29, 41)])
        passed = inputs[random.random(len(inputs)) < 0.03]
        delayed = passed + 0.001 + random.gamma(2, 0.0007, len(passed))
        trains[unit] = np.unique(np.round(np.append(own[unit], delayed) * 30000)) / 30000
    return trains


def save(trains: Trains, file: Path) -> None:
    ids = np.repeat(list(trains), [len(each) for each in trains.values()])
    np.savez(file, times=np.concatenate(list(trains.values())), ids=ids)


def row(work: str, ours: float, beside: str, theirs: float) -> None:
    print(f"| {work} | {ours:.3g} | {beside} | {theirs:.3g} | {ours / theirs:.2f} |", flush=True)


def main(folder: Path) -> None:
    python("-m", "spikewire", "--version")
    print("| Work | Seconds | Beside | Its seconds | Ratio |\n| --- | --- | --- | --- | --- |")
    ours, theirs = (
        seconds(lambda name=name: python("-c", f"import {name}"), 9)
        for name in ("spikewire", "pandas")
    )
    row("`import spikewire`, whole process", ours, "`import pandas`", theirs)

    X = np.random.default_rng(0).normal(size=(200, 20))
    y = X.sum(axis=1) + np.random.default_rng(1).normal(size=200)
    ridge = seconds(lambda: sw.Ridge().fit(X, y), 21)
    peer = seconds(lambda: RidgeCV(np.logspace(-8, 4, 25)).fit(X, y), 21)
    row("`sw.Ridge().fit`, 200 samples of 20 states", ridge, "RidgeCV, as many penalties", peer)

    trains, file = circuit(100, 3600), folder / "spikes.npz"
    save(trains, file)
    words = ["-m", "spikewire", "infer", file, "--overwrite", "--out", folder / "out"]
    command = seconds(lambda: python(*words), 3)
    for label, warm_up in (("first", 0), ("second", 0), ("warm", 2)):
        taken = seconds(lambda: sw.infer(trains, quiet=True), 3 if warm_up else 1, warm_up)
        row(f"`sw.infer`, 100 units for an hour, {label}", taken, "The command", command)

    many = {
        unit: np.sort(np.random.default_rng(unit).uniform(0, 4000, 50_000)) for unit in range(400)
    }

    def through_a_file() -> None:
        save(many, file)
        sw.stats(file, stop=1)

    passing = seconds(lambda: sw.stats(many, stop=1), 5)
    beside = "The same through an `.npz`"
    row("Passing 20 million spikes to a job", passing, beside, seconds(through_a_file, 3))


if __name__ == "__main__":
    warnings.simplefilter("ignore", sw.NoteWarning)
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["SPIKEWIRE_CACHE"] = scratch
        main(Path(scratch))
