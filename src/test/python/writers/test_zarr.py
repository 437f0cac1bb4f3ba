"""Arrays that zarr wrote, in versions 2 and 3, across their codecs and shards."""

import numcodecs
import numpy as np
import pytest
import zarr
from zarr import codecs
from zarr.codecs import numcodecs as wrapped

from writers.recordings import assert_array, assert_refused, pick, random_values, seeds

pytestmark = pytest.mark.filterwarnings("ignore")

TYPES = ("i1", "u1", "i2", "u4", "i8", "u8", "f2", "f4", "f8", "?", "U5", "S6", "T")
BLOSC = ("blosclz", "lz4", "lz4hc", "zlib", "zstd")


def version_2(rng, dtype, chunks):
    blosc = numcodecs.Blosc(pick(rng, *BLOSC), 5, pick(rng, 0, 1, 2), pick(rng, 0, 256))
    plain = (numcodecs.Zlib(), numcodecs.GZip(), numcodecs.Zstd(), numcodecs.LZ4(), numcodecs.BZ2())
    options = {
        "compressors": pick(rng, None, blosc, blosc, blosc, *plain),
        "order": pick(rng, "C", "F"),
        "chunk_key_encoding": {"name": "v2", "separator": pick(rng, ".", "/")},
    }
    if dtype.kind in "iuf" and dtype.itemsize > 2:
        scaled = numcodecs.FixedScaleOffset(-300, 10, dtype.str, "<i4")
        filters = ([], [numcodecs.Delta(dtype.str)], [numcodecs.Shuffle(dtype.itemsize)])
        options["filters"] = pick(rng, *filters, [scaled] if dtype.kind == "f" else [])
    return options


def version_3(rng, dtype, chunks):
    shuffle = pick(rng, "noshuffle", "shuffle", "bitshuffle")
    blosc = codecs.BloscCodec(cname=pick(rng, *BLOSC), shuffle=shuffle)
    plain = (codecs.GzipCodec(), codecs.ZstdCodec(checksum=True), wrapped.Zlib(), wrapped.LZ4())
    filters = [codecs.TransposeCodec(order=rng.permutation(len(chunks)).tolist())]
    options = {
        "compressors": pick(rng, [], [blosc], [blosc], [pick(rng, *plain)])
        + pick(rng, [], [codecs.Crc32cCodec()]),
        "filters": pick(rng, [], filters),
        "chunk_key_encoding": {
            "name": pick(rng, "default", "v2"),
            "separator": pick(rng, ".", "/"),
        },
    }
    if dtype.kind in "iuf":
        options["serializer"] = codecs.BytesCodec(endian=pick(rng, "little", "big"))
    if dtype.kind == "i" and dtype.isnative and rng.random() < 0.5:
        options["filters"] = [wrapped.Delta(dtype=dtype.str)]
    if rng.random() < 0.4:
        shard = tuple(size * int(rng.integers(1, 4)) for size in chunks)
        options["shards"] = {"shape": shard, "index_location": pick(rng, "start", "end")}
    return options


@seeds(240, quick=40)
def test_layouts(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    rank = pick(rng, 1, 2, 3)
    shape = tuple(int(size) for size in rng.integers(1, [0, 3000, 50, 12][rank], rank))
    chunks = tuple(int(rng.integers(size // 3 + 1, size + 3)) for size in shape)
    dtype = np.dtype(pick(rng, *TYPES))
    if dtype.kind in "iuf":
        dtype = dtype.newbyteorder(pick(rng, "<", ">"))
    version = pick(rng, 2, 3, 3)
    options = (version_2 if version == 2 else version_3)(rng, dtype, chunks)
    values = random_values(rng, dtype, shape).astype(dtype)
    sparse = dtype.kind in "iuf" and dtype.itemsize > 2 and rng.random() < 0.3
    if sparse:
        options["fill_value"] = np.nan if dtype.kind == "f" and not options.get("filters") else 9
        values[: chunks[0]] = options["fill_value"]
    root = zarr.open_group(tmp_path / "a.zarr", mode="w", zarr_format=version)
    config = {"write_empty_chunks": not sparse}
    root.create_array("a", data=values, chunks=chunks, config=config, **options)
    assert_array(cli, tmp_path / "a.zarr", "a", zarr.open_array(tmp_path / "a.zarr/a")[...])


def test_long_repeats_in_blosclz(cli, tmp_path):
    noise = np.random.default_rng(0).integers(0, 256, 3000, dtype="u1").repeat(4)
    values = np.concatenate([noise, noise, np.full(40_000, 7, "u1"), noise])
    codec = codecs.BloscCodec(cname="blosclz", clevel=9, shuffle="noshuffle")
    root = zarr.open_group(tmp_path / "a.zarr", mode="w")
    array = root.create_array("a", data=values, chunks=values.shape, compressors=codec)
    assert array.nbytes_stored() < values.nbytes / 2
    assert_array(cli, tmp_path / "a.zarr", "a", values)


def test_damage_is_seen(cli, tmp_path):
    store = tmp_path / "a.zarr"
    root = zarr.open_group(store, mode="w")
    values = np.arange(90) % 7
    root.create_array("ids", data=values, chunks=(30,))
    root.create_array("sums", data=values, compressors=codecs.Crc32cCodec())
    root.create_array("shard", data=values, chunks=(30,), shards=(90,))
    root.create_array("lzma", data=values, compressors=wrapped.LZMA())
    (store / "ids/c/1").unlink()
    (store / "sums/c/0").write_bytes(b"\1" + (store / "sums/c/0").read_bytes()[1:])
    (store / "shard/c/0").write_bytes((store / "shard/c/0").read_bytes()[:-9])
    for place, cause in {
        "ids": "missing",
        "sums": "damaged",
        "shard": "cut short",
        "lzma": "lzma",
    }.items():
        assert_refused(cli("--array", store, place, ""), cause)
