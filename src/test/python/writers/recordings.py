"""What the tests of recordings' writers share: seeds, random trains, and the comparisons."""

import json

import numpy as np
import pytest


def seeds(total, quick):
    """Runs a test for each seed; all but the first few are heavy."""
    return pytest.mark.parametrize(
        "seed",
        [pytest.param(k, marks=[] if k < quick else pytest.mark.heavy) for k in range(total)],
    )


def pick(rng, *options):
    return options[rng.integers(len(options))]


def random_trains(rng, count, silent=True, seconds=20.0):
    """Sorted times to a tenth of a millisecond. Any unit but the first may be silent."""
    sizes = [
        0 if k and silent and rng.random() < 0.15 else rng.integers(8, 90) for k in range(count)
    ]
    return [np.unique(rng.integers(1, seconds * 1e4, size)) / 1e4 for size in sizes]


def converted(cli, place, *options):
    """Returns the arrays of the archive that `convert` makes, and what it said."""
    out = place.parent / "converted.npz"
    ran = cli("convert", place, out, "--overwrite", *options)
    assert ran.code == 0, ran.err
    with np.load(out) as archive:
        return dict(archive) | {"said": ran.err}


def assert_trains(stored, expected):
    """Holds an archive to the times of each unit, by its name."""
    names = stored["units"].astype(str)
    assert sorted(names) == sorted(map(str, expected))
    for name, times in expected.items():
        own = stored["times"][stored["ids"].astype(str) == str(name)]
        np.testing.assert_allclose(own, np.sort(times), rtol=0, atol=1e-9, err_msg=str(name))


def property_of(stored, key):
    return dict(zip(stored["units"].astype(str), stored[f"unit_{key}"].astype(str), strict=True))


def assert_refused(ran, *causes):
    assert ran.code == 2, ran
    assert all(cause in ran.err for cause in causes), ran.err


def assert_array(cli, file, place, expected, field=""):
    """Holds an array of HDF5 or Zarr to what the writer's own reader gave, value for value."""
    ran = cli("--array", file, place, field)
    assert ran.code == 0, ran.err
    texts = json.loads(ran.out)
    flat = np.asarray(expected).ravel()
    if flat.dtype.kind == "f":
        np.testing.assert_array_equal(np.array([t or "nan" for t in texts], flat.dtype), flat)
    elif flat.dtype.kind == "b":
        assert [text in ("TRUE", "1") for text in texts] == flat.tolist()
    else:
        assert texts == [v.decode() if isinstance(v, bytes) else str(v) for v in flat.tolist()]


def random_values(rng, dtype, shape):
    dtype = np.dtype(dtype)
    if dtype.kind in "iu":
        limits = np.iinfo(dtype)
        low, high = pick(rng, (limits.min, limits.max), (0, 100), (1, 2))
        return rng.integers(low, high, shape, dtype.newbyteorder("=")).astype(dtype)
    if dtype.kind == "f":
        return rng.normal(0, 50, shape).astype(dtype)
    if dtype.kind == "b":
        return rng.random(shape) < 0.3
    return rng.choice(["good", "mua", "CA1", "µ-é"][: 3 if dtype.kind == "S" else 4], shape)


def assert_counts(stored, counts, units, width, starts=None):
    """Holds an archive to a matrix with a row for each bin, which start at 0 unless given."""
    starts = np.arange(len(counts)) * width if starts is None else starts
    np.testing.assert_allclose(stored["bin_s"], [[width]], rtol=1e-9)
    centres = starts + width / 2
    trains = [centres.repeat(column) for column in np.asarray(counts, int).T]
    assert_trains(stored, dict(zip(units, trains, strict=True)))


def random_counts(rng):
    """A row for each bin, with at least one count above 1."""
    means = rng.uniform(0.05, 6, rng.integers(2, 9))
    counts = rng.poisson(means, (rng.integers(30, 200), len(means)))
    counts[0, 0] = 2
    return counts
