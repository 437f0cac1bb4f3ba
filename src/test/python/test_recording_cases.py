"""Recordings of other people's that an earlier release misread or refused."""

import json

import numpy as np
import pytest

from writers.recordings import assert_refused, property_of

COUNTS = {"spikes": 10601, "units": 8, "observed_s": 120}
TRIALS = {"units": 1, "trials": 18, "start_s": -0.5, "observed_s": 14.4}
FIELDTRIP = {"units": 3, "trials": 20, "observed_s": 40}
RASTER = "--variable raster --dt 1ms"


def span(units, spikes, first, last):
    return {"units": units, "spikes": spikes, "first_spike_s": first, "last_spike_s": last}


# Each has its arguments, what info must say, a note, and each unit's spikes.
CASES = [
    ("alf_revision", span(5, 501, 0.0491, 19.9746), "#2024-05-06#", None),
    ("alf_revision/spikes.times.npy", {"units": 3, "spikes": 293}, "later revisions", None),
    ("alf_revision_only", span(4, 387, 0.1167, 19.9231), "#2024-05-06#", None),
    ("counts_csv/counts.csv --dt 100ms", COUNTS, "at most 14", None),
    ("counts_mat/counts.mat --dt 100ms", COUNTS, "1,200 bins", None),
    ("counts_npy/counts.npy --dt 100ms", COUNTS, "1,200 bins", None),
    ("decoder_raster/site1_raster_data.csv --dt 1ms", TRIALS, "rows are trials", [322]),
    ("decoder_raster_plain/site1_raster_data.csv", TRIALS, "rows are trials", [294]),
    ("fieldtrip_trials/a.mat", FIELDTRIP, "", [326, 346, 306]),
    ("fieldtrip_trials_stamps/a.mat", FIELDTRIP, "", [304, 314, 316]),
    (
        f"hdf5_grown_edges/a.h5 {RASTER}",
        span(7, 462, 0.003, 4.281),
        "",
        [13, 40, 41, 76, 76, 98, 118],
    ),
    (f"hdf5_grown_gzip/a.h5 {RASTER}", span(5, 632, 0.02, 9.998), "", [35, 76, 112, 181, 228]),
    (f"hdf5_grown_raster/a.h5 {RASTER}", span(6, 429, 0.007, 4.987), "", [18, 45, 56, 79, 95, 136]),
    (
        "hdf5_grown_trains/a.h5 --variable spike_times_s",
        span(4, 444, 0.0202, 19.6904),
        "",
        [120, 114, 108, 102],
    ),
    ("mcs_hdf5/a.h5", span(4, 397, 0.0065, 19.8414) | {"stop_s": 20}, "", [101, 100, 96, 100]),
    ("nwb_external_invalid_times/a.nwb", span(4, 251, 0.0308, 19.9873) | {"gaps": 1}, "", None),
    ("nwb_external_units/a.nwb", span(4, 430, 0.0459, 19.9531), "", None),
    (
        "pynapple_tsgroup/a.npz",
        span(5, 427, 0.0213, 19.9775) | {"stop_s": 25, "silent_units": 1},
        "not opened",
        None,
    ),
    ("spikeinterface_zarr/sorting.zarr", span(4, 397, 0.0777, 19.9943), "", [93, 98, 106, 100]),
    ("xlsx_second_sheet_spikes/a.xlsx", span(4, 412, 0.0028, 19.9763), "", None),
]


def stored(cli, tmp_path, *words):
    assert cli("convert", words[0], tmp_path / "a.npz", *words[1:]).code == 0
    return np.load(tmp_path / "a.npz")


@pytest.mark.parametrize(
    ("line", "facts", "note", "counts"), CASES, ids=[c[0].split()[0] for c in CASES]
)
def test_recordings(cli, data, tmp_path, line, facts, note, counts):
    name, *options = line.split()
    ran = cli("info", data / "experiments" / name, *options, "--json")
    assert ran.code == 0, ran.err
    info = json.loads(ran.out)
    assert {key: info[key] for key in facts} == pytest.approx(facts, abs=6e-5)
    assert note in " ".join(info["notes"])
    if counts:
        archive = stored(cli, tmp_path, data / "experiments" / name, *options)
        assert [np.sum(archive["ids"] == unit) for unit in archive["units"]] == counts


def test_bursts_are_no_spikes(cli, data):
    bursts = data / "experiments/axion_burst_list/plate_electrode_burst_list.csv"
    assert_refused(cli("info", bursts), "136 rows are bursts", "3,071", "spike list")


def test_two_probes(cli, data, tmp_path):
    archive = stored(cli, tmp_path, data / "experiments/nwb_two_probes/a.nwb")
    assert list(property_of(archive, "probe").values()) == ["probeA"] * 6 + ["probeB"] * 6


@pytest.mark.heavy
def test_counts_are_decoded(cli, data, tmp_path):
    case = data / "experiments/counts_npy"
    recording = ["--recording", case / "counts.npy", "--dt", "100ms"]
    ran = cli("readout", "fit", *recording, "--behaviour", case / "position.csv", "--out", tmp_path)
    assert ran.code == 0 and "Trust: good" in ran.out, ran
    assert json.loads((tmp_path / "summary.json").read_text())["settings"]["bin_ms"] == 100
