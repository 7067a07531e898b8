"""True lengths and areas on the WGS 84 ellipsoid, whatever a raster's CRS."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ..arrays import Array
from .grid import RasterGrid, Window
from .lattice import Lattice

_EQUATORIAL_RADIUS_M = 6_378_137.0
_ECCENTRICITY_SQUARED = 6.69437999014e-3
_AREA_NODE_SPACING_M = 20_000  # interpolating over this errs by about a millionth


def geocentric_m(longitude: Array, latitude: Array) -> Array:
    """Return (..., 3) metres from the earth's centre, for points given in degrees.

    A straight line between two of them is 0.1 % shorter than the way over ground at 1000 km.
    """
    lon, lat = np.radians(longitude), np.radians(latitude)
    normal = _EQUATORIAL_RADIUS_M / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(lat) ** 2)
    across, up = normal * np.cos(lat), normal * (1 - _ECCENTRICITY_SQUARED) * np.sin(lat)
    return np.stack([across * np.cos(lon), across * np.sin(lon), up], axis=-1)


def cell_centres_m(grid: RasterGrid, row: Array, column: Array) -> Array:
    """Return ``geocentric_m`` of fractional cells."""
    return geocentric_m(*grid.positions(row, column))


def cell_metric(grid: RasterGrid, window: Window) -> Array:
    """Return the 2 x 2 matrix G of a typical cell: a step s of (rows, columns) is sqrt(s G s) m."""
    nodes = Lattice(window, max(window.shape) / 4)
    sides = np.stack(_sides_m(grid, nodes.row.ravel(), nodes.column.ravel()), axis=1)
    metrics = (sides @ sides.transpose(0, 2, 1))[np.isfinite(sides).all(axis=(1, 2))]
    if not len(metrics):  # the window is off the earth, as a world map's corners are
        return np.eye(2) if window == grid.whole else cell_metric(grid, grid.whole)
    return np.median(metrics, axis=0)


@lru_cache(maxsize=8)
def cell_size_m(grid: RasterGrid) -> float:
    """Return the longer side of a typical cell."""
    return float(np.sqrt(cell_metric(grid, grid.whole).diagonal().max()))


def cell_areas_m2(grid: RasterGrid, window: Window) -> Array:
    """Return the area of each cell of ``window``; NaN for one that is off the earth."""
    for spacing in (_AREA_NODE_SPACING_M / cell_size_m(grid), 1):
        nodes = Lattice(window, spacing)
        areas = np.linalg.norm(np.cross(*_sides_m(grid, nodes.row, nodes.column)), axis=-1)
        if np.isfinite(areas).all():
            break
    return nodes.spread(areas)


def _sides_m(grid: RasterGrid, row: Array, column: Array) -> tuple[Array, Array]:
    """Return the vectors that cross a cell, down its column and along its row."""
    return (
        cell_centres_m(grid, row + 0.5, column) - cell_centres_m(grid, row - 0.5, column),
        cell_centres_m(grid, row, column + 0.5) - cell_centres_m(grid, row, column - 0.5),
    )
