"""Supervised learning and connectome inference in spiking networks.

    import spikewire as sw

    found = sw.infer(sorting, fdr=0.01)
    found.edges, found.trust, found.verdict

All the work is done by Spikewire's Java library, in one process that starts on first use. Each
function takes the options of its command by name: `--sample-rate 30000` is `sample_rate=30000`.
`sw.options("infer")` lists them.
"""

import importlib
from typing import TYPE_CHECKING, Any

from spikewire._connectome import Connectome, infer
from spikewire._jobs import encode, fit, info, options, run, stats
from spikewire._loading import load
from spikewire._recording import Recording, read
from spikewire._result import Result
from spikewire._worker import NoteWarning, WorkerError

if TYPE_CHECKING:
    from spikewire._decoder import Decoder
    from spikewire._glm import GLM
    from spikewire._readouts import PseudoInverse, Ridge, SavedReadout
    from spikewire._reservoirs import ReservoirClassifier, ReservoirRegressor

    __version__: str

__all__ = [
    "GLM",
    "Connectome",
    "Decoder",
    "NoteWarning",
    "PseudoInverse",
    "Recording",
    "ReservoirClassifier",
    "ReservoirRegressor",
    "Result",
    "Ridge",
    "SavedReadout",
    "WorkerError",
    "encode",
    "fit",
    "infer",
    "info",
    "load",
    "options",
    "read",
    "run",
    "stats",
]

# scikit-learn takes longer to import than all the rest, so the estimators wait until they are used.
_ESTIMATORS = {
    "Decoder": "_decoder",
    "GLM": "_glm",
    "PseudoInverse": "_readouts",
    "ReservoirClassifier": "_reservoirs",
    "ReservoirRegressor": "_reservoirs",
    "Ridge": "_readouts",
    "SavedReadout": "_readouts",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name in _ESTIMATORS:
            return getattr(importlib.import_module(f"spikewire.{_ESTIMATORS[name]}"), name)
        if name == "__version__":
            return importlib.import_module("spikewire._launcher").version()
        raise AttributeError(f"module 'spikewire' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
