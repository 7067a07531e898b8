"""The heart of a sky table: light from the sun's direction, summed by where in the sky it is."""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Float32
from ..jit import kernel
from ..vectors import RUN, add, load_run, mix, store
from .light import Track, Weights

_STEEP_DEG = 42.0
_BATCH = 64  # cells whose horizons fit the processor's first cache


class _Mesh(NamedTuple):
    """The part of the sky that the sun visits, in sectors of azimuth and bins of elevation."""

    sectors_per_direction: int
    bin_deg: float
    sectors: Array  #: the numbers of those visited
    lowest: Array  #: (every sector,) the lowest bin that holds the sun
    first_row: Array  #: (every sector + 1,) a sector has a row for each bin, and two spare


class BeamTable:
    """Sums ``normal`` irradiance (interval, level) times ``components`` (step, component).

    A table has rows of (sector, elevation bin) and columns of (level, band, component), so a cell's
    two levels, with all their bands, are neighbours in memory. An entry holds what comes from
    above its bin's lower edge: what a horizon of that height, in that direction, lets through.

    The sun crosses a steep horizon within a fraction of a sector, so cells under one read a finer
    table. Most land has no such cell, and that table is not made until one needs it.
    """

    def __init__(self, normal: Array, components: Array, track: Track, weights: Weights) -> None:
        self._light = tuple(np.ascontiguousarray(one, np.float32) for one in (normal, components))
        self._track, self._weights = track, weights
        self._shape = weights.bands, components.shape[1]
        self._mesh, self._fine_mesh = _lay_mesh(track, 1, 0.5), _lay_mesh(track, 4, 0.25)
        self._table = self._tabulate(self._mesh)
        rows = len(self._table) + int(self._fine_mesh.first_row[-1])
        self.nbytes = rows * self._table[0].nbytes + 3 * track.toward.nbytes

    def seen(self, cells: Array, levels: Array, horizon_deg: Array) -> Array:
        """Return (cell, band, component) for some ``cells`` of a (direction, cell) horizon."""
        columns = math.prod(self._shape)
        seen, highest = _look_up(self._mesh, self._table, columns, cells, levels, horizon_deg)
        if (steep := np.flatnonzero(highest > _STEEP_DEG)).size:
            around = cells[steep], levels[steep], horizon_deg
            seen[steep], _ = _look_up(self._fine_mesh, self._fine_table, columns, *around)
        return seen.reshape(-1, *self._shape)

    @cached_property
    def _fine_table(self) -> Array:
        return self._tabulate(self._fine_mesh)

    def _tabulate(self, mesh: _Mesh) -> Array:
        normal, components = self._light
        # A run may be read past the end of the last row, so spare rows follow it.
        shape = mesh.first_row[-1] + RUN, normal.shape[1] * math.prod(self._shape)
        table = np.zeros(shape, np.float32)
        _scatter(mesh, normal, components, self._track, self._weights, table)
        _accumulate(mesh, table)
        return table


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
def _lay_mesh(track: Track, sectors_per_direction: int, bin_deg: float) -> _Mesh:
    count = track.directions * sectors_per_direction
    lowest, highest = np.full(count, 1_000_000), np.full(count, -1)
    for step in range(len(track.sector)):
        before = int(track.sector[step] * np.float32(sectors_per_direction))
        elevation = int(track.elevation_deg[step] / bin_deg)
        for sector in (before, before + 1 if before + 1 < count else 0):
            lowest[sector], highest[sector] = (
                min(lowest[sector], elevation),
                max(highest[sector], elevation),
            )
    first_row = np.zeros(count + 1, np.int64)
    first_row[1:] = np.cumsum(np.maximum(highest - lowest + 3, 0))
    return _Mesh(sectors_per_direction, bin_deg, np.flatnonzero(highest >= 0), lowest, first_row)


@kernel
def _scatter(
    mesh: _Mesh, normal: Array, components: Array, track: Track, weights: Weights, table: Array
) -> None:
    """Put each sun position into its elevation bin, shared between its two sectors."""
    count, row_of_bin_0 = components.shape[1], mesh.first_row[:-1] - mesh.lowest
    for interval in np.flatnonzero(weights.weight):
        first, stop = track.first_step[interval], track.first_step[interval + 1]
        weight = np.float32(weights.weight[interval] / max(stop - first, 1))
        for step in range(first, stop):
            place = track.sector[step] * np.float32(mesh.sectors_per_direction)
            sector, elevation = int(place), int(track.elevation_deg[step] / mesh.bin_deg)
            toward = place - np.float32(sector)
            before = np.uintp(row_of_bin_0[sector] + elevation)
            after = np.uintp(
                row_of_bin_0[sector + 1 if sector + 1 < len(mesh.lowest) else 0] + elevation
            )
            for level in range(normal.shape[1]):
                start = (level * weights.bands + weights.band[interval]) * count
                for component in range(count):
                    energy = weight * normal[interval, level] * components[step, component]
                    table[before, np.uintp(start + component)] += energy - toward * energy
                    table[after, np.uintp(start + component)] += toward * energy


@kernel
def _accumulate(mesh: _Mesh, table: Array) -> None:
    for sector in mesh.sectors:
        for row in range(mesh.first_row[sector + 1] - 2, mesh.first_row[sector] - 1, -1):
            lower, upper = table[row], table[row + 1]
            for column in range(len(lower)):
                lower[column] += upper[column]


@kernel
def _look_up(
    mesh: _Mesh, table: Array, columns: int, cells: Array, levels: Array, horizon_deg: Array
) -> tuple[Array, Array]:
    """Add up one entry for each sector, read linearly between two bins and two levels.

    Also return each cell's highest horizon in those sectors.
    """
    seen, highest = np.empty((len(cells), columns), np.float32), np.zeros(len(cells), np.float32)
    rows = np.empty((len(mesh.sectors), _BATCH), np.int32)
    shares = np.empty((len(mesh.sectors), _BATCH), np.float32)
    zeros = np.zeros((1, RUN), np.float32)
    two_levels = np.empty((1, 2 * columns + RUN), np.float32)
    for first in range(0, len(cells), _BATCH):
        batch = slice(first, first + _BATCH)
        _place(mesh, cells[batch], horizon_deg, rows, shares, highest[batch])
        for index in range(len(cells[batch])):
            below = int(levels[first + index])
            for run in range(0, 2 * columns, RUN):
                total, column = load_run(zeros, 0, 0), below * columns + run
                for sector in range(len(rows)):
                    row = rows[sector, index]
                    low, high = load_run(table, row, column), load_run(table, row + 1, column)
                    total = add(total, mix(low, high, shares[sector, index]))
                store(two_levels, 0, run, total)
            upward = levels[first + index] - np.float32(below)
            for column in range(columns):
                lower, upper = two_levels[0, column], two_levels[0, np.uintp(columns + column)]
                seen[np.uintp(first + index), column] = lower + upward * (upper - lower)
    return seen, highest


@kernel
def _place(
    mesh: _Mesh, cells: Array, horizon_deg: Array, rows: Array, shares: Array, highest: Array
) -> None:
    """Write, as (sector, cell), the row below each horizon and its share of the way to the next."""
    scale, zero = np.float32(1 / mesh.bin_deg), np.float32(0)
    before, after = np.zeros(len(cells), np.float32), np.zeros(len(cells), np.float32)
    gathered = -1
    for number, sector in enumerate(mesh.sectors):
        direction, part = divmod(sector, mesh.sectors_per_direction)
        if direction != gathered:
            _gather(horizon_deg[direction], cells, before)
            if mesh.sectors_per_direction > 1:
                _gather(horizon_deg[(direction + 1) % len(horizon_deg)], cells, after)
            gathered = direction
        toward, lowest = (
            np.float32(part / mesh.sectors_per_direction),
            np.float32(mesh.lowest[sector]),
        )
        first_row = np.int32(mesh.first_row[sector])
        last = np.float32(mesh.first_row[sector + 1] - first_row - 2)
        for index in range(len(cells)):
            angle = before[index] + toward * (after[index] - before[index])
            highest[index] = max(highest[index], angle)
            place = angle * scale - lowest
            place = min(place, last) if place > 0 else zero  # in bounds even for NaN
            rows[number, index] = first_row + np.int32(place)
            shares[number, index] = place - np.float32(np.int32(place))


@kernel
def _gather(values: Array, cells: Array, gathered: Array) -> None:
    for index in range(len(cells)):
        gathered[index] = values[cells[index]]
