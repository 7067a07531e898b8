"""Reading rows and columns in another order than that in which they are stored."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable

import numpy as np

from ..arrays import Array
from ..raster.grid import Window


def take(
    read: Callable[[Window], Mapping[str, Any]], rows: Array, columns: Array
) -> dict[str, Any]:
    """Return fields (time, row, column) at these rows and columns. A field may be None.

    Each run of neighbouring columns is one read, so that a seam does not cost the whole globe.
    """
    top, height = int(rows.min()), int(np.ptp(rows)) + 1
    pieces = []
    for run in np.split(columns, np.flatnonzero(np.abs(np.diff(columns)) > 1) + 1):
        fields = read(Window(top, int(run.min()), height, int(np.ptp(run)) + 1))
        pieces.append((run - run.min(), fields))
    result = {}
    for name in pieces[0][1]:
        like = next((fields[name] for _, fields in pieces if fields[name] is not None), None)
        result[name] = (
            None
            if like is None
            else np.concatenate(
                [
                    np.zeros((len(like), len(rows), len(run)), like.dtype)
                    if fields[name] is None
                    else fields[name][:, _index(rows - top)][:, :, _index(run)]
                    for run, fields in pieces
                ],
                axis=2,
            )
        )
    return result


def _index(positions: Array) -> Array | slice:
    """Spare a copy where the positions are already in order."""
    return slice(None) if (np.diff(positions) == 1).all() else positions
