"""The GLM and the decoder."""

import pickle

import numpy as np
import pandas as pd
import pynapple as nap
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.metrics import r2_score
from sklearn.model_selection import GridSearchCV, KFold

import spikewire as sw


@pytest.fixture(scope="module")
def decoder(track):
    return sw.Decoder(decoder="bayes").fit(*track, stop=200)


def test_the_path_is_decoded_on_unseen_time(decoder, track):
    spikes, position = track
    path = decoder.predict(spikes, start=200)
    truth = np.interp(path.index, position["time_s"], position["x_cm"])
    assert r2_score(truth, path["x_cm"]) > 0.95
    assert decoder.score(*track, start=200) == pytest.approx(
        r2_score(truth, path["x_cm"]), abs=1e-3
    )


def test_pynapple_in_gives_pynapple_out(decoder, track):
    spikes, position = track
    series = nap.TsdFrame(
        position["time_s"].to_numpy(), position[["x_cm"]].values, columns=["x_cm"]
    )
    path = clone(decoder).fit(spikes.to_pynapple(), series, stop=200).predict(spikes.to_pynapple())
    assert isinstance(path, nap.TsdFrame) and list(path.columns) == ["x_cm"]
    assert_allclose(path.values, decoder.predict(spikes), atol=1e-6)


def test_a_decoder_is_pickled_saved_and_loaded(decoder, track, tmp_path):
    decoder.save(tmp_path)
    expected = decoder.predict(track[0], stop=20)
    for copy in (pickle.loads(pickle.dumps(decoder)), sw.load(tmp_path)):
        assert copy.get_params()["decoder"] == "bayes"
        pd.testing.assert_frame_equal(copy.predict(track[0], stop=20), expected)
    with pytest.raises(ValueError, match="Give `behaviour` or `events`"):
        clone(decoder).fit(track[0])
    with pytest.raises(NotFittedError):
        clone(decoder).predict(track[0])


def test_the_path_is_drawn_with_the_truth_and_its_gaps(decoder, track):
    axes = decoder.plot_path(*track, epochs=[[200, 210], [220, 230]])
    decoded, true = axes.lines
    assert np.isnan(decoded.get_ydata()).sum() == 1
    assert 200 <= true.get_xdata().min() < true.get_xdata().max() <= 230


def test_events_get_their_labels(track, root):
    events = pd.read_csv(root / "datasets/track/crossings.csv")
    early, late = events[:35], events[35:]
    decoder = sw.Decoder().fit(track[0], events=early, from_=-0.5, to="500ms", bins=2)
    right = decoder.predict(track[0], events=late["time_s"].to_numpy()) == late["label"]
    assert decoder.score(track[0], events=late) == right.mean() > 0.8


def counts_and_velocity():
    random = np.random.default_rng(1)
    velocity = np.column_stack([np.sin(np.arange(900) / pace) for pace in (7, 11)])
    return random.poisson(np.exp(0.5 + velocity @ random.normal(0, 0.5, (2, 12)))), velocity


def test_counts_are_decoded_bin_by_bin_and_searched():
    counts, velocity = counts_and_velocity()
    grid = {"causal": [True, False]}
    search = GridSearchCV(
        sw.Decoder(decoder="ridge", dt=0.05), grid, cv=KFold(2), error_score="raise"
    )
    search.fit(counts[:700], velocity[:700])
    assert search.best_params_ == {"causal": False}
    assert r2_score(velocity[700:], search.predict(counts[700:])) > 0.8
    one = sw.Decoder(decoder="ridge", dt=0.05, bin=0.1).fit(counts[:700], velocity[:700, 0])
    assert one.predict(counts[700:]).shape == (200,)
    assert r2_score(velocity[700:, 0], one.predict(counts[700:])) > 0.7


def test_binned_pynapple_counts_keep_their_times():
    counts, velocity = counts_and_velocity()
    times = 100 + (np.arange(900) + 0.5) * 0.05
    binned = nap.TsdFrame(times, counts, time_support=nap.IntervalSet(100, 145))
    assert_allclose(sw.read(binned).intervals, [[100, 145]])
    path = sw.Decoder(decoder="ridge").fit(binned, nap.TsdFrame(times, velocity)).predict(binned)
    assert_allclose(path.t, times)
    with pytest.raises(ValueError, match="bins"):
        sw.infer(binned)


@pytest.mark.heavy
def test_the_glms_score_is_that_of_its_rates(track, tmp_path):
    spikes, position = track
    glm = sw.GLM(dt=0.002).fit(spikes, behaviour=position, stop=100)
    rates = glm.predict(spikes, position, start=100, stop=160)
    assert rates.shape == (30000, 12) and list(rates) == list(spikes)
    assert rates.index[0] == pytest.approx(100.001)
    edges = 100 + 0.002 * np.arange(30001) - 1e-9
    gains, fired = [], []
    for unit, train in spikes.items():
        counts, constant = np.histogram(train, edges)[0], np.sum(train <= 100) / 100
        rate = rates[unit].to_numpy(float)
        gains.append(np.sum(counts * np.log(rate / constant) - (rate - constant) * 0.002))
        fired.append(counts.sum())
    bits = sum(gains) / sum(fired) / np.log(2)
    assert glm.score(spikes, position, start=100, stop=160) == pytest.approx(bits, rel=0.03)
    assert bits > 0.3
    assert isinstance(glm.predict(spikes.to_pynapple(), stop=1), nap.TsdFrame)
    assert list(glm.simulate(5)) == list(spikes)
    glm.save(tmp_path)
    assert_array_equal(sw.load(tmp_path).predict(spikes, stop=1), glm.predict(spikes, stop=1))


def test_the_models_of_earlier_releases_load(root):
    files = ("model.npz", "behaviour_decoder.npz", "readout.npz")
    stored = (root / "src/test/resources/stored").rglob("*")
    loaded = [sw.load(file.parent) for file in stored if file.name in files]
    kinds = {type(each).__name__ for each in loaded}
    assert kinds >= {"GLM", "Decoder", "Ridge", "ReservoirRegressor"}
