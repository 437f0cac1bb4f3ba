"""The noise-driven reservoir in Brian 2's C++ standalone mode.

Usage: brian_reservoir.py direct|indirect THREADS SECONDS FOLDER. Prints the rate in Hz, and the
wall-clock seconds for each simulated second, without compiling and wiring.
"""

import sys

import numpy as np
from brian2 import (
    Hz,
    NeuronGroup,
    PoissonGroup,
    SpikeMonitor,
    Synapses,
    TimedArray,
    defaultclock,
    device,
    ms,
    mV,
    nS,
    pA,
    prefs,
    run,
    second,
    seed,
    set_device,
)

encoding, threads, seconds, folder = sys.argv[1], int(sys.argv[2]), float(sys.argv[3]), sys.argv[4]
set_device("cpp_standalone", directory=folder)
prefs.devices.cpp_standalone.openmp_threads = threads if threads > 1 else 0
defaultclock.dt = 0.1 * ms
seed(1)
rng = np.random.default_rng(1)
N, EXCITATORY = 10_000, 8_000


def factors(count, least):
    """N(1, 0.5), drawn again until it lies between least and 10."""
    values = rng.normal(1, 0.5, count)
    while (bad := (values <= least) | (values >= 10)).any():
        values[bad] = rng.normal(1, 0.5, bad.sum())
    return values


def connect(source, conductance, density, weight, delay=None):
    synapses = Synapses(source, cells, "weight : siemens", on_pre=f"{conductance}_post += weight")
    pre, post = np.nonzero(rng.random((len(source), N), dtype=np.float32) < density)
    synapses.connect(i=pre, j=post)
    synapses.weight = factors(len(pre), 1e-4) * weight
    if delay is not None:
        synapses.delay = factors(len(pre), 0.1 * ms / delay) * delay
    return synapses


stimuli = int(np.ceil(seconds / 0.2))
chosen = rng.random((stimuli, N)) < 0.1
injected = TimedArray(
    chosen * factors(chosen.size, 1e-4).reshape(chosen.shape) * 1500 * pA, dt=200 * ms
)
extra = "+ injected(t, i)" if encoding == "direct" else ""
cells = NeuronGroup(
    N,
    f"""
    dv/dt = (16.7*nS*(-70*mV - v + 2*mV*exp((v + 50*mV)/(2*mV))) - w - ge*v
             + gi*(-75*mV - v) {extra})/(250*pF) : volt (unless refractory)
    dw/dt = (4*nS*(v + 70*mV) - w)/(144*ms) : amp
    dge/dt = -ge/(2*ms) : siemens
    dgi/dt = -gi/(6*ms) : siemens
    """,
    threshold="v > 0*mV",
    reset="v = -60*mV; w += 80.5*pA",
    refractory=2 * ms,
    method="euler",
)
cells.v = rng.uniform(-70, -50, N) * mV
excitation = connect(cells[:EXCITATORY], "ge", 0.1, 1.2 * nS, 1.2 * ms)
inhibition = connect(
    cells[EXCITATORY:], "gi", 0.2, (15 if encoding == "direct" else 11) * 1.2 * nS, 0.8 * ms
)
if encoding == "indirect":
    inputs = PoissonGroup(EXCITATORY, 14 * Hz)
    feed = connect(inputs, "ge", 0.1, 1 * nS)
monitor = SpikeMonitor(cells, record=False)
run(seconds * second)
print(monitor.num_spikes / N / seconds, device._last_run_time / seconds)
