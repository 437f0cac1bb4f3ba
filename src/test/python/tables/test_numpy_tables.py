"""Columns that NumPy and pandas write: an archive with an array for each, records, CSV, Parquet."""

import json

import numpy as np
import pandas as pd
import pytest

from writers.recordings import pick, seeds
from writers.taken import Taken, check_epochs, intervals, refused, walk


def save(frame, folder, way):
    """Saves a frame in one of five ways."""
    arrays = {name: np.array(column.tolist()) for name, column in frame.items()}
    path = folder / ("a.npz", "a.npz", "a.npy", "a.csv", "a.parquet")[way]
    if way < 2:
        (np.savez, np.savez_compressed)[way](path, **arrays)
    elif way == 2:
        np.save(path, np.rec.fromarrays(list(arrays.values()), names=list(arrays)))
    else:
        (frame.to_csv, frame.to_parquet)[way - 3](path)
    return path


@pytest.mark.parametrize("way", range(5))
def test_behaviour_events_and_epochs(cli, tmp_path, way):
    rng = np.random.default_rng(way)
    spans = intervals(rng, 30)
    values = {"x": walk(rng, 30), "heading (deg)": rng.uniform(0, 9, 30), "lap": np.arange(30) % 4}
    labels = ["left", "süß"] * 15
    frame = pd.DataFrame({"time_s": spans[:, 0], **values, "label": labels})
    path = save(frame, tmp_path, way)
    Taken(cli, "behaviour", path).check_values(values)
    events = Taken(cli, "events", path)
    events.check_times(spans[:, 0])
    events.check_labels(labels)
    frame = pd.DataFrame({"start_s": spans[:, 0], "stop_s": spans[:, 1], "label": labels})
    check_epochs(cli, tmp_path, save(frame, tmp_path, way), spans[::2], "--epoch-label", "left")


@seeds(24, quick=8)
def test_an_index_of_times(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    seconds = np.arange(40) * pick(rng, 0.025, 0.5, 4000.5)
    elapsed = pd.to_timedelta(seconds, unit="s")
    start = pd.Timestamp("2024-03-30 23:59:59")
    index = [seconds, elapsed, start + elapsed, start.tz_localize("Europe/Berlin") + elapsed]
    values = {"x": walk(rng, 40), "y": walk(rng, 40)}
    frame = pd.DataFrame(values, index=index[seed % 4]).rename_axis(pick(rng, None, "time"))
    taken = Taken(cli, "behaviour", save(frame, tmp_path, 3 + seed // 4 % 2))
    taken.check_times(seconds, atol=1e-6)
    taken.check_values(values)


def test_a_pickled_column_is_not_opened(cli, tmp_path):
    np.savez(tmp_path / "a.npz", time_s=[1.0, 2.0], side=np.array(["a", "b"], object))
    assert "pickled" in refused(cli, "events", tmp_path / "a.npz", "--label-column", "side")


@pytest.mark.heavy
@pytest.mark.parametrize("kind", ["series", "sequences", "spikes"])
def test_the_reservoir_takes_an_archive_as_it_takes_csv(cli, tmp_path, kind):
    rng = np.random.default_rng(1)
    columns = {"time_s": np.arange(600) / 10, "x": walk(rng, 600), "y": walk(rng, 600)}
    if kind == "spikes":
        columns = {"time_s": rng.random(600), "unit": rng.integers(0, 4, 600)}
    if kind != "series":
        columns |= {"sequence": np.arange(600) // 20, "label": np.repeat(["a", "b"] * 15, 20)}
    results = []
    for way in (0, 3):
        out = tmp_path / str(way)
        path = save(pd.DataFrame(columns), tmp_path, way)
        ran = cli("reservoir", "--train", path, "--kind", "rate", "--neurons", 20, "--out", out)
        assert ran.code == 0, ran.err
        verdict = json.loads((out / "summary.json").read_text())["verdict"]
        results.append((verdict, np.load(out / "predictions.npy").tolist()))
    assert results[0] == results[1]
