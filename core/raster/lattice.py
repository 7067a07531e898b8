"""Computing a smooth quantity at a few cells of a window, and interpolating it to the rest."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array
from .grid import Window


class Lattice:
    """Nodes that span a window from corner to corner, at most ``spacing`` cells apart."""

    def __init__(self, window: Window, spacing: float = 1) -> None:
        self._window = window
        rows, columns = (
            first + np.linspace(0, size - 1, math.ceil((size - 1) / max(spacing, 1)) + 1)
            for first, size in ((window.row, window.rows), (window.column, window.columns))
        )
        #: The fractional row and column of each node in the grid, as (node row, node column).
        self.row, self.column = np.meshgrid(rows, columns, indexing="ij")

    def spread(self, values: Array) -> Array:
        """Interpolate (node row, node column, ...) bilinearly to (row, column, ...)."""
        for axis, size in enumerate(self._window.shape):
            nodes = values.shape[axis]
            if nodes < size:
                place = np.linspace(0, nodes - 1, size)
                before = np.minimum(place.astype(int), nodes - 2)
                share = (place - before).reshape(-1, *[1] * (values.ndim - axis - 1))
                low, high = values.take(before, axis), values.take(before + 1, axis)
                values = low + share * (high - low)
        return values
