import os
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest

import spikewire as sw

matplotlib.use("Agg")
ROOT = Path(__file__).resolve().parents[4]


@pytest.fixture(scope="session", autouse=True)
def built_classes(class_path):
    """The worker runs the classes that the tests were built with, so the launcher builds none."""
    os.environ["SPIKEWIRE_CLASSPATH"] = class_path


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def chain():
    """Four units for five minutes, on a clock of 30 kHz. Unit 3 excites unit 7."""
    random = np.random.default_rng(1)
    trains = {unit: random.uniform(0, 300, 2400) for unit in (3, 7, 12, 20)}
    passed = trains[3][random.random(2400) < 0.25]
    trains[7] = np.append(trains[7], passed + 0.002 + random.gamma(3, 0.0003, len(passed)))
    return {unit: np.unique(np.round(t[t < 300] * 30000)) / 30000 for unit, t in trains.items()}


@pytest.fixture(scope="session")
def found(built_classes, chain):
    return sw.infer(chain)


@pytest.fixture(scope="session")
def track(built_classes):
    """The example's place cells, and the position."""
    position = pd.read_csv(ROOT / "datasets/track/position.csv", float_precision="round_trip")
    return sw.read(ROOT / "datasets/track/spikes.csv"), position
