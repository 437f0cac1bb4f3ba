"""Decoders of behaviour and of events."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from sklearn.utils.validation import check_is_fitted

from spikewire import _tables
from spikewire._estimator import JobEstimator, is_matrix, like
from spikewire._libraries import need
from spikewire._recording import own_ids
from spikewire._result import Result


class Decoder(JobEstimator):
    """Reads behaviour, or the labels of events, from spikes. It is `spikewire readout fit`.

    Args:
        decoder: "ridge" (over lags) or "bayes" (a state space with tuning curves). By default the
            better in validation.
        causal: Whether each estimate may use only the spikes before its time.
        bin: The time from one estimate to the next, in seconds or as a text such as "50ms". By
            default it suits the behaviour's pace.
        dt: The bin of a recording that is a matrix of counts.
        circular: The columns that are angles. By default those that wrap at a full turn.
        holdout: The share at the end to score on, before all is trained on. The default is 0.2.
        seed: The seed of all randomness.
        threads: By default all cores. The result does not depend on it.

    Attributes:
        result_: The verdict, the report, the held-out `predictions` and the `tuning_curves`.
    """

    def __init__(
        self,
        *,
        decoder: Literal["ridge", "bayes"] | None = None,
        causal: bool = False,
        bin: float | str | None = None,
        dt: float | str | None = None,
        circular: Sequence[str] | None = None,
        holdout: float | None = None,
        seed: int = 1,
        threads: int | None = None,
    ) -> None:
        self.decoder = decoder
        self.causal = causal
        self.bin = bin
        self.dt = dt
        self.circular = circular
        self.holdout = holdout
        self.seed = seed
        self.threads = threads

    def fit(self, spikes: Any, behaviour: Any = None, **options: Any) -> "Decoder":
        """Trains the decoder, and returns it.

        Args:
            spikes: A recording, as `sw.infer` takes it, or a matrix of counts, bins by units.
            behaviour: A table with times, a pynapple or Neo series, or the pair (times, values).
                Beside a matrix of counts, it may be an array with a row for each bin.
            **options: Such as `columns` or `epochs`. To decode labels in place of behaviour, give
                `events`, and perhaps `from_`, `to` and `bins`. `sw.options("readout fit")` lists
                them all.
        """
        if behaviour is None and options.get("events") is None:
            raise ValueError("Give `behaviour` or `events`, the thing to decode.")
        self._flat = is_matrix(spikes) and np.ndim(behaviour) == 1
        self._train("readout fit", recording=spikes, behaviour=behaviour, **options)
        return self

    def evaluate(self, spikes: Any, behaviour: Any = None, **options: Any) -> Result:
        """Runs `spikewire readout predict`, and returns its whole result.

        That has the `predictions`, their 90% `intervals`, and with `behaviour` a verdict on both.
        """
        given = {"dt": self.dt, "behaviour": behaviour, **options}
        return self._apply("readout predict", recording=spikes, **given)

    def predict(self, spikes: Any, **options: Any) -> Any:
        """Returns the decoded behaviour, or with `events` the label of each.

        Behaviour is a DataFrame with the times for its index, a TsdFrame for pynapple's spikes, and
        an array with a row for each bin for a matrix of counts.
        """
        result = self.evaluate(spikes, **options)
        table = result["predictions.csv"]
        if self._decodes_events():
            return table["label"].map(own_ids(table["label"].unique(), {})).to_numpy()
        path = table.set_index("time_s")
        if not is_matrix(spikes):
            return like(spikes, path)
        # Where the decoder's own bin is wider, each row gets the estimate of the bin around it.
        centres = (np.arange(spikes.shape[0]) + 0.5) * result.summary["settings"]["dt_ms"] / 1000
        reach = result.summary["bin_ms"] / 1000
        rows = path.reindex(centres, method="nearest", tolerance=reach).to_numpy()
        return rows[:, 0] if getattr(self, "_flat", False) else rows

    def score(self, spikes: Any, behaviour: Any = None, **options: Any) -> float:
        """Returns R², averaged over the columns of behaviour; or with `events` the accuracy."""
        summary = self.evaluate(spikes, behaviour, **options).summary
        if self._decodes_events():
            return float(summary["accuracy"])
        if behaviour is None:
            raise ValueError("Give `behaviour`, the truth to score against.")
        return float(np.mean(np.array([each["r2"] for each in summary["columns"].values()], float)))

    def plot_path(self, spikes: Any, behaviour: Any = None, ax: Any = None, **options: Any) -> Any:
        """Draws the decoded path over time with its 90% interval, and returns Matplotlib's axes.

        Args:
            spikes: The recording to decode.
            behaviour: The truth, to draw beside it. It must be a table in memory with `time_s`,
                or a pynapple, Neo or pynwb series.
            ax: Axes for each column of behaviour. By default a new figure has them.
            **options: Such as `start` and `stop`.
        """
        if self._decodes_events():
            raise ValueError("A decoder of events has no path to draw.")
        result = self.evaluate(spikes, **options)
        path, bounds = result.predictions.set_index("time_s"), result.intervals
        truth = {} if behaviour is None else dict(_tables.convert(behaviour, "behaviour") or [])
        if behaviour is not None and "time_s" not in truth:
            raise ValueError("To be drawn, `behaviour` needs its times, in a column time_s.")
        if ax is None:
            size = (9, 1 + 2 * path.shape[1])
            pyplot = need("matplotlib.pyplot", "A plot")
            ax = pyplot.subplots(path.shape[1], sharex=True, figsize=size, layout="constrained")[1]
        # No line is drawn across a gap.
        breaks = np.flatnonzero(np.diff(path.index) > 1.5 * result.summary["bin_ms"] / 1000) + 1

        def broken(values: Any) -> Any:
            return np.insert(np.asarray(values, float), breaks, np.nan)

        times = broken(path.index)
        for axes, name in zip(np.atleast_1d(ax), path.columns, strict=True):
            low, high = (broken(bounds[f"{name}_{end}"]) for end in ("low", "high"))
            axes.fill_between(times, low, high, alpha=0.25, linewidth=0, label="90% interval")
            axes.plot(times, broken(path[name]), linewidth=1, label="decoded")
            if name in truth:
                true_times, values = np.asarray(truth["time_s"]), np.asarray(truth[name])
                shown = (true_times >= times[0]) & (true_times <= times[-1])
                axes.plot(true_times[shown], values[shown], "k", linewidth=0.8, label="true")
            axes.set_ylabel(name, parse_math=False)
        np.atleast_1d(ax)[0].legend(frameon=False, ncols=3, loc="lower left", bbox_to_anchor=(0, 1))
        np.atleast_1d(ax)[-1].set_xlabel("Time (s)")
        return ax

    def _decodes_events(self) -> bool:
        check_is_fitted(self)
        return "behaviour_decoder.npz" not in self.result_.files
