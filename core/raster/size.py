"""Refusing, before any work is done, maps that are too large to be meant."""

from __future__ import annotations

import shutil
from collections.abc import Collection
from pathlib import Path

from ..errors import InputError
from ..outputs import PathLike, writing
from ..text import tr
from .grid import Window

MOST_BANDS = 366 * 24
MOST_BYTES = 500 * 10**9
MOST_BYTES_IN_MANY_BANDS = 50 * 10**9  #: for more bands than a year has days
_BEST_COMPRESSION = 10  # more than smooth maps and their nights ever give


def check_size(paths: Collection[PathLike], window: Window, bands: int, way_out: str) -> None:
    """Raise ``InputError``, ending in ``way_out``, if these maps pass a limit or the free disk."""
    size = 4 * window.size * bands * len(paths)
    request = tr(
        "The request comes to {bands:,} bands of {columns:,} x {rows:,} cells, {size:,.1f} GB "
        "in all before compression.",
        bands=bands,
        columns=window.columns,
        rows=window.rows,
        size=size / 1e9,
    )
    most_bytes = MOST_BYTES if bands <= 366 else MOST_BYTES_IN_MANY_BANDS
    if bands > MOST_BANDS or size > most_bytes:
        limit = tr(
            "The limits are {bands:,} bands and {size:,} GB.",
            bands=MOST_BANDS,
            size=most_bytes // 10**9,
        )
        raise InputError(f"{request} {limit} {way_out}")
    for path in paths:
        with writing(path):
            free = shutil.disk_usage(Path(path).resolve().parent).free
        if size / len(paths) > _BEST_COMPRESSION * free:
            limit = tr("The disk of {path} has {free:.1f} GB free.", path=path, free=free / 1e9)
            raise InputError(f"{request} {limit} {way_out}")
