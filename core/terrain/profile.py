"""The horizon of one point, along the same rays as the horizon of a map's cell."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..jit import kernel
from ..progress import SILENT, Progress
from ..raster.grid import Window
from ..text import tr
from .dem import Dem
from .pyramid import Pyramid
from .rays import cast_rays
from .settings import HorizonSearch


class Profile(NamedTuple):
    """A horizon. It is NaN in a direction in which the DEM holds no ground."""

    azimuth_deg: Array  #: clockwise from true north
    angle_deg: Array  #: negative where the observer looks down on the horizon
    distance_m: Array
    ground_m: float  #: the DEM's height at the point

    @property
    def shading_deg(self) -> Array:
        """The angles that hide sky from a horizontal receiver: none is below 0 or unknown."""
        return np.fmax(self.angle_deg, 0)


def horizon_profile(
    dem: Dem,
    longitude: float,
    latitude: float,
    search: HorizonSearch,
    sensor_height_m: float = 0.0,
    progress: Progress = SILENT,
    pyramid: Pyramid | None = None,
) -> Profile:
    """Return the horizon seen from ``sensor_height_m`` above the DEM at a point in degrees.

    Many points are faster if they share one ``pyramid`` of the DEM.
    """
    pyramid = pyramid or Pyramid(dem, progress)
    ground_m = ground_height(dem, longitude, latitude, pyramid)
    point = np.array(dem.grid.cells(np.array(longitude), np.array(latitude)))
    tangents, nearness = [], []
    levels = cast_rays(dem.grid, point[0], point[1], search.azimuths_deg, search.max_distance_m)
    for level, samples in enumerate(levels):
        at = (point + 0.5) / 2**level - 0.5 + samples.cells + samples.shares
        rise = _interpolate(pyramid, level, at) - ground_m - sensor_height_m
        tangents.append(rise * samples.nearness + samples.dip)
        nearness.append(samples.nearness)
    tangent = np.hstack(tangents)
    angle_deg = np.degrees(np.arctan(np.fmax.reduce(tangent, axis=1)))
    distance_m = 1 / np.hstack(nearness)[np.fmax(tangent, -np.inf).argmax(axis=1)]
    return Profile(search.azimuths_deg, angle_deg, distance_m + 0 * angle_deg, ground_m)


def ground_height(
    dem: Dem, longitude: float, latitude: float, pyramid: Pyramid | None = None
) -> float:
    """Return the DEM's height at a point in degrees, or raise ``InputError`` if it has none."""
    point = np.array(dem.grid.cells(np.array(longitude), np.array(latitude)))
    last = np.array(dem.grid.whole.shape) - 1
    if np.all((point >= -0.5) & (point <= last + 0.5)):
        pyramid = pyramid or Pyramid(dem)
        for at in (point, np.round(point)):  # beside a void, the point's own cell will do
            if np.isfinite(height := _interpolate(pyramid, 0, np.clip(at, 0, last))):
                return float(height)
    raise InputError(
        tr(
            "{path} has no height at latitude {latitude:.5f}, longitude {longitude:.5f}: the point "
            "is in a void or off the DEM, which lies at {footprint}. Check the position, or choose "
            "a DEM that covers it.",
            path=dem.path,
            latitude=latitude,
            longitude=longitude,
            footprint=dem.grid.footprint(),
        )
    )


def _interpolate(pyramid: Pyramid, level: int, at: Array) -> Array:
    """Return bilinear heights at fractional cells of a level, given as (..., 2)."""
    rows, columns = (np.round(one, 5).ravel() for one in np.moveaxis(at, -1, 0))
    top, left = math.floor(rows.min()), math.floor(columns.min())
    window = Window(top, left, math.ceil(rows.max()) - top + 1, math.ceil(columns.max()) - left + 1)
    heights = _bilinear(pyramid.heights(window, level), rows - top, columns - left)
    return heights.reshape(at.shape[:-1])


@kernel
def _bilinear(heights: Array, rows: Array, columns: Array) -> Array:
    """A point on a row or a column does not read the one beside it, which may be a void."""
    found = np.empty(len(rows))
    for index in range(len(rows)):
        top, bottom = math.floor(rows[index]), math.ceil(rows[index])
        left, right = math.floor(columns[index]), math.ceil(columns[index])
        across = columns[index] - left
        above = (1 - across) * heights[top, left] + across * heights[top, right]
        below = (1 - across) * heights[bottom, left] + across * heights[bottom, right]
        found[index] = above + (rows[index] - top) * (below - above)
    return found
