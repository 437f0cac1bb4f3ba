"""Tells other libraries' objects apart without importing those libraries."""

import importlib
from typing import Any


def is_a(value: object, library: str, *names: str) -> bool:
    """Returns whether a value's class, or one above it, has one of these names in a library."""
    return any(
        each.__name__ in names and each.__module__.partition(".")[0] == library
        for each in type(value).__mro__
    )


def is_pynapple(value: object) -> bool:
    """Returns whether a value is a pynapple group or series."""
    return is_a(value, "pynapple", "TsGroup", "Ts", "Tsd", "TsdFrame")


def need(module: str, purpose: str) -> Any:
    """Imports a library that Spikewire does not require."""
    try:
        return importlib.import_module(module)
    except ImportError as missing:
        library = module.partition(".")[0]
        raise ImportError(f"{purpose} needs {library}: pip install {library}") from missing
