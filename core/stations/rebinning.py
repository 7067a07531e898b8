"""Moving mean irradiance from one set of intervals onto another."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..intervals import DAY, SECOND, Intervals
from ..solar.sun import STEP_SECONDS
from .station import daylight

LEAST_COVER = 0.9  #: of an interval's extraterrestrial irradiation, for it to have a value

_NIGHT = 1e-3  # W/m2; lets time pass at night too, so that twilight readings are kept


class Rebinner:
    """Brings series at one place onto ``target``, conserving their energy.

    Time is measured by the extraterrestrial irradiation that has arrived. So an interval that
    straddles two targets is shared as the sun shares it, a gap at night costs nothing, and a short
    gap by day takes the clearness of the rest of its target.
    """

    def __init__(self, target: Intervals, position: tuple[float, float]) -> None:
        self.target = target
        step = round(STEP_SECONDS) * SECOND
        first = target.start[0] - 2 * DAY
        steps = Intervals.regular(first, step, int((target.end[-1] + 2 * DAY - first) // step))
        self._knots = np.append(steps.start, steps.end[-1]).astype(np.int64)
        arriving = (daylight(steps, position).ghi_extra.astype(float) + _NIGHT) * STEP_SECONDS
        self._arrived = np.append(0, np.cumsum(arriving))
        self._target = self._on_sun_clock(target)

    def mean(self, source: Intervals, values: Array) -> Array:
        """Return the mean over each target, or NaN if too little of it has a value."""
        known = ~np.isnan(values)
        known &= (source.start.astype(np.int64) >= self._knots[0]) & (
            source.end.astype(np.int64) <= self._knots[-1]
        )
        if not known.any():
            return np.full(len(self.target), np.nan)
        source = source[known]
        edges = self._on_sun_clock(source)
        energy = self._sums(edges, values[known] * source.seconds)
        cover = self._sums(edges, edges[1] - edges[0]) / (self._target[1] - self._target[0])
        mean = energy / np.maximum(cover, LEAST_COVER) / self.target.seconds
        return np.where(cover >= LEAST_COVER, mean, np.nan)

    def touches(self, source: Intervals, marked: Array) -> Array:
        """Return which targets have some of their daylight in a marked interval."""
        if not marked.any():
            return np.zeros(len(self.target), bool)
        edges = self._on_sun_clock(source[marked])
        return self._sums(edges, edges[1] - edges[0]) > 0.01 * (self._target[1] - self._target[0])

    def _on_sun_clock(self, intervals: Intervals) -> Array:
        seconds = np.array([intervals.start, intervals.end]).astype(np.int64)
        return np.interp(seconds, self._knots, self._arrived)

    def _sums(self, edges: Array, amounts: Array) -> Array:
        totals = np.cumsum(amounts, dtype=float)
        at_edges = np.column_stack([np.append(0, totals[:-1]), totals]).ravel()
        start, end = np.interp(self._target, edges.T.ravel(), at_edges)
        return end - start
