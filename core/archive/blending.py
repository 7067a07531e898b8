"""Blending the nodes of an archive onto points and onto the cells of a raster."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array
from ..jit import kernel
from ..raster.grid import RasterGrid, Window
from .grid import NodeGrid

# Cells are located exactly on a lattice this far apart, and linearly between: a projection bends
# by less than a metre over it.
_LATTICE_M = 2000.0
_LATTICE_CELLS = (1, 32)


class Share(NamedTuple):
    """The part that one node has in some points."""

    node: tuple[int, int]  #: row and column
    points: Array  #: their numbers, ascending
    weights: Array  #: over all nodes, a point's weights sum to 1


def blend(located: Array, usable: Array, nearest: bool = False) -> list[Share]:
    """Share points, ``located`` at fractional nodes as (2, ...), among the four around each.

    Nodes that are not ``usable`` (row, column) take no part. With ``nearest``, the closest usable
    one takes all. A point that is NaN, is not covered or has no usable node is in no share.
    """
    row, column = np.reshape(located, (2, -1))
    first, points, weights = _sort_by_node(*_corners(row, column, usable, nearest))
    return [
        Share(divmod(int(node), usable.shape[1]), points[start:stop], weights[start:stop])
        for node, start, stop in zip(*first)
    ]


def locate_cells(raster: RasterGrid, window: Window, nodes: NodeGrid, cell_m: float) -> Array:
    """Return the fractional nodes of a window's cells, as (2, row, column)."""
    return over_cells(raster, window, nodes.locate, cell_m)


def over_cells(
    raster: RasterGrid,
    window: Window,
    smooth: Callable[[Array, Array], Sequence[Array]],
    cell_m: float,
) -> Array:
    """Return smooth functions of longitude and latitude at cells, as (function, row, column).

    The lattice is counted from the raster's origin, so the result does not depend on the window.
    """
    spacing = int(np.clip(_LATTICE_M / cell_m, *_LATTICE_CELLS))
    rows, down = _lattice(window.row, window.rows, raster.rows, spacing)
    columns, across = _lattice(window.column, window.columns, raster.columns, spacing)
    longitude, latitude = raster.positions(rows[:, None], columns[None, :])
    located = np.array(smooth(longitude, latitude))
    return _between(_between(located.swapaxes(1, 2), across).swapaxes(1, 2), down)


def _lattice(first: int, count: int, total: int, spacing: int) -> tuple[Array, Array]:
    """Return the lattice's cells along one axis, and where the window's cells lie among them."""
    lines = np.arange(first // spacing, (first + count - 1) // spacing + 2) * spacing
    lines = np.unique(np.minimum(lines, total - 1))
    return lines, np.interp(np.arange(first, first + count), lines, np.arange(len(lines)))


def _between(values: Array, at: Array) -> Array:
    before, after = values[:, np.floor(at).astype(int)], values[:, np.ceil(at).astype(int)]
    return before + (at % 1)[:, None] * (after - before)


@kernel
def _corners(row: Array, column: Array, usable: Array, nearest: bool) -> tuple[Array, Array]:
    """Return the numbers and weights, each as (point, 4), of the nodes around points."""
    rows, columns = usable.shape
    nodes, weights = np.zeros((len(row), 4), np.int32), np.zeros((len(row), 4), np.float32)
    for point in range(len(row)):
        if not (
            -0.5001 <= row[point] <= rows - 0.4999 and -0.5001 <= column[point] <= columns - 0.4999
        ):
            continue
        y, x = min(max(row[point], 0), rows - 1), min(max(column[point], 0), columns - 1)
        total, heaviest = 0.0, 0
        for corner in range(4):
            i, j = int(y) + corner // 2, int(x) + corner % 2
            if i < rows and j < columns and usable[i, j]:
                nodes[point, corner] = i * columns + j
                weights[point, corner] = (1 - abs(y - i)) * (1 - abs(x - j))
                total += weights[point, corner]
                if weights[point, corner] > weights[point, heaviest]:
                    heaviest = corner
        for corner in range(4 if total > 0 else 0):
            blended = weights[point, corner] / total
            weights[point, corner] = 1.0 * (corner == heaviest) if nearest else blended
    return nodes, weights


@kernel
def _sort_by_node(nodes: Array, weights: Array) -> tuple[tuple[Array, Array, Array], Array, Array]:
    """Sort the weights above 0 by counting. Return (node, start, stop), points and weights."""
    counts = np.zeros(nodes.max() + 1 if len(nodes) else 0, np.int64)
    for point in range(len(nodes)):
        for corner in range(4):
            counts[nodes[point, corner]] += weights[point, corner] > 0
    ends = np.cumsum(counts)
    free = ends - counts
    points, ordered = np.empty(counts.sum(), np.uint32), np.empty(counts.sum(), np.float32)
    for point in range(len(nodes)):
        for corner in range(4):
            if weights[point, corner] > 0:
                node = nodes[point, corner]
                points[free[node]], ordered[free[node]] = point, weights[point, corner]
                free[node] += 1
    used = np.flatnonzero(counts)
    return (used, (ends - counts)[used], ends[used]), points, ordered
