"""The geometry of rays: true azimuths and metres on the ground, as rows and columns of a grid."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..raster.crs import EARTH_RADIUS_M
from ..raster.grid import RasterGrid
from ..raster.ground import cell_size_m
from ..solar.frames import local_frame, unit_vectors

REACH = 128  #: steps that a ray takes on one level of the DEM before it moves to the next
REFRACTION = 0.13  #: the bending of light near the ground, as a share of the earth's curvature

_BLOCK_M, _BLOCK_CELLS = 12_000.0, (16, 128)  # over this distance north turns by about 0.1 degree
_WGS84_RADIUS_M, _WGS84_ECCENTRICITY_2 = 6_378_137.0, 0.00669438


class Samples(NamedTuple):
    """Where rays meet one level of the DEM, counted in that level's cells from the observer."""

    cells: Array  #: (direction, step, 2) the row and column of the cell before the sample
    shares: Array  #: (direction, step, 2) how far the sample lies toward the next row and column
    nearness: Array  #: (step,) one over the distance, 1/m
    dip: Array  #: (step,) the tangent, below zero, at which the curved earth shows level ground


def cast_rays(
    grid: RasterGrid, row: float, column: float, azimuths_deg: Array, max_distance_m: float
) -> list[Samples]:
    """Return the samples of rays from a cell, for each level from 0, the DEM itself.

    A step is the shorter side of a cell. Each level has cells, and so steps, twice as long as
    the one before, and takes over where that one ends. There are no levels at all where the CRS
    puts the cell nowhere on the earth.
    """
    axes = ground_axes(grid, row, column)
    if not np.isfinite(axes).all() or not np.linalg.det(axes):
        return []
    step_m = float(np.linalg.svd(axes, compute_uv=False).min())
    azimuths = np.radians(azimuths_deg)
    # Not ``solve``: with many columns it wakes OpenBLAS's threads, which then spin.
    cells_per_step = np.linalg.inv(axes) @ (step_m * np.array([np.sin(azimuths), np.cos(azimuths)]))
    diagonal = math.hypot(grid.rows, grid.columns) / np.linalg.norm(cells_per_step, axis=0).min()
    last = max(int(min(max_distance_m / step_m + 1e-6, diagonal)), 1)
    levels = [_samples(cells_per_step, np.arange(1, min(last, REACH) + 1), step_m)]
    while (last := last // 2) > REACH // 2:
        steps = np.arange(REACH // 2 + 1, min(last, REACH) + 1)
        levels.append(_samples(cells_per_step, steps, step_m * 2 ** len(levels)))
    return levels


def _samples(cells_per_step: Array, steps: Array, step_m: float) -> Samples:
    # Rounding keeps a ray that runs along a row from straying into a void beside that row.
    offsets = np.round(cells_per_step.T[:, None] * steps[:, None] * 4096) / 4096
    cells, shares = np.divmod(offsets, 1)
    distance_m = steps * step_m
    return Samples(
        np.ascontiguousarray(cells, np.int64),
        np.ascontiguousarray(shares, np.float32),
        (1 / distance_m).astype(np.float32),
        (-(1 - REFRACTION) * distance_m / (2 * EARTH_RADIUS_M)).astype(np.float32),
    )


def ground_axes(grid: RasterGrid, row: float, column: float) -> Array:
    """Return the metres east and north (rows) gone in one row and in one column (columns).

    They are measured on the ellipsoid, so this one matrix settles the CRS's unit and scale, grid
    north, the order of rows and any rotation.
    """
    rows = row + np.array([0, 0.5, -0.5, 0, 0])
    columns = column + np.array([0, 0, 0, 0.5, -0.5])
    longitude, latitude = grid.positions(rows, columns)
    up = unit_vectors(np.radians(longitude), np.radians(latitude))
    radius = _WGS84_RADIUS_M / np.sqrt(1 - _WGS84_ECCENTRICITY_2 * up[:, 2:] ** 2)
    points = radius * up * [1, 1, 1 - _WGS84_ECCENTRICITY_2]
    chords = np.array([points[1] - points[2], points[3] - points[4]])
    return local_frame(longitude[0], latitude[0])[:2] @ chords.T


def block_side(grid: RasterGrid) -> int:
    """Return the side of the blocks of cells that share one ``ground_axes``."""
    return int(np.clip(2 ** math.floor(math.log2(_BLOCK_M / cell_size_m(grid))), *_BLOCK_CELLS))
