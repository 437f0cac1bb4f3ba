"""MATLAB files that SciPy writes, against what it reads back."""

import numpy as np
from scipy.io import loadmat, savemat

from writers.recordings import pick, seeds
from writers.taken import Taken, check_epochs, intervals, refused, walk


def save(rng, path, variables):
    """Saves variables at the top, or in structs, and returns those that SciPy reads back."""
    homes = pick(rng, [], ["run"], ["session", "run"])
    nested = variables
    for home in reversed(homes):
        nested = {home: nested}
    others = pick(rng, {}, {"rat": "ash", "gain": 2.5}, {"spike_times": np.arange(333.0)})
    savemat(
        path,
        {**others, **nested},
        do_compression=bool(rng.integers(2)),
        oned_as=pick(rng, "row", "column"),
        long_field_names=bool(rng.integers(2)),
    )
    back = loadmat(path, simplify_cells=True)
    for home in homes:
        back = back[home]
    return back


@seeds(60, quick=12)
def test_behaviour(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(12, 60)
    times = 3 + np.cumsum(rng.uniform(0.08, 0.12, count))
    xy = walk(rng, count, 2).astype(pick(rng, "f8", "f4", "i2", "u1", "i8"))
    if xy.dtype.kind == "f":
        xy[4, 0] = np.nan
    path = tmp_path / "a.mat"
    name = pick(rng, "t", "time", "timestamps")
    options = []
    match seed % 6:
        case 0:
            back = save(rng, path, {name: times, "x": xy[:, 0], "y": xy[:, 1], "in": xy[:, 1] > 50})
            time, values = back[name], {key: back[key] for key in ("x", "y", "in")}
        case 1:
            back = save(rng, path, {"time_ms": 1000 * times, "pos": pick(rng, xy, xy.T)})
            pos = back["pos"] if back["pos"].shape[1] == 2 else back["pos"].T
            time, values = back["time_ms"] / 1000, {"pos_x": pos[:, 0], "pos_y": pos[:, 1]}
        case 2:
            back = save(rng, path, {"pos": np.column_stack([times, xy])})["pos"]
            time, values = back[:, 0], {"x": back[:, 1], "y": back[:, 2]}
        case 3:
            records = np.rec.fromarrays([times, *xy.T], names=[name, "x", "y"])
            rows = save(rng, path, {"samples": records})["samples"]
            time = [row[name] for row in rows]
            values = {key: [row[key] for row in rows] for key in "xy"}
        case 4:
            back = save(rng, path, {name: times, "position": {"x": xy[:, 0], "y": xy[:, 1]}})
            time, values = back[name], back["position"]
        case _:
            counts = rng.poisson(2, (count, 9))
            back = save(rng, path, {"pos": xy, "vel": -1.0 * xy, "spikes": counts, "fps": 25})
            options = ["--columns", "vel"]
            time = np.arange(count) / 25
            values = {"vel_x": back["vel"][:, 0], "vel_y": back["vel"][:, 1]}
    taken = Taken(cli, "behaviour", path, *options)
    taken.check_times(time)
    taken.check_values(values)


@seeds(20, quick=5)
def test_events(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    times = intervals(rng, rng.integers(2, 20))[:, 0]
    words = [pick(rng, "left", "right", "süß") for _ in times]
    labels = [np.array(words), np.array(words, object), rng.integers(-1, 3, len(times))][seed % 3]
    path = tmp_path / "a.mat"
    if seed % 5 == 4:
        trials = np.rec.fromarrays([times, labels], names=["onset", "condition"])
        rows = save(rng, path, {"trials": trials})["trials"]
        back = {key: [row[key] for row in rows] for key in ("onset", "condition")}
    else:
        back = save(rng, path, {"onset": times, "condition": labels})
    taken = Taken(cli, "events", path)
    taken.check_times(back["onset"])
    taken.check_labels([c.strip() if isinstance(c, str) else c for c in back["condition"]])


@seeds(10, quick=4)
def test_epochs(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    spans = intervals(rng, 1 + seed // 2)
    path = tmp_path / "a.mat"
    savemat(path, {"sleep": spans} if seed % 2 else {"start": spans[:, 0], "stop": spans[:, 1]})
    check_epochs(cli, tmp_path, path, spans)


def test_two_tables_need_a_place(cli, tmp_path):
    path = tmp_path / "a.mat"
    wheel = {"t": np.arange(30.0), "speed": np.arange(30.0) % 4}
    savemat(path, {"eye": {"t": np.arange(20.0), "size": np.arange(20.0) % 3}, "wheel": wheel})
    assert "a.mat/eye" in refused(cli, "behaviour", path)
    Taken(cli, "behaviour", path / "wheel").check_values({"speed": wheel["speed"]})
    Taken(cli, "behaviour", path / "wheel" / "speed").check_times(wheel["t"])
