"""The mean or the commonest class of a raster within a true distance of points.

The raster is convolved with a disc on its own grid, a tile at a time as points ask for it. So a
survey cluster and a map's cell at one place get one value, and nothing is reprojected.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Callable

import numpy as np
from scipy.ndimage import map_coordinates
from scipy.signal import fftconvolve

from ..arrays import Array
from ..parallel import SharedCache
from .blocks import Blocks, Readable
from .crs import WGS84
from .grid import Window
from .ground import cell_metric

_BLOCKS_IN_A_RADIUS = 10
_CACHE_BYTES = 64 * 2**20
_LONGEST_HALO = 256  # cells; a disc is wider only beside a pole
_TRACE = 1e-6  # a smaller share of a disc is the transform's rounding


class _Buffered:
    def __init__(self, source: Readable, radius_m: float) -> None:
        self._source, self._radius_m = source, radius_m
        self._blocks = Blocks(source, radius_m / _BLOCKS_IN_A_RADIUS)
        self._side = int(np.clip(2048 // self._blocks.side, 32, 192))
        self._tiles = SharedCache(self._tile, _CACHE_BYTES)

    def _summarise(self, window: Window, smooth: Callable[[Array], Array]) -> Array:
        """Return planes (plane, row, column), having passed ``window``'s sums to ``smooth``."""
        raise NotImplementedError

    def _sample(self, x: Array, y: Array, crs: str, planes: int, order: int) -> Array:
        """Return (plane, point); NaN for a point that is off the raster."""
        cells = self._source.grid
        place = np.array(cells.cells(x, y, crs)) + 0.5
        on = np.flatnonzero(((place >= 0) & (place <= [[cells.rows], [cells.columns]])).all(axis=0))
        last = [[self._blocks.grid.rows - 1], [self._blocks.grid.columns - 1]]
        place = np.clip(place[:, on] / self._blocks.side - 0.5, 0, last)
        corner = place.astype(int) // self._side * self._side
        key = corner[0] * self._blocks.grid.columns + corner[1]
        values = np.full((planes, len(x)), np.nan)
        for wanted in np.unique(key):
            here = key == wanted
            tile = self._tiles[divmod(int(wanted), self._blocks.grid.columns)]
            within = place[:, here] - corner[:, here]
            values[:, on[here]] = [map_coordinates(plane, within, order=order) for plane in tile]
        return values

    def _tile(self, corner: tuple[int, int]) -> Array:
        window = Window(*corner, self._side + 1, self._side + 1)
        on_grid = window.overlap(self._blocks.grid.whole)
        disc = _disc(cell_metric(self._blocks.grid, on_grid), self._radius_m)
        return self._summarise(
            window.grown(len(disc) // 2), lambda plane: fftconvolve(plane, disc, "valid")
        )


class BufferMean(_Buffered):
    """The mean of the cells that have a value.

    With ``sparse``, nodata counts as 0 wherever the buffer holds some value, as in a raster that
    leaves out the cells where nobody lives.
    """

    def __init__(self, source: Readable, radius_m: float, sparse: bool = False) -> None:
        super().__init__(source, radius_m)
        self._sparse = sparse

    def at(self, x: Array, y: Array, crs: str = WGS84) -> Array:
        """Return a value for each point; NaN off the raster, or where the buffer is all nodata."""
        total, known, counted = self._sample(x, y, crs, 3, order=int(self._radius_m > 0))
        return total / np.where(known > _TRACE, counted, np.nan)

    def _summarise(self, window: Window, smooth: Callable[[Array], Array]) -> Array:
        total, known = np.zeros((2, *window.shape))
        for place, cells in self._blocks.parts(window):
            total[place] = np.nansum(cells, axis=(1, 3), dtype=float)
            known[place] = np.isfinite(cells).sum(axis=(1, 3))
        known = smooth(known)
        counted = smooth(self._cells_on_raster(window)) if self._sparse else known
        return np.array([smooth(total), known, counted])

    def _cells_on_raster(self, window: Window) -> Array:
        side, grid = self._blocks.side, self._source.grid
        down = np.clip((window.row + np.arange(window.rows + 1)) * side, 0, grid.rows)
        along = np.clip((window.column + np.arange(window.columns + 1)) * side, 0, grid.columns)
        return np.outer(np.diff(down), np.diff(along)).astype(float)


class BufferMode(_Buffered):
    """The class that covers most of the buffer; of equals, the lowest."""

    def at(self, x: Array, y: Array, crs: str = WGS84) -> Array:
        """Return a class for each point; NaN off the raster, or where the buffer is all nodata."""
        return self._sample(x, y, crs, 1, order=0)[0]

    def _summarise(self, window: Window, smooth: Callable[[Array], Array]) -> Array:
        counts: dict[float, Array] = defaultdict(lambda: np.zeros(window.shape))
        for place, cells in self._blocks.parts(window):
            left = np.isfinite(cells)
            while left.any():  # classes are few, so this is quicker than sorting
                value = cells.flat[left.argmax()]
                members = cells == value
                counts[float(value)][place] = members.sum(axis=(1, 3))
                left &= ~members
        most = smooth(np.zeros(window.shape))
        mode = np.full(most.shape, np.nan)
        for value in sorted(counts):
            cover = smooth(counts[value])
            mode[cover > most + _TRACE] = value
            most = np.maximum(most, cover)
        return mode[None]


def _disc(metric: Array, radius_m: float) -> Array:
    """Return the share of each cell, around a middle one, that lies within the radius."""
    reach = radius_m * np.sqrt(np.linalg.inv(metric).diagonal().max())
    halo, samples = min(round(reach), _LONGEST_HALO), 7
    size = (2 * halo + 1) * samples
    along = (np.arange(size) - size // 2) / samples
    down = along[:, None]
    squared = metric[0, 0] * down**2 + 2 * metric[0, 1] * down * along + metric[1, 1] * along**2
    inside = (squared <= radius_m**2).reshape(2 * halo + 1, samples, 2 * halo + 1, samples)
    return inside.mean(axis=(1, 3))
