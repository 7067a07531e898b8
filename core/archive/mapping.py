"""Values at an archive's nodes, as a raster or in a figure."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..arrays import Array
from ..outputs import Outputs, PathLike
from ..raster.crs import WGS84
from ..raster.grid import RasterGrid, Window
from ..raster.writer import TILE, RasterContent, create_raster
from .grid import NodeGrid

_SITE_CELL_DEG = 0.05


def write_node_maps(
    outputs: Outputs, path: PathLike, grid: NodeGrid, maps: Array, content: RasterContent
) -> None:
    """Write (band, row, column). An uneven grid goes by nearest node onto one in degrees."""
    cells = _cells(grid)
    with create_raster(outputs, path, cells, content) as raster:
        for tile in cells.whole.tiles(TILE):
            raster.write(tile, _sampled(grid, maps, cells, tile))


def draw_nodes(axes: Any, grid: NodeGrid, values: Array, unit: str, **style: Any) -> None:
    """Draw a map in degrees, with a colour bar."""
    cells = _in_degrees(grid, most=400)
    west, width, _, north, _, height = cells.geotransform
    box = west, west + width * cells.columns, north + height * cells.rows, north
    aspect = 1 / max(math.cos(math.radians((box[2] + box[3]) / 2)), 0.2)
    picture = _sampled(grid, values[None], cells, cells.whole)[0]
    image = axes.imshow(picture, extent=box, aspect=aspect, interpolation="nearest", **style)
    axes.locator_params(nbins=5)
    axes.figure.colorbar(image, ax=axes, label=unit, shrink=0.8)


def _cells(grid: NodeGrid) -> RasterGrid:
    """Return a raster, north up, with a cell on each node if the nodes are evenly spaced."""
    if grid.is_curvilinear or min(grid.shape) < 2:
        return _in_degrees(grid)
    width, height = (abs(axis[-1] - axis[0]) / (len(axis) - 1) for axis in (grid.x, grid.y))
    if np.ptp(np.diff(grid.x)) > width / 20 or np.ptp(np.diff(grid.y)) > height / 20:
        return _in_degrees(grid)
    corner = grid.x.min() - width / 2, grid.y.max() + height / 2
    return RasterGrid(*grid.shape, (corner[0], width, 0, corner[1], 0, -height), grid.crs)


def _in_degrees(grid: NodeGrid, most: int = 10_000) -> RasterGrid:
    box, (rows, columns) = grid.footprint(), (min(size, most) for size in grid.shape)
    width, height = (
        side / (count - 1) if count > 1 and side > 0 else _SITE_CELL_DEG
        for side, count in ((box.east - box.west, columns), (box.north - box.south, rows))
    )
    corner = box.west - width / 2, box.north + height / 2
    return RasterGrid(rows, columns, (corner[0], width, 0, corner[1], 0, -height), WGS84)


def _sampled(grid: NodeGrid, maps: Array, cells: RasterGrid, tile: Window) -> Array:
    rows, columns = np.mgrid[tile.slices]
    row, column = np.nan_to_num(np.round(grid.locate(*cells.positions(rows, columns))), nan=-1)
    inside = (row >= 0) & (row < grid.shape[0]) & (column >= 0) & (column < grid.shape[1])
    values = maps[:, (row * inside).astype(int), (column * inside).astype(int)]
    return np.where(inside, values, np.nan).astype(np.float32)
