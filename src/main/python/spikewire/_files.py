"""Writes files so that nothing is half written, and nothing of the user's is replaced unasked."""

import contextlib
import os
import uuid
from collections.abc import Iterator, Mapping
from pathlib import Path

StrPath = str | os.PathLike[str]


def require_free(file: Path, overwrite: bool) -> None:
    """Raises ValueError if a file may not be written."""
    if file.is_dir():
        raise ValueError(f"{file}: a folder has this name. Choose another output.")
    if os.path.lexists(file) and not overwrite:
        raise ValueError(f"{file}: it exists already. Choose another output, or add `overwrite`.")
    existing = next(folder for folder in file.absolute().parents if folder.exists())
    if not existing.is_dir():
        raise ValueError(f"{existing}: this is not a folder. Choose another output.")


@contextlib.contextmanager
def staged(file: Path) -> Iterator[Path]:
    """Gives a hidden name to write to, which takes the file's place if the block succeeds."""
    file.parent.mkdir(parents=True, exist_ok=True)
    hidden = file.with_name(f".partial-{uuid.uuid4()}{file.suffix}")
    try:
        yield hidden
        hidden.replace(file)
    finally:
        hidden.unlink(missing_ok=True)


def write_all(folder: StrPath, files: Mapping[str, bytes], overwrite: bool) -> None:
    """Writes files into a folder. They take their places only once all are whole."""
    places = {Path(folder).expanduser() / name: content for name, content in files.items()}
    for place in places:
        require_free(place, overwrite)
    with contextlib.ExitStack() as stack:
        for place, content in places.items():
            with stack.enter_context(staged(place)).open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
