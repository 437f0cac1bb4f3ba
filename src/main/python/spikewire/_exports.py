"""Writes a connectome back into the files that its spikes came from."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd

from spikewire import _files
from spikewire._files import StrPath
from spikewire._libraries import need
from spikewire._trains import text

_SYNAPSE_COLUMNS = {
    "sign": "1 for an excitatory synapse, and -1 for an inhibitory one.",
    "weight": "The spikes of post that each spike of pre adds, or takes away.",
    "weight_low": "The lower end of the weight's interval.",
    "weight_high": "The upper end of the weight's interval.",
    "latency_ms": "The time from a spike of pre to the effect.",
    "q_value": "The lowest false-discovery rate at which the synapse is called.",
}
_PHY_COLUMNS = ("in_degree", "out_degree", "type")


def to_nwb(
    synapses: pd.DataFrame, about: str, source: StrPath, target: StrPath, overwrite: bool
) -> None:
    """Writes a copy of an NWB file with a table of synapses."""
    pynwb, common = need("pynwb", "to_nwb"), need("hdmf.common", "to_nwb")
    original, copy = Path(source).expanduser(), Path(target).expanduser()
    if not original.is_file() or not need("h5py", "to_nwb").is_hdf5(original):
        raise ValueError(f"{original}: this is no NWB file in HDF5. Name the one with the spikes.")
    if copy.exists() and copy.samefile(original):
        raise ValueError(f"{copy}: this is the source itself. Choose another name for the copy.")
    _files.require_free(copy, overwrite)
    with _files.staged(copy) as hidden:
        shutil.copyfile(original, hidden)
        with pynwb.NWBHDF5IO(hidden, "r+") as io:
            nwb = io.read()
            ids = [] if nwb.units is None else [text(each) for each in nwb.units.id.data[:]]
            _require_units(original, ids, pd.concat([synapses["pre"], synapses["post"]]))
            rows = {unit: row for row, unit in enumerate(ids)}
            columns = [
                common.DynamicTableRegion(
                    name=side,
                    description=f"The {side}synaptic unit.",
                    data=np.array([rows[text(unit)] for unit in synapses[side]], np.int64),
                    table=nwb.units,
                )
                for side in ("pre", "post")
            ] + [
                common.VectorData(name=key, description=said, data=synapses[key].to_numpy(float))
                for key, said in _SYNAPSE_COLUMNS.items()
            ]
            if "ecephys" not in nwb.processing:
                nwb.create_processing_module("ecephys", "Processed extracellular data.")
            if "synapses" in nwb.processing["ecephys"].data_interfaces:
                raise ValueError(
                    f"{original}: it has synapses already. Name the file without them."
                )
            ids_of_rows = np.arange(len(synapses))
            nwb.processing["ecephys"].add(
                common.DynamicTable(
                    name="synapses", description=about, columns=columns, id=ids_of_rows
                )
            )
            io.write(nwb)


def to_phy(units: pd.DataFrame, folder: StrPath, overwrite: bool) -> None:
    """Writes a `cluster_NAME.tsv` for each column."""
    place = Path(folder).expanduser()
    files = [place / f"spike_{kind}.npy" for kind in ("clusters", "templates")]
    found = next((file for file in files if file.is_file()), None)
    if found is None:
        raise ValueError(f"{place}: it has no spike_clusters.npy. Name the folder that Phy opens.")
    clusters = [text(each) for each in np.unique(np.load(found))]
    _require_units(place, clusters, units["unit"][units["spikes"] > 0])
    # SpikeInterface drops each cluster that any one table lacks, so all get a row, if an empty one.
    named = [text(each) for each in units["unit"]]
    rows = sorted({*clusters, *(each for each in named if each.isdigit())}, key=int)
    tables = {}
    for key in _PHY_COLUMNS:
        values = dict(zip(named, map(text, units[key]), strict=True))
        lines = [f"cluster_id\t{key}", *(f"{each}\t{values.get(each, '')}" for each in rows)]
        tables[f"cluster_{key}.tsv"] = "".join(f"{line}\n" for line in lines).encode()
    _files.write_all(place, tables, overwrite)


def _require_units(place: Path, present: list[str], wanted: "pd.Series[str]") -> None:
    if not present or len(set(present)) < len(present):
        raise ValueError(f"{place}: it needs units with distinct ids, for the results to name.")
    missing = sorted(set(map(text, wanted)) - set(present))
    if missing:
        raise ValueError(
            f"{place}: it has no unit {', '.join(missing[:5])}. Name the sorting that was analysed."
        )
