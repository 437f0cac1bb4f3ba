"""Arrays that h5py wrote, across HDF5's versions, layouts, indexes, filters and types."""

import h5py
import numpy as np
import pytest

from writers.recordings import (
    assert_array,
    assert_refused,
    assert_trains,
    converted,
    pick,
    random_values,
    seeds,
)

LIBRARIES = ("earliest", "v108", "v110", "v112", "v114", "latest", "latest")
NUMBERS = ("i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8")


def random_file(rng, path):
    return h5py.File(
        path,
        "w",
        libver=(pick(rng, *LIBRARIES), "latest"),
        userblock_size=pick(rng, 0, 0, 0, 512, 8192),
        track_order=pick(rng, False, True),
    )


def random_filters(rng, dtype):
    filters = {
        "compression": pick(rng, None, None, "gzip", "lzf"),
        "shuffle": pick(rng, False, True),
    }
    if dtype.kind in "iuf" and dtype != np.dtype(dtype.byteorder + "f2") and rng.random() < 0.15:
        return filters | {"scaleoffset": 2 if dtype.kind == "f" else 0}
    return filters | {"fletcher32": dtype.kind != "O" and rng.random() < 0.3}


def store(rng, group, name, values):
    """Stores values in a random layout. An array that can grow is grown, and perhaps cut back."""
    if rng.random() < 0.1:
        plist = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        plist.set_layout(pick(rng, h5py.h5d.CONTIGUOUS, h5py.h5d.COMPACT))
        return group.create_dataset(name, data=values, dcpl=plist if values.nbytes < 6e4 else None)
    shape = values.shape
    limits = tuple(pick(rng, size, size, size + int(rng.integers(1, 30)), None) for size in shape)
    chunks = tuple(pick(rng, 1, 2, size, int(rng.integers(1, size + 1))) for size in shape)
    chunks = tuple(min(each, size) for each, size in zip(chunks, shape, strict=True))
    options = random_filters(rng, values.dtype)
    if rng.random() < 0.15:
        # Space that is allocated at once needs no index, unless it is packed or may grow for ever.
        options = {"dcpl": h5py.h5p.create(h5py.h5p.DATASET_CREATE)}
        options["dcpl"].set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    array = group.create_dataset(
        name, (1,) * len(shape), values.dtype, maxshape=limits, chunks=chunks, **options
    )
    if rng.random() < 0.3:
        array.resize([limit or size + 5 for limit, size in zip(limits, shape, strict=True)])
    else:
        array.resize(shape)
    array[tuple(slice(size) for size in shape)] = values
    array.resize(shape)
    return array


@seeds(600, quick=150)
def test_layouts(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    rank = pick(rng, 1, 2, 2, 3, 4)
    shape = tuple(int(size) for size in rng.integers(1, [0, 400, 40, 14, 7][rank], rank))
    dtype = np.dtype(pick(rng, "<", ">") + pick(rng, *NUMBERS, "b1", "S6"))
    with random_file(rng, tmp_path / "a.h5") as file:
        store(rng, file, "a", random_values(rng, dtype, shape).astype(dtype))
    with h5py.File(tmp_path / "a.h5") as file:
        assert_array(cli, tmp_path / "a.h5", "a", file["a"][()])


@pytest.mark.parametrize("packed", [False, pytest.param(True, marks=pytest.mark.heavy)])
@pytest.mark.parametrize(
    ("library", "shape", "limits"),
    [
        ("earliest", (90, 60), (None, None)),  # a B-tree 1 of three levels
        ("latest", (70, 50), (80, 55)),  # a fixed array in pages
        ("latest", (3, 2000), (4, None)),  # an extensible array with blocks of pointers
        ("latest", (130, 130), (None, None)),  # a B-tree 2 of three levels
        pytest.param("latest", (3, 47000), (3, None), marks=pytest.mark.heavy),  # and in pages
    ],
)
def test_large_indexes(cli, tmp_path, library, shape, limits, packed):
    """Only some of the chunks are written, so that whole pages and blocks are absent."""
    values = np.arange(np.prod(shape), dtype="i4").reshape(shape)
    with h5py.File(tmp_path / "a.h5", "w", libver=library) as file:
        array = file.create_dataset(
            "a", shape, "i4", maxshape=limits, chunks=(1, 1), fillvalue=-7, fletcher32=packed
        )
        if shape[1] > 10_000:
            array[:, 44_500:45_500] = values[:, 44_500:45_500]
        else:
            array[: shape[0] * 2 // 5] = values[: shape[0] * 2 // 5]
            array[-1, shape[1] // 2 :] = values[-1, shape[1] // 2 :]
        expected = array[()]
    assert_array(cli, tmp_path / "a.h5", "a", expected)


@seeds(30, quick=10)
def test_single_chunks(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    values = random_values(rng, pick(rng, *NUMBERS), rng.integers(1, 30, 2))
    filters = random_filters(rng, values.dtype)
    with random_file(rng, tmp_path / "a.h5") as file:
        file.create_dataset("a", data=values, chunks=values.shape, **filters)
    with h5py.File(tmp_path / "a.h5") as file:
        assert_array(cli, tmp_path / "a.h5", "a", file["a"][()])


@pytest.mark.heavy
@pytest.mark.parametrize("codec", ["bzip2", "blosc:blosclz", "blosc:lz4", "blosc:zstd"])
def test_the_filters_of_pytables(cli, tmp_path, codec):
    import tables

    values = np.random.default_rng(0).poisson(3, (900, 40))
    with tables.open_file(tmp_path / "a.h5", "w") as file:
        file.create_carray("/", "a", obj=values, filters=tables.Filters(5, codec, fletcher32=True))
    assert_array(cli, tmp_path / "a.h5", "a", values)


@seeds(60, quick=15)
def test_rasters(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    raster = rng.random((rng.integers(3, 8), rng.integers(50, 300))) < 0.1
    dtype = pick(rng, "?", "u1", ">i4", "f4", "f8")
    with random_file(rng, tmp_path / "a.h5") as file:
        store(rng, file, "raster", pick(rng, raster, raster.T).astype(dtype))
    stored = converted(cli, tmp_path / "a.h5", "--variable", "raster", "--dt", "1ms")
    assert_trains(stored, {unit: np.flatnonzero(row) / 1000 for unit, row in enumerate(raster)})


@seeds(40, quick=10)
def test_records_and_text(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    kinds = h5py.enum_dtype({"mua": 1, "good": 300}, ">i2")
    fields = [("wave", "f4", (3,)), ("time", ">f8"), ("ok", "?"), ("z", "c16"), ("kind", kinds)]
    dtype = np.dtype([*fields, ("name", h5py.string_dtype()), ("unit", "u2")], align=seed % 2 == 0)
    records = np.zeros(rng.integers(1, 50), dtype)
    for name in ("time", "ok", "name", "unit"):
        records[name] = random_values(rng, dtype[name], len(records))
    records["kind"] = rng.choice([1, 300], len(records))
    with random_file(rng, tmp_path / "a.h5") as file:
        file["type"] = dtype
        file.create_dataset("a", data=records, dtype=pick(rng, dtype, file["type"]), chunks=True)
        store(rng, file, "names", records["name"].astype(h5py.string_dtype()))
    for name in ("time", "ok", "name", "unit"):
        assert_array(cli, tmp_path / "a.h5", "a", records[name], name)
    labels = np.where(records["kind"] == 1, "mua", "good")
    assert_array(cli, tmp_path / "a.h5", "a", labels, "kind")
    assert_array(cli, tmp_path / "a.h5", "names", records["name"])


@pytest.mark.parametrize("library", ["earliest", "latest"])
@pytest.mark.parametrize("count", [12, 300, pytest.param(3000, marks=pytest.mark.heavy)])
def test_crowded_groups(cli, tmp_path, library, count):
    trains = {f"unit{k}": np.array([1, 2, 5]) * (k + 1) / 64 for k in range(count)}
    with h5py.File(tmp_path / "a.h5", "w", libver=library) as file:
        file.update(trains)
    assert_trains(converted(cli, tmp_path / "a.h5"), trains)


@pytest.mark.parametrize("library", ["earliest", "latest"])
def test_what_is_not_read_spares_its_neighbours(cli, tmp_path, library):
    path = tmp_path / "a.h5"
    with h5py.File(path, "w", libver=(library, "latest")) as file:
        file.update(
            times=np.array([30, 60, 90]), ids=[4, 5, 4], complex=[1j], gone=h5py.SoftLink("/x")
        )
        file["times"].attrs.update({f"note{k}": 1j for k in range(20)} | {"sampling_rate": 30.0})
        virtual = h5py.VirtualLayout((2,), "i8")
        virtual[:] = h5py.VirtualSource(file["ids"])[:2]
        file.create_virtual_dataset("virtual", virtual)
        file.create_dataset("raw", data=[1, 2], external=[(str(tmp_path / "raw.bin"), 0, 16)])
        file.create_dataset("szip", data=np.arange(64), compression="szip")
        file.create_dataset("blank", (5,), "f8")
        file["loop"] = h5py.SoftLink("loop")
        file.create_group("inner").update(a=[7], b=h5py.SoftLink("a"))
    assert_trains(converted(cli, path), {4: [1, 3], 5: [2]})
    assert_array(cli, path, "inner/b", [7])
    for place, cause in {
        "virtual": "virtual layout",
        "raw": "external raw files",
        "szip": "szip",
        "complex": "neither plain numbers",
        "blank": "never written",
        "gone": "is a link to /x",
        "loop": "is a link to loop",
    }.items():
        assert_refused(cli("--array", path, place, ""), cause)


@pytest.mark.parametrize("library", ["earliest", "latest"])
def test_unwritten_chunks(cli, tmp_path, library):
    """They are silence in a raster, but would be spikes at 0 among times."""
    with h5py.File(tmp_path / "a.h5", "w", libver=library) as file:
        file.create_dataset("raster", (3, 900), "u1", chunks=(1, 50))[1, 700] = 1
        file.create_dataset("times", (90,), "f8", chunks=(30,))[:30] = np.arange(30) / 7
    stored = converted(cli, tmp_path / "a.h5", "--variable", "raster", "--dt", "1ms")
    assert_trains(stored, {0: [], 1: [0.7], 2: []})
    assert_refused(cli("info", tmp_path / "a.h5", "--variable", "times"), "1 of its 3 chunks")
