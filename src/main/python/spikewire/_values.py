"""Puts options and data into a request. Arrays are sent as they lie in memory."""

import datetime
import io
import math
import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from spikewire import _sortings, _tables, _trains
from spikewire._libraries import is_a
from spikewire._trains import Trains, text
from spikewire._worker import Request

_RECORDINGS = {"recording", "a", "b"}
#: The options that take pairs, each of which starts with a recording.
_PAIRS = {"trial", "labelled"}
#: The options whose lists and vectors are settings or names. Any other's are data.
_LISTS = {"beta", "circular", "columns", "epoch_label", "inhibitory", "lose", "quality", "units"}


@dataclass(frozen=True)
class Folder:
    """Files that a job takes as one folder, such as a model's."""

    files: Mapping[str, bytes]


def recording(value: Any, name: str = "recording") -> Any:
    """Returns a recording as Trains; or as the paths, matrix or table that Java is to read."""
    if hasattr(value, "_as_trains"):
        return value._as_trains()
    if isinstance(value, Trains | bytes):
        return value
    if isinstance(value, str | os.PathLike):
        return os.path.abspath(os.path.expanduser(value))
    if (converted := _sortings.convert(value, name)) is not None:
        return converted
    if isinstance(value, pd.DataFrame) and "spike_times" in value:
        cells = value["spike_times"]
        if cells.dtype == object and value.index.is_unique:
            trains = _trains.of_mapping(cells.to_dict(), name)
            own = value.drop(columns="spike_times")
            trains.properties = {str(key): list(column) for key, column in own.items()}
            return trains
    if isinstance(value, Mapping):
        for times, ids in (("times", "ids"), ("time_s", "unit")):
            if times in value and ids in value:
                return _trains.of_pairs(value[times], value[ids], name)
        return _trains.of_mapping(value, name)
    if isinstance(value, np.ndarray) and value.dtype == object and value.ndim == 1:
        value = list(value)
    if isinstance(value, list | tuple):
        return _listed(value, name)
    if isinstance(value, np.ndarray | pd.DataFrame) or is_a(value, "pynapple", "TsdFrame"):
        return value
    if is_a(value, "scipy", "_spbase"):
        return value.toarray()
    raise ValueError(
        f"{name}: a {type(value).__name__} is no recording. Give a path, a dict of trains, the pair"
        " (times, ids), a matrix of counts, or spikes from SpikeInterface, pynapple, Neo or pynwb."
    )


def _listed(items: list[Any] | tuple[Any, ...], name: str) -> Any:
    if items and all(isinstance(each, str | os.PathLike) for each in items):
        return [recording(each) for each in items]
    if items and all(np.isscalar(each) for each in items):
        return _trains.of_mapping({0: list(items)}, name)
    if len(items) == 2:
        for times, ids in (items, items[::-1]):
            if _are_ids(np.asarray(ids), np.asarray(times), isinstance(items, tuple)):
                return _trains.of_pairs(times, ids, name)
    return _trains.of_mapping(dict(enumerate(items)), name)


def _are_ids(ids: Any, times: Any, is_tuple: bool) -> bool:
    """Tells (times, ids) from two trains: ids are texts or whole numbers, or repeat a lot."""
    if ids.ndim != 1 or not ids.size or not (is_tuple or ids.shape == times.shape):
        return False
    whole = ids.dtype.kind in "iu" and times.dtype.kind == "f" and ids.shape == times.shape
    sample = ids[:100_000]
    return ids.dtype.kind in "USO" or whole or 2 * len(pd.unique(sample)) <= len(sample)


def ids_of(converted: Any) -> dict[str, Hashable]:
    """Returns the caller's own id for each name that Java will use."""
    if isinstance(converted, Trains):
        return {text(unit): unit for unit in converted.ids}
    return {text(unit): unit for unit in _trains.plain(getattr(converted, "columns", []))}


def request(operation: str, options: Mapping[str, Any], **fields: Any) -> Request:
    """Returns a request with these options. None leaves an option at its default."""
    made = Request({"operation": operation, **fields})
    named = {key.removesuffix("_"): value for key, value in options.items() if value is not None}
    made.header["options"] = {key: _option(made, key, value) for key, value in named.items()}
    return made


def _option(into: Request, name: str, value: Any) -> Any:
    if name in _RECORDINGS:
        return _value(into, name, recording(value, name))
    if name in _PAIRS:
        if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in value):
            raise ValueError(f"`{name}` takes a list of pairs, each with its recording first.")
        second = "drive" if name == "trial" else "truth"
        return [[_option(into, "recording", a), _value(into, second, b)] for a, b in value]
    if name in _LISTS and not isinstance(value, str | os.PathLike) and np.iterable(value):
        return [text(each) for each in value]
    if name in ("where", "fix") and not isinstance(value, str):
        if isinstance(value, Mapping):
            return {"kind": "map", "entries": {key: _texts(each) for key, each in value.items()}}
        return _texts(value)
    return _value(into, name, value)


def _texts(value: Any) -> list[str]:
    if isinstance(value, slice):
        return [f"{text(value.start)}..{text(value.stop)}"]
    return [text(each) for each in ([value] if np.isscalar(value) else value)]


def _value(into: Request, name: str, value: Any) -> Any:
    if isinstance(value, np.timedelta64 | datetime.timedelta):
        return pd.Timedelta(value).value / 1e9
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"`{name}` is {value}, but must be a finite number.")
    if isinstance(value, bool | int | float):
        return value
    if isinstance(value, str | os.PathLike):
        return os.path.expanduser(value)
    if isinstance(value, Trains):
        return _spikes(into, value)
    if isinstance(value, bytes):
        return _file(into, name, memoryview(value))
    if hasattr(value, "_as_input"):
        return _value(into, name, value._as_input(name))
    if isinstance(value, Folder):
        return folder(into, name, value)
    if is_a(value, "quantities", "Quantity") and value.ndim == 0:
        return f"{float(value)!r}{value.dimensionality.string.replace('megaohm', 'MOhm')}"
    if name in _RECORDINGS and isinstance(value, list):
        return value
    if (columns := _tables.convert(value, name)) is not None:
        return _table(into, name, columns)
    return _array(into, name, value)


def numbers(into: Request, values: Any) -> int:
    """Attaches numbers as little-endian doubles, and returns their part."""
    return into.attach(_bytes(np.ascontiguousarray(values, "<f8")))


def folder(into: Request, name: str, value: Folder) -> dict[str, str]:
    """Attaches files as one folder, and returns the value that stands for it."""
    place = str(len(into.parts))
    for file, content in value.files.items():
        into.attach(memoryview(content), place=place, name=name, file=file)
    return {"kind": "file", "place": place}


def _file(into: Request, name: str, *buffers: memoryview) -> dict[str, str]:
    place = str(len(into.parts))
    into.attach(*buffers, place=place, name=name)
    return {"kind": "file", "place": place}


def _bytes(contiguous: Any) -> memoryview:
    return memoryview(contiguous.reshape(-1).view(np.uint8))


def _array(into: Request, name: str, value: Any) -> dict[str, str]:
    """An array goes as the .npy file that numpy.save would write."""
    if is_a(value, "quantities", "Quantity"):
        units = {"drive": "pA", "truth": "mV", "weights": "mV", "epochs": "s", "recording": "s"}
        value = (value.rescale(units[name]) if name in units else value).magnitude
    if is_a(value, "scipy", "_spbase"):
        value = value.toarray()
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name}: its rows differ in length. Give a matrix.") from None
    if array.dtype == object and array.ndim:
        texts = all(isinstance(each, str) for each in array.flat)
        array = array.astype(str) if texts else pd.DataFrame(array).astype(np.float64).to_numpy()
    if not array.ndim or array.dtype.hasobject:
        raise ValueError(f"`{name}` cannot be a {type(value).__name__}.")
    array = np.ascontiguousarray(array)
    header = io.BytesIO()
    np.lib.format.write_array_header_2_0(header, np.lib.format.header_data_from_array_1_0(array))
    return _file(into, name, header.getbuffer(), _bytes(array))


def _table(into: Request, name: str, columns: _tables.Columns) -> dict[str, Any]:
    sent: list[dict[str, Any]] = []
    for key, cells in (_tables.cells(key, values, name) for key, values in columns):
        content = {"texts": cells} if isinstance(cells, list) else {"part": numbers(into, cells)}
        sent.append({"name": key, **content})
    return {"kind": "table", "columns": sent}


def _spikes(into: Request, trains: Trains) -> dict[str, Any]:
    def finite(intervals: _trains.Intervals) -> _trains.Intervals:
        return [each for each in intervals if math.isfinite(each[1] - each[0])]

    return {
        "kind": "spikes",
        "units": [text(unit) for unit in trains.ids],
        "segments": [
            {
                "name": segment.name,
                "start": segment.start,
                "stop": segment.stop,
                "trains": [numbers(into, train) for train in segment.trains],
            }
            for segment in trains.segments
        ],
        "properties": {
            key: [text(each) if np.isscalar(each) else "" for each in values]
            for key, values in trains.properties.items()
        },
        "invalid": finite(trains.invalid),
        "observed": [finite(own) for own in trains.observed],
        "whole": trains.whole,
        **({} if trains.stored is None else {"stored": trains.stored}),
    }
