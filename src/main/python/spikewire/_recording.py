"""A recording as Spikewire read it."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from spikewire import _values, _worker
from spikewire._libraries import need
from spikewire._trains import Segment, Trains

_POSITIONS = ("x", "y", "z", "depth")


def own_ids(names: Iterable[str], known: Mapping[str, Hashable]) -> dict[str, Hashable]:
    """Returns the id of each of Java's names: the caller's own, or else a number if all are."""
    names = list(names)
    if known.keys() & names or not all(re.fullmatch(r"0|-?[1-9]\d{0,17}", name) for name in names):
        return {name: known.get(name, name) for name in names}
    return {name: int(name) for name in names}


class Recording(Mapping[Hashable, NDArray[np.float64]]):
    """Each unit's spike times in seconds, by its id, with the gaps, trials and units' properties.

    `sw.read` makes one. Every function takes it back whole.
    """

    def __init__(self, reply: _worker.Reply, known: Mapping[str, Hashable]) -> None:
        self._fields = reply.fields
        times = np.frombuffer(reply.files["times"], "<f8")
        trains = np.split(times, np.cumsum(reply.fields["counts"])[:-1])
        self._trains: dict[Hashable, NDArray[np.float64]] = dict(
            zip(own_ids(reply.fields["units"], known).values(), trains, strict=True)
        )

    def __getitem__(self, unit: Hashable) -> NDArray[np.float64]:
        return self._trains[unit]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._trains)

    def __len__(self) -> int:
        return len(self._trains)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Recording)
            and self._fields == other._fields
            and all(map(np.array_equal, self.values(), other.values()))
        )

    def __repr__(self) -> str:
        start, stop = self._fields["stored"]["interval_s"][0]
        spikes = sum(self._fields["counts"])
        return f"<Recording: {len(self):,} units, {spikes:,} spikes, from {start:g} to {stop:g} s>"

    @property
    def units(self) -> pd.DataFrame:
        """A row for each unit: its spikes, its rate, and its region, position and so on."""
        rates = np.array(self._fields["rates_hz"], np.float64)
        table = pd.DataFrame(
            {"unit": list(self), "spikes": self._fields["counts"], "rate_hz": rates}
        )
        for key, values in self._fields["stored"].items():
            if key.startswith("unit_") and key != "unit_observed_s":
                name, column = key.removeprefix("unit_"), pd.Series(values)
                column = column.mask(column == "")
                table[name] = pd.to_numeric(column, "coerce") if name in _POSITIONS else column
        return table

    @property
    def intervals(self) -> NDArray[np.float64]:
        """The start and stop of each unbroken stretch. One ends at a gap, and at a trial's end."""
        return np.array(self._fields["intervals_s"], np.float64).reshape(-1, 2)

    @property
    def trials(self) -> pd.DataFrame:
        """The trials or segments that had clocks of their own, and where each clock read 0."""
        stored = self._fields["stored"]
        table = pd.DataFrame(stored.get("trials_s", []), columns=["zero_s", "start_s", "stop_s"])
        table.insert(0, "trial", stored.get("trials", []))
        return table

    def to_pynapple(self) -> Any:
        """Returns a TsGroup. Its keys count from 0 if the ids, in `unit`, are not numbers."""
        nap = need("pynapple", "to_pynapple")
        numbered = all(isinstance(unit, int) for unit in self)
        keys: list[Any] = list(self) if numbered else list(range(len(self)))
        stored = self._fields["stored"]
        support = nap.IntervalSet(np.array(stored.get("observed_s", stored["interval_s"])))
        trains = (nap.Ts(train, time_support=support) for train in self.values())
        metadata = self.units.drop(columns=["spikes", "rate_hz"]).set_axis(keys).sort_index()
        return nap.TsGroup(dict(zip(keys, trains, strict=True)), support, metadata=metadata)

    def _as_trains(self) -> Trains:
        return Trains(list(self), [Segment(list(self.values()))], stored=self._fields["stored"])


def read(recording: Any, **options: Any) -> Recording:
    """Reads a recording in any format that Spikewire knows, or converts another library's.

    Args:
        recording: A file or a folder, a list of them to join, or spikes in memory.
        **options: How to read it and what to keep, such as `sample_rate=30000`, `quality="good"`,
            `where={"region": "CA1"}`, `stop=600` or `epochs=intervals`.

    Raises:
        ValueError: If it cannot be read. The message says why, and how to mend that.
    """
    converted = _values.recording(recording)
    reply = _worker.call(_values.request("read", {"recording": converted, **options}))
    return Recording(reply, _values.ids_of(converted))
