"""Remakes this folder with h5py, zarr, SciPy, NumPy and openpyxl, each as its users call it.

Most files hold the trains FIRST and SECOND. Those that test chunks hold LONG, as one unit.
"""

import json
import os
import shutil
import struct
import zlib

import h5py
import numcodecs
import numpy as np
import openpyxl
import zarr
from scipy import io, sparse

FIRST, SECOND = [0.1, 0.25, 0.7], [0.2, 0.5, 0.6]
TIMES = np.array(sorted(FIRST + SECOND))
SECOND_AT = np.isin(TIMES, SECOND).astype(int)
LONG = np.arange(300) / 8 + np.arange(300) % 3 / 32
TEXT = h5py.string_dtype()


def samples(rate):
    return np.rint(TIMES * rate).astype("int64")


def folder(name):
    shutil.rmtree(name, ignore_errors=True)
    os.makedirs(name)
    return name + "/"


def cells(items, shape=None):
    array = np.empty(len(items), object)
    array[:] = items
    return array.reshape(shape or (1, -1))


# One experiment, as NWB in HDF5 and in Zarr.
def session(root, text):
    root.attrs["neurodata_type"] = "NWBFile"
    for path, values in {
        "units/id": [4, 9, 11],
        "units/spike_times": [*FIRST, 3.5, 8, *SECOND, 9.5, 1.5],
        "units/spike_times_index": np.uint8([5, 9, 10]),
        "units/electrodes": [0, 1, 2, 2],
        "units/electrodes_index": np.uint8([1, 3, 4]),
        "units/snr": [3.5, 4.5, 1.0],
        "general/extracellular_ephys/electrodes/id": [20, 21, 22],
        "general/extracellular_ephys/electrodes/rel_y": [0.0, 20, 40],
        "intervals/invalid_times/start_time": [3.0],
        "intervals/invalid_times/stop_time": [5.0],
        "intervals/trials/start_time": [0.0, 2, 6],
        "intervals/trials/stop_time": [1.0, 3, 7],
        "intervals/trials/cue_time": [0.25, np.nan, 6.5],
        "intervals/trials/contrast": [0.5, 1, 0.5],
        "intervals/epochs/start_time": [0.0, 1, 7],
        "intervals/epochs/stop_time": [1.0, 7, 9],
        "intervals/epochs/tags_index": np.uint8([1, 2, 4]),
        "processing/behavior/Position/head/data": [[0.0, 10], [2, 10], [np.nan, 9], [4, 8], [6, 4]],
        "processing/behavior/Position/head/timestamps": [1.0, 1.5, 2, 2.5, 3],
        "acquisition/wheel/data": np.int16([1, 2, 4]),
        "acquisition/wheel/starting_time": 2.0,
    }.items():
        root[path] = np.array(values)
    text("units/KSLabel", ["good", "mua", "noise"])
    text("general/extracellular_ephys/electrodes/location", ["CA1", "CA3", "CA3"])
    text("intervals/trials/stimulus", ["left", "right", "left"])
    text("intervals/epochs/tags", ["sleep", "run", "sleep", "rem"])
    root["processing/behavior/Position/head"].attrs["neurodata_type"] = "SpatialSeries"
    root["processing/behavior/Position/head/data"].attrs["conversion"] = 0.5
    root["acquisition/wheel/starting_time"].attrs["rate"] = 4.0
    root["acquisition/wheel/data"].attrs["offset"] = 10.0


with h5py.File("session.nwb", "w", libver="latest") as file:
    session(file, lambda path, values: file.create_dataset(path, data=values, dtype=TEXT))

# The stores are zipped, being many small files; the tests unpack them.
with zarr.ZipStore("session.zarr.zip", mode="w") as store:
    memory = {}
    root = zarr.group(memory)
    session(root, lambda path, values: root.array(path, values, dtype=str))
    store.update(memory)

with zarr.ZipStore("codecs.zarr.zip", mode="w") as store:
    root = zarr.group(store)
    blosc = numcodecs.Blosc
    for name, codec in {
        "plain": None,
        "zlib": numcodecs.Zlib(),
        "gzip": numcodecs.GZip(),
        "zstd": numcodecs.Zstd(),
        "lz4": numcodecs.LZ4(),
        "blosc_lz4": blosc("lz4"),
        "blosc_blocks": blosc("zstd", blocksize=600),
        "blosc_bits": blosc("zstd", shuffle=blosc.BITSHUFFLE),
        "blosc_zlib": blosc("zlib", shuffle=blosc.NOSHUFFLE),
        "blosclz": blosc("blosclz"),
    }.items():
        root.array(name, LONG, chunks=256, compressor=codec)
    for order in "CF":
        root.array(order, LONG.reshape(20, 15), chunks=(16, 8), order=order)
    root.array("pickled", cells([1, "a"], (2,)), object_codec=numcodecs.Pickle())

with h5py.File("filters.h5", "w") as file:
    for name, options in {
        "gzip": dict(compression="gzip", shuffle=True, fletcher32=True),
        "lzf": dict(compression="lzf", fletcher32=True),
        "growing": dict(maxshape=(None,), dtype=">f8"),
        "szip": dict(compression="szip"),
    }.items():
        file.create_dataset(name, data=LONG, chunks=(128,), **options)
    file.create_dataset("matrix", data=LONG.reshape(20, 15), chunks=(16, 8), compression="gzip")
    # The middle chunk skipped the shuffle, which is the first filter.
    masked = file.create_dataset(
        "masked", data=LONG, chunks=(100,), shuffle=True, compression="gzip"
    )
    masked.id.write_direct_chunk((100,), zlib.compress(LONG[100:200].tobytes()), filter_mask=1)
    damaged = file.create_dataset("damaged", data=LONG, chunks=(100,), fletcher32=True)
    chunk = bytearray(damaged.id.read_direct_chunk((100,))[1])
    chunk[21] ^= 4
    damaged.id.write_direct_chunk((100,), bytes(chunk))
    file.create_dataset("unwritten", shape=(300,), dtype="f8", chunks=(100,))[:100] = LONG[:100]

with h5py.File("sonata.h5", "w", libver="latest") as file:
    for name, train, unit, scale in ("cortex", FIRST, "ms", 1000), ("thalamus", SECOND, "s", 1):
        file[f"spikes/{name}/node_ids"] = np.uint64([0, 0, 0])
        file[f"spikes/{name}/timestamps"] = np.array(train) * scale
        file[f"spikes/{name}/timestamps"].attrs["units"] = unit

with h5py.File("plain.h5", "w", libver="latest") as file:
    file["pairs/times_ms"], file["pairs/cluster"] = TIMES * 1000, SECOND_AT + 5
    file["pairs/amplitude"] = np.ones(6)
    file["counts/spikes"], file["counts/sCount"] = FIRST + SECOND, [3, 3]
    file["counts/names"], file["counts/recordingtime"] = np.bytes_(["ch_12", "ch_47"]), [0.0, 2]
    file["counts/epos"] = [[100.0, 400], [200, 700]]
    fields = [("frameno", "i8"), ("channel", "i4"), ("amplitude", "f4")]
    file["records/events"] = np.array(
        list(zip(samples(20000), SECOND_AT, np.ones(6), strict=False)), fields
    )
    file["records/sampling_rate"] = 20000.0
    file["each/a"], file["each/b"] = FIRST, SECOND

alf = folder("alf")
np.save(alf + "spikes.times.npy", TIMES)
np.save(alf + "spikes.clusters.0a1b-2c.npy", np.uint32(2 * SECOND_AT))
np.save(alf + "spikes.amps.npy", np.ones(6))
np.save(alf + "clusters.depths.npy", [40.0, 60, 820])
np.save(alf + "clusters.channels.npy", [3, 5, 81])

sorting = folder("sorting")
fields = [(name + "_index", "i8") for name in ("sample", "unit", "segment")]
np.save(
    sorting + "spikes.npy",
    np.array(list(zip(samples(30000), SECOND_AT, [0] * 6, strict=False)), fields),
)
with open(sorting + "numpysorting_info.json", "w") as file:
    json.dump({"sampling_frequency": 30000.0, "unit_ids": ["a", "b"], "num_segments": 1}, file)
np.save(folder("sorting/properties") + "brain_area.npy", ["V1", "LGN"])
np.savez(
    "segments.npz",
    unit_ids=[7, 8],
    num_segment=[2],
    sampling_frequency=[1000.0],
    spike_indexes_seg0=samples(1000),
    spike_labels_seg0=7 + SECOND_AT,
    spike_indexes_seg1=[100, 1999],
    spike_labels_seg1=[8, 7],
)

book = openpyxl.Workbook()
book.active.title = "Notes"
spikes = book.create_sheet("Spikes", 0)
for row in [
    ["Day 3"],
    [],
    ["Unit", "Time (ms)"],
    *zip(["a", "b, 2"] * 3, [100, 200, 250, 500, 700, 600], strict=False),
]:
    spikes.append(row)
for row in [["cell", "t_s"], [1, 0.5], [1, "=1/0"], [1, "soon"]]:
    book["Notes"].append(row)
book.save("spikes.xlsx")

variables = [(0, b"sig001a", FIRST), (1, b"Lever", [0.3]), (0, b"sig002a", SECOND)]
with open("spikes.nex", "wb") as file:
    file.write(struct.pack("<4si256sdiii260x", b"NEX1", 106, b"", 40000, 0, 80000, 3))
    offset = 544 + 3 * 208
    for wire, (kind, name, times) in enumerate(variables):
        file.write(struct.pack("<ii64siii124x", kind, 102, name, offset, len(times), wire + 1))
        offset += 4 * len(times)
    for _, _, times in variables:
        file.write(np.rint(np.array(times) * 40000).astype("<i4").tobytes())

trains = [np.array(FIRST), np.array(SECOND)]
io.savemat(
    "times_CSC4.mat",
    {
        "cluster_class": np.c_[np.r_[SECOND_AT + 1, 0], np.r_[TIMES, 0.9] * 1000],
        "spikes": np.ones((7, 4)),
        "par": {"sr": 32000.0},
    },
)
io.savemat(
    "rat.spikes.cellinfo.mat",
    {
        "spikes": {
            "ts": cells([train * 20000 for train in trains]),
            "times": cells(trains),
            "UID": [1.0, 2],
            "sr": 20000.0,
            "shankID": [1.0, 3],
            "region": cells(["CA1", "PFC"]),
        }
    },
)
raster = np.zeros((2, 20), "uint8")
raster[SECOND_AT, samples(20)] = 1
io.savemat(
    "layouts.mat",
    {
        "rated": {"T": samples(20000) * 1.0, "label": SECOND_AT + 1.0, "spkFs": 20000.0},
        "columns": np.c_[FIRST, SECOND],
        "days": np.array(
            [(np.r_[TIMES, TIMES + 1] + day, np.repeat([1.0, 2], 6)) for day in (0, 5)],
            [("T", "O"), ("label", "O")],
        ),
        "grid": cells(trains * 3, (3, 2)),
        "busy": cells(
            [np.linspace(0.1, 0.9, (3, 12, 40, 7)[k // 3] + k % 3 // 2) for k in range(12)], (4, 3)
        ),
        "trials": np.array([(cells(trains), 0)] * 3, [("spikes", "O"), ("reward", "O")]),
        "dat": np.array([(k, raster) for k in range(3)], [("trialId", "O"), ("spikes", "O")]),
    },
    do_compression=True,
)

# MATLAB tags a logical sparse array's values as doubles, where SciPy says bytes.
io.savemat("logical.mat", {"raster": sparse.csc_matrix(raster.astype(bool))})
with open("logical.mat", "rb") as file:
    whole = file.read()
assert whole.count(struct.pack("<ii", 2, 6)) == 1
whole = whole.replace(struct.pack("<ii", 2, 6), struct.pack("<ii", 9, 6))
packed = zlib.compress(whole[128:].replace(b"raster", b"packed"))
with open("logical.mat", "wb") as file:
    file.write(whole + struct.pack("<ii", 15, len(packed)) + packed)
assert (io.loadmat("logical.mat")["packed"].toarray() == raster).all()

# Version 7.3 under libmatio's header, with a struct array and a sparse array.
with h5py.File("matio.mat", "w", userblock_size=512) as file:

    def stored(name, data, kind="double"):
        dataset = file.create_dataset("#refs#/" + name, data=data, compression="gzip")
        dataset.attrs["MATLAB_class"] = np.bytes_(kind)
        return [dataset.ref]

    file.create_dataset(
        "units/times", data=[stored("a", [FIRST]), stored("b", [SECOND])], dtype=h5py.ref_dtype
    )
    areas = [stored(name, np.uint16([[ord(c)] for c in name]), "char") for name in ("V1", "MT")]
    file.create_dataset("units/area", data=areas, dtype=h5py.ref_dtype)
    matrix = sparse.csc_matrix(raster)
    file["sparse/data"], file["sparse/ir"], file["sparse/jc"] = (
        matrix.data,
        matrix.indices,
        matrix.indptr,
    )
    file["sparse"].attrs["MATLAB_sparse"] = np.uint64(2)
with open("matio.mat", "r+b") as file:
    file.write(b"MATLAB 7.0 MAT-file, Created by libmatio".ljust(124) + b"\0\2IM")

np.savez(
    "counts.npz",
    unit=[1, 2, 1, 2],
    wrapped=np.int64([2**31 - 200, 2**31 - 100, 2**31 + 100, 2**31 + 300]).astype("int32"),
    sorted=np.int64([2**31 + 100, 2**31 + 300, 2**31 - 200, 2**31 - 100]).astype("int32"),
    unsigned=np.int64([2**32 - 200, 2**32 - 100, 2**32 + 100, 2**32 + 300]).astype("uint32"),
    negative=np.int64([-200, 100, 300, 400]).astype("uint64"),
)
