"""True distances to the power lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from osgeo import ogr
from scipy.spatial import cKDTree

from ..arrays import Array
from ..errors import InputError
from ..raster.crs import WGS84, Extent, transform
from ..raster.ground import geocentric_m
from ..text import tr

# Lines are cut into pieces this long, and a distance is taken to the piece whose middle is
# nearest. Where lines meet that may be the wrong piece: by 1 % at 350 m, and ever less beyond.
_PIECE_M = 100.0
_MOST_PIECES = 10_000_000


class Network:
    """Lines, or points such as substations, given as WKB. A line is straight in its own CRS."""

    def __init__(self, shapes: Sequence[bytes], crs: str) -> None:
        paths = [path for shape in shapes for path in _paths(ogr.CreateGeometryFromWkb(shape))]
        if not paths:
            raise InputError(tr("POWER_LINES holds no line. Choose another layer."))
        self.paths, self.crs = paths, crs
        self._starts, self._ends = _pieces(paths, crs)
        self._tree = cKDTree((self._starts + self._ends) / 2, leafsize=64, balanced_tree=False)

    @property
    def extent(self) -> Extent:
        x, y = np.concatenate(self.paths).T
        return Extent.around(*transform(x, y, self.crs, WGS84))

    def distance_m(self, points: Array) -> Array:
        """Return the distance from each geocentric point (point, 3) to the nearest line."""
        nearest = self._tree.query(points)[1]
        offset, piece = points - self._starts[nearest], self._ends[nearest] - self._starts[nearest]
        along = (offset * piece).sum(axis=1) / np.maximum((piece**2).sum(axis=1), 1e-9)
        return np.linalg.norm(offset - np.clip(along, 0, 1)[:, None] * piece, axis=1)


def _paths(shape: Any) -> Iterator[Array]:
    """Yield the vertices (vertex, 2) of each part. A point is a path that goes nowhere."""
    shape = shape.GetLinearGeometry()
    for index in range(shape.GetGeometryCount()):
        yield from _paths(shape.GetGeometryRef(index))
    if not shape.GetGeometryCount() and not shape.IsEmpty():
        vertices = np.array(shape.GetPoints())[:, :2]
        yield vertices if len(vertices) > 1 else vertices[[0, 0]]


def _pieces(paths: list[Array], crs: str) -> tuple[Array, Array]:
    """Return the geocentric starts and ends of short pieces that make up the paths."""

    def on_earth(vertices: Array) -> Array:
        longitude, latitude = transform(vertices[:, 0], vertices[:, 1], crs, WGS84)
        return geocentric_m(longitude, np.where(np.abs(latitude) <= 90, latitude, np.nan))

    starts = np.concatenate([path[:-1] for path in paths])
    ends = np.concatenate([path[1:] for path in paths])
    counts = np.linalg.norm(on_earth(ends) - on_earth(starts), axis=1) // _PIECE_M + 1
    if not counts.sum() <= _MOST_PIECES:
        raise InputError(
            tr(
                "POWER_LINES is not on the earth, or is longer than {limit:,.0f} km. Check its "
                "coordinate reference system, or clip it to the region.",
                limit=_MOST_PIECES * _PIECE_M / 1000,
            )
        )
    segment = np.repeat(np.arange(len(counts)), counts.astype(int))
    number = np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]
    step = ((ends - starts) / counts[:, None])[segment]
    first = starts[segment] + number[:, None] * step
    return on_earth(first), on_earth(first + step)
