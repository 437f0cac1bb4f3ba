"""Groups, single units and counts that pynapple saved."""

import numpy as np
import pynapple as nap
import pytest

from writers.recordings import (
    assert_counts,
    assert_refused,
    assert_trains,
    converted,
    pick,
    random_trains,
    seeds,
)

pytestmark = pytest.mark.filterwarnings("ignore")


def random_group(rng):
    count = rng.integers(1, 8)
    keys = pick(rng, np.arange(count), rng.permutation(200)[:count])
    support = nap.IntervalSet(*pick(rng, (0, 25), (1.5, 19), ([0, 8.25], [6, 21.25])))
    units = {int(k): nap.Ts(t + 3e-5) for k, t in zip(keys, random_trains(rng, count), strict=True)}
    metadata = pick(rng, None, {"region": ["CA1"] * count})
    return nap.TsGroup(units, time_support=support, metadata=metadata)


def assert_support(stored, support):
    own = stored.get("observed_s", stored["interval_s"][None])
    np.testing.assert_allclose(own, support.values, atol=1e-9)


@seeds(40, quick=4)
def test_spikes(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    group = random_group(rng)
    path = tmp_path / "a.npz"
    busiest = max(group.values(), key=len)
    (group, group, busiest, group.to_tsd())[seed % 4].save(path)
    loaded = nap.load_file(path)
    stored = converted(cli, path)
    if isinstance(loaded, nap.Tsd):
        loaded = loaded.to_tsgroup()
    trains = {0: loaded} if isinstance(loaded, nap.Ts) else loaded
    assert_trains(stored, {key: train.t for key, train in trains.items()})
    assert_support(stored, loaded.time_support)


@seeds(30, quick=0)
def test_counts(cli, tmp_path, seed):
    rng = np.random.default_rng(100 + seed)
    width = pick(rng, 0.01, 0.05, 0.1, 0.25, 1 / 30)
    counts = random_group(rng).count(width, dtype=pick(rng, "i8", "u1", "f4"))
    if seed % 3 == 0:
        names = [f"cell {key}" for key in counts.columns]
        counts = nap.TsdFrame(
            counts.t, counts.values, time_support=counts.time_support, columns=names
        )
    counts.save(tmp_path / "a.npz")
    loaded = nap.load_file(tmp_path / "a.npz")
    stored = converted(cli, tmp_path / "a.npz")
    # pynapple rounds its bin to the nanosecond.
    width = round(width, 9)
    with np.load(tmp_path / "a.npz", allow_pickle=True) as archive:
        pickled = archive["columns"].dtype == object
    assert pickled == ("names are pickled" in stored["said"])
    units = range(loaded.shape[1]) if pickled else loaded.columns
    assert_counts(stored, loaded.values, units, width, loaded.t - width / 2)


def test_what_is_no_recording(cli, tmp_path):
    times = np.arange(50) / 10
    nap.IntervalSet(0, 1).save(tmp_path / "epochs.npz")
    nap.TsdFrame(times, np.c_[np.sin(times), times]).save(tmp_path / "position.npz")
    assert_refused(cli("info", tmp_path / "epochs.npz"), "IntervalSet")
    assert_refused(cli("info", tmp_path / "position.npz"), "TsdFrame", "whole counts")
