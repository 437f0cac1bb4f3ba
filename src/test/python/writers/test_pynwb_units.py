"""Units tables that pynwb wrote, in HDF5 and through hdmf-zarr."""

from datetime import UTC, datetime

import h5py
import numpy as np
import pandas as pd
import pynwb
import pytest
from hdmf.backends.hdf5 import H5DataIO
from hdmf_zarr import NWBZarrIO, ZarrDataIO
from zarr import codecs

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

pytestmark = pytest.mark.filterwarnings("ignore")


def blank():
    return pynwb.NWBFile("a test", "a", datetime(2024, 1, 1, tzinfo=UTC))


def add_probes(nwb, probes, shanks, sites):
    """Each probe has the same sites. Returns each electrode's group."""
    groups = []
    for probe in probes:
        device = nwb.create_device(probe)
        for shank in range(shanks):
            group = nwb.create_electrode_group(f"{probe}-{shank}", "a shank", "CA1", device)
            for site in range(sites):
                x, y = 250.0 * shank + 32 * (site % 2), 40.0 * site
                nwb.add_electrode(group=group, location="CA1", rel_x=x, rel_y=y)
                groups.append(group)
    return groups


def random_session(rng):
    nwb = blank()
    count = rng.integers(1, 9)
    ids = pick(rng, np.arange(count), rng.permutation(900)[:count])
    groups = add_probes(nwb, ["left", "right"][: pick(rng, 1, 2)], pick(rng, 1, 2), 3)
    has = {name: rng.random() < 0.5 for name in ("quality", "electrodes", "group", "intervals")}
    if has["quality"]:
        nwb.add_unit_column("quality", "a label")
    nwb.add_unit_column("curated", "a flag")
    for unit, train in zip(ids, random_trains(rng, count), strict=True):
        site = int(rng.integers(len(groups)))
        columns = {"curated": bool(site % 2), "waveform_mean": np.ones(4)}
        columns |= {"quality": pick(rng, "good", "mua")} if has["quality"] else {}
        columns |= {"electrodes": [site]} if has["electrodes"] else {}
        columns |= {"electrode_group": groups[site]} if has["group"] else {}
        columns |= {"obs_intervals": [[0.0, 21.0]]} if has["intervals"] else {}
        nwb.add_unit(id=int(unit), spike_times=train, **columns)
    if rng.random() < 0.3:
        nwb.add_invalid_time_interval(5.00005, 8.00005)
    return nwb


def assert_session(cli, path, nwb):
    stored = converted(cli, path)
    units = nwb.units.to_dataframe()
    trains = {unit: np.asarray(train) for unit, train in units.spike_times.items()}
    if nwb.invalid_times is not None:
        start, stop = nwb.invalid_times.to_dataframe().iloc[0]
        trains = {unit: t[(t < start) | (t > stop)] for unit, t in trains.items()}
    assert_trains(stored, trains)
    units.index = units.index.astype(str)
    if "quality" in units:
        assert property_of(stored, "quality") == units.quality.to_dict()
    if "obs_intervals" in units:
        assert stored["interval_s"].tolist() == [0, 21]
    if "electrodes" in units:
        heights = {unit: f"{sites.rel_y.iloc[0]:g}" for unit, sites in units.electrodes.items()}
        assert property_of(stored, "y") == heights
        groups = units.electrodes.map(lambda sites: sites.group.iloc[0])
    else:
        groups = units.get("electrode_group")
    if groups is not None:
        assert property_of(stored, "shank") == {unit: g.name for unit, g in groups.items()}
        if len(nwb.devices) > 1:
            assert property_of(stored, "probe") == {u: g.device.name for u, g in groups.items()}


@seeds(60, quick=4)
def test_hdf5(cli, tmp_path, seed):
    rng = np.random.default_rng(seed)
    nwb = random_session(rng)
    if rng.random() < 0.7:
        options = {
            "compression": pick(rng, None, "gzip", "lzf"),
            "shuffle": pick(rng, False, True),
            "fletcher32": pick(rng, False, True),
            "chunks": (int(rng.integers(1, 8)),),
            "maxshape": pick(rng, None, (None,)),
        }
        nwb.units.spike_times.set_data_io(H5DataIO, options)
    path = tmp_path / "a.nwb"
    file = h5py.File(path, "w", libver=pick(rng, "earliest", "latest"))
    with pynwb.NWBHDF5IO(mode="w", file=file) as io:
        io.write(nwb, cache_spec=pick(rng, False, True))
    with pynwb.NWBHDF5IO(path) as io:
        assert_session(cli, path, io.read())


@seeds(50, quick=2)
def test_zarr(cli, tmp_path, seed):
    rng = np.random.default_rng(1000 + seed)
    nwb = random_session(rng)
    if rng.random() < 0.7:
        blosc = codecs.BloscCodec(cname=pick(rng, "lz4", "zstd", "blosclz"), shuffle="bitshuffle")
        options = {
            "compressors": pick(rng, blosc, codecs.GzipCodec(), codecs.ZstdCodec()),
            "chunks": (40,),
            "shards": pick(rng, None, (120,)),
        }
        nwb.units.spike_times.set_data_io(ZarrDataIO, options)
    path = tmp_path / "a.nwb.zarr"
    with NWBZarrIO(str(path), "w") as io:
        io.write(nwb, cache_spec=False, consolidate_metadata=pick(rng, False, True))
    with NWBZarrIO(str(path), "r") as io:
        assert_session(cli, path, io.read())


@pytest.mark.parametrize(
    "writer", [pynwb.NWBHDF5IO, pytest.param(NWBZarrIO, marks=pytest.mark.heavy)]
)
def test_units_in_another_file(cli, tmp_path, writer):
    trains = dict(enumerate(random_trains(np.random.default_rng(0), 3, silent=False)))
    first, second = blank(), blank()
    for train in trains.values():
        first.add_unit(spike_times=train)
    with writer(str(tmp_path / "sorted.nwb"), "w") as io:
        io.write(first, cache_spec=False)
    with writer(str(tmp_path / "sorted.nwb"), "r") as source:
        units = source.read().units
        if writer is NWBZarrIO:
            # hdmf-zarr writes no link at a store's root.
            second.create_processing_module("ecephys", "the sorting").add(units)
        else:
            second.units = units
        with writer(str(tmp_path / "a.nwb"), "w", manager=source.manager) as io:
            io.write(second, cache_spec=False)
    place = ["--variable", "processing/ecephys/units"] if writer is NWBZarrIO else []
    assert_trains(converted(cli, tmp_path / "a.nwb", *place), trains)
    (tmp_path / "sorted.nwb").rename(tmp_path / "moved.nwb")
    assert_refused(cli("info", tmp_path / "a.nwb", *place), "/units is a link", "sorted.nwb")


def test_links_lead_only_to_local_files(cli, tmp_path):
    with h5py.File(tmp_path / "sorted.h5", "w") as file:
        file.create_group("units").update(id=[7], spike_times=[1.5, 2.5], spike_times_index=[2])
    with h5py.File(tmp_path / "a.nwb", "w") as file:
        file["units"] = h5py.ExternalLink("/where/it/once/was/sorted.h5", "/units")
        file["intervals/invalid_times"] = h5py.ExternalLink("marks.nwb", "/marks")
        file["acquisition/raw"] = h5py.ExternalLink("raw.nwb", "/raw")
        file["url"] = h5py.ExternalLink("file:///sorted.h5", "/units")
    stored = converted(cli, tmp_path / "a.nwb")
    assert_trains(stored, {7: [1.5, 2.5]})
    assert "invalid_times is not read" in stored["said"] and "marks.nwb" in stored["said"]
    assert_refused(cli("info", tmp_path / "a.nwb", "--variable", "url"), "only to local files")


@pytest.mark.parametrize("stamped", [False, True])
def test_a_series_of_counts(cli, tmp_path, stamped):
    counts = random_counts(np.random.default_rng(0))
    starts = 12 + np.arange(len(counts)) / 20
    clock = {"timestamps": starts} if stamped else {"starting_time": 12.0, "rate": 20.0}
    nwb = blank()
    nwb.add_acquisition(pynwb.TimeSeries(name="binned", data=counts, unit="spikes", **clock))
    with pynwb.NWBHDF5IO(tmp_path / "a.nwb", "w") as io:
        io.write(nwb, cache_spec=False)
    stored = converted(cli, tmp_path / "a.nwb", "--variable", "acquisition/binned/data")
    assert_counts(stored, counts, range(counts.shape[1]), 0.05, starts)


@pytest.mark.heavy
def test_infer_runs_on_two_probes(cli, tmp_path):
    rng = np.random.default_rng(0)
    trains = [np.sort(rng.uniform(0, 300, 1500)) for _ in range(8)]
    for pre, post in ((0, 4), (1, 2)):
        sent = trains[pre][rng.random(1500) < 0.2]
        trains[post] = np.sort(np.r_[trains[post], sent + rng.normal(0.002, 0.0003, len(sent))])
    nwb = blank()
    add_probes(nwb, ["left", "right"], 1, 4)
    for site, train in enumerate(trains):
        nwb.add_unit(spike_times=train, electrodes=[site])
    with pynwb.NWBHDF5IO(tmp_path / "a.nwb", "w") as io:
        io.write(nwb)
    ran = cli("infer", tmp_path / "a.nwb", "--out", tmp_path / "out")
    assert ran.code == 0, ran.err
    units = pd.read_csv(tmp_path / "out/units.csv")
    assert units.probe.tolist() == ["left"] * 4 + ["right"] * 4
    edges = pd.read_csv(tmp_path / "out/edges.csv")
    assert {(0, 4), (1, 2)} <= set(zip(edges.pre, edges.post, strict=True))
