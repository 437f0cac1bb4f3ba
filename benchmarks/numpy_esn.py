"""A leaky echo-state network in NumPy, tuned over 8 settings, as researchers write it.

Usage: numpy_esn.py SERIES HORIZON UNITS.

It drops 50 frames, tunes on the last fifth of the training
frames, and scores on the last fifth of all. Prints the NRMSE.
"""

import itertools
import sys

import numpy as np

series, horizon, units = np.load(sys.argv[1]).astype(float), int(sys.argv[2]), int(sys.argv[3])
series = series.reshape(len(series), -1)
WASHOUT, DENSITY = 50, 0.1
trained = int(0.8 * (len(series) - horizon - WASHOUT))
fitted = int(0.8 * trained)
inputs = (series - series[:trained].mean(0)) / series[:trained].std(0)
targets = series[WASHOUT + horizon :]

random = np.random.default_rng(1)
recurrent = random.normal(size=(units, units)) * (random.random((units, units)) < DENSITY)
recurrent /= np.sqrt(DENSITY * units)  # The circular law makes the spectral radius about 1.
feed, bias = random.uniform(-1, 1, (series.shape[1], units)), random.uniform(-0.3, 0.3, units)


def run(gain, radius, leak):
    drives, weights = gain * inputs[:-horizon] @ feed + bias, radius * recurrent
    state, states = np.zeros(units), np.ones((len(drives), units + 1))
    for t, drive in enumerate(drives):
        state += leak * (np.tanh(weights @ state + drive) - state)
        states[t, :units] = state
    return states[WASHOUT:]


def scores(states, end, stop, penalties):
    gram, moments = states[:end].T @ states[:end], states[:end].T @ targets[:end]
    for penalty in penalties:
        readout = np.linalg.solve(gram + penalty * np.eye(units + 1), moments)
        miss = states[end:stop] @ readout - targets[end:stop]
        yield np.sqrt((miss**2).mean() / targets[end:stop].var(0).mean()), penalty


best = (np.inf, None, None)
for setting in itertools.product((0.1, 0.5), (0.8, 1.1), (0.3, 1)):
    states = run(*setting)
    error, penalty = min(scores(states, fitted, trained, (1e-10, 1e-7, 1e-4)))
    if error < best[0]:
        best = error, penalty, states
nrmse, _ = next(scores(best[2], trained, len(targets), [best[1]]))
print(nrmse)
