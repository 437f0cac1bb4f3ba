"""Spikes and counts that pandas and NumPy saved, as CSV, Parquet and arrays."""

import re
from zipfile import ZipFile

import numpy as np
import pandas as pd
import pytest

from writers.recordings import (
    assert_counts,
    assert_refused,
    assert_trains,
    converted,
    pick,
    property_of,
    random_counts,
    random_trains,
    seeds,
)


def to_parquet(rng, table, path, index=None):
    table.to_parquet(
        path,
        index=index,
        compression=pick(rng, None, "snappy", "snappy", "gzip", "zstd", "lz4"),
        data_page_version=pick(rng, "1.0", "2.0"),
        use_dictionary=pick(rng, False, True),
        use_byte_stream_split=pick(rng, False, ["time_s"]),
        row_group_size=pick(rng, 7, 10_000),
        data_page_size=pick(rng, 64, 1 << 20),
        write_batch_size=16,
        write_page_checksum=pick(rng, False, True),
    )


@seeds(60, quick=15)
def test_parquet_spikes(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(1, 7)
    numbers = rng.permutation(100)[:count]
    ids = pick(rng, numbers, numbers.astype("u1"), numbers + 2**60, [f"µ{k}" for k in numbers])
    listed = seed % 3 == 0
    trains = random_trains(rng, count, silent=listed)
    table = pd.DataFrame({"unit": ids, "time_s": trains, "region": [f"CA{k % 3}" for k in numbers]})
    expected = dict(zip(ids, trains, strict=True))
    if not listed:
        table = table.explode("time_s").astype({"time_s": float}).sample(frac=1, random_state=seed)
        table["unit"] = table.unit.astype(pick(rng, table.unit.dtype, "category"))
        if seed % 3 == 1:
            table["time"] = pd.to_timedelta((table.pop("time_s") * 1e6).round(), "us")
    to_parquet(rng, table, tmp_path / "a.parquet")
    stored = converted(cli, tmp_path / "a.parquet")
    assert_trains(stored, expected)
    read = pd.read_parquet(tmp_path / "a.parquet")
    assert property_of(stored, "region") == dict(zip(map(str, read.unit), read.region, strict=True))


def test_parquet_that_is_not_read(cli, tmp_path):
    table = pd.DataFrame({"unit": np.arange(300) % 3, "time_s": np.sqrt(np.arange(300))})
    path = tmp_path / "a.parquet"
    table.to_parquet(path, compression="brotli")
    assert_refused(cli("info", path), "BROTLI")
    table.to_parquet(path, compression=None, write_page_checksum=True)
    sound = path.read_bytes()
    for damaged in (sound[:-20], sound[:900] + b"!" + sound[901:]):
        path.write_bytes(damaged)
        assert_refused(cli("info", path), "cut short or damaged")


@seeds(60, quick=20)
def test_tables_of_counts(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    counts = random_counts(rng)
    # Over two columns, a header of 0 and 1 cannot be told from a bin.
    pattern = pick(rng, "unit{}", "n_{}", "{}" if counts.shape[1] > 2 else "cell {}")
    units = [pattern.format(k) for k in range(counts.shape[1])]
    table = pd.DataFrame(counts, columns=units).astype(pick(rng, int, float))
    width = pick(rng, 0.02, 0.1, 1.0)
    starts = (np.arange(len(counts)) + pick(rng, 0, 40)) * width
    starts[20:] += pick(rng, 0, 0, 5) * width
    name, times, dt = pick(
        rng,
        ("", None, True),
        ("", None, True),
        ("time_s", starts, False),
        ("time", starts * 1000, True),
        ("bin_center_ms", (starts + width / 2) * 1000, False),
        ("bin", np.rint(starts / width), True),
    )
    if name:
        table.insert(pick(rng, 0, len(units)), name, times)
    path = tmp_path / pick(rng, "a.csv", "a.csv", "a.parquet")
    if path.suffix == ".csv":
        table.to_csv(path, index=pick(rng, False, True))
    else:
        to_parquet(rng, table, path)
    stored = converted(cli, path, *(["--dt", f"{width}s"] if dt else []))
    assert_counts(stored, counts, units, width, starts if name else None)


@pytest.mark.parametrize("index", [None, "", "unit"])
@pytest.mark.parametrize("header", [None, "numbers", "times"])
def test_a_row_of_counts_for_each_unit(cli, tmp_path, index, header):
    counts = np.random.default_rng(0).poisson(1, (80, 25))
    units = range(25) if index is None else [f"u{k}" for k in range(25)]
    starts = (np.arange(80) + (4 if header == "times" else 0)) / 4
    table = pd.DataFrame(
        counts.T, pd.Index(units, name=index), starts if header == "times" else None
    )
    table.to_csv(tmp_path / "a.csv", index=index is not None, header=header is not None)
    assert_counts(converted(cli, tmp_path / "a.csv", "--dt", "250ms"), counts, units, 0.25, starts)


@seeds(24, quick=8)
def test_arrays_of_counts(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    counts = random_counts(rng)
    matrix = pick(rng, counts, counts.T).astype(pick(rng, "u1", "i8", "f4"), pick(rng, "C", "F"))
    starts = (np.arange(len(counts)) + (seed % 4 == 3) * 8) / 8
    path = tmp_path / ("a.npy", "a.txt", "a.npz", "a.npz")[seed % 4]
    [
        lambda: np.save(path, matrix),
        lambda: np.savetxt(path, matrix, "%d", pick(rng, " ", ",", "\t")),
        lambda: np.savez(path, spikes=matrix, position=rng.random((len(counts), 2))),
        lambda: np.savez_compressed(path, X=matrix, t=starts),
    ][seed % 4]()
    stored = converted(cli, path, "--dt", "125ms")
    assert_counts(stored, counts, range(counts.shape[1]), 0.125, starts)


@pytest.mark.parametrize("kind", ["npy", "revised"])
def test_alf_labels(cli, tmp_path, kind):
    folder = tmp_path / "probe00"
    folder.mkdir()
    np.save(folder / "spikes.times.npy", [0.1, 0.2, 0.3, 0.4])
    np.save(folder / "spikes.clusters.npy", [0, 1, 2, 1])
    inner = folder / ("." if kind == "npy" else "#2024-01-02#")
    inner.mkdir(exist_ok=True)
    metrics = {"cluster_id": [0, 1, 2], "ks2_label": ["good", None, "mua"], "label": [2 / 3, 1, 0]}
    pd.DataFrame(metrics).to_parquet(inner / "clusters.metrics.pqt")
    assert_trains(converted(cli, folder, "--quality", "good"), {1: [0.2, 0.4]})


def test_behaviour_in_parquet(cli, tmp_path):
    clock = pd.to_timedelta(np.arange(50) * 100, "ms")
    pd.DataFrame({"time": clock, "speed": np.sin(np.arange(50))}).to_parquet(tmp_path / "a.parquet")
    ran = cli("info", "--behaviour", tmp_path / "a.parquet")
    assert "50 rows, from 0 s to 4.9 s" in ran.out and "speed" in ran.out, ran


def test_a_workbook_without_styles(cli, tmp_path):
    pd.DataFrame({"unit": [1, 2], "time_s": [0.5, 0.7]}).to_excel(tmp_path / "a.xlsx", index=False)
    with ZipFile(tmp_path / "a.xlsx") as whole, ZipFile(tmp_path / "b.xlsx", "w") as bare:
        for name in set(whole.namelist()) - {"xl/styles.xml"}:
            bare.writestr(name, re.sub(rb'<[^<]*styles.xml[^>]*>| s="\d+"', b"", whole.read(name)))
    assert_trains(converted(cli, tmp_path / "b.xlsx"), {1: [0.5], 2: [0.7]})
