"""Spike trains as they are sent to Java."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spikewire._libraries import is_a

Times = NDArray[np.float64]
Intervals = list[list[float]]


@dataclass
class Segment:
    """A train for each unit on one clock, in seconds, with its start and stop if they are known."""

    trains: list[Times]
    start: float | None = None
    stop: float | None = None
    name: str = ""


@dataclass
class Trains:
    """A recording. Segments have clocks of their own, and Java lays them end to end."""

    ids: list[Hashable]
    segments: list[Segment]
    properties: dict[str, Sequence[Any]] = field(default_factory=dict)
    #: The time in which nothing was observed.
    invalid: Intervals = field(default_factory=list)
    #: When each unit was observed, if they differ.
    observed: list[Intervals] = field(default_factory=list)
    #: Whether the times were bare whole numbers, which may count samples.
    whole: bool = False
    #: The structure of a recording that Java read, which goes back as it came.
    stored: dict[str, Any] | None = None

    def on_one_clock(self) -> "Trains":
        """Makes segments that follow each other in time one, with gaps between them."""
        bounds = [(each.start, each.stop) for each in self.segments]
        known = [(start, stop) for start, stop in bounds if start is not None and stop is not None]
        gaps = [[before[1], after[0]] for before, after in pairwise(known)]
        if gaps and len(known) == len(bounds) and all(a <= b + 1e-9 for a, b in gaps):
            parts = zip(*(each.trains for each in self.segments), strict=True)
            self.segments = [Segment([np.concatenate(p) for p in parts], known[0][0], known[-1][1])]
            self.invalid = [[a, b] for a, b in gaps if b - a > 1e-9]
        return self


def seconds(times: Any, what: str) -> Times:
    """Returns times as a vector of seconds, whatever unit they carry."""
    if is_a(times, "pynapple", "Ts", "Tsd"):
        times = times.t
    elif is_a(times, "quantities", "Quantity"):
        # Neo keeps single precision if a file had it, and would round again on rescaling.
        try:
            per_second = float(f"{1 / float(times.units.rescale('s')):.14g}")
        except ValueError:
            raise ValueError(f"{what}: its unit, {times.dimensionality}, is no time.") from None
        times = np.asarray(times.magnitude, np.float64) / per_second
    elif is_a(times, "brian2", "Quantity"):
        times = np.asarray(times)
    try:
        array = np.asarray(times)
        if array.dtype.kind == "m":
            array = array / np.timedelta64(1, "s")
        if array.dtype.kind not in "fiuO":
            raise TypeError
        array = np.asarray(array, np.float64)
    except (TypeError, ValueError):
        raise ValueError(f"{what}: its times must be numbers, in seconds.") from None
    if sum(length > 1 for length in array.shape) > 1:
        raise ValueError(f"{what}: its times have the shape {array.shape}. Give a vector.")
    return array.ravel()


def plain(ids: Iterable[Any]) -> list[Hashable]:
    """Returns ids as Python's own numbers and texts."""
    items = (each.item() if isinstance(each, np.generic) else each for each in ids)
    return [each.decode() if isinstance(each, bytes) else each for each in items]


def text(value: Any) -> str:
    """Returns the name under which Java knows an id, a label or a property."""
    (value,) = plain([value])
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None or str(value) in ("nan", "<NA>") else str(value)


def of_mapping(trains: Mapping[Any, Any], name: str) -> Trains:
    """Takes a train for each id."""
    if not trains:
        raise ValueError(f"{name}: it holds no units.")
    bare = [np.asarray(t) for t in trains.values() if isinstance(t, list) or type(t) is np.ndarray]
    times = [seconds(train, f"{name}, unit {unit}") for unit, train in trains.items()]
    whole = bool(bare) and all(each.dtype.kind in "iu" or not each.size for each in bare)
    return Trains(plain(trains), [Segment(times)], whole=whole)


def of_pairs(times: Any, ids: Any, name: str) -> Trains:
    """Takes a time and an id for each spike."""
    spikes, units = seconds(times, name), np.asarray(ids).ravel()
    if len(spikes) != len(units):
        raise ValueError(f"{name}: it has {len(spikes):,} times but {len(units):,} ids.")
    import pandas as pd

    places, distinct = pd.factorize(units, sort=True)
    if (places < 0).any():
        raise ValueError(f"{name}: the id at index {np.argmax(places < 0)} is missing.")
    # NumPy sorts narrow whole numbers by radix, in linear time.
    order = np.argsort(places.astype(np.min_scalar_type(len(distinct))), kind="stable")
    trains = np.split(spikes[order], np.cumsum(np.bincount(places))[:-1])
    whole = type(times) is np.ndarray and times.dtype.kind in "iu"
    return Trains(plain(distinct), [Segment(trains[: len(distinct)])], whole=whole)
