"""Behavioural series and tables of intervals that pynwb writes, against what it reads back."""

import datetime as dt

import numpy as np
from pynwb import NWBHDF5IO, H5DataIO, NWBFile, TimeSeries
from pynwb.behavior import BehavioralTimeSeries, CompassDirection, Position, SpatialSeries
from pynwb.epoch import TimeIntervals

from writers.recordings import pick, seeds
from writers.taken import Taken, check_epochs, intervals, refused, walk


def session():
    return NWBFile("a test", "a", dt.datetime(2024, 1, 1, tzinfo=dt.UTC))


def write(file, folder):
    with NWBHDF5IO(folder / "a.nwb", "w") as io:
        io.write(file)
    return folder / "a.nwb"


def stored(rng, data):
    endless = (None,) * data.ndim
    return pick(
        rng,
        data,
        H5DataIO(data, compression="gzip", shuffle=True),
        H5DataIO(data, maxshape=endless),
    )


@seeds(48, quick=4)
def test_series(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    file = session()
    count = rng.integers(12, 60)
    kind = seed % 4
    shape = [(count, pick(rng, 2, 3)), pick(rng, (count,), (count, 1)), (count,), (count, 4)][kind]
    data = walk(rng, *shape).astype(pick(rng, "f8", "f4", "i2", "u1"))
    times = 2 + np.cumsum(rng.uniform(0.08, 0.12, count))
    clock = TimeSeries(name="sync", data=np.zeros(count), unit="V", timestamps=times)
    file.add_acquisition(clock)
    unit = pick(rng, "degrees", "radians", "deg", "rad") if kind == 1 else pick(rng, "m", "cm")
    options = {
        "name": "run",
        "data": stored(rng, data),
        "unit": unit,
        "conversion": pick(rng, 1.0, 0.01, np.pi / 180),
        "offset": pick(rng, 0.0, -0.25),
        **pick(
            rng,
            {"timestamps": stored(rng, times)},
            {"timestamps": clock},
            {"rate": pick(rng, 30.0, 29.97), "starting_time": pick(rng, 0.0, 1234.5)},
        ),
    }
    module = file.create_processing_module("behavior", "what it did")
    if kind < 2:
        series = SpatialSeries(reference_frame="a corner", **options)
        module.add((Position, CompassDirection)[kind](spatial_series=series))
    else:
        module.add(BehavioralTimeSeries(time_series=TimeSeries(**options)))
    path = write(file, tmp_path)
    with NWBHDF5IO(path) as io:
        (back,) = next(iter(io.read().processing["behavior"].children)).children
        times = np.array(back.get_timestamps())
        values = back.get_data_in_units().reshape(count, -1)
    names = ["xyz", ["run"], ["run"], [f"run_{k}" for k in range(4)]][kind]
    taken = Taken(cli, "behaviour", path, *(["--circular", "run"] if kind == 1 else []))
    taken.check_times(times)
    # pynwb scales single precision without widening it.
    taken.check_values(dict(zip(names, values.T, strict=False)), rtol=1e-5)
    units = {column["unit"] for column in taken.having("value", "angle")}
    assert units == {{"deg": "degrees", "rad": "radians"}.get(unit, unit)}


@seeds(36, quick=3)
def test_trials(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    file = session()
    name = pick(rng, "trials", "flashes")
    table = TimeIntervals(name=name, description="what was shown")
    classes = pick(rng, ["left", "süß"], [0, 90], [True, False], [0.5, 0.25])
    for column in ("side", "go_time", "place"):
        table.add_column(column, column)
    for column in ("lick_times", "lick_side"):
        table.add_column(column, column, index=True)
    wheel = TimeSeries(name="wheel", data=np.zeros(9), unit="m", rate=0.01)
    file.add_acquisition(wheel)
    links = pick(rng, {}, {"timeseries": [wheel], "tags": ["a", "b"]})
    most = pick(rng, 1, 3)
    for k, (start, stop) in enumerate(intervals(rng, 12)):
        licks = np.sort(rng.uniform(start, stop, rng.integers(k == 0, most + 1)))
        table.add_interval(
            start_time=start,
            stop_time=stop,
            side=pick(rng, *classes),
            go_time=np.nan if k == 3 else start + 0.25,
            place=rng.random(2),
            lick_times=licks.tolist(),
            lick_side=[pick(rng, "l", "r") for _ in licks],
            **links,
        )
    if name == "trials":
        file.trials = table
    else:
        file.add_time_intervals(table)
    path = write(file, tmp_path)
    time = ["start_time", "go_time", "lick_times"][seed % 3]
    label = pick(rng, "side", "lick_side") if time == "lick_times" else "side"
    with NWBHDF5IO(path) as io:
        frame = io.read().intervals[name].to_dataframe()[[time, label]]
    if time == "lick_times":
        frame = frame.explode([time, label] if label == "lick_side" else time)
    frame = frame.dropna()
    words = pick(
        rng,
        [path, "--time-column", time, "--label-column", label],
        [path / name / time, "--label-column", label],
        [path / "intervals" / name / label, "--time-column", time],
    )
    taken = Taken(cli, "events", *words)
    taken.check_times(frame[time].to_numpy(float))
    truths = isinstance(classes[0], bool) and label == "side"
    taken.check_labels([str(each).upper() if truths else each for each in frame[label]])


@seeds(8, quick=1)
def test_epochs(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    file = session()
    for k, (start, stop) in enumerate(intervals(rng, 1 + seed)):
        file.add_epoch(start, stop, pick(rng, ["run"], ["dark", "run"], *[["rest"], []][: 2 * k]))
    path = write(file, tmp_path)
    with NWBHDF5IO(path) as io:
        frame = io.read().epochs.to_dataframe()
    runs = frame[["run" in tags for tags in frame.tags]]
    check_epochs(cli, tmp_path, path, runs[["start_time", "stop_time"]], "--epoch-label", "run")


def test_several_series_need_a_choice(cli, tmp_path):
    file = session()
    values = {"speed": np.arange(20.0) % 3, "pupil": np.arange(20.0) % 5}
    for name, data in values.items():
        file.add_acquisition(TimeSeries(name=name, data=data, unit="m", rate=10.0))
    file.add_acquisition(TimeSeries(name="lick", data=np.ones(20), unit="V", rate=5.0))
    path = write(file, tmp_path)
    assert "lick, pupil, speed" in refused(cli, "behaviour", path)
    assert "times differ" in refused(cli, "behaviour", path, "--columns", "speed,lick")
    Taken(cli, "behaviour", path, "--columns", "speed,pupil").check_values(values)
