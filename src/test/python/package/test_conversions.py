"""What the field's libraries hold must arrive in Java: ids, units, gaps, segments, properties."""

import datetime
import pickle
import subprocess
import sys

import neo
import numpy as np
import pandas as pd
import pynapple as nap
import pynwb
import pytest
import quantities as pq
import spikeinterface.core as si
from numpy.testing import assert_allclose, assert_array_equal

import spikewire as sw
from spikewire import _tables


def assert_trains(recording, expected):
    assert set(recording) == set(expected)
    for unit, train in expected.items():
        assert_allclose(recording[unit], train, atol=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_every_plain_layout_gives_the_same_trains(seed):
    random = np.random.default_rng(seed)
    trains = {k: np.sort(random.uniform(0, 9, random.integers(5, 40))) for k in range(2 + seed)}
    times = np.concatenate(list(trains.values()))
    ids = np.repeat(list(trains), [len(each) for each in trains.values()])
    order = random.permutation(len(times))
    times, ids = times[order], ids[order]
    for layout in (
        trains,
        list(trains.values()),
        tuple(each.tolist() for each in trains.values()),
        (times, ids),
        (ids, times),
        (times, ids.astype(float)),
        {"times": times, "ids": ids},
        pd.DataFrame({"unit": ids, "time_ms": times * 1000}),
        pd.DataFrame({"spike_times": list(trains.values())}),
        {unit: train * 1000 * pq.ms for unit, train in trains.items()},
    ):
        assert_trains(sw.read(layout), trains)


def test_two_trains_of_one_length_are_not_times_and_ids():
    assert_trains(
        sw.read(([0.1, 0.5, 0.9], [0.2, 0.3, 1.0])), {0: [0.1, 0.5, 0.9], 1: [0.2, 0.3, 1]}
    )


def test_ids_need_not_repeat():
    assert_trains(sw.read(([0.1, 0.5], [7, 9])), {7: [0.1], 9: [0.5]})


def test_ids_keep_their_type_and_their_letters():
    trains = {"007": [0.1], "7": [0.2], "=1+1": [0.3], "Zoë, 2": [0.4], "NA": [0.5]}
    assert_trains(sw.read(trains), trains)
    assert set(sw.stats(trains).units["unit"]) == set(trains)
    assert list(sw.stats({"1": [0.1, 0.2], "2": [0.3]}).units["unit"]) == ["1", "2"]


def test_whole_numbers_may_count_samples():
    with pytest.warns(sw.NoteWarning, match="seconds are assumed.*`sample_rate`"):
        sw.read({0: np.array([30000, 60000])})
    assert_trains(sw.read({0: np.array([30000, 60000])}, sample_rate=30000), {0: [1, 2]})


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ({}, "holds no units"),
        ({1: []}, "holds no spikes"),
        ({1: [0.1, np.nan]}, "recording, unit 1: the spike time at index 1 is NaN"),
        ({1: ["a"]}, "must be numbers"),
        ({1: np.ones((2, 2))}, "Give a vector"),
        ({1: [0.1], "1": [0.2]}, "same id"),
        ((np.arange(9.0), np.zeros(8, int)), "9 times but 8 ids"),
        (3.5, "a float is no recording"),
        ("absent.nwb", "absent.nwb"),
    ],
)
def test_bad_spikes_are_a_value_error(value, message):
    with pytest.raises(ValueError, match=message):
        sw.read(value)


def test_a_sorting_is_read_as_its_saved_folder_is(tmp_path):
    sorting = si.generate_sorting(num_units=4, durations=[5, 3], seed=2).rename_units([9, 4, 11, 2])
    sorting.set_property("quality", np.array(["good", "noise", "mua", "good"]))
    sorting.set_property("brain_area", np.array(["CA1", "CA1", "CA3", "DG"]))
    sorting.set_property("group", np.array([0, 0, 1, 1]))
    sorting.save(folder=tmp_path / "saved")
    recording = sw.read(sorting)
    assert recording == sw.read(tmp_path / "saved")
    assert recording.units.set_index("unit")["region"].to_dict() == {2: "DG", 9: "CA1", 11: "CA3"}
    second = recording.trials.iloc[1]
    expected = sorting.get_unit_spike_train(9, segment_index=1) / sorting.sampling_frequency
    assert_allclose(recording[9][recording[9] >= second.start_s] - second.zero_s, expected)
    assert list(sw.read(sorting, quality="all", where={"region": "CA1"})) == [4, 9]


def test_an_analyzer_gives_positions_and_the_recordings_length():
    traces, sorting = si.generate_ground_truth_recording([2, 1], num_units=3, seed=3)
    analyzer = si.create_sorting_analyzer(sorting, traces, sparse=False)
    analyzer.sorting.set_property("brain_area", np.array(["V1"] * 3))
    analyzer.compute(["random_spikes", "templates"], progress_bar=False)
    pytest.importorskip("spikeinterface.postprocessing")
    analyzer.compute("unit_locations", method="center_of_mass")
    recording = sw.read(analyzer)
    assert list(recording) == list(sorting.unit_ids)
    assert_allclose(recording.intervals, [[0, 2], [2, 3]])
    assert_allclose(
        recording.units[["x", "y"]], analyzer.get_extension("unit_locations").get_data()
    )
    assert set(recording.units["region"]) == {"V1"}


def test_a_pynapple_group_keeps_its_gaps_and_comes_back():
    support = nap.IntervalSet([1, 6], [4, 10])
    trains = {5: [1.5, 3.0, 7.0], 2: [2.0, 9.5], 8: []}
    group = nap.TsGroup({k: nap.Ts(np.array(t)) for k, t in trains.items()}, time_support=support)
    group.set_info(location=["CA1", "CA3", "CA1"])
    recording = sw.read(group)
    assert_trains(recording, trains)
    assert_array_equal(recording.intervals, support.values)
    assert_allclose(recording.units["rate_hz"], group.rates)
    assert list(recording.units["region"]) == list(group["location"])
    assert sw.read(recording.to_pynapple()) == recording
    assert_array_equal(sw.read(group, epochs=nap.IntervalSet(2.5, 8)).intervals, [[2.5, 4], [6, 8]])


def neo_train(times, stop, name, start=0, **annotations):
    return neo.SpikeTrain(times, stop, "ms", t_start=start, name=name, **annotations)


def test_neo_trains_bring_their_units_and_their_own_time():
    segment = neo.Segment()
    segment.spiketrains.append(neo_train([100, 900], 4000, "a", depth=1.5 * pq.mm, region="M1"))
    segment.spiketrains.append(neo_train([1500], 2000, "b", start=1000))
    recording = sw.read(segment)
    assert_trains(recording, {"a": [0.1, 0.9], "b": [1.5]})
    assert_allclose(recording.units["rate_hz"], [0.5, 1])
    assert recording.units["depth"][0] == 1500
    assert sw.read(list(segment.spiketrains)) == recording


@pytest.mark.parametrize(("start", "second", "trials"), [(0, 1.2, 2), (5000, 5.2, 0)])
def test_neo_segments_have_their_own_clocks_or_share_one(start, second, trials):
    block = neo.Block()
    for offset in (0, start):
        block.segments.append(neo.Segment())
        block.segments[-1].spiketrains.append(neo_train([offset + 200], offset + 1000, "a", offset))
    recording = sw.read(block)
    assert_trains(recording, {"a": [0.2, second]})
    assert len(recording.trials) == trials
    assert_allclose(recording.intervals, [[0, 1], [second - 0.2, second + 0.8]])


def new_nwb():
    return pynwb.NWBFile("test", "id", datetime.datetime(2020, 1, 1, tzinfo=datetime.UTC))


def test_pynwb_units_are_read_as_their_file_is(tmp_path):
    nwb = new_nwb()
    for probe, region in (("left", "CA1"), ("right", "V1")):
        group = nwb.create_electrode_group(f"{probe} shank", "", region, nwb.create_device(probe))
        for depth in (0.0, 20.0):
            nwb.add_electrode(group=group, location=region, rel_x=0.0, rel_y=depth)
    nwb.add_unit_column("quality", "label")
    for row, unit in enumerate((4, 8, 15, 16)):
        nwb.add_unit(
            id=unit,
            spike_times=[1.0 + row, 5.5, 8.0],
            electrodes=[row],
            obs_intervals=[[0.0, 9.0 + row]],
            quality="noise" if row == 1 else "good",
        )
    nwb.add_invalid_time_interval(5.0, 6.0)
    unsaved = sw.read(nwb.units)
    assert_trains(unsaved, {4: [1, 8], 15: [3, 8], 16: [4, 8]})
    assert list(unsaved.units["probe"]) == ["left", "right", "right"]
    with pynwb.NWBHDF5IO(tmp_path / "a.nwb", "w") as io:
        io.write(nwb)
    with pynwb.NWBHDF5IO(tmp_path / "a.nwb") as io:
        assert sw.read(io.read()) == unsaved
    pd.testing.assert_frame_equal(unsaved.units, sw.read(tmp_path / "a.nwb").units)


def test_a_recording_goes_back_whole_and_pickles(root):
    recording = sw.read({1: [0.1, 1.5, 2.5], 2: [3.0]}, epochs=[[0, 1], [2, 3]])
    assert_array_equal(recording.intervals, [[0, 1], [2, 3]])
    assert sw.read(recording) == recording == pickle.loads(pickle.dumps(recording))
    assert sw.read(recording, stop=2.75) != recording


def test_series_of_every_library_become_the_same_columns():
    times, angles = np.arange(5) / 10, np.array([0.0, 10, 20, 30, 40])
    for series in (
        pd.DataFrame({"heading_deg": angles}, times),
        pd.Series(angles, pd.to_timedelta(times, unit="s"), name="heading_deg"),
        {"time": times * 1000 * pq.ms, "heading": angles * pq.deg},
        nap.TsdFrame(times, angles[:, None], columns=["heading_deg"]),
        neo.AnalogSignal(angles, "deg", sampling_period=100 * pq.ms, name="heading"),
        pynwb.TimeSeries(
            name="heading", data=angles / 2, unit="degrees", rate=10.0, conversion=2.0
        ),
    ):
        columns = dict(_tables.cells(*each, "") for each in _tables.convert(series, "behaviour"))
        assert list(columns) == ["time_s", "heading_deg"]
        assert_allclose(list(columns.values()), [times, angles])


def test_a_frame_is_taken_as_its_file_is(tmp_path):
    frame = pd.DataFrame(
        {"frame": range(50), "x": np.sin(range(50)), "likelihood": ([0.9] * 9 + [0.1]) * 5}
    )
    frame["Zoë (°)"] = np.cos(range(50))
    frame.to_csv(tmp_path / "a.csv", index=False)
    taken = sw.info(behaviour=frame.set_index("frame"), frame_rate=10)["columns"]
    assert taken == sw.info(behaviour=tmp_path / "a.csv", frame_rate=10)["columns"]
    assert [each["role"] for each in taken][:3] == ["frame", "value", "confidence"]
    with pytest.raises(ValueError, match=r"^behaviour.*`frame_rate`"):
        sw.info(behaviour=frame)
    assert sw.info({"a": [0.1, 2.0]})["unit_names"] == ["a"]


def test_intervals_of_every_library_choose_the_same_time():
    nwb = new_nwb()
    starts, stops, labels = np.array([0.0, 2, 4]), np.array([1.0, 3, 5]), ["run", "rest", "run"]
    for start, stop, label in zip(starts, stops, labels, strict=True):
        nwb.add_epoch(start, stop, [label])
    for epochs in (
        pd.DataFrame({"start_ms": starts * 1000, "stop_ms": stops * 1000, "label": labels}),
        nap.IntervalSet(starts, stops, metadata={"label": labels}),
        neo.Epoch(starts * 1000 * pq.ms, (stops - starts) * pq.s, np.array(labels)),
        nwb.epochs,
    ):
        recording = sw.read({0: np.arange(0, 6, 0.4)}, epochs=epochs, epoch_label="run")
        assert_array_equal(recording.intervals, [[0, 1], [4, 5]])


def test_importing_the_package_loads_none_of_those_libraries():
    code = "import sys, spikewire; print(*sys.modules)"
    ran = subprocess.run(
        [sys.executable, "-c", code], cwd=sw.__path__[0] + "/..", capture_output=True, check=True
    )
    loaded = set(ran.stdout.decode().split())
    assert "spikewire" in loaded
    assert not loaded & {"sklearn", "neo", "pynapple", "pynwb", "spikeinterface", "matplotlib"}
