"""Python, Java and the command line give the same files for every job.

The command line gets files. Java and Python get the same data as values in memory.
"""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest

import spikewire as sw
from spikewire import _worker

pytestmark = pytest.mark.heavy

SPIKES = {"spikes": "track/spikes.csv"}
POSITION = {"table": "track/position.csv"}
SERIES = {"matrix": "series.npy"}
NOISE = {"matrix": "noise.npy"}
LIF = {"recording": {"spikes": "lif/spikes.csv"}, "drive": {"matrix": "lif/drive.npy"}}
JOBS = {
    "infer": ("infer", {"recording": {"spikes": "circuit/spikes.npz"}, "stop": 200, "fdr": 0.1}),
    "glm": ("fit", {"recording": SPIKES, "behaviour": POSITION, "method": "glm", "stop": 30}),
    "predict": ("predict", {"model": {"result": "glm"}, "recording": SPIKES, "stop": 10}),
    "free": ("simulate model", {"model": {"result": "glm"}, "duration": "5s", "seed": 3}),
    "likelihood": ("fit", LIF),
    "pspm": ("fit", {**LIF, "method": "pspm", "epochs": 3}),
    "decoder": (
        "readout fit",
        {"recording": SPIKES, "behaviour": POSITION, "causal": True, "stop": 100},
    ),
    "decoded": ("readout predict", {"model": {"result": "decoder"}, "recording": SPIKES}),
    "events": ("readout fit", {"recording": SPIKES, "events": {"table": "track/crossings.csv"}}),
    "rls": (
        "readout fit",
        {"states": NOISE, "targets": {"matrix": "targets.npy"}, "method": "rls"},
    ),
    "reservoir": ("reservoir", {"train": SERIES, "neurons": 50, "generate": 20}),
    "forecast": ("reservoir", {"model": {"result": "reservoir"}, "test": SERIES}),
    "force": ("force", {"neurons": 50, "train_time": "1s", "test_time": "1s"}),
    "encode": ("encode", {"input": {"matrix": "signal/signal.npy"}, "neurons": 40}),
    "rates": (
        "rates",
        {"decoder": {"matrix": "decoder.npy"}, "signals": {"matrix": "signals.npy"}, "beta": 0.01},
    ),
    "learn": (
        "learn-decoder",
        {"recording": {"spikes": "lif/spikes.csv"}, "signal": SERIES, "dt": "15ms"},
    ),
    "stats": ("stats", {"recording": SPIKES, "window": "250ms"}),
    "compare": ("compare", {"a": SPIKES, "b": SPIKES}),
    "lif": ("simulate lif", {"neurons": 10, "steps": 500, "seed": 4}),
    "pif": ("simulate pif", {"neurons": 20, "steps": 500}),
    "varied": ("simulate varied", {"recorded": 6, "duration": "10s"}),
    "signal": ("simulate signal", {"kind": "sines", "duration": "100ms"}),
    "detector": ("train-detector", {"simulations": 2, "epochs": 2}),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory, root, cli):
    """The inputs, by their names in JOBS."""
    # The launcher chooses OpenBLAS's kernels, which set the last digit. All three need the same.
    sw.options("stats")
    if kernels := psutil.Process(_worker._process.java.pid).environ().get("OPENBLAS_CORETYPE"):
        os.environ["OPENBLAS_CORETYPE"] = kernels
        cli.close()
    folder = tmp_path_factory.mktemp("doors")
    for name in ("track", "circuit"):
        (folder / name).symlink_to(root / "datasets" / name)
    for words, out in (
        ("lif --neurons 10 --steps 3000", "lif"),
        ("signal --duration 0.5s", "signal"),
    ):
        assert cli("simulate", *words.split(), "--out", folder / out).code == 0
    random, steps = np.random.default_rng(1), np.arange(600)
    np.save(folder / "noise.npy", random.normal(size=(40, 3)))
    np.save(folder / "targets.npy", random.normal(size=40))
    np.save(folder / "series.npy", np.column_stack([np.sin(steps / 5), np.cos(steps / 7)]))
    np.save(folder / "decoder.npy", np.array([[1.0, 0, -1], [0, 1, -1]]) / 10)
    np.save(folder / "signals.npy", np.array([[0.5, 0], [0, 0.5], [-0.3, 0.2]]))
    return folder


@pytest.fixture(scope="module")
def through_java(folder, class_path):
    jobs = [{"name": name, "job": job, "options": given} for name, (job, given) in JOBS.items()]
    (folder / "jobs.json").write_text(json.dumps(jobs))
    door = ["java", "-cp", class_path, "org.spikewire.api.JavaDoor", "jobs.json", "java"]
    subprocess.run(door, cwd=folder, check=True)
    return folder / "java"


def through_the_command_line(cli, folder, name):
    job, given = JOBS[name]
    words = job.split()
    for key, value in given.items():
        if isinstance(value, dict):
            ((kind, place),) = value.items()
            value = (
                through_the_command_line(cli, folder, place) if kind == "result" else folder / place
            )
        by_place = key in ("a", "b", "model") or (key == "recording" and "readout" not in job)
        flag = [] if by_place and job != "reservoir" else ["--" + key.replace("_", "-")]
        words += flag if value is True else [*flag, value]
    out = folder / "cli" / name
    if not out.exists():
        ran = cli(*words, "--out", out)
        assert ran.code == 0, ran.err
    return out


def through_python(folder, name):
    def value(given):
        if not isinstance(given, dict):
            return given
        ((kind, place),) = given.items()
        return {
            "spikes": lambda: sw.read(folder / place),
            "matrix": lambda: np.load(folder / place),
            "table": lambda: pd.read_csv(folder / place, float_precision="round_trip"),
            "result": lambda: through_python(folder, place),
        }[kind]()

    job, given = JOBS[name]
    return sw.run(job, **{key: value(each) for key, each in given.items()})


def findings(files):
    """All but the report and those keys of the summary that name files or times taken."""
    summary = json.loads(files["summary.json"])
    own = {key: summary[key] for key in summary.keys() - {"settings", "inputs", "timing", "notes"}}
    return {**files, "summary.json": own, "report.html": "<h1" in files["report.html"].decode()}


def files_in(folder: Path):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.mark.parametrize("name", JOBS)
def test_the_three_doors_agree(name, folder, cli, through_java):
    expected = findings(files_in(through_the_command_line(cli, folder, name)))
    assert findings(files_in(through_java / name)) == expected
    assert findings(through_python(folder, name).files) == expected


def test_every_job_is_compared():
    with pytest.raises(ValueError, match="The jobs are") as refusal:
        sw.run("none")
    listed = str(refusal.value).partition("The jobs are ")[2].rstrip(".").split(", ")
    assert set(listed) == {job for job, _ in JOBS.values()}
