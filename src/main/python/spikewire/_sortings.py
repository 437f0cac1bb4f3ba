"""Takes the spikes of SpikeInterface, pynapple, Neo and pynwb, with what is known of their units.

Properties keep the names that their library gave them. Java knows the usual ones.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from spikewire._libraries import is_a
from spikewire._trains import Intervals, Segment, Trains, plain, seconds


def convert(value: Any, name: str) -> Trains | None:
    """Returns the spikes of another library's object, or None if it is not one."""
    if is_a(value, "spikeinterface", "SortingAnalyzer"):
        return _analyzer(value)
    if is_a(value, "spikeinterface", "BaseSorting"):
        return _sorting(value).on_one_clock()
    if is_a(value, "pynapple", "TsGroup"):
        return _group(value)
    if is_a(value, "pynapple", "Ts"):
        return _within(Trains([0], [Segment([value.t])]), value.time_support)
    if is_a(value, "neo", "Block"):
        return _neo([each.spiketrains for each in value.segments], name)
    if is_a(value, "neo", "Segment"):
        return _neo([value.spiketrains], name)
    if is_a(value, "neo", "Group"):
        return _neo([value.spiketrains], name)
    if _is_neo_train(value):
        return _neo([[value]], name)
    if is_a(value, "neo", "SpikeTrainList") or (
        isinstance(value, list | tuple) and value and all(map(_is_neo_train, value))
    ):
        return _neo([value], name)
    if is_a(value, "pynwb", "NWBFile"):
        if value.units is None:
            raise ValueError(f"{name}: this NWB file has no units table. Sort its spikes first.")
        return _nwb_units(value.units, name)
    if is_a(value, "pynwb", "Units"):
        return _nwb_units(value, name)
    return None


def _sorting(sorting: Any) -> Trains:
    segments = []
    for index in range(sorting.get_num_segments()):
        times = [
            sorting.get_unit_spike_train(unit, segment_index=index, return_times=True)
            for unit in sorting.unit_ids
        ]
        segment = Segment([np.asarray(train, np.float64) for train in times], name=str(index))
        if sorting.has_recording():
            segment.start = float(sorting.sample_index_to_time(0, segment_index=index))
            last = sorting.get_num_samples(index) - 1
            end = sorting.sample_index_to_time(last, segment_index=index)
            segment.stop = float(end + 1 / sorting.sampling_frequency)
        segments.append(segment)
    columns = {key: np.asarray(sorting.get_property(key)) for key in sorting.get_property_keys()}
    trains = Trains(plain(sorting.unit_ids), segments)
    trains.properties = {key: list(each) for key, each in columns.items() if each.ndim == 1}
    if "group" in trains.properties:
        trains.properties.setdefault("channel_group", trains.properties["group"])
    for key in ("unit_locations", "location", "gt_unit_locations"):
        if key in columns and columns[key].ndim == 2:
            _locate(trains, columns[key])
    return trains


def _locate(trains: Trains, positions: Any) -> None:
    for axis, values in zip("xyz", np.asarray(positions).T, strict=False):
        trains.properties.setdefault(axis, list(values))


def _analyzer(analyzer: Any) -> Trains:
    trains = _sorting(analyzer.sorting)
    for index, segment in enumerate(trains.segments):
        if segment.stop is None:
            segment.start = float(analyzer.sorting.sample_index_to_time(0, segment_index=index))
            length = analyzer.get_num_samples(index) / analyzer.sampling_frequency
            segment.stop = segment.start + float(length)
    if analyzer.has_extension("unit_locations"):
        for axis in "xyz":
            trains.properties.pop(axis, None)
        _locate(trains, analyzer.get_extension("unit_locations").get_data())
    if "main_channel_id" in trains.properties:
        channels = analyzer.channel_ids_to_indices(trains.properties["main_channel_id"])
        _locate(trains, analyzer.get_channel_locations()[channels])
        contacts = analyzer.get_probegroup().to_numpy(complete=True)
        contacts = contacts[np.argsort(contacts["device_channel_indices"])]
        contacts = contacts[contacts["device_channel_indices"] >= 0]
        for key, column in (("probe", "probe_index"), ("shank", "shank_ids")):
            if column in contacts.dtype.names and len(set(contacts[column])) > 1:
                trains.properties.setdefault(key, list(contacts[column][channels]))
    return trains.on_one_clock()


def _group(group: Any) -> Trains:
    ids = list(group.keys())
    trains = Trains(plain(ids), [Segment([group[unit].t for unit in ids])])
    trains.properties = {str(key): list(values) for key, values in group.metadata.items()}
    return _within(trains, group.time_support)


def _within(trains: Trains, support: Any) -> Trains:
    intervals: Intervals = support.values.tolist()
    if intervals:
        trains.segments[0].start, trains.segments[0].stop = intervals[0][0], intervals[-1][1]
        trains.invalid = [[before[1], after[0]] for before, after in pairwise(intervals)]
    return trains


def _is_neo_train(value: object) -> bool:
    return is_a(value, "neo", "SpikeTrain", "SpikeTrainProxy")


def _neo_ids(trains: Sequence[Any]) -> list[Hashable]:
    """The first kind of name that tells all the trains apart, or else their places."""
    for names in (
        [each.annotations.get("unit_id") for each in trains],
        [each.name for each in trains],
        [each.annotations.get("id") for each in trains],
    ):
        ids = plain(names)
        if None not in ids and "" not in ids and len(set(ids)) == len(ids):
            return ids
    return list(range(len(trains)))


def _neo_value(value: Any) -> Any:
    if is_a(value, "quantities", "Quantity") and value.size == 1:
        is_length = value.dimensionality.simplified.string == "m"
        return round(float(value.rescale("um")), 6) if is_length else float(value)
    return value if np.isscalar(value) else None


def _neo(segments: Sequence[Sequence[Any]], name: str) -> Trains:
    loaded = [
        [each.load() if is_a(each, "neo", "SpikeTrainProxy") else each for each in segment]
        for segment in segments
    ]
    by_id = [dict(zip(_neo_ids(each), each, strict=True)) for each in loaded if each]
    if not by_id:
        raise ValueError(f"{name}: it holds no spike trains. Sort its spikes first.")
    units = {unit: train for segment in by_id for unit, train in segment.items()}
    trains = Trains(list(units), [])
    for index, segment in enumerate(by_id):
        times = [seconds(segment.get(unit, []), name) for unit in units]
        own = [
            [float(seconds(t, name)[0]) for t in (s.t_start, s.t_stop)] for s in segment.values()
        ]
        bounds = np.array(own)
        trains.segments.append(Segment(times, bounds.min(), bounds.max(), str(index)))
        if len(by_id) == 1:
            trains.observed = [[interval] for interval in own]
    for key in {key: None for train in units.values() for key in train.annotations}:
        trains.properties[key] = [_neo_value(t.annotations.get(key)) for t in units.values()]
    return trains.on_one_clock()


def _nwb_units(units: Any, name: str) -> Trains:
    if "spike_times" not in units.colnames:
        raise ValueError(f"{name}: its units have no spike_times.")
    times = [np.asarray(each, np.float64) for each in _rows(units["spike_times"])]
    trains = Trains(_distinct(plain(units.id.data[:])), [Segment(times)])
    trains.properties = _nwb_columns(units)
    if "electrodes" in units.colnames:
        _by_electrode(trains, units["electrodes"])
    if "obs_intervals" in units.colnames:
        own = [np.reshape(each, (-1, 2)).tolist() for each in _rows(units["obs_intervals"])]
        if any(own):
            bounds = np.concatenate([each for each in own if each])
            whole = [float(np.nanmin(bounds)), float(np.nanmax(bounds))]
            trains.segments[0].start, trains.segments[0].stop = whole
            trains.observed = [each or [whole] for each in own]
    invalid = getattr(units.get_ancestor("NWBFile"), "invalid_times", None)
    if invalid is not None:
        columns = [invalid[key].data[:] for key in ("start_time", "stop_time")]
        trains.invalid = np.column_stack(columns).tolist()
    return trains


def _distinct(ids: list[Hashable]) -> list[Hashable]:
    """NWB lets ids repeat, as they do where each probe counts from 0. The rows then name units."""
    return ids if max(Counter(ids).values(), default=1) == 1 else list(range(len(ids)))


def _rows(column: Any) -> list[Any]:
    """The cells of a column, each as a list, read in one piece."""
    if not is_a(column, "hdmf", "VectorIndex"):
        return [[each] for each in column.data[:]]
    ends = np.asarray(column.data[:], np.int64)
    return np.split(np.asarray(column.target.data[:]), ends[:-1])[: len(ends)]


def _nwb_columns(table: Any) -> dict[str, Sequence[Any]]:
    columns: dict[str, Sequence[Any]] = {}
    for key in table.colnames:
        column = table[key]
        if is_a(column, "hdmf", "VectorIndex", "DynamicTableRegion") or not len(column):
            continue
        if is_a(column[0], "pynwb", "ElectrodeGroup"):
            groups = column[:]
            columns["group_name"] = [group.name for group in groups]
            if len({group.device.name for group in groups}) > 1:
                columns["probe"] = [group.device.name for group in groups]
        elif np.isscalar(column[0]):
            columns.setdefault(key, plain(column[:]))
    return columns


def _by_electrode(trains: Trains, region: Any) -> None:
    """A unit has the properties of its electrode, and of several those that they share."""
    table = getattr(region, "target", region).table
    rows = _rows(region)
    for key, values in {**_nwb_columns(table), "channel": plain(table.id.data[:])}.items():
        shared = [{values[row] for row in own} for own in rows]
        trains.properties.setdefault(key, [s.pop() if len(s) == 1 else None for s in shared])
