"""The direct path: every cell meets every position of the sun. It serves short bands and sites."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..archive.blending import Share
from ..arrays import Array
from ..jit import kernel
from .sky import Ladder, OpenSky
from .sums import BATCH, BEAM, NORMAL, OPEN_BEAM, OPEN_DIFFUSE, QUANTITIES, Track, Weights


@dataclass(frozen=True, eq=False)
class SkySteps:
    """One node's sky, step by step. It is used as a ``SkyTable`` is."""

    LEVEL_SPACING_M = 25.0

    sky: OpenSky
    ladder: Ladder
    track: Track
    weights: Weights

    @classmethod
    def of(
        cls, sky: OpenSky, ladder: Ladder, track: Track, weights: Weights, _directions: int
    ) -> SkySteps:
        return cls(OpenSky(*(part.astype(np.float32) for part in sky)), ladder, track, weights)

    @property
    def nbytes(self) -> int:
        return sum(array.nbytes for array in (*self.sky, *self.track))

    def add_to(self, sums: Array, share: Share, heights_m: Array, horizon_deg: Array) -> None:
        """Add the node's share to ``sums``, given heights and (direction, cell) horizons."""
        levels = self.ladder.place(heights_m[share.points])
        cells = share.points, share.weights, levels
        _step_through(self.sky, self.track, self.weights, *cells, horizon_deg, sums)


def lit_shares(track: Track, interval: int, horizon_deg: Array) -> Array:
    """Return what 1 W/m2 of DNI gives under (direction, cell) horizons: as BHI, and as DNI."""
    lit = np.empty((2, horizon_deg.shape[1]), np.float32)
    _lit_shares(track, interval, np.ascontiguousarray([*horizon_deg, horizon_deg[0]]), lit)
    return lit


@kernel
def _step_through(
    sky: OpenSky,
    track: Track,
    weights: Weights,
    cells: Array,
    shares: Array,
    levels: Array,
    horizon_deg: Array,
    sums: Array,
) -> None:
    """Copy a batch's horizons side by side, so that each step tests them all as vectors."""
    directions = len(horizon_deg)
    for first in range(0, len(cells), BATCH):
        batch = slice(first, first + BATCH)
        own, share, level = cells[batch], shares[batch], levels[batch]
        horizon = np.empty((directions + 1, len(own)), np.float32)
        for direction in range(directions + 1):
            for index in range(len(own)):
                horizon[direction, index] = horizon_deg[direction % directions, own[index]]
        lit = np.empty((2, len(own)), np.float32)
        found = np.zeros((weights.bands, QUANTITIES, len(own)), np.float32)
        for interval in np.flatnonzero(weights.weight):
            _lit_shares(track, interval, horizon, lit)
            band, weight = found[weights.band[interval]], np.float32(weights.weight[interval])
            for index in range(len(own)):
                normal = weight * _at_level(sky.dni, interval, level[index])
                band[BEAM, index] += normal * lit[0, index]
                band[NORMAL, index] += normal * lit[1, index]
                band[OPEN_BEAM, index] += weight * _at_level(sky.bhi, interval, level[index])
                band[OPEN_DIFFUSE, index] += weight * _at_level(sky.dhi, interval, level[index])
        for number in range(weights.bands):
            for quantity in range(QUANTITIES):
                for index in range(len(own)):
                    sums[number, quantity, own[index]] += (
                        share[index] * found[number, quantity, index]
                    )


@kernel
def _lit_shares(track: Track, interval: int, horizon: Array, lit: Array) -> None:
    """``lit_shares``, for horizons whose first direction is repeated after the last."""
    lit[:] = 0
    first, stop = track.first_step[interval], track.first_step[interval + 1]
    on_level, normal, zero = lit[0], lit[1], np.float32(0)
    for step in range(first, stop):
        sector, elevation = int(track.sector[step]), track.elevation_deg[step]
        before, after, toward = (
            horizon[sector],
            horizon[sector + 1],
            track.sector[step] % np.float32(1),
        )
        part = np.float32(1 / (stop - first))
        projected = part * track.cos_zenith[step]
        for index in range(len(before)):
            clear = elevation >= before[index] + toward * (after[index] - before[index])
            on_level[index] += projected if clear else zero
            normal[index] += part if clear else zero


@kernel
def _at_level(values: Array, interval: int, level: np.float32) -> np.float32:
    below = np.uint32(level)
    low = values[interval, below]
    return low + (level - np.float32(below)) * (values[interval, below + np.uint32(1)] - low)
