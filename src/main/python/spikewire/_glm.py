"""The point-process network."""

from typing import Any

import numpy as np
import pandas as pd

from spikewire._estimator import JobEstimator, is_matrix, like
from spikewire._recording import Recording
from spikewire._result import Result


class GLM(JobEstimator):
    """A network that predicts each unit's spikes from the past of all, and from behaviour.

    It is `spikewire fit --method glm`. Its couplings are not synapses; `sw.infer` finds those.

    Args:
        dt: The time step, in seconds or as a text such as "2ms". For a matrix of counts, its bin.
        holdout: The share at the end to score on and never train on. By default a fifth is scored
            on, and then trained on too.
        nonlinear: Whether to add a small neural network to the filters.
        seed: The seed of all randomness.
        threads: By default all cores. The result does not depend on it.

    Attributes:
        result_: The verdict, the report, and the tables `units`, `couplings` and `filters`.
    """

    def __init__(
        self,
        *,
        dt: float | str | None = None,
        holdout: float | None = None,
        nonlinear: bool = False,
        seed: int = 1,
        threads: int | None = None,
    ) -> None:
        self.dt = dt
        self.holdout = holdout
        self.nonlinear = nonlinear
        self.seed = seed
        self.threads = threads

    def fit(self, spikes: Any, behaviour: Any = None, **options: Any) -> "GLM":
        """Fits the network, and returns it.

        Args:
            spikes: A recording, as `sw.infer` takes it, or a matrix of counts.
            behaviour: A table with times, a pynapple or Neo series, or the pair (times, values).
            **options: Such as `events`, `circular` or `epochs`. `sw.options("fit")` lists them.
        """
        self._train("fit", recording=spikes, behaviour=behaviour, method="glm", **options)
        return self

    def evaluate(self, spikes: Any, behaviour: Any = None, **options: Any) -> Result:
        """Runs `spikewire predict`, and returns its whole result, with a verdict and a report.

        On the recording that was trained on, the behaviour and the events need not be given again.
        """
        step = {"dt": self.dt} if is_matrix(spikes) else {}
        return self._apply("predict", recording=spikes, behaviour=behaviour, **{**step, **options})

    def predict(self, spikes: Any, behaviour: Any = None, **options: Any) -> Any:
        """Returns each unit's rate in Hz on each step, from the spikes before that step.

        It is a DataFrame with the steps' centres for its index, or a TsdFrame for pynapple's
        spikes. Steps in gaps are NaN. `start` and `stop` choose the time.
        """
        result = self.evaluate(spikes, behaviour, **options)
        start, step = result.summary["start_s"], result.summary["dt_ms"] / 1000
        times = pd.Index(start + step * (np.arange(len(result.rates)) + 0.5), name="time_s")
        return like(spikes, pd.DataFrame(result.rates, times, result.units["unit"], copy=False))

    def score(self, spikes: Any, behaviour: Any = None, **options: Any) -> float:
        """Returns the bits a spike that the rates gain over the constant rates of training."""
        bits = self.evaluate(spikes, behaviour, **options).summary["bits_per_spike"]
        return np.nan if bits is None else float(bits)

    def simulate(self, duration: float | str | None = None, **options: Any) -> Recording:
        """Lets the network run freely, as `spikewire simulate model` does."""
        spikes: Recording = self._apply("simulate model", duration=duration, **options).spikes
        return spikes
