"""How well estimates agree with measurements."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Array

_LEAST_FOR_KSI = 35


class Scores(NamedTuple):
    """An error is the estimate less the measurement. What cannot be computed is NaN."""

    n: int = 0
    mean: float = math.nan  #: of the measurements
    mbe: float = math.nan
    rmse: float = math.nan
    rmbe: float = math.nan  #: per cent of ``mean``
    rrmse: float = math.nan
    cc: float = math.nan  #: Pearson's
    ksi: float = math.nan  #: per cent of the critical area
    over: float = math.nan


def score(estimate: Array, measured: Array) -> Scores:
    """Score the pairs in which both have a value."""
    known = ~np.isnan(estimate + measured)
    estimate, measured = estimate[known].astype(float), measured[known].astype(float)
    if not len(measured):
        return Scores()
    mean, error = float(measured.mean()), estimate - measured
    mbe, rmse = float(error.mean()), math.sqrt(np.mean(error**2))
    per_cent = 100 / mean if mean > 0 else math.nan
    varies = len(measured) > 2 and np.ptp(estimate) > 0 and np.ptp(measured) > 0
    cc = float(np.corrcoef(estimate, measured)[0, 1]) if varies else math.nan
    relative = mbe * per_cent, rmse * per_cent
    return Scores(len(measured), mean, mbe, rmse, *relative, cc, *_ksi_and_over(estimate, measured))


def _ksi_and_over(estimate: Array, measured: Array) -> tuple[float, float]:
    """Integrate the gap between two distributions, and its excess over Kolmogorov's bound.

    These are the KSI and OVER of Espinar et al. (2009).
    """
    count, pooled = len(measured), np.sort(np.concatenate([estimate, measured]))
    if count < _LEAST_FOR_KSI or pooled[0] == pooled[-1]:
        return math.nan, math.nan
    below = [np.searchsorted(np.sort(one), pooled[:-1], "right") for one in (estimate, measured)]
    gap, critical = np.abs(below[0] - below[1]) / count, 1.63 / math.sqrt(count)
    weights = 100 * np.diff(pooled) / (critical * (pooled[-1] - pooled[0]))
    return float(gap @ weights), float(np.maximum(gap - critical, 0) @ weights)
