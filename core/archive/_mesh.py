"""Finding points in a curvilinear grid."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..raster.crs import wrap_longitude

_ITERATIONS = 4  # of Newton's method, from the nearest node; two reach a millionth of a cell


class Mesh:
    """The nodes of a grid on a plane, as complex numbers, joined into bilinear cells."""

    def __init__(self, longitude: Array, latitude: Array) -> None:
        from scipy.spatial import cKDTree  # slow to load, and most grids are straight

        middle = longitude.shape[0] // 2, longitude.shape[1] // 2
        self._centre = float(longitude[middle]), float(np.radians(latitude[middle]))
        self._nodes = self._project(longitude, latitude)
        self._tree = cKDTree(_pairs(self._nodes))

    def locate(self, longitude: Array, latitude: Array) -> tuple[Array, Array]:
        """Return fractional rows and columns. The outer cells go on beyond the grid."""
        points = self._project(*np.broadcast_arrays(longitude, latitude))
        known = np.isfinite(points)
        target = np.where(known, points, 0).ravel()
        nearest = np.unravel_index(self._tree.query(_pairs(target))[1], self._nodes.shape)
        row, column = (one.astype(float) for one in nearest)
        for _ in range(_ITERATIONS):
            here, down, across = self._tangents(row, column)
            area = _cross(down, across)
            row = row + _cross(target - here, across) / area
            column = column + _cross(down, target - here) / area
        row, column = (np.where(known, one.reshape(points.shape), np.nan) for one in (row, column))
        return row, column

    def _tangents(self, row: Array, column: Array) -> tuple[Array, Array, Array]:
        """Return the place at fractional indices, and how it moves with each of them."""
        rows, columns = self._nodes.shape
        i = np.clip(np.floor(row), 0, rows - 2).astype(int)
        j = np.clip(np.floor(column), 0, columns - 2).astype(int)
        u, v = np.clip(row - i, 0, 1), np.clip(column - j, 0, 1)
        a, b, c, d = (self._nodes[i + di, j + dj] for di in (0, 1) for dj in (0, 1))
        down, across = (c - a) * (1 - v) + (d - b) * v, (b - a) * (1 - u) + (d - c) * u
        inside = a + (b - a) * v + down * u
        return inside + down * (row - i - u) + across * (column - j - v), down, across

    def _project(self, longitude: Array, latitude: Array) -> Array:
        """Project stereographically about the middle node, which keeps the cells' shapes."""
        east = np.radians(wrap_longitude(longitude - self._centre[0]))
        north, sine, cosine = np.radians(latitude), np.sin(self._centre[1]), np.cos(self._centre[1])
        inward = np.cos(north) * np.cos(east)
        plane = np.cos(north) * np.sin(east) + 1j * (cosine * np.sin(north) - sine * inward)
        return plane * (1 / np.maximum(1 + sine * np.sin(north) + cosine * inward, 1e-9))


def _pairs(points: Array) -> Array:
    return np.column_stack([points.real.ravel(), points.imag.ravel()])


def _cross(a: Array, b: Array) -> Array:
    return a.real * b.imag - a.imag * b.real
