"""How much of the beam and of the diffuse on a plane becomes DC energy, in each band at one node.

The direct path finds that for a lattice of sample cases, between which cells are interpolated.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..jit import kernel
from ..solar.plant import Plane, Plant
from ..terrain.planes import plane_normals, tilts_and_azimuths
from .plane_direct import PlaneSteps
from .receiver import PLANE_BEAM, PLANE_DIFFUSE, POWER, SHADED_POWER, View, view_from

_TILTS_DEG = np.arange(0.0, 91, 15)
_SKY_LEFT = np.array([0.2, 0.6, 1.0])  # modules do badly in weak light, as under a high horizon
_COOLER_C = -10.0


class Efficiencies:
    """Samples by tilt, azimuth, height and the share of its sky that the terrain leaves a plane."""

    def __init__(self, steps: PlaneSteps, plant: Plant, directions: int) -> None:
        self._axes = (
            *_planes_of(plant),
            np.array([0, len(steps.ladder.rise_m) - 1.0001]),
            _SKY_LEFT,
        )
        lattice = np.meshgrid(*self._axes, [0, _COOLER_C], indexing="ij")
        tilt, azimuth, level, sky_left, warming = (
            one.ravel().astype(np.float32) for one in lattice
        )
        open_sky = np.zeros((directions, len(tilt)), np.float32)
        view, edges = view_from(plane_normals(tilt, azimuth), open_sky, plant.albedo)
        isotropic = view.isotropic * sky_left
        ground = np.float32(plant.albedo) * (1 - isotropic)
        view = view._replace(isotropic=isotropic, band=view.band * sky_left, ground=ground)
        found = steps.received(view, edges, np.arange(len(tilt), dtype=np.uint32), level, warming)

        diffuse = found[:, SHADED_POWER] / np.maximum(found[:, PLANE_DIFFUSE], 1e-30)
        beam = (found[:, POWER] - found[:, SHADED_POWER]) / np.maximum(found[:, PLANE_BEAM], 1e-30)
        # A sample that the sun never reaches must still give its neighbours a sensible value.
        beam = np.where(found[:, PLANE_BEAM] > 0, beam, diffuse / 2)
        by_case = np.stack([beam.T, diffuse.T], axis=-1).reshape(-1, 2, 2 * len(found))
        self._usual = by_case[:, 0].astype(np.float32)  # (case, band and part)
        self._per_degree = ((by_case[:, 1] - by_case[:, 0]) / _COOLER_C).astype(np.float32)

    def of(self, view: View, cells: Array, levels: Array, warming_c: Array) -> Array:
        """Return the efficiencies of beam and diffuse for some planes, as (cell, band, 2)."""
        normals = view.normals[:, cells]
        cases = (
            *tilts_and_azimuths(normals),
            levels,
            view.isotropic[cells] / ((1 + normals[2]) / 2),
        )
        places = np.array(
            [
                (case - axis[0]) / (np.ptp(axis[:2]) or np.inf)
                for case, axis in zip(cases, self._axes)
            ],
            np.float32,
        )
        counts = np.array([len(axis) for axis in self._axes])
        found = _interpolate(self._usual, self._per_degree, counts, places, warming_c)
        return found.reshape(len(cells), -1, 2)


def _planes_of(plant: Plant) -> tuple[Array, Array]:
    """Return sample tilts, and azimuths evenly round the circle, for the planes that may occur."""
    if plant.plane is Plane.TERRAIN:
        return _TILTS_DEG, np.arange(0.0, 360, 45)
    if plant.plane is Plane.FIXED and plant.azimuth_deg is not None:
        return np.array([plant.tilt_deg]), np.array([plant.azimuth_deg])
    tilts = np.array([plant.tilt_deg]) if plant.plane is Plane.FIXED else _TILTS_DEG
    return tilts, np.array([0.0, 180.0])


@kernel
def _interpolate(
    usual: Array, per_degree: Array, counts: Array, places: Array, warming_c: Array
) -> Array:
    """Interpolate linearly along four axes, of which the second goes round."""
    found = np.zeros((len(warming_c), usual.shape[1]), np.float32)
    cases, weights = np.empty(16, np.int64), np.empty(16, np.float32)
    for cell in range(len(warming_c)):
        cases[0], weights[0], corners = 0, 1, 1
        for axis, count in enumerate(counts):
            place = places[axis, cell] if axis == 1 else min(max(places[axis, cell], 0), count - 1)
            below = int(place + 1e-3)
            upward = place - below
            for corner in range(corners):
                cases[corners + corner] = cases[corner] * count + (below + 1) % count
                cases[corner] = cases[corner] * count + below % count
                weights[corners + corner] = weights[corner] * upward
                weights[corner] *= 1 - upward if upward > 1e-3 else 1
            corners *= 2 if upward > 1e-3 else 1
        for corner in range(corners):
            for column in range(usual.shape[1]):
                change = warming_c[cell] * per_degree[cases[corner], column]
                found[cell, column] += weights[corner] * (usual[cases[corner], column] + change)
    return found
