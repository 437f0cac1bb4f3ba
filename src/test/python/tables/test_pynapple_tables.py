"""The objects that pynapple saves, against what it loads."""

import numpy as np
import pynapple as nap

from writers.recordings import pick, seeds
from writers.taken import Taken, check_epochs, intervals, refused, walk


def saved(thing, folder):
    path = folder / "a.npz"
    thing.save(path)
    return path, nap.load_file(path)


def timing(rng, count):
    unit, ticks = pick(rng, ("s", 1), ("ms", 1e3), ("us", 1e6))
    support = pick(rng, None, nap.IntervalSet([0, 2.5], [1.5, 100]))
    times = np.cumsum(rng.uniform(0.08, 0.12, count))
    return {"t": times * ticks, "time_units": unit, "time_support": support}


@seeds(40, quick=6)
def test_behaviour(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(30, 80)
    values = walk(rng, count, rng.integers(1, 6)).astype(pick(rng, "f8", "f4", "i4"))
    if values.dtype.kind == "f":
        values[3, 0] = np.nan
    if seed % 3 == 0:
        path, back = saved(nap.Tsd(d=values[:, 0], **timing(rng, count)), tmp_path)
        expected = {"value": back.values}
    else:
        width = values.shape[1]
        names = pick(rng, None, ["x", "y", "größe", "v (cm/s)", "ry"][:width], range(7, 7 + width))
        metadata = pick(rng, None, {"side": ["left"] * width})
        order = pick(rng, np.ascontiguousarray, np.asfortranarray)
        frame = nap.TsdFrame(
            d=order(values), columns=names, metadata=metadata, **timing(rng, count)
        )
        path, back = saved(frame, tmp_path)
        names = back.columns
        if np.load(path, allow_pickle=True)["columns"].dtype == object:
            names = "xyz"[:width] if width <= 3 else range(1, width + 1)
        expected = {str(name): back.values[:, k] for k, name in enumerate(names)}
    taken = Taken(cli, "behaviour", path)
    taken.check_times(back.t)
    taken.check_values(expected)


@seeds(15, quick=3)
def test_events(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    if seed % 3 == 0:
        path, back = saved(nap.Ts(**timing(rng, 30)), tmp_path)
    elif seed % 3 == 1:
        path, back = saved(nap.Tsd(d=rng.integers(0, 3, 30), **timing(rng, 30)), tmp_path)
    else:
        path, group = saved(nap.TsGroup({k: nap.Ts(**timing(rng, 30)) for k in (2, 5)}), tmp_path)
        back = group.to_tsd()
    taken = Taken(cli, "events", path)
    taken.check_times(back.t)
    if seed % 3:
        taken.check_labels(back.values)


@seeds(12, quick=2)
def test_intervals(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    spans = intervals(rng, 1 + seed)
    metadata = pick(rng, None, {"label": ["run"] * len(spans)})
    path, back = saved(nap.IntervalSet(*spans.T, metadata=metadata), tmp_path)
    check_epochs(cli, tmp_path, path, back.values)
    Taken(cli, "events", path).check_times(back.start)


def test_a_tensor_is_refused(cli, tmp_path):
    path, _ = saved(nap.TsdTensor(t=np.arange(9.0), d=np.ones((9, 2, 2))), tmp_path)
    assert "TsdTensor" in refused(cli, "behaviour", path)
