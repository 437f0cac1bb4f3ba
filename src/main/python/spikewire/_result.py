"""What a job found: the files that the command line writes, held in memory."""

import html
import io
import json
import re
from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pandas as pd

from spikewire import _files, _values, _worker
from spikewire._recording import Recording, own_ids

_UNIT_COLUMNS = ("unit", "pre", "post")
_TEXT_COLUMNS = ("label", "column", "probe", "well", "population", "region", "quality")
#: Spikewire's CSV files put an apostrophe before text that a spreadsheet would run as a formula.
_GUARD = re.compile(r"^'(?='*(?:[=+\-@#%\t\r]|//))")
_MODEL_FILES = (".npz", ".json")


class Result:
    """A job's verdict, summary, report, tables and arrays.

    Each file that the command writes is an attribute: `units.csv` is the DataFrame `units`,
    `weights.npy` the array `weights`, and `spikes.csv` the Recording `spikes`. A notebook shows
    the report.
    """

    def __init__(self, files: Mapping[str, bytes], ids: Mapping[str, Hashable]) -> None:
        #: The content of each file, by its name.
        self.files = dict(files)
        self._ids = dict(ids)
        self._opened: dict[str, Any] = {}

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        summary: dict[str, Any] = json.loads(self.files["summary.json"])
        return summary

    @property
    def trust(self) -> Literal["good", "doubtful", "failed"]:
        """How far the result can be used. The first release gave none, which counts as doubtful."""
        trust: Literal["good", "doubtful", "failed"] = self.summary.get("trust", "doubtful")
        return trust

    @property
    def verdict(self) -> str:
        """What was found and what to do about it, in a few sentences."""
        return str(self.summary["verdict"])

    @property
    def notes(self) -> list[str]:
        """The verdict's cautions, and then all that was assumed or left out."""
        return list(self.summary.get("notes", []))

    @property
    def report(self) -> str:
        """The report, as a page of HTML that needs no other file."""
        return self.files["report.html"].decode()

    def save(self, folder: _files.StrPath, overwrite: bool = False) -> None:
        """Writes the folder that the command line writes. `sw.load` opens it again.

        Raises:
            ValueError: If it holds one of the files already, and `overwrite` is not set.
        """
        _files.write_all(folder, self.files, overwrite)

    def __getitem__(self, file: str) -> Any:
        """Returns a file as a table, an array or a recording, as in `result["predictions.csv"]`."""
        if file not in self._opened:
            self._opened[file] = self._open(file, self.files[file])
        return self._opened[file]

    def _open(self, file: str, content: bytes) -> Any:
        if file.endswith(("spikes.csv", "spikes.npz")):
            reply = _worker.call(_values.request("read", {"recording": content}))
            return Recording(reply, self._ids)
        if file.endswith(".csv"):
            return self._table(content)
        if file.endswith(".npy"):
            return np.load(io.BytesIO(content))
        if file.endswith(".npz"):
            return dict(np.load(io.BytesIO(content)))
        return json.loads(content) if file.endswith(".json") else content.decode()

    def _table(self, content: bytes) -> pd.DataFrame:
        table = pd.read_csv(
            io.BytesIO(content),
            dtype=dict.fromkeys(_UNIT_COLUMNS + _TEXT_COLUMNS, str),
            keep_default_na=False,
            na_values=[""],
            float_precision="round_trip",
            low_memory=False,
        ).rename(columns=_unguarded)
        for key in table.columns:
            if table[key].dtype.kind == "O":
                names = {name: _unguarded(name) for name in table[key].dropna().unique()}
                if key in _UNIT_COLUMNS:
                    ids = own_ids(names.values(), self._known_ids)
                    table[key] = table[key].map({name: ids[names[name]] for name in names})
                elif any(name != plain for name, plain in names.items()):
                    table[key] = table[key].map(names)
        return table

    @cached_property
    def _known_ids(self) -> dict[str, Hashable]:
        """Whether ids are numbers is settled once over all units, so that the tables agree."""
        if "units.csv" not in self.files:
            return self._ids
        names = pd.read_csv(io.BytesIO(self.files["units.csv"]), dtype=str, keep_default_na=False)
        return own_ids(map(_unguarded, names.iloc[:, 0]), self._ids)

    def _attributes(self) -> dict[str, str]:
        """Where an array and a table share a name, the attribute is the array."""
        files = self.__dict__.get("files", {})
        named = (file for file in files if not file.startswith(("summary.", "report.")))
        return {file.partition(".")[0]: file for file in sorted(named, key=lambda f: ".npy" in f)}

    def __getattr__(self, name: str) -> Any:
        files = self._attributes()
        if name not in files:
            raise AttributeError(f"This result has no {name}, only {', '.join(sorted(files))}.")
        return self[files[name]]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._attributes()]

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_opened": {}}

    def __repr__(self) -> str:
        return f"{self.verdict}\nTrust: {self.trust}"

    def _repr_html_(self) -> str:
        """The frame keeps the report's style and scripts apart from the notebook's."""
        return (
            '<iframe title="Spikewire report" sandbox="allow-scripts allow-downloads"'
            ' style="width:100%;height:44em;border:1px solid #ccc;background:#fff;resize:vertical"'
            f' srcdoc="{html.escape(self.report)}"></iframe>'
        )

    def _as_input(self, option: str) -> Any:
        """A result is the next job's `model`, or its `detector`."""
        if option == "detector" and "detector.npz" in self.files:
            return self.files["detector.npz"]
        if option != "model":
            raise ValueError(f"`{option}` cannot be a whole result. Give one of its attributes.")
        kept = {name: each for name, each in self.files.items() if name.endswith(_MODEL_FILES)}
        return _values.Folder(kept)


def _unguarded(name: str) -> str:
    return _GUARD.sub("", name)
