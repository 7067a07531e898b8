"""Corrections of an archive's global irradiance, and how they fare on time left out of the fit."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ..arrays import Array
from ..text import tr
from .settings import Method

FOLDS = 10

_QUANTILES = (np.arange(100) + 0.5) / 100
_LEAST_SUN = 1.0  # W/m2 at the top of the atmosphere, below which clearness means nothing


class Sample(NamedTuple):
    """Coincident daylight values in W/m2, in order of time."""

    ghi: Array  #: the archive's
    ghi_extra: Array
    measured: Array
    day: Array  #: numbered from 0; a day is left out of a fit whole

    def where(self, which: Array) -> Sample:
        return Sample(*(column[which] for column in self))


class Correction(NamedTuple):
    """A fitted correction."""

    method: Method
    formula: str
    unbounded: Callable[[Array, Array], Array]

    def apply(self, ghi: Array, ghi_extra: Array) -> Array:
        """Return corrected irradiance: never negative, and made no brighter than the sky can be."""
        limit = np.maximum(ghi, 1.2 * ghi_extra + 50)
        return np.where(ghi_extra > 0, np.clip(self.unbounded(ghi, ghi_extra), 0, limit), ghi)


def fit(method: Method, sample: Sample) -> Correction:
    """Fit one of the methods."""
    return Correction(method, *_FITS[method](sample))


def left_out(method: Method, sample: Sample) -> Array:
    """Correct each tenth of the days, taken in one piece, by a fit on the other nine."""
    fold = sample.day * FOLDS // (sample.day[-1] + 1)
    corrected = np.empty(len(fold))
    for own in (fold == number for number in np.unique(fold)):
        corrected[own] = fit(method, sample.where(~own)).apply(
            sample.ghi[own], sample.ghi_extra[own]
        )
    return corrected


def _ratio(sample: Sample) -> tuple[str, Callable[[Array, Array], Array]]:
    factor = sample.measured.sum() / sample.ghi.sum() if sample.ghi.any() else 1.0
    return f"{factor:.4f} GHI", lambda ghi, _: factor * ghi


def _linear(sample: Sample) -> tuple[str, Callable[[Array, Array], Array]]:
    """A line in the clearness index, so that its offset follows the sun and is 0 at night.

    It is the least-squares line among those that leave no bias.
    """
    level = (
        sample.ghi.sum() / sample.ghi_extra.sum(),
        sample.measured.sum() / sample.ghi_extra.sum(),
    )
    x, y = sample.ghi - level[0] * sample.ghi_extra, sample.measured - level[1] * sample.ghi_extra
    slope = x @ y / (x @ x) if x @ x > 1e-9 * (sample.ghi @ sample.ghi) else 1.0
    offset = level[1] - slope * level[0]
    return f"{slope:.4f} GHI {offset:+.4f} G0", lambda ghi, extra: slope * ghi + offset * extra


def _quantile(sample: Sample) -> tuple[str, Callable[[Array, Array], Array]]:
    """Map the clearness index. Hours weigh as their sun does, which keeps the total right."""
    own, measured = (
        _clearness_quantiles(ghi, sample.ghi_extra) for ghi in (sample.ghi, sample.measured)
    )
    knots, which = np.unique(own, return_inverse=True)
    change = np.bincount(which, measured - own) / np.bincount(which)

    def correct(ghi: Array, extra: Array) -> Array:
        return ghi + extra * np.interp(ghi / np.maximum(extra, _LEAST_SUN), knots, change)

    return tr("{count} quantiles of the clearness index", count=len(_QUANTILES)), correct


def _clearness_quantiles(ghi: Array, ghi_extra: Array) -> Array:
    clearness = ghi / np.maximum(ghi_extra, _LEAST_SUN)
    order = np.argsort(clearness)
    shares = (np.cumsum(ghi_extra[order]) - ghi_extra[order] / 2) / ghi_extra.sum()
    return np.interp(_QUANTILES, shares, clearness[order])


_FITS = {Method.RATIO: _ratio, Method.LINEAR: _linear, Method.QUANTILE: _quantile}
