"""Remakes readouts.npz: what scikit-learn 1.2.1's RidgeCV and NumPy's pinv give."""

import numpy as np
from sklearn.linear_model import RidgeCV

rng = np.random.default_rng(1)
arrays = {"betas": np.logspace(-3, 3, 13)}
for name, samples, states, rank in (
    ("tall", 40, 8, 8),
    ("wide", 14, 30, 30),
    ("deficient", 30, 12, 4),
    ("wide_deficient", 12, 20, 5),
):
    x = rng.normal(size=(samples + 5, rank)) @ rng.normal(size=(rank, states)) + 3
    x[:, 1] = 7.3
    y = x @ rng.normal(size=(states, 2)) + 4 * rng.normal(size=(samples + 5, 2))
    x, y, new = x[:samples], y[:samples], x[samples:] + rng.normal(size=(5, states))
    ridge = RidgeCV(alphas=arrays["betas"]).fit(x, y)
    centred = np.linalg.pinv(x - x.mean(0), rcond=1e-12) @ (y - y.mean(0))
    arrays |= {
        f"{name}_{key}": value
        for key, value in dict(
            x=x,
            y=y,
            new=new,
            beta=ridge.alpha_,
            ridge=ridge.predict(new),
            pinv=new @ np.linalg.pinv(x, rcond=1e-12) @ y,
            centred=(new - x.mean(0)) @ centred + y.mean(0),
        ).items()
    }
np.savez_compressed("readouts.npz", **arrays)
