"""Synapses from spikes."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from spikewire import _exports, _jobs, _values, _worker
from spikewire._files import StrPath
from spikewire._libraries import need
from spikewire._result import Result
from spikewire._trains import text


class Connectome(Result):
    """What `sw.infer` found."""

    def __init__(
        self, files: Mapping[str, bytes], ids: Mapping[str, Hashable], source: Mapping[str, Any]
    ) -> None:
        super().__init__(files, ids)
        self._source = dict(source)

    @property
    def edges(self) -> pd.DataFrame:
        """A row for each ordered pair of units, with the columns of edges.csv."""
        edges: pd.DataFrame = self["edges.csv"]
        return edges

    @property
    def synapses(self) -> pd.DataFrame:
        """The rows of `edges` that were called connected."""
        return self.edges[self.edges["connected"] == 1].reset_index(drop=True)

    @property
    def units(self) -> pd.DataFrame:
        """A row for each unit, with its type, its degrees and its properties."""
        units: pd.DataFrame = self["units.csv"]
        return units

    def to_networkx(self) -> Any:
        """Returns a DiGraph of all the units and their synapses, with their columns as data."""
        graph = need("networkx", "to_networkx").DiGraph()
        for unit in self.units.to_dict("records"):
            graph.add_node(unit.pop("unit"), **_known(unit))
        for edge in self.synapses.to_dict("records"):
            graph.add_edge(edge.pop("pre"), edge.pop("post"), **_known(edge))
        return graph

    def correlogram(
        self,
        pre: Hashable,
        post: Hashable,
        bin: float | str = 0.0005,
        window: float | str = 0.025,
        **options: Any,
    ) -> "pd.Series[int]":
        """Counts the spikes of `post` at each lag in ms from those of `pre`.

        Args:
            pre: The id of the unit whose spikes are at lag 0.
            post: The id of the other.
            bin: The width of a bin.
            window: The longest lag.
            **options: For a result that was loaded from a folder, `recording` and how to read it.
        """
        given = {**self._source, **options}
        if "recording" not in given:
            raise ValueError("A saved result does not hold the spikes. Give `recording`.")
        given |= {"pre": text(pre), "post": text(post), "bin": bin, "window": window}
        counted = _worker.call(_values.request("correlogram", given)).fields
        reach = len(counted["counts"]) // 2
        lags = pd.Index(np.arange(-reach, reach + 1) * counted["bin_ms"], name="lag_ms")
        return pd.Series(counted["counts"], lags, name="spikes").astype(int)

    def plot_correlogram(
        self, pre: Hashable, post: Hashable, ax: Any = None, **options: Any
    ) -> Any:
        """Draws a pair's `correlogram`, with what was called, and returns Matplotlib's axes."""
        counts = self.correlogram(pre, post, **options)
        if ax is None:
            ax = need("matplotlib.pyplot", "A plot").subplots(layout="constrained")[1]
        ax.bar(counts.index, counts, width=counts.index[1] - counts.index[0], color="0.45")
        ax.axvline(0, color="black", linewidth=0.6)
        title = f"{pre} → {post}"
        pair = self.edges["pre"].map(text).eq(text(pre)) & self.edges["post"].map(text).eq(
            text(post)
        )
        for edge in self.edges[pair].to_dict("records"):
            title += f": {edge['status']}"
            if edge["connected"]:
                title += f", weight {edge['weight']:.2g}, q = {edge['q_value']:.1g}"
                colour = "tab:red" if edge["sign"] > 0 else "tab:blue"
                label = f"latency {edge['latency_ms']:.2g} ms"
                ax.axvline(edge["latency_ms"], color=colour, linestyle="--", label=label)
                ax.legend(frameon=False)
        ax.set_title(title, parse_math=False)
        ax.set_xlabel(f"Lag from a spike of {pre} (ms)", parse_math=False)
        ax.set_ylabel(f"Spikes of {post}", parse_math=False)
        return ax

    def to_nwb(self, source: StrPath, target: StrPath, overwrite: bool = False) -> None:
        """Copies an NWB file, and adds the table `processing/ecephys/synapses` to the copy.

        Its `pre` and `post` point to rows of the units table. The source is never changed.

        Raises:
            ValueError: If the source lacks a unit, or the target exists and `overwrite` is not set.
        """
        about = f"Putative synapses, from Spikewire {self.summary['tool_version']}. {self.verdict}"
        _exports.to_nwb(self.synapses, about, source, target, overwrite)

    def to_phy(self, folder: StrPath, overwrite: bool = False) -> None:
        """Adds the columns `in_degree`, `out_degree` and `type` to the clusters of a Phy folder.

        Raises:
            ValueError: If the folder lacks a unit, or has the columns and `overwrite` is not set.
        """
        _exports.to_phy(self.units, folder, overwrite)


def _known(row: Mapping[Hashable, Any]) -> dict[str, Any]:
    return {str(key): value for key, value in row.items() if not pd.isna(value)}


def infer(recording: Any, *, fdr: float | None = None, **options: Any) -> Connectome:
    """Finds which units excite or inhibit which, from their spikes alone.

    Args:
        recording: A file or a folder; a dict of trains in seconds, or the pair (times, ids); a
            SpikeInterface sorting or analyzer; a pynapple TsGroup; Neo's trains, segment or block;
            or pynwb's units.
        fdr: The share of the calls that may be expected to be false. The default is 0.05.
        **options: Such as `quality="good"`, `events` (the times of stimuli), `epochs` or `truth`.
            `sw.options("infer")` lists them.

    Raises:
        ValueError: If an input or an option is wrong. The message says how to mend it.
    """
    given = {"recording": _values.recording(recording), "fdr": fdr, **options}
    files, ids = _jobs.files_of("infer", given)
    reading = {"epochs", *_jobs.options("read").index}
    return Connectome(files, ids, {key: given[key] for key in given.keys() & reading})
