"""The heart of a sky table: light from the sun's direction, summed by where in the sky it is."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array, Float32
from ..jit import kernel
from ..vectors import RUN, add, load_run, mix, store
from .light import Track, Weights

_BIN_DEG = 0.5
_BATCH = 64  # cells whose horizons fit the processor's first cache


class BeamTable(NamedTuple):
    """One entry says what a horizon of one height, in one direction, lets through."""

    sectors: Array  #: the directions that the sun visits
    #: Rows of (sector, elevation bin) by columns of (level, band, component): what comes from above
    #: the bin's lower edge. A cell's two levels, with all their bands, are neighbours in memory.
    above: Array
    bins: int
    bands: int
    components: int

    @classmethod
    def of(cls, normal: Array, components: Array, track: Track, weights: Weights) -> BeamTable:
        """Sum ``normal`` irradiance (interval, level) times ``components`` (step, component)."""
        before, directions = track.sector.astype(int), track.directions
        sectors = np.flatnonzero(np.bincount(np.append(before, (before + 1) % directions)))
        bins = int(track.elevation_deg.max(initial=0) / _BIN_DEG) + 3
        columns = normal.shape[1] * weights.bands * components.shape[1]
        # A run may be read past the end of the last row, so spare rows follow it.
        above = np.zeros((len(sectors) * bins + RUN, columns), np.float32)
        first_rows = bins * np.searchsorted(sectors, np.arange(directions + 1) % directions)
        normal, components = (np.ascontiguousarray(one, np.float32) for one in (normal, components))
        _tabulate(normal, components, track, weights, first_rows, above)
        _accumulate(above[:-RUN].reshape(len(sectors), bins, columns))
        return cls(sectors, above, bins, weights.bands, components.shape[1])

    def seen(self, cells: Array, levels: Array, horizon_deg: Array) -> Array:
        """Return (cell, band, component) for some ``cells`` of a (direction, cell) horizon."""
        return _look_up(self, cells, levels, horizon_deg).reshape(-1, self.bands, self.components)


@kernel
def sum_bands(values: Array, weights: Weights) -> Array:
    """Sum (quantity, interval, level) into (level, band, quantity)."""
    quantities, _, levels = values.shape
    totals = np.zeros((levels, weights.bands, quantities))
    for quantity in range(quantities):
        for interval in np.flatnonzero(weights.weight):
            for level in range(levels):
                part = weights.weight[interval] * values[quantity, interval, level]
                totals[level, weights.band[interval], quantity] += part
    return totals.astype(np.float32)


@kernel
def between_levels(totals: Array, level: Float32, band: int, quantity: int) -> Float32:
    """Read (level, band, quantity) at a fractional level."""
    below = np.uint32(level)
    low, high = totals[below, band, quantity], totals[below + np.uint32(1), band, quantity]
    return low + (level - np.float32(below)) * (high - low)


@kernel
def _tabulate(
    normal: Array,
    components: Array,
    track: Track,
    weights: Weights,
    first_rows: Array,
    above: Array,
) -> None:
    """Put each sun position into its elevation bin, shared between its two sectors."""
    count = components.shape[1]
    for interval in np.flatnonzero(weights.weight):
        first, stop = track.first_step[interval], track.first_step[interval + 1]
        weight = np.float32(weights.weight[interval] / max(stop - first, 1))
        for step in range(first, stop):
            sector, elevation = int(track.sector[step]), int(track.elevation_deg[step] / _BIN_DEG)
            toward = track.sector[step] - np.float32(sector)
            before = np.uintp(first_rows[sector] + elevation)
            after = np.uintp(first_rows[sector + 1] + elevation)
            for level in range(normal.shape[1]):
                start = (level * weights.bands + weights.band[interval]) * count
                for component in range(count):
                    energy = weight * normal[interval, level] * components[step, component]
                    above[before, np.uintp(start + component)] += energy - toward * energy
                    above[after, np.uintp(start + component)] += toward * energy


@kernel
def _accumulate(table: Array) -> None:
    for sector in range(len(table)):
        for elevation in range(table.shape[1] - 2, -1, -1):
            lower, upper = table[sector, elevation], table[sector, elevation + 1]
            for column in range(len(lower)):
                lower[column] += upper[column]


@kernel
def _look_up(table: BeamTable, cells: Array, levels: Array, horizon_deg: Array) -> Array:
    """Add up one entry for each sector, read linearly between two bins and two levels."""
    columns, sectors = table.bands * table.components, len(table.sectors)
    seen = np.empty((len(cells), columns), np.float32)
    places = np.empty((sectors, _BATCH), np.float32)
    zeros = np.zeros((1, RUN), np.float32)
    two_levels = np.empty((1, 2 * columns + RUN), np.float32)
    above, bins = table.above, table.bins
    for first in range(0, len(cells), _BATCH):
        count = min(_BATCH, len(cells) - first)
        for sector in range(sectors):
            horizon = horizon_deg[table.sectors[sector]]
            for index in range(count):
                place = horizon[cells[np.uintp(first + index)]] * np.float32(1 / _BIN_DEG)
                places[sector, index] = min(place, np.float32(bins - 2))
        for index in range(count):
            below = int(levels[first + index])
            for run in range(0, 2 * columns, RUN):
                total, column = load_run(zeros, 0, 0), below * columns + run
                for sector in range(sectors):
                    low_bin = np.int32(places[sector, index])
                    row = sector * bins + low_bin
                    low, high = load_run(above, row, column), load_run(above, row + 1, column)
                    total = add(total, mix(low, high, places[sector, index] - np.float32(low_bin)))
                store(two_levels, 0, run, total)
            upward = levels[first + index] - np.float32(below)
            for column in range(columns):
                lower, upper = two_levels[0, column], two_levels[0, np.uintp(columns + column)]
                seen[np.uintp(first + index), column] = lower + upward * (upper - lower)
    return seen
