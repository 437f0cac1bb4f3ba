"""Takes behaviour, events and other tables as named columns. Java gives them their roles."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from spikewire._libraries import is_a
from spikewire._trains import seconds, text

Columns = list[tuple[str, Any]]

#: The options whose rows have times, which a DataFrame may hold in its index.
_TIMED = {"behaviour", "events", "epochs", "epochs_file", "recording", "signal", "train", "test"}
_ANGLES = {"deg", "degree", "degrees", "rad", "radian", "radians"}


def convert(value: Any, name: str) -> Columns | None:
    """Returns the columns of a value, or None if it is no table."""
    if isinstance(value, pd.Series):
        value = value.to_frame("value" if value.name is None else value.name)
    if isinstance(value, pd.DataFrame):
        return _frame(value, name)
    if is_a(value, "pynapple", "IntervalSet"):
        own = [(str(key), values) for key, values in value.metadata.items()]
        return [("start_s", value.start), ("stop_s", value.end), *own]
    if is_a(value, "pynapple", "Ts"):
        return [("time_s", value.t)]
    if is_a(value, "pynapple", "TsGroup") and name == "events":
        merged = value.to_tsd()
        return [("time_s", merged.t), ("label", merged.d)]
    if is_a(value, "pynapple", "Tsd", "TsdFrame"):
        return _pynapple(value, name)
    if is_a(value, "neo", "Event", "Epoch", "AnalogSignal", "IrregularlySampledSignal"):
        return _neo(value, name)
    if is_a(value, "pynwb", "TimeSeries"):
        names = "xyz" if is_a(value, "pynwb", "SpatialSeries") else ()
        columns = _channels(value.get_data_in_units(), value.name, value.unit, list(names))
        return [("time_s", np.asarray(value.get_timestamps()[:])), *columns]
    if is_a(value, "hdmf", "DynamicTable"):
        return _nwb_table(value, name)
    if name == "behaviour" and isinstance(value, tuple) and len(value) == 2:
        return [("time_s", seconds(value[0], name)), *_channels(value[1], "value", "", [])]
    if name == "events" and isinstance(value, tuple) and len(value) == 2 and np.ndim(value[0]):
        return [("time_s", seconds(value[0], name)), ("label", value[1])]
    if name == "events" and np.ndim(value) == 1:
        return [("time_s", seconds(value, name))]
    if isinstance(value, Mapping) and name in {*_TIMED, "states", "targets", "truth", "mask"}:
        return [_with_unit(str(key), values) for key, values in value.items()]
    return None


def _frame(frame: pd.DataFrame, name: str) -> Columns:
    if name in ("truth", "mask", "weights") and set(frame.index) == set(frame.columns):
        frame = frame.loc[frame.columns]
    labels = frame.columns
    if isinstance(labels, pd.MultiIndex) and "scorer" in labels.names:
        labels = labels.droplevel("scorer")
    names = [
        "_".join(map(text, each)) if isinstance(each, tuple) else text(each) for each in labels
    ]
    columns: Columns = [(each, frame.iloc[:, place]) for place, each in enumerate(names)]
    if name not in _TIMED:
        return columns
    index: Columns = []
    for level, key in enumerate(frame.index.names):
        values = frame.index.get_level_values(level)
        if key is not None and key != "id" and str(key) not in names:
            index.append((str(key), values))
        elif key is None and values.dtype.kind in "fmM" and "time_s" not in names:
            index.append(("time" if values.dtype.kind == "M" else "time_s", values))
    return [*index, *columns]


def _pynapple(series: Any, name: str) -> Columns:
    times, values = series.t, np.asarray(series.values).reshape(len(series), -1)
    if name == "behaviour":
        # A row without values marks each gap in the support, however short.
        support = series.time_support
        gaps = (support.end[:-1] + support.start[1:]) / 2
        places = np.searchsorted(times, gaps)
        times = np.insert(times, places, gaps)
        values = np.insert(values.astype(np.float64), places, np.nan, axis=0)
    names = getattr(series, "columns", ["label" if name == "events" else "value"])
    return [("time_s", times), *zip(map(text, names), values.T, strict=True)]


def _neo(value: Any, name: str) -> Columns:
    times = seconds(value.times, name)
    if is_a(value, "neo", "Event", "Epoch"):
        labels = [("label", value.labels)] if len(value.labels) else []
        if is_a(value, "neo", "Event"):
            return [("time_s", times), *labels]
        return [("start_s", times), ("stop_s", times + seconds(value.durations, name)), *labels]
    names = list(value.array_annotations.get("channel_names", []))
    unit = value.dimensionality.string
    return [("time_s", times), *_channels(value.magnitude, value.name or "value", unit, names)]


def _channels(values: Any, name: str, unit: str, names: list[str]) -> Columns:
    """An angle's unit goes into its name, where it stands in a file."""
    matrix = np.asarray(values).reshape(len(values), -1)
    if matrix.shape[1] == 1:
        names = [name]
    elif len(names) < matrix.shape[1]:
        names = [f"{name}_{place}" for place in range(matrix.shape[1])]
    suffix = f"_{unit.lower()[:3]}" if unit.lower() in _ANGLES else ""
    return [(each + suffix, column) for each, column in zip(names, matrix.T, strict=False)]


def _nwb_table(table: Any, name: str) -> Columns:
    """Of a cell with several values, such as an epoch's tags, a lone text is kept."""
    frame = table.to_dataframe(exclude={"timeseries"}, index=True)
    columns: Columns = []
    for key, cells in frame.items():
        if all(np.isscalar(cell) for cell in cells):
            columns.append((key, cells))
        elif all(len(cell) <= 1 and all(isinstance(each, str) for each in cell) for cell in cells):
            columns.append((key, ["".join(cell) for cell in cells]))
    return columns


def _with_unit(key: str, values: Any) -> tuple[str, Any]:
    if not is_a(values, "quantities", "Quantity"):
        return key, values
    if values.dimensionality.simplified.string == "s":
        return key, pd.to_timedelta(seconds(values, key), unit="s")
    return _channels(values.magnitude, key, values.dimensionality.string, [])[0]


def cells(key: str, values: Any, name: str) -> tuple[str, Any]:
    """Returns a column's name, and its cells as an array of doubles or a list of texts."""
    if np.ndim(values) != 1:
        raise ValueError(f"{name}: its column {key} must be a vector, with a value for each row.")
    column = pd.Series(values).infer_objects()
    if column.dtype.kind == "m":
        return key if key.endswith("_s") else f"{key}_s", column.dt.total_seconds().to_numpy()
    if column.dtype.kind in "biuf":
        return key, column.to_numpy(np.float64, na_value=np.nan)
    if column.dtype.kind == "M":
        return key, ["" if pd.isna(each) else each.isoformat() for each in column]
    return key, [text(each) for each in column]
