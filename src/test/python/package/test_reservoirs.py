import pickle
import re

import numpy as np
import pynapple as nap
import pytest
from numpy.testing import assert_array_equal
from sklearn.base import clone
from sklearn.model_selection import GridSearchCV, TimeSeriesSplit
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator

import spikewire as sw

SMALL = {"kind": "rate", "neurons": 30}
WAVE = np.sin(np.arange(500) / 5)


def waves(seed, count):
    random = np.random.default_rng(seed)
    labels = np.array([10, 9] * (count // 2))
    frames = [np.arange(random.integers(20, 40)) for _ in labels]
    pace = {10: 0.2, 9: 0.9}
    return [
        np.sin(pace[k] * t + random.random()) for k, t in zip(labels, frames, strict=True)
    ], labels


def test_a_wave_is_forecast_and_continued(tmp_path):
    model = sw.ReservoirRegressor(**SMALL).fit(WAVE[:400])
    forecast = model.predict(WAVE[400:])
    assert abs(forecast[:-1] - WAVE[401:]).max() < 1e-2
    assert model.score(WAVE[400:]) > 0.999
    assert abs(model.generate(WAVE[:400], 20) - WAVE[400:420]).max() < 0.1
    model.save(tmp_path)
    for copy in (sw.load(tmp_path), pickle.loads(pickle.dumps(model))):
        assert_array_equal(copy.predict(WAVE[400:]), forecast)
    assert sw.load(tmp_path).get_params()["neurons"] == 30
    series = nap.Tsd(np.arange(100) / 10, WAVE[400:])
    assert_array_equal(model.predict(series).t, series.t)


def test_sequences_of_any_length_get_their_own_labels(tmp_path):
    model = sw.ReservoirClassifier(**SMALL).fit(*waves(0, 30))
    unseen, labels = waves(1, 24)
    assert_array_equal(model.predict(unseen), labels)
    model.save(tmp_path)
    assert_array_equal(sw.load(tmp_path).predict(unseen), labels)


@pytest.mark.heavy
def test_a_search_finds_the_reservoir_that_remembers():
    inputs = np.random.default_rng(2).normal(size=(600, 1))
    recalled = np.roll(inputs[:, 0], 12)
    pipeline = make_pipeline(StandardScaler(), sw.ReservoirRegressor(kind="rate"))
    grid = {"reservoirregressor__neurons": [10, 60]}
    search = GridSearchCV(pipeline, grid, cv=TimeSeriesSplit(2)).fit(inputs, recalled)
    assert search.best_params_ == {"reservoirregressor__neurons": 60}
    assert search.best_score_ > 0.8


@pytest.mark.heavy
@pytest.mark.parametrize("kind", [sw.ReservoirRegressor, sw.ReservoirClassifier])
def test_only_the_checks_that_the_manual_lists_fail(kind, root):
    rows = re.findall(r"^\| (`check_.*)$", (root / "docs/python.md").read_text("utf-8"), re.M)
    short = kind.__name__.removeprefix("Reservoir").lower()
    listed = {
        name
        for row in rows
        if row.split("|")[1].strip() in (short, "both")
        for name in re.findall(r"`(check_\w+)`", row.split("|")[0])
    }
    results = check_estimator(clone(kind(**SMALL)), on_fail=None, on_skip=None)
    failed = {
        each["check_name"]: each["exception"] for each in results if each["status"] == "failed"
    }
    assert set(failed) == listed, failed
    assert len(results) > 40
