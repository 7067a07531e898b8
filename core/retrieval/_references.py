"""The two ends of the cloud index: the reflectance of clear ground, and that of thick cloud.

Arrays have pixels last, so that every inner loop is vectorised. Angles are in radians.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..jit import kernel
from ._images import BRIGHTEST

GROUND_SHARE, CLOUD_SHARE = 0.04, 0.95  #: the percentiles
USUAL_CLOUD = 0.8  #: where a month shows too little cloud to tell

# A slot that was never clear lies above the ground's curve. Each new fit drops those this far up.
_MARGINS = (9.0, 0.1, 0.06, 0.04, 0.04)
_STIFFNESS = 1e-4  # flattens a curve that has too few angles to rest on
_MOST_HAZE = 0.06  # of reflectance for each air mass
_ANGLES, _LEVELS = 18, 400  # the classes of the histogram
_FEWEST_IN_A_CLASS = 20
_DIMMEST_THICK_CLOUD, _DIMMEST_CLOUD = 0.6, 0.45


def ground_reflectance(window: Array, angle: Array, air_mass: Array) -> Array:
    """Return (slot, pixel) from a ``window`` (day, slot, pixel), at one day's co-scattering angles.

    The low percentile of each slot is smoothed by a quadratic in the angle. Each angle comes twice
    a day, under suns of different height, so the light of the air itself gets a term of its own.
    """
    low, count = _low_percentile(window, GROUND_SHARE)
    return _lower_curve(low, count, angle - np.float32(1), air_mass, np.array(_MARGINS, np.float32))


@kernel
def _low_percentile(window: Array, share: float) -> tuple[Array, Array]:
    """Give numpy's ``nanquantile`` along days, by keeping only the few lowest values, sorted."""
    days, slots, pixels = window.shape
    kept = int(share * (days - 1)) + 2
    low, count = np.zeros((slots, pixels), np.float32), np.zeros((slots, pixels), np.float32)
    lowest, carried = np.empty((kept, pixels), np.float32), np.empty(pixels, np.float32)
    none = np.float32(1e9)
    for slot in range(slots):
        lowest[:], seen = none, count[slot]
        for day in range(days):
            values = window[day, slot]
            for pixel in range(pixels):
                is_known = values[pixel] < none
                carried[pixel] = values[pixel] if is_known else none
                seen[pixel] += np.float32(is_known)
            for rank in range(kept):
                row = lowest[rank]
                for pixel in range(pixels):
                    a, b = row[pixel], carried[pixel]
                    row[pixel], carried[pixel] = (a if a < b else b), (b if a < b else a)
        for pixel in range(pixels):
            if seen[pixel] > 0:
                place = share * (seen[pixel] - 1)
                below, above = lowest[int(place), pixel], lowest[int(place) + 1, pixel]
                low[slot, pixel] = below + (place - int(place)) * (above - below)
    return low, count


@kernel
def _lower_curve(low: Array, weight: Array, x: Array, air_mass: Array, margins: Array) -> Array:
    slots, pixels = low.shape
    usual_mass = np.empty((slots, pixels), np.float32)
    curve, used = np.zeros((slots, pixels), np.float32), np.empty((slots, pixels), np.float32)
    for margin in margins:
        for slot in range(slots):
            for pixel in range(pixels):
                is_cloud = low[slot, pixel] > curve[slot, pixel] + margin
                used[slot, pixel] = np.float32(0) if is_cloud else weight[slot, pixel]
        _fit_quadratics(low, used, x, curve)
        _fit_quadratics(air_mass, used, x, usual_mass)
        _add_haze(low, used, air_mass - usual_mass, curve)
    return curve


@kernel
def _add_haze(y: Array, weight: Array, mass: Array, curve: Array) -> None:
    """Regress what ``curve`` leaves of y on what the angle leaves of the air mass.

    By the theorem of Frisch and Waugh, that completes the least squares on both together.
    """
    slots, pixels = y.shape
    above, below = np.zeros(pixels, np.float32), np.zeros(pixels, np.float32)
    for slot in range(slots):
        m, w, v, fitted = mass[slot], weight[slot], y[slot], curve[slot]
        for pixel in range(pixels):
            above[pixel] += w[pixel] * m[pixel] * (v[pixel] - fitted[pixel])
            below[pixel] += w[pixel] * (m[pixel] * m[pixel] + np.float32(10 * _STIFFNESS))
    haze = np.minimum(np.maximum(above / below, np.float32(0)), np.float32(_MOST_HAZE))
    for slot in range(slots):
        m, fitted = mass[slot], curve[slot]
        for pixel in range(pixels):
            fitted[pixel] += haze[pixel] * m[pixel]


@kernel
def _fit_quadratics(y: Array, weight: Array, x: Array, curve: Array) -> None:
    """Fill ``curve`` with each pixel's weighted least squares, held level beyond the x in use."""
    slots, pixels = y.shape
    sums = np.zeros((8, pixels))
    least, most = np.full(pixels, 9, np.float32), np.full(pixels, -9, np.float32)
    term = np.empty(pixels)
    for slot in range(slots):
        u, v, w = x[slot], y[slot], weight[slot]
        for pixel in range(pixels):
            term[pixel] = w[pixel]
            least[pixel] = u[pixel] if (w[pixel] > 0) & (u[pixel] < least[pixel]) else least[pixel]
            most[pixel] = u[pixel] if (w[pixel] > 0) & (u[pixel] > most[pixel]) else most[pixel]
        for power in range(5):
            plain, weighted = sums[power], sums[5 + min(power, 2)]
            for pixel in range(pixels if power < 3 else 0):
                weighted[pixel] += term[pixel] * v[pixel]
            for pixel in range(pixels):
                plain[pixel] += term[pixel]
                term[pixel] *= u[pixel]
    c0, c1, c2 = _solve(sums)
    for slot in range(slots):
        u, fitted = x[slot], curve[slot]
        for pixel in range(pixels):
            held = u[pixel] if u[pixel] > least[pixel] else least[pixel]
            held = held if held < most[pixel] else most[pixel]
            fitted[pixel] = c0[pixel] + held * (c1[pixel] + held * c2[pixel])


@kernel
def _solve(sums: Array) -> tuple[Array, Array, Array]:
    """Solve the normal equations from the sums of x^0..x^4, y, xy and x^2 y. No data gives NaN."""
    result = np.empty((3, sums.shape[1]), np.float32)
    for pixel in range(sums.shape[1]):
        scale = 1 / sums[0, pixel]
        x1, x2, y = sums[1, pixel] * scale, sums[2, pixel] * scale, sums[5, pixel] * scale
        a, b = x2 - x1 * x1 + _STIFFNESS, sums[3, pixel] * scale - x1 * x2
        c = sums[4, pixel] * scale - x2 * x2 + _STIFFNESS
        p, q = sums[6, pixel] * scale - x1 * y, sums[7, pixel] * scale - x2 * y
        linear, square = (p * c - q * b) / (a * c - b * b), (q * a - p * b) / (a * c - b * b)
        result[0, pixel] = y - linear * x1 - square * x2
        result[1, pixel], result[2, pixel] = linear, square
    return result[0], result[1], result[2]


class CloudCurve(NamedTuple):
    """Thick cloud's reflectance, as a polynomial that is held level beyond two angles."""

    coefficients: tuple[float, ...] = (USUAL_CLOUD,)  #: in falling powers
    limits: tuple[float, float] = (0.0, np.pi)

    def __call__(self, angle: Array) -> Array:
        return np.polyval(np.array(self.coefficients, "f4"), np.clip(angle, *self.limits))


def histogram(reflectance: Array, angle: Array) -> Array:
    """Count pixels by angle and reflectance. Such counts add up over a month."""
    known = np.isfinite(reflectance)
    row = np.minimum(angle[known] * (_ANGLES / np.pi), _ANGLES - 1).astype(int)
    column = np.minimum(reflectance[known] * (_LEVELS / BRIGHTEST), _LEVELS - 1).astype(int)
    return np.bincount(row * _LEVELS + column, minlength=_ANGLES * _LEVELS).reshape(_ANGLES, -1)


def cloud_curve(counts: Array) -> CloudCurve | None:
    """Fit the high percentile of a ``histogram``; None if it shows too little cloud.

    Where that percentile is too dim to be thick cloud, it is taken among the cloudy pixels.
    """
    levels = (np.arange(_LEVELS) + 0.5) * (BRIGHTEST / _LEVELS)
    points = []
    for row, own in enumerate(counts):
        for pixels in (own, own * (levels > _DIMMEST_CLOUD)):
            level = levels[np.argmax(np.cumsum(pixels) >= CLOUD_SHARE * pixels.sum())]
            if pixels.sum() >= _FEWEST_IN_A_CLASS and level >= _DIMMEST_THICK_CLOUD:
                points.append(((row + 0.5) * np.pi / _ANGLES, level, np.sqrt(pixels.sum())))
                break
    if not points:
        return None
    angle, level, weight = np.array(points).T
    coefficients = np.polyfit(angle, level, min((len(points) - 1) // 2, 2), w=weight)
    return CloudCurve(tuple(coefficients), (float(angle[0]), float(angle[-1])))
