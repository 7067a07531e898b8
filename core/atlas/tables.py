"""Sky tables: time is summed before terrain is met, so a cell costs the same for any span."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..archive.blending import Share
from ..arrays import Array
from ..jit import kernel
from .sky import Ladder, OpenSky
from .sums import BATCH, BEAM, NORMAL, OPEN_BEAM, OPEN_DIFFUSE, Track, Weights

_BIN_DEG = 0.5


@dataclass(frozen=True, eq=False)
class SkyTable:
    """One node's energy in each band, by where in the sky it comes from."""

    LEVEL_SPACING_M = 500.0

    ladder: Ladder
    sectors: Array  #: the directions that the sun visits
    #: (sector, elevation bin, level, band, 2) the beam, on the horizontal and normal, that comes
    #: from above the bin's lower edge. What one look-up reads is contiguous.
    above: Array
    totals: Array  #: (level, band, 2) beam and diffuse with no horizon

    @classmethod
    def of(
        cls, sky: OpenSky, ladder: Ladder, track: Track, weights: Weights, directions: int
    ) -> SkyTable:
        """Sum a node's intervals."""
        before = track.sector.astype(int)
        sectors = np.flatnonzero(np.bincount(np.append(before, (before + 1) % directions)))
        numbers = np.searchsorted(sectors, np.arange(directions + 1) % directions)
        bins = int(track.elevation_deg.max(initial=0) / _BIN_DEG) + 3
        above = np.zeros((len(sectors), bins, len(ladder.rise_m), weights.bands, 2), np.float32)
        totals = _tabulate(sky, track, weights, numbers, above)
        return cls(ladder, sectors, above, totals.astype(np.float32))

    @property
    def nbytes(self) -> int:
        return self.above.nbytes

    def add_to(self, sums: Array, share: Share, heights_m: Array, horizon_deg: Array) -> None:
        """Add the node's share to ``sums``, given heights and (direction, cell) horizons."""
        levels = self.ladder.place(heights_m[share.points])
        cells = share.points, share.weights, levels
        _look_up(self.sectors, self.above, self.totals, *cells, horizon_deg, sums)


@kernel
def _tabulate(sky: OpenSky, track: Track, weights: Weights, numbers: Array, above: Array) -> Array:
    """Fill ``above`` and return the totals. Each sun position is shared between two sectors."""
    sectors, bins, levels, bands, _ = above.shape
    totals = np.zeros((levels, bands, 2))
    for interval in np.flatnonzero(weights.weight):
        band, weight = weights.band[interval], weights.weight[interval]
        for level in range(levels):
            totals[level, band, 0] += weight * sky.bhi[interval, level]
            totals[level, band, 1] += weight * sky.dhi[interval, level]
        first, stop = track.first_step[interval], track.first_step[interval + 1]
        for step in range(first, stop):
            before, elevation = int(track.sector[step]), int(track.elevation_deg[step] / _BIN_DEG)
            for side in range(2):
                part = weight / (stop - first) * (1 - abs(track.sector[step] - before - side))
                sector = numbers[before + side]
                for level in range(levels):
                    normal = part * sky.dni[interval, level]
                    above[sector, elevation, level, band, 0] += normal * track.cos_zenith[step]
                    above[sector, elevation, level, band, 1] += normal
    rows = above.reshape(sectors, bins, levels * bands * 2)
    for sector in range(sectors):
        for elevation in range(bins - 2, -1, -1):
            for column in range(rows.shape[2]):
                rows[sector, elevation, column] += rows[sector, elevation + 1, column]
    return totals


@kernel
def _look_up(
    sectors: Array,
    above: Array,
    totals: Array,
    cells: Array,
    weights: Array,
    levels: Array,
    horizon_deg: Array,
    sums: Array,
) -> None:
    """Read one entry for each sector, linearly between two bins and two levels.

    Sectors are the outer loop, so that one sector's table stays in the cache for a whole batch.
    Indices are unsigned to spare the inner loop the test for negative ones.
    """
    _, bins, level_count, bands, _ = above.shape
    one, columns = np.float32(1), np.uintp(2 * bands)
    next_bin = np.uintp(level_count) * columns
    for first in range(0, len(cells), BATCH):
        batch = slice(first, first + BATCH)
        own, level = cells[batch], levels[batch]
        seen = np.zeros((len(own), columns), np.float32)
        for number in range(len(sectors)):
            table, horizon = above[number].ravel(), horizon_deg[sectors[number]]
            for index in range(len(own)):
                place = min(horizon[own[index]] * np.float32(1 / _BIN_DEG), np.float32(bins - 2))
                low_bin, low_level = np.int32(place), np.int32(level[index])
                v, u = place - np.float32(low_bin), level[index] - np.float32(low_level)
                start = np.uintp(low_bin) * next_bin + np.uintp(low_level) * columns
                for column in range(columns):
                    at = start + column
                    low = (one - u) * table[at] + u * table[at + columns]
                    high = (one - u) * table[at + next_bin] + u * table[at + next_bin + columns]
                    seen[index, column] += (one - v) * low + v * high
        _add_batch(seen, totals, own, weights[batch], level, sums)


@kernel
def _add_batch(
    seen: Array, totals: Array, cells: Array, weights: Array, levels: Array, sums: Array
) -> None:
    for band in range(totals.shape[1]):
        for index in range(len(cells)):
            cell, weight, level = cells[index], weights[index], int(levels[index])
            upper = weight * (levels[index] - level)
            sums[band, BEAM, cell] += weight * seen[index, 2 * band]
            sums[band, NORMAL, cell] += weight * seen[index, 2 * band + 1]
            for part, quantity in enumerate((OPEN_BEAM, OPEN_DIFFUSE)):
                below, over = totals[level, band, part], totals[level + 1, band, part]
                sums[band, quantity, cell] += (weight - upper) * below + upper * over
