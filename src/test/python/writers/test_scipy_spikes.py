"""Recordings that SciPy saved for MATLAB."""

import numpy as np
import pytest
from scipy import io, sparse

from writers.recordings import (
    assert_counts,
    assert_refused,
    assert_trains,
    converted,
    pick,
    random_counts,
    random_trains,
    seeds,
)


def cells(items):
    array = np.empty(len(items), object)
    for k, item in enumerate(items):
        array[k] = item
    return array


def save(rng, folder, variables):
    """Returns the file, and what SciPy reads there."""
    path = folder / "a.mat"
    compress, shape = pick(rng, False, True), pick(rng, "row", "column")
    io.savemat(path, variables, do_compression=compress, oned_as=shape)
    return path, io.loadmat(path, squeeze_me=True, struct_as_record=False, spmatrix=False)


@seeds(48, quick=16)
def test_trains(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    dtype = pick(rng, "f8", "f4", ">f8")
    trains = [train.astype(dtype) for train in random_trains(rng, rng.integers(2, 8))]
    ids = np.concatenate([np.full(len(train), k + 1) for k, train in enumerate(trains)])
    records = np.array(
        [(train, "CA1") for train in trains], [("times", object), ("region", object)]
    )
    variables, unpack = [
        ({"spikes": cells(trains)}, lambda read: read["spikes"]),
        ({"data": {"spike_times": cells(trains), "note": "x"}}, lambda r: r["data"].spike_times),
        ({"units": records}, lambda read: [unit.times for unit in read["units"]]),
        ({"times": np.concatenate(trains), "ids": ids.astype(pick(rng, "u1", "i4", "f8"))}, None),
    ][seed % 4]
    path, read = save(rng, tmp_path, variables)
    if unpack:
        expected = dict(enumerate(unpack(read), 1))
    else:
        expected = {int(k): read["times"][read["ids"] == k] for k in np.unique(read["ids"])}
    assert_trains(converted(cli, path), expected)


@seeds(30, quick=10)
def test_counts(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    counts = random_counts(rng)
    matrix = pick(rng, counts, counts.T).astype(pick(rng, "f8", "f4", "u1", "i2", "i8"))
    name = pick(rng, "spikes", "counts", "Y", "neural_data")
    variables = {name: pick(rng, matrix, matrix, sparse.csc_array(matrix.astype(float)))}
    variables["pos"] = rng.random((len(counts), 2))
    edges = pick(rng, 0, 0, 3) + np.arange(len(counts) + 1) * 0.05
    clock = pick(
        rng,
        {},
        {"t": edges[:-1]},
        {"bin_edges": edges},
        {"time": edges[:-1] + 0.025},
        {"binCenters_ms": edges[:-1] * 1000 + 25},
    )
    path, _ = save(rng, tmp_path, variables | clock)
    stored = converted(cli, path, "--dt", "50ms")
    units = range(1, counts.shape[1] + 1)
    assert_counts(stored, counts, units, 0.05, edges[:-1] if clock else None)


@seeds(20, quick=5)
def test_fieldtrip_trials(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    count, trials = rng.integers(1, 5), rng.integers(1, 12)
    ends = np.c_[-rng.integers(1, 9, trials) / 10, rng.integers(5, 20, trials) / 10]
    sizes = [pick(rng, 0, 1, 40) if unit else 30 for unit in range(count)]
    own = [np.sort(rng.integers(0, trials, size)) for size in sizes]
    times = [rng.uniform(ends[rows, 0], ends[rows, 1]) for rows in own]
    labels = [f"sig{unit:03}a" for unit in range(count)]
    spike = {
        "label": cells(labels),
        "time": cells(times),
        "trial": cells([rows + 1.0 for rows in own]),
        "trialtime": ends,
        "cfg": {"trl": np.ones((trials, 3))},
    }
    if seed % 2:
        spike["timestamp"] = cells([np.arange(size, dtype="u8") ** 2 for size in sizes])
    stored = converted(cli, save(rng, tmp_path, {pick(rng, "spike", "x"): spike})[0])
    origins = ends[0, 0] + np.r_[0, np.cumsum(np.diff(ends))[:-1]] - ends[:, 0]
    np.testing.assert_allclose(
        stored["trials_s"], np.c_[origins, ends + origins[:, None]], atol=1e-9
    )
    expected = [origins[rows] + train for rows, train in zip(own, times, strict=True)]
    assert_trains(stored, dict(zip(labels, expected, strict=True)))


def test_fieldtrip_timestamps(cli, tmp_path):
    rng = np.random.default_rng(0)
    stamps = cells([np.array(each, "u8") for each in ([10, 30, 70], [20, 40, 50])])
    spike = {"label": cells(["a", "b"]), "timestamp": stamps}
    assert_refused(cli("info", save(rng, tmp_path, {"spike": spike})[0]), "--sample-rate")
    spike["hdr"] = {"Fs": 5.0, "TimeStampPerSample": 2.0}
    spike["unit"] = cells([np.full(3, np.nan), np.array([1.0, 2, 1])])
    stored = converted(cli, save(rng, tmp_path, {"spike": spike})[0])
    assert_trains(stored, {"a": [1, 3, 7], "b_1": [2, 5], "b_2": [4]})


@pytest.mark.parametrize("toolbox", [False, True])
def test_counts_in_trials(cli, tmp_path, toolbox):
    rng = np.random.default_rng(0)
    counts = rng.poisson(0.7, (6, 30, 1 if toolbox else 4))
    variables = (
        {"raster_data": counts[..., 0], "raster_labels": {"stimulus": cells(["cup"] * 6)}}
        if toolbox
        else {
            "D": np.array([(trial.T, "left") for trial in counts], [("data", "O"), ("side", "O")])
        }
    )
    stored = converted(cli, save(rng, tmp_path, variables)[0], "--dt", "20ms")
    assert len(stored["trials"]) == 6
    assert_counts(stored, counts.reshape(180, -1), range(1, counts.shape[2] + 1), 0.02)


def test_version_4_is_named(cli, tmp_path):
    io.savemat(tmp_path / "a.mat", {"spikes": np.arange(9.0)}, format="4")
    assert_refused(cli("info", tmp_path / "a.mat"), "MATLAB 4")
