"""Times scikit-learn's RidgeCV, and prints the seconds and beta.

Usage: sklearn_ridge.py STATES TARGETS BETAS.
"""

import sys
import time

import numpy as np
from sklearn.linear_model import RidgeCV
from threadpoolctl import threadpool_info

assert any(pool["internal_api"] == "openblas" for pool in threadpool_info()), (
    "install OpenBLAS first"
)
states, targets = np.load(sys.argv[1]), np.load(sys.argv[2])
start = time.perf_counter()
model = RidgeCV(alphas=[float(beta) for beta in sys.argv[3].split(",")]).fit(states, targets)
print(time.perf_counter() - start, model.alpha_)
