"""The jobs that are one call."""

from collections.abc import Hashable, Mapping
from typing import Any, Literal

import pandas as pd

from spikewire import _values, _worker
from spikewire._result import Result


def files_of(job: str, options: Mapping[str, Any]) -> tuple[dict[str, bytes], dict[str, Hashable]]:
    """Runs a job. Returns its files, and the caller's ids for the units that they name."""
    given = dict(options)
    spikes = next((name for name in ("recording", "a") if given.get(name) is not None), None)
    if spikes is not None:
        given[spikes] = _values.recording(given[spikes], spikes)
    reply = _worker.call(_values.request("job", given, job=job), bool(given.get("quiet")))
    return reply.files, {} if spikes is None else _values.ids_of(given[spikes])


def run(job: str, /, **options: Any) -> Result:
    """Runs any job of the command line.

        sw.run("simulate lif", neurons=40).spikes
        sw.run("readout fit", states=states, targets=labels, method="mlp")
        sw.run("compare", a=recorded, b=simulated)

    Args:
        job: The command's name.
        **options: Its flags, with underscores for dashes, and `from_` for `--from`. Where the
            command takes a file, give a path or the data. A time is a number of seconds, or a text
            such as "3ms". With `out`, the job writes its folder as it goes, and can be resumed.

    Raises:
        ValueError: If an input or an option is wrong. The message says how to mend it.
    """
    return Result(*files_of(job, options))


def options(job: str) -> "pd.Series[str]":
    """Returns the help for each option of a job, such as "infer", "readout fit" or "read"."""
    reply = _worker.call(_worker.Request({"operation": "options", "job": job}))
    return pd.Series(reply.fields["options"], name=job, dtype=str)


def info(recording: Any = None, **options: Any) -> dict[str, Any]:
    """Says what a recording holds, or how a job would take the columns of behaviour or events.

        pandas.DataFrame(sw.info(behaviour=poses, frame_rate=30)["columns"])

    Returns:
        What `spikewire info --json` prints.
    """
    reply = _worker.call(_values.request("info", {"recording": recording, **options}))
    described: dict[str, Any] = reply.fields["info"]
    return described


def fit(
    recording: Any, method: Literal["pspm", "likelihood", "glm"] | None = None, **options: Any
) -> Result:
    """Fits a network to a recording, as `spikewire fit` does.

    Args:
        recording: The spikes, as `sw.infer` takes them.
        method: "likelihood" recovers weights, and is the default if `drive` is given. "pspm" only
            repeats the spikes, and is the default without. To predict new spikes, use `sw.GLM`.
        **options: Such as `drive` (steps by units, in pA), `hidden=400` or `truth`.
            `sw.options("fit")` lists them.

    Returns:
        The result, with `weights[post, pre]` in mV, `edges` and the fitted network's `spikes`.
    """
    return run("fit", recording=recording, method=method, **options)


def encode(signal: Any, **options: Any) -> Result:
    """Makes a balanced spiking network that represents a signal, as `spikewire encode` does.

    Args:
        signal: A row for each step, and a column for each dimension.
        **options: Such as `dt=1e-4`, `neurons=400`, `model="box"`, or `dynamics`, the matrix A of
            dx/dt = Ax + signal. `sw.options("encode")` lists them.

    Returns:
        The result, with the arrays `estimate`, `target` and `decoder`, and the `spikes`.
    """
    return run("encode", input=signal, **options)


def stats(recording: Any, **options: Any) -> Result:
    """Describes a recording, as `spikewire stats` does: rates, intervals, synchrony, criticality.

    Args:
        recording: The spikes, as `sw.infer` takes them.
        **options: Such as `window=0.1` or `quality="good"`. `sw.options("stats")` lists them.

    Returns:
        The result, with a row for each unit in `units`.
    """
    return run("stats", recording=recording, **options)
