"""A small copy of a map, gathered tile by tile, for a report."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..arrays import Array
from ..raster.grid import RasterGrid, Window
from ..raster.ground import cell_metric

_LONGEST_SIDE = 500


class Preview:
    """The means of square blocks of a grid's cells."""

    def __init__(self, grid: RasterGrid) -> None:
        self._grid = grid
        self._step = math.ceil(max(grid.rows, grid.columns) / _LONGEST_SIDE)
        shape = (math.ceil(grid.rows / self._step), math.ceil(grid.columns / self._step))
        self._total, self._count = np.zeros((2, *shape))

    def add(self, window: Window, values: Array) -> None:
        row, column = np.nonzero(np.isfinite(values))
        block = (row + window.row) // self._step, (column + window.column) // self._step
        np.add.at(self._total, block, values[row, column])
        np.add.at(self._count, block, 1)

    def draw(self, axes: Any, **style: object) -> Any:
        """Show the map true to scale, north up, on axes that count the grid's columns and rows."""
        rows, columns = np.multiply(self._total.shape, self._step) - 0.5
        height, width = np.sqrt(cell_metric(self._grid, self._grid.whole).diagonal())
        picture = axes.imshow(
            self._total / np.where(self._count, self._count, np.nan),
            extent=(-0.5, columns, rows, -0.5),
            aspect=height / width,
            interpolation="nearest",
            **style,
        )
        if self._grid.geotransform[5] > 0:
            axes.invert_yaxis()
        axes.set(xticks=[], yticks=[], autoscale_on=False)
        return picture

    def place(self, x: Array, y: Array, crs: str) -> tuple[Array, Array]:
        """Return where points go on those axes."""
        row, column = self._grid.cells(x, y, crs)
        return column, row
