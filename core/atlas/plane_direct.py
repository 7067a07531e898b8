"""The direct path for tilted planes: every plane meets every position of the sun."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..archive.blending import Share
from ..arrays import Array
from ..jit import kernel
from ..solar.plant import Sky
from ..solar.pv import martin_ruiz
from ..solar.transposition import SkyParts
from .direct import BATCH, at_level, gather_horizons
from .light import Light, Track, Weights
from .receiver import PLANE_BEAM, PLANE_DIFFUSE, POWER, View, receive

#: The quantities that are summed for planes, as indices of (band, quantity, cell).
GTI, DC_ENERGY = range(2)


class Planes(NamedTuple):
    """The planes of some cells, with what else their yield depends on."""

    view: View
    horizon_deg: Array  #: (direction, cell) with the planes' own edges
    heights_m: Array
    #: The air is warmer than a node's series by this, less ``lapse`` times the node's height.
    warming_c: Array
    lapse_c_per_m: float

    def warming_from(self, node_m: float, cells: Array) -> Array:
        """Return how much warmer the air is at ``cells`` than in the series of a node."""
        return (self.warming_c[cells] - self.lapse_c_per_m * node_m).astype(np.float32)


class PlaneSteps:
    """One node's sky for tilted planes, step by step."""

    def __init__(self, light: Light, model: Sky) -> None:
        self.parts, self.ladder = light.parts(model), light.ladder
        self._times = light.temp_air.astype(np.float32), light.track, light.weights
        self.nbytes = 4 * self.parts.ghi.nbytes + 2 * light.track.toward.nbytes

    def received(
        self, view: View, horizon_deg: Array, cells: Array, levels: Array, warming_c: Array
    ) -> Array:
        """Return the sums of what ``receive`` gives, as (band, 4, cell), for some cells."""
        return _step_through(self.parts, *self._times, view, horizon_deg, cells, levels, warming_c)

    def add_to(self, sums: Array, share: Share, planes: Planes) -> None:
        """Add the node's share to ``sums``."""
        _, cells, weights = share
        levels = self.ladder.place(planes.heights_m[cells])
        warming_c = planes.warming_from(self.ladder.node_m, cells)
        found = self.received(planes.view, planes.horizon_deg, cells, levels, warming_c)
        sums[:, GTI, cells] += weights * (found[:, PLANE_BEAM] + found[:, PLANE_DIFFUSE])
        sums[:, DC_ENERGY, cells] += weights * found[:, POWER]


@kernel
def _step_through(
    parts: SkyParts,
    temp_air: Array,
    track: Track,
    weights: Weights,
    view: View,
    horizon_deg: Array,
    cells: Array,
    levels: Array,
    warming_c: Array,
) -> Array:
    found = np.zeros((weights.bands, 4, len(cells)))
    intervals = np.flatnonzero((weights.weight > 0) & (parts.ghi[:, 0] != 0))
    for first in range(0, len(cells), BATCH):
        own = cells[first : first + BATCH]
        horizon = gather_horizons(horizon_deg, own)
        normals = np.ascontiguousarray(view.normals[:, own])
        means = np.empty_like(normals)
        for interval in intervals:
            _incidence(track, interval, horizon, normals, means)
            band, weight = weights.band[interval], weights.weight[interval]
            for index in range(len(own)):
                level = levels[first + index]
                sky = (
                    at_level(parts.normal, interval, level),
                    at_level(parts.isotropic, interval, level),
                    at_level(parts.band, interval, level),
                    at_level(parts.ghi, interval, level),
                )
                incidence = means[0, index], means[1, index], means[2, index]
                air_c = temp_air[interval] + warming_c[first + index]
                for quantity, value in enumerate(receive(view, own[index], sky, incidence, air_c)):
                    found[band, quantity, first + index] += weight * value
    return found


@kernel
def _incidence(track: Track, interval: int, horizon: Array, normals: Array, means: Array) -> None:
    """Write the three means that ``receive`` takes."""
    means[:] = 0
    first, stop = track.first_step[interval], track.first_step[interval + 1]
    part, zero = np.float32(1 / max(stop - first, 1)), np.float32(0)
    for step in range(first, stop):
        sector, elevation = int(track.sector[step]), track.elevation_deg[step]
        toward = track.sector[step] - np.float32(sector)
        east, north, up = track.toward[step, 0], track.toward[step, 1], track.toward[step, 2]
        for index in range(normals.shape[1]):
            cosine = east * normals[0, index] + north * normals[1, index] + up * normals[2, index]
            cosine = max(cosine, zero)
            before, after = horizon[sector, index], horizon[sector + 1, index]
            means[0, index] += part * cosine
            means[1, index] += part * cosine * martin_ruiz(cosine)
            means[2, index] += (
                part * cosine if elevation >= before + toward * (after - before) else zero
            )
