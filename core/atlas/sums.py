"""What sky tables and the direct path have in common: what they are given and what they give."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..jit import kernel
from ..solar.frames import local_frame
from ..solar.sun import SunPath, along, apparent_elevation

#: The quantities that are summed for each band and cell, as indices of (band, quantity, cell).
BEAM, NORMAL, OPEN_BEAM, OPEN_DIFFUSE = range(4)
QUANTITIES = 4
#: Cells are worked on in batches that fit the processor's first cache.
BATCH = 256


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
    cos_zenith: Array


def track_sun(sun: SunPath, longitude: float, latitude: float, directions: int) -> Track:
    """Follow the sun across the sky of a place."""
    frame = local_frame(longitude, latitude)
    return Track(*_track(sun.first_step, sun.steps.vectors, frame, directions))


def empty_sums(bands: int, cells: int) -> Array:
    return np.zeros((bands, QUANTITIES, cells), np.float32)


def layers_from(sums: Array, sky_view: Array) -> dict[str, Array]:
    """Return every layer as (band, cell). The diffuse is shaded as if the sky were even."""
    diffuse = sums[:, OPEN_DIFFUSE] * sky_view
    ghi = sums[:, BEAM] + diffuse
    unshaded = sums[:, OPEN_BEAM] + sums[:, OPEN_DIFFUSE]
    loss = 100 * np.maximum(unshaded - ghi, 0) / np.maximum(unshaded, np.finfo(np.float32).tiny)
    beam, normal = sums[:, BEAM], sums[:, NORMAL]
    return {"GHI": ghi, "DNI": normal, "DIF": diffuse, "BHI": beam, "SHADING_LOSS": loss}


@kernel
def _track(
    first_step: Array, vectors: Array, frame: Array, directions: int
) -> tuple[Array, Array, Array, Array]:
    east, north, up = frame[0], frame[1], frame[2]
    first_lit = np.zeros_like(first_step)
    found = np.empty((3, len(vectors)), np.float32)
    lit = 0
    for interval in range(len(first_step) - 1):
        for step in range(first_step[interval], first_step[interval + 1]):
            cos_zenith = along(vectors, step, up)
            if cos_zenith > 0:
                turn = math.atan2(along(vectors, step, east), along(vectors, step, north)) / (
                    2 * math.pi
                )
                found[0, lit] = min((turn + (turn < 0)) * directions, directions - 1e-3)
                found[1, lit] = apparent_elevation(cos_zenith)
                found[2, lit] = cos_zenith
                lit += 1
        first_lit[interval + 1] = lit
    return first_lit, found[0, :lit].copy(), found[1, :lit].copy(), found[2, :lit].copy()
