"""Reservoirs: fixed networks whose readout alone is trained."""

import io
import json
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import ClassifierMixin, MultiOutputMixin, RegressorMixin
from sklearn.metrics import r2_score
from sklearn.utils.multiclass import check_classification_targets
from sklearn.utils.validation import check_is_fitted, column_or_1d, validate_data

from spikewire._estimator import JobEstimator
from spikewire._libraries import is_pynapple, need
from spikewire._recording import own_ids
from spikewire._result import Result
from spikewire._trains import text

Kind = Literal["spiking", "rate", "adex"]


class _Reservoir(JobEstimator):
    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = tags.input_tags.three_d_array = True
        return tags

    def _checked(self, X: Any, reset: bool) -> NDArray[np.float64]:
        """Returns a matrix after scikit-learn's own checks. A missing value is NaN."""
        checked: NDArray[np.float64] = validate_data(
            self,
            X,
            reset=reset,
            dtype=np.float64,
            ensure_all_finite="allow-nan",
            ensure_min_samples=2 if reset else 1,
        )
        return checked

    def evaluate(self, X: Any, y: Any = None, **options: Any) -> Result:
        """Runs `spikewire reservoir --model`, and returns its whole result, with a verdict."""
        check_is_fitted(self)
        data = self._input(X, reset=False)
        return self._apply("reservoir", test=data, targets=self._targets(y), **options)

    def _input(self, X: Any, reset: bool) -> Any:
        raise NotImplementedError

    def _targets(self, y: Any) -> Any:
        raise NotImplementedError


class ReservoirRegressor(MultiOutputMixin, RegressorMixin, _Reservoir):  # type: ignore[misc]
    """A self-tuned reservoir that forecasts a series, or maps it to targets.

    It is `spikewire reservoir --train`. The rows of `X` are frames in the order of time, so a
    search must not shuffle them: use `TimeSeriesSplit`.

    Args:
        kind: "spiking" (the default), "rate" (an echo-state network) or "adex" (a random circuit).
        neurons: The number of nonlinear neurons. The default is 1,000, and 500 for "adex".
        horizon: How many frames ahead to predict. The default is 1, and 0 with targets.
        holdout: The share at the end that is scored on and not trained on. The default is 0.2.
        fix: Settings not to tune, such as `{"leak": 0.3}`.
        seed: The seed of the weights.
        threads: By default all cores. The result does not depend on it.

    Attributes:
        result_: The verdict, the report and the held-out scores.
    """

    def __init__(
        self,
        *,
        kind: Kind | None = None,
        neurons: int | None = None,
        horizon: int | None = None,
        holdout: float | None = None,
        fix: Mapping[str, float] | None = None,
        seed: int = 1,
        threads: int | None = None,
    ) -> None:
        self.kind = kind
        self.neurons = neurons
        self.horizon = horizon
        self.holdout = holdout
        self.fix = fix
        self.seed = seed
        self.threads = threads

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.required = False
        return tags

    def fit(self, X: Any, y: Any = None, **options: Any) -> "ReservoirRegressor":
        """Tunes and trains the reservoir, and returns it.

        Args:
            X: A series, frames by channels. With a target for each, it may be sequences instead:
                a list of series, or an array of sequences by frames by channels.
            y: What to predict, with a row for each frame or sequence. Without it, `X` itself.
            **options: Such as `generate=500`, which also steadies the model for a free run so long.
                `sw.options("reservoir")` lists them.
        """
        data, targets = self._input(X, reset=True), self._targets(y)
        self._flat = _is_vector(X) if targets is None else targets.ndim == 1
        task = None if targets is None else "regress"
        self._train("reservoir", train=data, targets=targets, task=task, **options)
        return self

    def predict(self, X: Any) -> Any:
        """Returns for each frame what the model expects `horizon` frames later.

        The series is taken to go on from the one trained on. A pynapple series gives one back, at
        the times from which each prediction was made.
        """
        outputs = self._shaped(self.evaluate(X).predictions)
        if not is_pynapple(X):
            return outputs
        nap = need("pynapple", "A pynapple result")
        kind = nap.Tsd if outputs.ndim == 1 else nap.TsdFrame
        return kind(X.t, outputs, time_support=X.time_support)

    def score(self, X: Any, y: Any = None) -> float:
        """Returns R² against the targets, or against `X` itself, `horizon` frames later."""
        predicted, wanted = np.asarray(self.predict(X)), np.asarray(X if y is None else y, float)
        horizon = json.loads(self.result_.files["reservoir.json"])["horizon"]
        predicted, wanted = predicted[: len(predicted) - horizon], wanted[horizon:]
        known = np.isfinite(wanted.reshape(len(wanted), -1)).all(axis=1)
        return float(r2_score(wanted[known], predicted[known]))

    def generate(self, X: Any, frames: int) -> NDArray[np.float64]:
        """Continues a series by so many frames, by feeding each forecast back."""
        return self._shaped(self.evaluate(X, generate=frames).generated)

    def _shaped(self, outputs: NDArray[np.float64]) -> NDArray[np.float64]:
        return outputs[:, 0] if getattr(self, "_flat", outputs.shape[1] == 1) else outputs

    def _input(self, X: Any, reset: bool) -> Any:
        if _is_sequences(X):
            return _long_table(X)
        if isinstance(X, pd.DataFrame):
            return pd.DataFrame(self._checked(X, reset), columns=X.columns)
        values = X.values if is_pynapple(X) else X
        one_channel = _is_vector(values) and (reset or getattr(self, "n_features_in_", 1) == 1)
        return self._checked(np.asarray(values).reshape(-1, 1) if one_channel else values, reset)

    def _targets(self, y: Any) -> Any:
        return None if y is None else np.asarray(y, np.float64)


class ReservoirClassifier(ClassifierMixin, _Reservoir):  # type: ignore[misc]
    """A self-tuned reservoir that labels whole sequences. It is `spikewire reservoir --train`.

    `X` has a row for each sequence of one channel. It may also be an array of sequences by frames
    by channels, or a list of series of any lengths.

    Args:
        kind: "spiking" (the default), "rate" (an echo-state network) or "adex" (a random circuit).
        neurons: The number of nonlinear neurons. The default is 1,000, and 500 for "adex".
        holdout: The share that is scored on and not trained on. The default is 0.2. Few sequences
            are cross-validated instead, and then all trained on.
        fix: Settings not to tune, such as `{"leak": 0.3}`.
        seed: The seed of the weights.
        threads: By default all cores. The result does not depend on it.

    Attributes:
        classes_: The labels.
        result_: The verdict, the report and the held-out scores.
    """

    def __init__(
        self,
        *,
        kind: Kind | None = None,
        neurons: int | None = None,
        holdout: float | None = None,
        fix: Mapping[str, float] | None = None,
        seed: int = 1,
        threads: int | None = None,
    ) -> None:
        self.kind = kind
        self.neurons = neurons
        self.holdout = holdout
        self.fix = fix
        self.seed = seed
        self.threads = threads

    def fit(self, X: Any, y: Any, **options: Any) -> "ReservoirClassifier":
        """Tunes and trains the reservoir on a label for each sequence, and returns it."""
        data, labels = self._input(X, reset=True), column_or_1d(y, warn=True)
        check_classification_targets(labels)
        if len(np.unique(labels)) < 2:
            raise ValueError("y: it holds only one class, so there is nothing to tell apart.")
        self._train(
            "reservoir", train=data, targets=self._targets(labels), task="classify", **options
        )
        self.classes_ = np.unique(labels)
        return self

    def predict(self, X: Any) -> NDArray[Any]:
        """Returns the likeliest label of each sequence."""
        labels = self.evaluate(X)["predictions.csv"]["label"]
        places = {text(label): place for place, label in enumerate(self.classes_)}
        predicted: NDArray[Any] = self.classes_[labels.map(places).to_numpy()]
        return predicted

    def _input(self, X: Any, reset: bool) -> Any:
        return _long_table(X if _is_sequences(X) else self._checked(X, reset))

    def _targets(self, y: Any) -> Any:
        return None if y is None else np.array([text(label) for label in y])


def _is_vector(X: Any) -> bool:
    return not _is_sequences(X) and np.asarray(X).ndim == 1


def _is_sequences(X: Any) -> bool:
    if isinstance(X, list | tuple) or (isinstance(X, np.ndarray) and X.dtype == object):
        shapes = {np.shape(each) for each in X}
        return len(shapes) > 1 or any(len(shape) > 1 for shape in shapes)
    return getattr(X, "ndim", 0) == 3


def _long_table(sequences: Any) -> dict[str, Any]:
    """A row for each frame leaves no doubt which axis is time."""
    series = [np.asarray(each, np.float64) for each in sequences]
    series = [each.reshape(-1, 1) if each.ndim == 1 else each for each in series]
    for place, each in enumerate(series):
        if each.ndim != 2 or not len(each) or each.shape[1] != series[0].shape[1]:
            raise ValueError(
                f"X: sequence {place} has the shape {each.shape}. Each needs at least one frame,"
                " with a row for each frame and the same channels."
            )
    table = {"sequence": np.repeat(np.arange(len(series)), [len(each) for each in series])}
    return table | {f"channel_{k}": each for k, each in enumerate(np.concatenate(series).T)}


def loaded(result: Result) -> JobEstimator:
    """Returns the estimator of a saved reservoir."""
    labels = [text(each) for each in np.load(io.BytesIO(result.files["readout.npz"]))["labels"]]
    if not labels:
        return ReservoirRegressor._loaded(result)
    classifier = ReservoirClassifier._loaded(result)
    classifier.classes_ = np.array(list(own_ids(labels, {}).values()))
    return classifier
