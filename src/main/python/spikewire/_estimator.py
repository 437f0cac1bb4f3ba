"""What the estimators that run a whole job share."""

from typing import Any, TypeVar

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator
from sklearn.utils.validation import check_is_fitted

from spikewire import _jobs, _worker
from spikewire._files import StrPath
from spikewire._libraries import is_a, is_pynapple, need
from spikewire._result import Result

_Self = TypeVar("_Self", bound="JobEstimator")


class JobEstimator(BaseEstimator):  # type: ignore[misc]
    """An estimator whose parameters are options of a job, and whose model is that job's result."""

    #: The result of the fit: its verdict, its held-out scores, its report and its tables.
    result_: Result

    def save(self, folder: StrPath, overwrite: bool = False) -> None:
        """Writes the folder that the command line writes, and that it and `sw.load` open."""
        check_is_fitted(self)
        self.result_.save(folder, overwrite)

    def _train(self, job: str, **options: Any) -> None:
        self.result_ = _jobs.run(job, **{**self.get_params(), **options})
        # Nobody sees the report of an estimator unless they ask for it.
        if self.result_.trust == "failed":
            _worker.warn(self.result_.verdict)

    def _apply(self, job: str, **options: Any) -> Result:
        check_is_fitted(self)
        shared = {key: getattr(self, key, None) for key in ("seed", "threads")}
        return _jobs.run(job, model=self.result_, **{**shared, **options})

    def _as_input(self, option: str) -> Any:
        check_is_fitted(self)
        return self.result_._as_input(option)

    @classmethod
    def _loaded(cls: type[_Self], result: Result) -> _Self:
        """Returns the estimator of a saved model, with the parameters that its summary records."""
        estimator = cls()
        settings = result.summary.get("settings", {}) if "summary.json" in result.files else {}
        for key in estimator.get_params().keys() - {"threads"}:
            if settings.get(f"{key}_ms") is not None:
                setattr(estimator, key, settings[f"{key}_ms"] / 1000)
            elif settings.get(key) not in (None, [], {}, ""):
                setattr(estimator, key, settings[key])
        estimator.result_ = result
        return estimator


def is_matrix(spikes: Any) -> bool:
    """Returns whether a recording is a bare matrix, whose rows are samples to scikit-learn."""
    return (isinstance(spikes, np.ndarray) and spikes.ndim == 2) or is_a(spikes, "scipy", "_spbase")


def like(spikes: Any, frame: pd.DataFrame) -> Any:
    """Returns a table with times for its index as a TsdFrame, if the spikes were pynapple's."""
    if not is_pynapple(spikes):
        return frame
    nap = need("pynapple", "A pynapple result")
    times, support = frame.index.to_numpy(), spikes.time_support
    return nap.TsdFrame(times, frame.to_numpy(), columns=list(frame), time_support=support)
