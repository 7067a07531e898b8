"""All that one node brings to some bands: what sky tables and the direct path both start from."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..jit import kernel
from ..solar.frames import local_frame
from ..solar.plant import Sky
from ..solar.sun import Daylight, SunPath, along, apparent_elevation
from ..solar.transposition import SkyParts, sky_parts
from .sky import Ladder, OpenSky


class Weights(NamedTuple):
    """How intervals are summed into bands."""

    band: Array  #: (interval,) int
    weight: Array  #: (interval,) what 1 W/m2 adds to its band; 0 leaves the interval out
    bands: int


class Track(NamedTuple):
    """The sun at one node, at those steps of a ``SunPath`` at which it is up."""

    first_step: Array  #: (interval + 1,)
    sector: Array  #: the azimuth, in units of the horizon's directions
    elevation_deg: Array  #: apparent
    toward: Array  #: (step, 3) east, north and up; the last is cos(zenith)
    directions: int


@dataclass(frozen=True, eq=False)
class Light:
    """A node's sky over some intervals."""

    sky: OpenSky
    ladder: Ladder
    daylight: Daylight
    track: Track
    weights: Weights
    temp_air: Array  #: (interval,) C, at the node's height

    def parts(self, model: Sky) -> SkyParts:
        """Return the sky as a tilted plane sees it."""
        return sky_parts(self.sky.bhi, self.sky.dhi, self.sky.dni, self.daylight, model)


def track_sun(sun: SunPath, longitude: float, latitude: float, directions: int) -> Track:
    """Follow the sun across the sky of a place."""
    frame = local_frame(longitude, latitude)
    return Track(*_track(sun.first_step, sun.steps.vectors, frame, directions), directions)


@kernel
def _track(
    first_step: Array, vectors: Array, frame: Array, directions: int
) -> tuple[Array, Array, Array, Array]:
    first_lit = np.zeros_like(first_step)
    sector, elevation = np.empty(len(vectors), np.float32), np.empty(len(vectors), np.float32)
    toward = np.empty_like(vectors)
    axes = frame[0], frame[1], frame[2]
    lit = 0
    for interval in range(len(first_step) - 1):
        for step in range(first_step[interval], first_step[interval + 1]):
            up = along(vectors, step, axes[2])
            if up > 0:
                east, north = along(vectors, step, axes[0]), along(vectors, step, axes[1])
                turn = math.atan2(east, north) / (2 * math.pi)
                sector[lit] = min((turn + (turn < 0)) * directions, directions - 1e-3)
                elevation[lit] = apparent_elevation(up)
                toward[lit, 0], toward[lit, 1], toward[lit, 2] = east, north, up
                lit += 1
        first_lit[interval + 1] = lit
    return first_lit, sector[:lit].copy(), elevation[:lit].copy(), toward[:lit].copy()
