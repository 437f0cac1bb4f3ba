"""Times scikit-learn's PoissonRegressor until it predicts as well as Spikewire, on one thread.

Usage: sklearn_poisson.py DESIGN TRAINING_ROWS. A row of DESIGN has a step's count, Spikewire's mean
and the features. Prints Spikewire's held-out bits a spike, then each solver's seconds and bits. A
solver is given ever more iterations until it is within 0.01 bits, and only its last run is timed.
"""

import sys
import time
import warnings

import numpy as np
from sklearn.linear_model import PoissonRegressor
from threadpoolctl import threadpool_info, threadpool_limits

assert any(pool["internal_api"] == "openblas" for pool in threadpool_info()), (
    "install OpenBLAS first"
)
warnings.simplefilter("ignore")
design, cut = np.load(sys.argv[1]), int(sys.argv[2])
counts, features = design[:, 0].astype(float), design[:, 2:].astype(float)
features -= features[:cut].mean(0)
constant = counts[:cut].mean()


def bits(means):
    held = counts[cut:]
    return (held * np.log(means / constant) - means + constant).sum() / held.sum() / np.log(2)


ours = bits(design[cut:, 1].astype(float))
results = [ours]
for solver, budgets in (
    ("newton-cholesky", (3, 4, 5, 6, 8, 12)),
    ("lbfgs", (8, 11, 15, 21, 30, 42, 60, 85, 120)),
):
    for budget in budgets:
        model = PoissonRegressor(alpha=4 / cut, solver=solver, max_iter=budget, tol=1e-12)
        with threadpool_limits(1):
            start = time.perf_counter()
            model.fit(features[:cut], counts[:cut])
            seconds = time.perf_counter() - start
        score = bits(model.predict(features[cut:]))
        if score >= ours - 0.01:
            break
    results += [seconds, score]
print(*results)
