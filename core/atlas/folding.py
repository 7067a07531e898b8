"""Folding many years onto one, since the sun takes the same path in each.

Intervals of one band that share their day of the solar year and their time of day are summed before
the sun is followed through them. It then stands at most 0.2 degree from where it stood in any year.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..intervals import DAY, SECOND, Intervals
from ..solar.sun import SunPath
from .light import Weights

_SOLAR_YEAR_DAYS = 365.2422
_WORTHWHILE = 0.75  # of the intervals, at most, must be left


class Fold(NamedTuple):
    """Groups of intervals, and for each the one member that stands for it."""

    into_groups: Weights  #: sums the intervals into their groups
    into_bands: Weights  #: sums the groups into the bands
    sun: SunPath  #: through the members that stand for the groups


def fold_years(intervals: Intervals, weights: Weights) -> Fold | None:
    """Return how to fold the intervals that have weight, or None if little would be gained."""
    summed = np.flatnonzero(weights.weight)
    kept = intervals[summed]
    days = kept.start.astype("datetime64[D]")
    day, phase = np.divmod(days.astype(int) % _SOLAR_YEAR_DAYS, 1)
    key = weights.band[summed] * 366 + day.astype(np.int64)
    key = (key * (DAY // SECOND) + (kept.start - days) // SECOND) * 3601 + kept.seconds.astype(int)
    order = np.lexsort((phase, key))
    _, firsts, counts = np.unique(key[order], return_index=True, return_counts=True)
    if len(firsts) > _WORTHWHILE * len(summed):
        return None
    group: Array = np.zeros(len(intervals), int)
    group[summed[order]] = np.repeat(np.arange(len(firsts)), counts)
    middle = summed[order[firsts + counts // 2]]
    return Fold(
        Weights(group, weights.weight, len(firsts)),
        Weights(weights.band[middle], np.ones(len(firsts)), weights.bands),
        SunPath.through(intervals[middle]),
    )
