"""The kernels that find horizons.

A horizon is held as a tangent, in arrays of (direction, row, column). On coarse levels it comes
with its *nearness*, one over its distance: an observer who stands dz lower sees the tangent
greater by dz times the nearness. That lets a coarse cell find the far horizon for all of the
finer cells around it.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array
from ..jit import kernel
from ..trigonometry import angle_deg
from ..vectors import PATCH_ROWS, RUN, if_greater, load_patch, mix, scaled_difference, store
from .rays import Samples

#: Stands for unknown ground: so deep that no sample near it hides any sky. NaN would spoil the
#: samples in which it has no weight.
VOID = np.float32(-1e20)


class Far(NamedTuple):
    """The horizon that the cells of a coarse level see, on their level and beyond."""

    heights: Array  #: (row, column) the observers, m; NaN for void
    tangent: Array
    nearness: Array  #: 1/m


@kernel
def march(
    ground: Array, margin: int, samples: Samples, tangent: Array, nearness: Array | None
) -> None:
    """Raise ``tangent`` to the steepest ground met along each ray.

    ``ground`` holds the observers, in whole patches, with ``margin`` cells around them and
    ``VOID`` for what is unknown. All observers of a patch take each step together, so their
    samples are neighbours in memory and share their bilinear weights.
    """
    directions, rows, columns = tangent.shape
    for direction in range(directions):
        cells, shares = samples.cells[direction], samples.shares[direction]
        for left in range(0, columns, RUN):
            for top in range(0, rows, PATCH_ROWS):
                observer = load_patch(ground, margin + top, margin + left)
                best = load_patch(tangent[direction], top, left)
                if nearness is not None:
                    near = load_patch(nearness[direction], top, left)
                for step in range(len(cells)):
                    row, column = margin + top + cells[step, 0], margin + left + cells[step, 1]
                    height = _bilinear(ground, row, column, shares[step, 0], shares[step, 1])
                    slope = scaled_difference(
                        height, observer, samples.nearness[step], samples.dip[step]
                    )
                    if nearness is not None:
                        near = if_greater(slope, best, samples.nearness[step], near)
                    best = if_greater(slope, best, slope, best)
                store(tangent[direction], top, left, best)
                if nearness is not None:
                    store(nearness[direction], top, left, near)


@kernel
def _bilinear(ground: Array, row: int, column: int, down: float, right: float) -> Any:
    above = mix(load_patch(ground, row, column), load_patch(ground, row, column + 1), right)
    below = mix(load_patch(ground, row + 1, column), load_patch(ground, row + 1, column + 1), right)
    return mix(above, below, down)


@kernel
def hand_down(
    coarse: Far,
    first_row: int,
    first_column: int,
    heights: Array,
    tangent: Array,
    nearness: Array | None,
) -> None:
    """Start the search of fine cells, of these ``heights``, from what coarse cells have found.

    The fine cells are counted from the coarse window's corner, from ``first_row`` and
    ``first_column`` on. Each blends the four coarse cells around it, leaving out void ones.
    """
    rows, columns = heights.shape
    zero = np.float32(0)
    weight = np.isfinite(coarse.heights).astype(np.float32)
    total = np.empty_like(heights)
    _double(weight, first_row, first_column, total)
    scale = np.float32(1) / total
    at_sea_level, near = np.empty_like(weight), np.empty_like(weight)
    fine_at_sea_level, fine_near = np.empty_like(heights), np.empty_like(heights)
    for direction in range(len(tangent)):
        for row in range(len(weight)):
            for column in range(weight.shape[1]):
                height = coarse.heights[row, column]
                one_over = coarse.nearness[direction, row, column]
                lowered = coarse.tangent[direction, row, column] + height * one_over
                near[row, column] = one_over if height == height else zero
                at_sea_level[row, column] = lowered if height == height else zero
        _double(at_sea_level, first_row, first_column, fine_at_sea_level)
        _double(near, first_row, first_column, fine_near)
        for row in range(rows):
            for column in range(columns):
                seen = (
                    fine_at_sea_level[row, column] - heights[row, column] * fine_near[row, column]
                )
                tangent[direction, row, column] = seen * scale[row, column]
                if nearness is not None:
                    nearness[direction, row, column] = fine_near[row, column] * scale[row, column]


@kernel
def _double(coarse: Array, first_row: int, first_column: int, fine: Array) -> None:
    """Interpolate bilinearly onto cells of half the size."""
    line = np.empty(coarse.shape[1], np.float32)
    doubled = np.empty(2 * len(line), np.float32)
    quarter, rest = np.float32(0.25), np.float32(0.75)
    for row in range(len(fine)):
        own = (first_row + row) // 2
        other = own + 2 * ((first_row + row) % 2) - 1
        for column in range(len(line)):
            line[column] = rest * coarse[own, column] + quarter * coarse[other, column]
        for column in range(len(line) - 1):
            doubled[2 * column] = rest * line[column] + quarter * line[column + 1]
            doubled[2 * column + 1] = quarter * line[column] + rest * line[column + 1]
        wanted = doubled[first_column - 1 :]
        for column in range(fine.shape[1]):
            fine[row, column] = wanted[column]


@kernel
def to_angles(tangent: Array, heights: Array, angles: Array) -> None:
    """Write the horizon in degrees, not below 0, and NaN for void cells."""
    zero, one = np.float32(0), np.float32(1)
    for direction in range(len(angles)):
        for row in range(angles.shape[1]):
            line = angles[direction, row]
            for column in range(len(line)):
                angle = angle_deg(max(tangent[direction, row, column], zero), one)
                line[column] = angle + zero * heights[row, column]
