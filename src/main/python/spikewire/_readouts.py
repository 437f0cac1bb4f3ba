"""Linear readouts of any states. They train without a report, so that a search can fit many."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, MultiOutputMixin, RegressorMixin
from sklearn.metrics import accuracy_score, r2_score
from sklearn.utils.validation import check_is_fitted, validate_data

from spikewire import _files, _values, _worker
from spikewire._recording import own_ids
from spikewire._result import Result

_FILE = "readout.npz"
_Self = TypeVar("_Self", bound="_Linear")


class _Readout(BaseEstimator):  # type: ignore[misc]
    """A trained readout, held as the file that the command line writes."""

    _stored: Mapping[str, bytes]
    _flat: bool

    def save(self, folder: _files.StrPath, overwrite: bool = False) -> None:
        """Writes the folder that `spikewire readout predict`, Java and `sw.load` open."""
        check_is_fitted(self)
        _files.write_all(folder, self._stored, overwrite)

    def _as_input(self, option: str) -> _values.Folder:
        check_is_fitted(self)
        return _values.Folder({_FILE: self._stored[_FILE]})

    def _outputs(self, X: ArrayLike) -> NDArray[np.float64]:
        check_is_fitted(self)
        states = validate_data(self, X, reset=False, dtype=np.float64)
        request = _values.request("apply", {})
        request.header["model"] = _values.folder(request, "model", self._as_input("model"))
        request.header["states"] = _matrix(request, states)
        outputs = _numbers(_worker.call(request), "predictions").reshape(len(states), -1)
        return outputs[:, 0] if self._flat else outputs

    def _describe(self, reply: _worker.Reply) -> None:
        self.n_features_in_ = reply.fields["states"]
        if "weights" in reply.files:
            weights = _numbers(reply, "weights").reshape(self.n_features_in_, -1).T
            intercept = _numbers(reply, "intercept")
            self.coef_ = weights[0] if self._flat else weights
            self.intercept_ = intercept[0] if self._flat else intercept
            self.beta_ = float(reply.fields["settings"].get("beta", 0))


class _Linear(MultiOutputMixin, RegressorMixin, _Readout):  # type: ignore[misc]
    _method: str

    def fit(self: _Self, X: ArrayLike, y: ArrayLike) -> _Self:
        """Fits states and targets that have a row for each sample, and returns the estimator."""
        states, targets = validate_data(
            self, X, y, dtype=np.float64, multi_output=True, y_numeric=True, ensure_min_samples=2
        )
        if hasattr(targets, "toarray"):
            targets = targets.toarray()
        request = _values.request("train", {"method": self._method, **self.get_params()})
        names = list(getattr(self, "feature_names_in_", []))
        request.header["states"] = {**_matrix(request, states), "names": names}
        request.header["targets"] = _matrix(request, targets.reshape(len(targets), -1))
        reply = _worker.call(request)
        self._stored, self._flat = {_FILE: reply.files[_FILE]}, targets.ndim == 1
        self._describe(reply)
        return self

    def predict(self, X: ArrayLike) -> NDArray[np.float64]:
        """Returns the outputs for each row of states."""
        return self._outputs(X)


class Ridge(_Linear):
    """Ridge regression that chooses its own penalty. It is `spikewire readout fit`'s default.

    For that command's verdict and report, call `sw.run("readout fit", states=X, targets=y)`.

    Args:
        beta: The penalty on the squared weights, or several to choose among. By default it chooses
            among half-decades that span the states' spectrum.
        order: "independent" chooses by leave-one-out, and "series" on blocks of neighbouring rows.
            By default that is told from the data.
        no_intercept: Whether to fit no constant term.

    Attributes:
        coef_: The weights, outputs by states; a vector if `y` was one.
        intercept_: The outputs at a state of zeros.
        beta_: The penalty that was chosen.
    """

    _method = "ridge"

    def __init__(
        self,
        beta: float | Sequence[float] | None = None,
        *,
        order: Literal["auto", "independent", "series"] = "auto",
        no_intercept: bool = False,
    ) -> None:
        self.beta = beta
        self.order = order
        self.no_intercept = no_intercept


class PseudoInverse(_Linear):
    """Least squares by the pseudo-inverse: of all best fits, the one of least norm.

    Args:
        no_intercept: Whether to fit no constant term.

    Attributes:
        coef_: The weights, outputs by states; a vector if `y` was one.
        intercept_: The outputs at a state of zeros.
    """

    _method = "pinv"

    def __init__(self, *, no_intercept: bool = False) -> None:
        self.no_intercept = no_intercept


class SavedReadout(_Readout):
    """A classifier, a perceptron or a recursive fit from `sw.load`. It can only be applied.

    Attributes:
        classes_: The labels, if it classifies.
    """

    def predict(self, X: ArrayLike) -> NDArray[Any]:
        """Returns the label, or the outputs, for each row of states."""
        outputs = self._outputs(X)
        return self.classes_[outputs.argmax(axis=1)] if hasattr(self, "classes_") else outputs

    def score(self, X: ArrayLike, y: ArrayLike) -> float:
        """Returns the accuracy, or R²."""
        measure = accuracy_score if hasattr(self, "classes_") else r2_score
        return float(measure(y, self.predict(X)))

    def fit(self, X: ArrayLike, y: ArrayLike) -> "SavedReadout":
        """Raises TypeError. `sw.run("readout fit", ...)` trains another."""
        raise TypeError('A saved readout is fixed. Train another with sw.run("readout fit", ...).')


def loaded(result: Result) -> _Readout:
    """Returns the estimator of a saved readout."""
    request = _values.request("readout", {})
    model = _values.Folder({_FILE: result.files[_FILE]})
    request.header["model"] = _values.folder(request, "model", model)
    reply = _worker.call(request)
    labels, settings = reply.fields["labels"], reply.fields["settings"]
    linear: dict[str, type[_Linear]] = {"ridge": Ridge, "pinv": PseudoInverse}
    readout: _Readout = SavedReadout()
    if labels:
        readout.classes_ = np.array(list(own_ids(labels, {}).values()))
    elif reply.fields["method"] in linear:
        readout = linear[reply.fields["method"]]()
        readout.set_params(no_intercept=settings.get("intercept") == "false")
    readout._stored, readout._flat = result.files, reply.fields["outputs"] == 1
    if "columns" in settings:
        readout.feature_names_in_ = np.array(settings["columns"].split("\n"), object)
    if "summary.json" in result.files:
        readout.result_ = result
    readout._describe(reply)
    return readout


def _matrix(request: _worker.Request, rows: NDArray[Any]) -> dict[str, int]:
    return {"part": _values.numbers(request, rows), "columns": rows.shape[1]}


def _numbers(reply: _worker.Reply, name: str) -> NDArray[np.float64]:
    return np.frombuffer(reply.files[name], "<f8").copy()
