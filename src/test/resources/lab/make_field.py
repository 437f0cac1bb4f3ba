"""Remakes the small files of FieldFormatsTest in this folder. Each holds the same two trains."""

import shutil
import tempfile
import zipfile
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import pynapple as nap
import spikeinterface.core as si
from scipy.io import savemat

HERE = Path(__file__).parent
TRAINS = {"a": np.array([0.1, 0.25, 0.7]), "b": np.array([0.2, 0.5, 0.6])}
FIRST, SECOND = TRAINS.values()


def cells(*items):
    array = np.empty(len(items), object)
    array[:] = items
    return array


def microseconds(train):
    return np.rint(train * 1e6).astype("i8")[None]


table = pd.DataFrame({"unit": list("aaabbb"), "time_s": np.r_[FIRST, SECOND]})
table.to_parquet(HERE / "spikes.parquet", store_schema=False)

spike = {"label": cells("a", "b"), "time": cells(FIRST, SECOND), "trialtime": [[0.0, 1.0]]}
savemat(HERE / "fieldtrip.mat", {"spike": spike | {"trial": cells(np.ones(3), np.ones(3))}})

group = nap.TsGroup({3: nap.Ts(FIRST), 8: nap.Ts(SECOND)}, time_support=nap.IntervalSet(0, 1))
group.save(HERE / "group.npz")

with h5py.File(HERE / "grown.h5", "w", libver="latest") as file:
    raster = np.zeros((2, 16), bool)
    for row, train in zip(raster, TRAINS.values(), strict=True):
        row[np.rint(train * 20).astype(int)] = True
    file.create_dataset("raster", data=raster, chunks=(1, 3), maxshape=(3, None), compression=4)

with h5py.File(HERE / "mcs.h5", "w") as file:
    text = h5py.string_dtype()
    file.attrs["McsHdf5ProtocolType"] = np.bytes_("RawData")
    recording = file.create_group("Data/Recording_0")
    recording.attrs.update(TimeStamp=0, Duration=2_000_000)
    recording["AnalogStream/Stream_0/ChannelData"] = np.zeros((2, 3), "i4")
    stamps = recording.create_group("TimeStampStream/Stream_0")
    stamps.attrs["DataSubType"] = np.bytes_("NeuralSpike")
    stamps["InfoTimeStamp"] = np.array(
        [(0, -6, "47"), (1, -6, "48"), (5, -6, "21")],
        [("TimeStampEntityID", "i4"), ("Exponent", "i4"), ("SourceChannelLabels", text)],
    )
    stamps.update(TimeStampEntity_5=microseconds(FIRST), TimeStampEntity_1=microseconds(SECOND))
    cuts = recording.create_group("SegmentStream/Stream_0")
    cuts.attrs["DataSubType"] = np.bytes_("Spike")
    cuts["InfoSegment"] = np.array(
        [(0, "1", "9"), (1, "2", "9")],
        [("SegmentID", "i4"), ("Label", text), ("SourceChannelIDs", text)],
    )
    cuts["SourceInfoChannel"] = np.array([(9, "47")], [("ChannelID", "i4"), ("Label", text)])
    cuts.update(SegmentData_ts_0=microseconds(FIRST), SegmentData_ts_1=microseconds(SECOND))

store = Path(tempfile.mkdtemp()) / "sorting.zarr"
samples = {unit: np.rint(train * 1000).astype(int) for unit, train in TRAINS.items()}
si.NumpySorting.from_unit_dict(samples, 1000).save(
    folder=store, format="zarr", target_chunk_size_bytes=32, shard_factor=2
)
with zipfile.ZipFile(HERE / "sorting.zarr.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    for path in sorted(store.rglob("*")):
        if path.is_file():
            archive.write(path, path.relative_to(store))
shutil.rmtree(store.parent)
