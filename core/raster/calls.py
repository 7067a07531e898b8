"""Calling GDAL safely inside a host that may or may not have turned its exceptions on."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, Callable

from osgeo import gdal

from ..errors import InputError, SunAtlasError
from ..outputs import PathLike, unwritable
from ..text import tr


@contextmanager
def gdal_errors(explain: Callable[[str], SunAtlasError]) -> Iterator[None]:
    """Keep GDAL quiet on this thread, and raise ``explain(its message)`` if a call in it fails.

    ``gdal.UseExceptions`` would change every other plugin, so both of GDAL's ways are handled.
    A failed call may return None, so an error from using that None is reported as the failure.
    """
    failures: list[str] = []

    def listen(level: int, _number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    gdal.PushErrorHandler(listen)
    try:
        yield
    except (RuntimeError, AttributeError, TypeError, ValueError) as error:
        if not failures and not isinstance(error, RuntimeError):
            raise
        failures.append(str(error))
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise explain(failures[0].strip().partition("\n")[0].rstrip("."))


def gdal_reading(path: PathLike) -> AbstractContextManager[None]:
    """Report a failure of GDAL as a failure to read ``path``."""
    return gdal_errors(lambda cause: unreadable(path, cause))


def gdal_writing(path: PathLike) -> AbstractContextManager[None]:
    """Report a failure of GDAL as a failure to write ``path``."""
    return gdal_errors(lambda cause: unwritable(path, cause))


def open_dataset(path: PathLike, kind: int = gdal.OF_RASTER) -> Any:
    """Open ``path`` read-only, or raise ``InputError``."""
    with gdal_reading(path):
        dataset = gdal.OpenEx(os.fspath(path), kind | gdal.OF_VERBOSE_ERROR)
    if dataset is None:
        raise unreadable(path, tr("GDAL does not know its format"))
    return dataset


def unreadable(path: PathLike, cause: object) -> InputError:
    """Return the error for a file that is absent, damaged or cut short."""
    return InputError(
        tr(
            "Cannot read {path}: {cause}. Check the name; if the file is damaged or cut short, "
            "download or export it again.",
            path=path,
            cause=cause,
        )
    )


@contextmanager
def quietly() -> Iterator[None]:
    """Keep GDAL quiet on this thread, around calls whose failure is an ordinary answer."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()
