"""The tilt at which a plane that faces south or north gets most, under each cell's own horizon."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np

from ..archive.blending import Share
from ..arrays import Array
from ..jit import kernel
from ..terrain.planes import plane_normals, under_plane
from .beam_table import between_levels
from .plane_tables import PlaneTable

_ROUNDS = 3


def best_tilts(
    table_of: Callable[[tuple[int, int]], PlaneTable],
    shares: Sequence[Share],
    heights_m: Array,
    horizon_deg: Array,
    latitude: Array,
    albedo: float,
) -> Array:
    """Return degrees, positive toward the south. ``table_of`` gives a node's table of one band."""

    def light_under(raised_deg: Array) -> Array:
        sums = np.zeros((5, len(heights_m)), np.float32)
        for node, cells, weights in shares:
            table = table_of(node)
            levels = table.ladder.place(heights_m[cells])
            vectors = table.beam.seen(cells, levels, raised_deg)
            _add(vectors, table.totals, cells, weights, levels, sums)
        return sums

    return facing_the_light(light_under, horizon_deg, latitude, albedo)


def facing_the_light(
    light_under: Callable[[Array], Array], horizon_deg: Array, latitude: Array, albedo: float
) -> Array:
    """``best_tilts``, given what sums the light under any horizon, as (5, cell).

    The five are the beam toward the north and upward, then the rest of ``SkyParts``.

    All the light that a plane sees adds up to a vector, and the best plane faces it. Turning the
    plane moves its edge and so changes the vector a little; each round leaves a third of the error.
    """
    tilt_deg = 0.7 * latitude
    for _ in range(_ROUNDS):
        normals = plane_normals(tilt_deg, 180)
        raised_deg, sky = under_plane(horizon_deg, normals)
        north, up, isotropic, band, ghi = light_under(raised_deg)
        # Where a plane sees sky it sees no ground, so only the sky's excess over the ground counts.
        south = -(north + (isotropic - albedo * ghi) * sky[1])
        up += (isotropic - albedo * ghi) * sky[2]
        band *= (sky * normals).sum(axis=0) / ((1 + normals[2]) / 2)
        sideways = np.copysign(np.maximum(np.abs(south) + band, 0), south)
        tilt_deg = np.degrees(np.arctan2(sideways, np.maximum(up, 0)))
    return tilt_deg


@kernel
def _add(
    vectors: Array, totals: Array, cells: Array, weights: Array, levels: Array, sums: Array
) -> None:
    for index, cell in enumerate(cells):
        for axis in range(2):
            sums[axis, cell] += weights[index] * vectors[index, 0, 1 + axis]
        for part in range(3):
            sums[2 + part, cell] += weights[index] * between_levels(totals, levels[index], 0, part)
