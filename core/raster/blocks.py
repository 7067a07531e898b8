"""A raster seen in square blocks of cells, so that a fine one can be summed up in little memory."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Protocol

from ..arrays import Array
from .grid import RasterGrid, Window
from .ground import cell_size_m

_CELLS_AT_ONCE = 2**22


class Readable(Protocol):
    """A ``Raster``, or values that are worked out from one."""

    grid: RasterGrid

    def read(self, window: Window) -> Array: ...


class Blocks:
    """Blocks at most ``size_m`` across, or single cells where those are larger."""

    def __init__(self, source: Readable, size_m: float) -> None:
        self._source, cells = source, source.grid
        side = int(size_m / cell_size_m(cells))
        self.side = side = max(1, min(side, max(cells.rows, cells.columns)))
        x, x_column, x_row, y, y_column, y_row = cells.geotransform
        self.grid = replace(
            cells,
            rows=math.ceil(cells.rows / side),
            columns=math.ceil(cells.columns / side),
            geotransform=(x, x_column * side, x_row * side, y, y_column * side, y_row * side),
        )

    def parts(self, window: Window) -> Iterator[tuple[tuple[slice, slice], Array]]:
        """Yield a place in ``window``, and its cells as (row, within it, column, within it)."""
        inside = window.overlap(self.grid.whole)
        for part in inside.tiles(max(1, math.isqrt(_CELLS_AT_ONCE) // self.side)):
            cells = self._source.read(Window(*(count * self.side for count in part)))
            shape = (part.rows, self.side, part.columns, self.side)
            yield part.relative_to(window).slices, cells.reshape(shape)
