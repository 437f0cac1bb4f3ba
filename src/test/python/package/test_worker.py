"""The life of the Java process."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import joblib
import numpy as np
import psutil
import pytest

import spikewire as sw
from spikewire import _progress, _worker

LONG_JOB = {"neurons": 2000, "samples": 100_000}
X = np.random.default_rng(0).normal(size=(50, 3))


def java():
    sw.options("stats")
    return psutil.Process(_worker._process.java.pid)


def slope(factor):
    return round(sw.Ridge().fit(X, factor * X[:, 0]).coef_[0], 3)


def once_busy(monkeypatch, action):
    """Acts once, from another thread, when the job has reported some progress."""
    thread = threading.Thread(target=action)
    monkeypatch.setattr(_progress.ProgressBar, "show", lambda *_: thread.ident or thread.start())


def is_gone(process):
    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        try:
            if process.status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.05)
    return False


def test_one_java_serves_all_calls_and_opens_no_port():
    first = java()
    with pytest.raises(ValueError):
        sw.read({})
    with pytest.raises(ValueError):
        sw.stats({1: [0.1]}, window="long")
    assert java() == first
    assert first.net_connections("inet") == []


def test_threads_take_turns():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(slope, range(1, 13))) == list(range(1, 13))


def test_relative_paths_follow_pythons_folder(tmp_path, monkeypatch):
    java()
    monkeypatch.chdir(tmp_path)
    Path("spikes.csv").write_text("unit,time_s\n1,0.5\n1,0.7\n")
    sw.stats("spikes.csv", out="here")
    assert (tmp_path / "here/report.html").exists()


def test_long_work_shows_its_progress(monkeypatch, capsys):
    monkeypatch.setattr(_progress, "_SECONDS_UNSHOWN", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    for quiet in (False, True):
        with _progress.ProgressBar(quiet) as bar:
            bar.show("Testing pairs", 30, 120)
        assert ("30/120" in capsys.readouterr().err) is not quiet


@pytest.mark.heavy
def test_a_worker_killed_in_mid_job_is_replaced(monkeypatch):
    first, scratch = java(), _worker._process.scratch
    once_busy(monkeypatch, first.kill)
    with pytest.raises(sw.WorkerError, match=r"killed by signal 9.*next call starts another"):
        sw.run("reservoir", **LONG_JOB)
    assert not os.path.exists(scratch)
    assert slope(2) == 2
    second = java()
    second.kill()
    assert is_gone(second)
    assert slope(3) == 3


@pytest.mark.heavy
def test_ctrl_c_stops_the_job_and_leaves_nothing(monkeypatch, tmp_path):
    first = java()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    once_busy(
        monkeypatch, lambda: signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
    )
    with pytest.raises(KeyboardInterrupt):
        sw.run("reservoir", **LONG_JOB, out=tmp_path / "out")
    signal.signal(signal.SIGINT, previous)
    assert is_gone(first)
    assert list(tmp_path.iterdir()) == []
    assert slope(2) == 2


@pytest.mark.heavy
@pytest.mark.parametrize("ending", ["", "os._exit(0)", "os.kill(os.getpid(), 9)"])
def test_no_worker_outlives_python(ending):
    """A child that Python forked is still alive, and a job still runs."""
    code = f"""
import os, sys, threading, time, spikewire as sw
sw.options("stats")
print(sw._worker._process.java.pid, sw._worker._process.scratch, flush=True)
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
threading.Thread(target=lambda: sw.run("reservoir", **{LONG_JOB}), daemon=True).start()
time.sleep(1)
{ending}
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        [sys.executable, "-c", code], cwd=Path(sw.__path__[0]).parent, **pipes
    ) as run:
        pid, scratch = run.stdout.readline().split()
        assert is_gone(psutil.Process(int(pid)))
        assert not os.path.exists(scratch)


@pytest.mark.heavy
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_forked_and_joblib_children_get_their_own(monkeypatch):
    first = java()
    with _worker._lock:
        pool = multiprocessing.get_context("fork").Pool(2)
    with pool:
        trains = [{0: [float(k)]} for k in range(1, 5)]
        assert [each[0][0] for each in pool.map(sw.read, trains)] == [1, 2, 3, 4]
    monkeypatch.setenv("PYTHONPATH", str(Path(sw.__path__[0]).parent))
    fits = joblib.Parallel(2)(joblib.delayed(sw.Ridge().fit)(X, k * X[:, 0]) for k in (1, 2, 3))
    assert [round(fit.coef_[0], 3) for fit in fits] == [1, 2, 3]
    assert java() == first


@pytest.mark.heavy
def test_what_java_prints_does_not_disturb_a_reply(monkeypatch):
    _worker.stop()
    monkeypatch.setenv("JAVA_OPTS", "-Xlog:gc:stdout -XX:+PrintCommandLineFlags -Xmx64m")
    assert slope(2) == 2
    with pytest.raises(MemoryError, match="JAVA_OPTS"):
        sw.read({0: np.arange(2e7)})
    monkeypatch.setenv("JAVA_OPTS", "-XX:+NoSuchOption")
    with pytest.raises(sw.WorkerError, match="NoSuchOption"):
        slope(2)


@pytest.mark.heavy
def test_a_thousand_calls_leave_the_memory_level():
    """Were the inputs kept, the thousand would hold 800 MB."""
    random = np.random.default_rng(1)
    states = random.normal(size=(10_000, 10))
    trains = {unit: random.uniform(0, 1000, 25_000) for unit in range(4)}
    calls = [
        lambda: sw.Ridge().fit(states, states[:, 0]),
        lambda: sw.PseudoInverse().fit(states, states[:, 0]),
        lambda: sw.read(trains),
    ] * 3
    calls.append(lambda: sw.run("readout fit", states=states, targets=states[:, 0], beta=1))

    def held_after(count):
        for k in range(count):
            calls[k % len(calls)]()
        process = java()
        time.sleep(4)
        return np.array([process.memory_info().rss / 1e6, process.num_fds(), process.num_threads()])

    _worker.stop()
    before = held_after(300)
    growth = held_after(1000) - before
    print(f"{before[0]:.0f} MB, and then {growth[0]:+.0f} MB")
    assert (growth < [80, 5, 5]).all(), (before, growth)
    assert list(Path(_worker._process.scratch).glob("*/*")) == []
