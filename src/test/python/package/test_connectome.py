import datetime
import html
import json
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pynwb
import pytest
import spikeinterface.extractors as se
from numpy.testing import assert_array_equal

import spikewire as sw


def test_the_planted_synapse_is_found(found):
    assert found.synapses[["pre", "post", "sign"]].values.tolist() == [[3, 7, 1]]
    assert len(found.edges) == 12
    assert (found.trust, found.verdict) == (found.summary["trust"], found.summary["verdict"])
    assert found.summary["tool_version"] == sw.__version__
    assert found.summary["inputs"][0]["path"] == "recording"


def test_a_saved_result_opens_again_and_replaces_nothing(found, tmp_path):
    found.save(tmp_path / "out")
    assert json.loads((tmp_path / "out/summary.json").read_bytes()) == found.summary
    for copy in (sw.load(tmp_path / "out"), pickle.loads(pickle.dumps(found))):
        pd.testing.assert_frame_equal(copy.edges, found.edges)
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/units.csv").write_text("mine")
    with pytest.raises(ValueError, match=r"units\.csv: it exists already.*`overwrite`"):
        found.save(tmp_path / "mine")
    assert [file.read_text() for file in (tmp_path / "mine").iterdir()] == ["mine"]
    found.save(tmp_path / "mine", overwrite=True)
    assert {file.name for file in (tmp_path / "mine").iterdir()} == set(found.files)


def test_what_is_no_result_is_refused(tmp_path):
    with pytest.raises(ValueError, match="no such folder"):
        sw.load(tmp_path / "absent")
    with pytest.raises(ValueError, match="holds no result or model"):
        sw.load(tmp_path)
    (tmp_path / "summary.json").write_text('{"format_version": 99, "command": "infer"}')
    with pytest.raises(ValueError, match="later release"):
        sw.load(tmp_path)


def test_a_notebook_gets_the_report_in_a_frame(found):
    frame = found._repr_html_()
    assert html.unescape(frame.partition('srcdoc="')[2].partition('"')[0]) == found.report


def test_the_graph_is_that_of_the_graphml(found):
    graph, written = found.to_networkx(), nx.parse_graphml(found["graph.graphml"], node_type=int)
    assert (set(graph), set(graph.edges)) == ({3, 7, 12, 20}, {(3, 7)})
    (edge,) = written.edges.values()
    assert graph.edges[3, 7]["weight"] == pytest.approx(edge["weight"])
    assert graph.nodes[3]["out_degree"] == 1


def test_the_correlogram_counts_every_pair_of_spikes(found, chain):
    counts = found.correlogram(3, 7, bin=1 / 30000, window="4ms")
    lags = np.round(np.subtract.outer(chain[7], chain[3]).ravel() * 30000).astype(int)
    assert_array_equal(counts, np.bincount(lags[abs(lags) <= 120] + 120, minlength=241))
    axes = found.plot_correlogram(3, 7)
    assert axes.get_title().startswith("3 → 7: connected")
    tallest = max(axes.patches, key=lambda bar: bar.get_height())
    assert 2 <= tallest.get_center()[0] <= 3.5
    with pytest.raises(ValueError, match="no unit named 99"):
        found.correlogram(3, 99)


def write_nwb(file, chain):
    nwb = pynwb.NWBFile("test", "id", datetime.datetime(2020, 1, 1, tzinfo=datetime.UTC))
    for unit in reversed(chain):
        nwb.add_unit(id=unit, spike_times=chain[unit])
    with pynwb.NWBHDF5IO(file, "w") as io:
        io.write(nwb)


def test_synapses_go_into_a_copy_of_an_nwb_file(found, chain, tmp_path):
    source, target = tmp_path / "source.nwb", tmp_path / "target.nwb"
    write_nwb(source, chain)
    before = source.read_bytes()
    found.to_nwb(source, target)
    assert source.read_bytes() == before
    assert not pynwb.validate(path=target)
    with pynwb.NWBHDF5IO(target) as io:
        table = io.read().processing["ecephys"]["synapses"]
        assert [table[side][0].index[0] for side in ("pre", "post")] == [3, 7]
        assert table["weight"][0] == found.synapses["weight"][0]
    with pytest.raises(ValueError, match="exists already"):
        found.to_nwb(source, target)
    with pytest.raises(ValueError, match="the source itself"):
        found.to_nwb(source, source, overwrite=True)
    write_nwb(source, {3: chain[3]})
    with pytest.raises(ValueError, match="no unit 7"):
        found.to_nwb(source, tmp_path / "other.nwb")
    assert {file.name for file in tmp_path.iterdir()} == {"source.nwb", "target.nwb"}


def test_no_synapse_makes_an_empty_table(found, chain, tmp_path):
    header = found.files["edges.csv"].partition(b"\n")[0]
    empty = sw.Connectome({**found.files, "edges.csv": header}, {}, {})
    write_nwb(tmp_path / "source.nwb", chain)
    empty.to_nwb(tmp_path / "source.nwb", tmp_path / "target.nwb")
    with pynwb.NWBHDF5IO(tmp_path / "target.nwb") as io:
        assert len(io.read().processing["ecephys"]["synapses"]) == 0


def test_phy_gets_columns_and_loses_no_cluster(found, chain, tmp_path):
    trains = {**chain, 30: np.array([1.0])}
    samples = np.round(np.concatenate(list(trains.values())) * 30000).astype(np.int64)
    clusters = np.repeat(list(trains), [len(each) for each in trains.values()])
    np.save(tmp_path / "spike_times.npy", np.sort(samples))
    np.save(tmp_path / "spike_clusters.npy", clusters[np.argsort(samples)])
    (tmp_path / "params.py").write_text("sample_rate = 30000.0\n")
    found.to_phy(tmp_path)
    sorting = se.read_phy(tmp_path)
    assert list(sorting.unit_ids) == [3, 7, 12, 20, 30]
    assert_array_equal(sorting.get_property("in_degree"), [0, 1, 0, 0, np.nan])
    assert sorting.get_property("type")[0] == found.units["type"][0]
    assert list(sw.read(tmp_path)) == [3, 7, 12, 20, 30]
    with pytest.raises(ValueError, match="exists already"):
        found.to_phy(tmp_path)
    with pytest.raises(ValueError, match=r"no spike_clusters\.npy"):
        found.to_phy(tmp_path / "elsewhere")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"fdr": 2}, "`fdr`"),
        ({"fdr": np.nan}, "`fdr` is nan"),
        ({"frd": 0.1}, "no option `frd`"),
        ({"only_listed": True}, "`only_listed` has no effect without `truth`"),
        ({"time_unit": "ms", "sample_rate": 1000}, "`time_unit` or `sample_rate`"),
        ({"truth": pd.DataFrame({"pre": [3], "post": [99], "weight": [1]})}, "^truth"),
        ({"events": object()}, "`events` cannot be"),
    ],
)
def test_bad_options_are_named_as_python_names_them(chain, options, message):
    with pytest.raises(ValueError, match=message) as refusal:
        sw.infer(chain, **options)
    assert "--" not in str(refusal.value)
