"""Remakes nnls.npz: what SciPy 1.10's nnls gives for the rate prediction, at two costs."""

import numpy as np
from scipy.optimize import nnls

rng = np.random.default_rng(1)
decoder = rng.normal(size=(4, 25)) * 0.1
decoder[3] = np.abs(decoder[3])
decoder[:, 7] = decoder[:, 6]
signals = np.vstack([rng.normal(size=(10, 4)), np.zeros(4)])
arrays = {"decoder": decoder, "signals": signals}
for beta in (1e-2, 1e-6):
    stacked = np.vstack([decoder, np.sqrt(beta) * np.eye(25)])
    arrays[f"rates_{beta:g}"] = 10 * np.array(
        [nnls(stacked, np.r_[x, np.zeros(25)], maxiter=10_000)[0] for x in signals]
    )
np.savez_compressed("nnls.npz", **arrays)
