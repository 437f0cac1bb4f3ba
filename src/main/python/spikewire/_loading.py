"""Opens the folders that jobs write."""

import json
from pathlib import Path
from typing import Any

from spikewire._connectome import Connectome
from spikewire._files import StrPath
from spikewire._result import Result

_SUMMARY_VERSION = 1
_MODELS = {"model.npz", "behaviour_decoder.npz", "readout.npz", "reservoir.json"}


def load(folder: StrPath) -> Any:
    """Opens what the command line, Java or Python saved, in this release or an earlier one.

    Returns:
        A fitted estimator if the folder holds a model, with the job's result in its `result_`. For
        `infer` a Connectome, and otherwise a Result.

    Raises:
        ValueError: If the folder holds neither, or it is damaged or from a later release.
    """
    place = Path(folder).expanduser()
    if place.is_file() and place.name in {*_MODELS, "summary.json"}:
        place = place.parent
    names = {file.name for file in place.iterdir() if file.is_file()} if place.is_dir() else set()
    if not names & {*_MODELS, "summary.json"}:
        cause = "it holds no result or model" if place.exists() else "there is no such folder"
        raise ValueError(f"{place}: {cause}. Name one that Spikewire wrote; `read` opens spikes.")
    files = {name: (place / name).read_bytes() for name in sorted(names) if name[0] != "."}
    command = _command(place / "summary.json", files.get("summary.json"))
    if command == "infer":
        return Connectome(files, {}, {})
    result = Result(files, {})
    if "model.npz" in names:
        from spikewire._glm import GLM

        return GLM._loaded(result)
    if "behaviour_decoder.npz" in names or "decoding.json" in names:
        from spikewire._decoder import Decoder

        return Decoder._loaded(result)
    if "reservoir.json" in names:
        from spikewire import _reservoirs

        return _reservoirs.loaded(result)
    if "readout.npz" in names:
        from spikewire import _readouts

        return _readouts.loaded(result)
    return result


def _command(file: Path, content: bytes | None) -> str:
    if content is None:
        return ""
    try:
        summary = json.loads(content)
        newer, command = summary["format_version"] > _SUMMARY_VERSION, str(summary["command"])
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"{file}: it is damaged. Restore it as Spikewire wrote it.") from None
    if newer:
        raise ValueError(f"{file}: a later release of Spikewire wrote it. Upgrade to open it.")
    return command
