"""The notebooks, and the Python of the manual, run as they stand."""

import datetime
import inspect
import re

import nbformat
import numpy as np
import pynwb
import pytest
from nbclient import NotebookClient
from neo.rawio import plexonrawio as plx

import spikewire as sw


def blocks(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def write_plexon(file, samples, channels, units):
    """A .plx file of spikes without waveforms, in the layout that Neo has for it."""
    header = np.zeros(1, plx.GlobalHeader)
    fields = {
        "MagicNumber": 0x58454C50,
        "Version": 106,
        "ADFrequency": 30000,
        "WaveformFreq": 30000,
    }
    fields |= {
        "Year": 2020,
        "Month": 1,
        "Day": 1,
        "BitsPerSpikeSample": 12,
        "SpikePreAmpGain": 1000,
    }
    for key, value in {**fields, "NumDSPChannels": channels.max()}.items():
        header[key] = value
    described = np.zeros(channels.max(), plx.DspChannelHeader)
    described["Channel"], described["Gain"] = np.arange(1, channels.max() + 1), 1
    described["Name"] = [f"sig{each:03}" for each in described["Channel"]]
    spikes = np.zeros(len(samples), plx.DataBlockHeader)
    spikes["Type"], spikes["TimeStamp"] = 1, samples
    spikes["Channel"], spikes["Unit"] = channels, units
    file.write_bytes(header.tobytes() + described.tobytes() + spikes.tobytes())


@pytest.fixture
def lab(tmp_path, monkeypatch, root, chain):
    """A working folder with the files that the examples name. In each, one synapse is planted."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "datasets").symlink_to(root / "datasets")
    samples = np.round(np.concatenate(list(chain.values())) * 30000).astype(np.int64)
    ids = np.repeat(list(chain), [len(each) for each in chain.values()])[np.argsort(samples)]
    samples.sort()
    (tmp_path / "kilosort").mkdir()
    np.save("kilosort/spike_times.npy", samples)
    np.save("kilosort/spike_clusters.npy", ids)
    (tmp_path / "kilosort/params.py").write_text("sample_rate = 30000.0\n")
    write_plexon(tmp_path / "session.plx", samples, 1 + (ids > 3), np.where(ids == 20, 0, ids))
    nwb = pynwb.NWBFile("test", "id", datetime.datetime(2020, 1, 1, tzinfo=datetime.UTC))
    for unit, train in chain.items():
        nwb.add_unit(id=unit, spike_times=train)
    with pynwb.NWBHDF5IO("session.nwb", "w") as io:
        io.write(nwb)
    return tmp_path


def test_neo_feeds_infer_from_a_plexon_file(lab, root):
    (example,) = (each for each in blocks(root / "docs/python.md") if "PlexonIO" in each)
    names = {}
    exec(example, names)
    assert list(names["found"].units["unit"]) == ["ch1#3", "ch2#12", "ch2#7"]
    assert names["found"].synapses[["pre", "post"]].values.tolist() == [["ch1#3", "ch2#7"]]


@pytest.mark.heavy
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_a_pages_python_runs(page, lab, root):
    examples = blocks(root / page)
    assert examples
    for example in examples:
        exec(example, {})


@pytest.mark.heavy
@pytest.mark.parametrize("name", ["find-synapses", "fit-a-network", "train-a-readout"])
def test_a_notebook_runs_and_shows_a_report_and_a_plot(name, root, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(root / "src/main/python"))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    folder = root / "examples/notebooks"
    notebook = nbformat.read(folder / f"{name}.ipynb", 4)
    NotebookClient(notebook, resources={"metadata": {"path": folder}}).execute()
    shown = [each.get("data", {}) for cell in notebook.cells for each in cell.get("outputs", [])]
    assert any("Trust: good" in each.get("text/html", "") for each in shown)
    assert any("image/png" in each for each in shown)


def public_names():
    for name in sw.__all__:
        value = getattr(sw, name)
        yield from described(name, value)
        if inspect.isclass(value):
            own = (each for each in value.__mro__ if each.__module__.startswith("spikewire"))
            for member in {key for each in own for key in vars(each) if key[0] != "_"}:
                if not member.startswith("set_"):
                    yield from described(f"{name}.{member}", getattr(value, member))


def described(name, value):
    yield name
    made_by_users = not inspect.isclass(value) or hasattr(value, "get_params")
    if callable(value) and made_by_users:
        assert inspect.getdoc(value), name
        parameters = inspect.signature(value).parameters
        yield from (f"{name}({each})" for each in parameters if each != "self")


def test_the_public_names_are_the_listed_ones(root):
    """A line may be added to python.txt; once released, none may go."""
    found = sorted(public_names())
    (root / "target").mkdir(exist_ok=True)
    (root / "target/python.txt").write_text("".join(f"{each}\n" for each in found))
    assert (root / "src/test/resources/python.txt").read_text().splitlines() == found


@pytest.mark.parametrize(
    ("estimator", "job"),
    [
        ("GLM", "fit"),
        ("Decoder", "readout fit"),
        ("Ridge", "readout fit"),
        ("PseudoInverse", "readout fit"),
        ("ReservoirRegressor", "reservoir"),
        ("ReservoirClassifier", "reservoir"),
    ],
)
def test_an_estimators_parameters_are_its_jobs_options(estimator, job):
    assert set(getattr(sw, estimator)().get_params()) <= set(sw.options(job).index)
