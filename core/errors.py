"""The one family of errors. A message names the thing, the cause and the way out."""

from __future__ import annotations

from .text import tr


class SunAtlasError(Exception):
    """A fault that the user can act on. It is shown as its message, with no traceback."""


class InputError(SunAtlasError):
    """An input file or a setting cannot be used."""


class OutputError(SunAtlasError):
    """An output cannot be written."""


class DependencyError(SunAtlasError):
    """A Python package is missing or broken."""


class ClusterError(SunAtlasError):
    """A Dask cluster cannot be reached, or cannot do the work."""


class CancelledError(SunAtlasError):
    """The user stopped the run."""


def check_range(name: str, value: float, limits: tuple[float, float]) -> None:
    """Raise ``InputError`` unless a setting lies within its limits."""
    low, high = limits
    if not low <= value <= high:
        raise InputError(
            tr(
                "{name} is {value:g}. Give a value from {low:g} to {high:g}.",
                name=name,
                value=value,
                low=low,
                high=high,
            )
        )
