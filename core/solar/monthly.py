"""Models for monthly means of daily irradiation, which is in kWh/m2/day throughout.

A tilt is positive toward the south and negative toward the north. Arrays broadcast.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval

from ..arrays import Array

#: The day of the year that stands for each month, from Klein, "Calculation of monthly average
#: insolation on tilted surfaces" (1977).
MEAN_DAYS = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])
MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])

_SOLAR_CONSTANT_KW = 1.367  # the value that these models are usually given with
_MOST_BEAM = 0.7  # of the extraterrestrial irradiation
_TILTS_DEG = np.arange(-90.0, 91.0)
_SEARCH_LATITUDE_DEG = 0.05  # places this close share the geometry of the search for a tilt


class Day(NamedTuple):
    """The sun's path through one day at one latitude."""

    latitude_deg: Array
    declination_deg: Array
    sunset_rad: Array  #: the hour angle
    extraterrestrial: Array  #: on the horizontal

    @classmethod
    def at(cls, latitude_deg: Array | float, day_of_year: Array | float) -> Day:
        """Return the day by Cooper's declination."""
        latitude, day = np.asarray(latitude_deg, float), np.asarray(day_of_year, float)
        declination = 23.45 * np.sin(2 * np.pi * (day - 81) / 365)
        sunset = _setting(*_cosine_terms(latitude, declination))
        normal = _SOLAR_CONSTANT_KW * (1 + 0.034 * np.cos(2 * np.pi * day / 365))
        return cls(
            latitude, declination, sunset, 24 / np.pi * normal * _lit(latitude, declination, sunset)
        )

    @property
    def hours(self) -> Array:
        """The length of the day."""
        return 24 / np.pi * self.sunset_rad

    def clearness(self, ghi: Array) -> Array:
        """Return ``ghi`` over the extraterrestrial irradiation; 0 in the polar night."""
        return _ratio(ghi, self.extraterrestrial)

    def beam_ratio(self, tilt_deg: Array | float) -> Array:
        """Return the day's beam on a plane over that on the horizontal, with no atmosphere."""
        path = self.declination_deg, self.sunset_rad
        return _ratio(_lit(self.latitude_deg - tilt_deg, *path), _lit(self.latitude_deg, *path))

    def noon_tilt(self) -> Array:
        """Return the tilt that faces the noon sun."""
        return np.clip(self.latitude_deg - self.declination_deg, -90, 90)


def liu_jordan_diffuse(clearness: Array) -> Array:
    """Return the diffuse share of a month. The clearness is held within 0.3 to 0.7, as fitted.

    Liu and Jordan, "The interrelationship and characteristic distribution of direct, diffuse and
    total solar radiation" (1960), in Klein's polynomial.
    """
    return polyval(np.clip(clearness, 0.3, 0.7), (1.390, -4.027, 5.531, -3.108))


def liu_jordan(ghi: Array, day: Day, tilt_deg: Array | float, albedo: float = 0.2) -> Array:
    """Return the irradiation of a plane that faces south or north, under an isotropic sky."""
    beam, cosine = _beam(ghi, day), np.cos(np.radians(tilt_deg))
    sky, ground = (ghi - beam) * (1 + cosine) / 2, albedo * ghi * (1 - cosine) / 2
    return beam * day.beam_ratio(tilt_deg) + sky + ground


def best_tilt(
    ghi: Array, latitude_deg: Array, day_of_year: Array, weights: Array, albedo: float = 0.2
) -> Array:
    """Return the tilt at each place that gives the largest weighted sum of ``liu_jordan``.

    ``ghi`` is (day, place). A place with a missing value, or with no light at all, gets NaN.
    """
    totals = ghi * weights[:, None]
    beam = _beam(ghi, Day.at(latitude_deg, day_of_year[:, None])) * weights[:, None]
    # Of the isotropic terms, only what goes with the cosine of the tilt matters.
    level = ((1 - albedo) * totals - beam).sum(axis=0) / 2
    parts = np.vstack([beam, level])
    rows = np.where(totals.sum(axis=0) > 0, np.round(latitude_deg / _SEARCH_LATITUDE_DEG), np.nan)
    tilt_deg = np.full(len(rows), np.nan)
    for row in np.unique(rows[np.isfinite(rows)]):
        ratios = Day.at(row * _SEARCH_LATITUDE_DEG, day_of_year[:, None]).beam_ratio(_TILTS_DEG)
        own = rows == row
        tilt_deg[own] = _peak(parts[:, own].T @ np.vstack([ratios, np.cos(np.radians(_TILTS_DEG))]))
    return tilt_deg


def rabl_dni(clearness: Array, day_hours: Array) -> Array:
    """Return direct normal irradiation, from the mean DNI over daylight in kW/m2.

    Rabl, "Yearly average performance of the principal solar collector types" (1981).
    """
    return np.maximum(1.37 * np.minimum(clearness, 1) - 0.34, 0) * day_hours


def page_diffuse(ghi: Array, clearness: Array) -> Array:
    """Return diffuse horizontal irradiation, by Page's relation for 40 S to 40 N (1961)."""
    return ghi * np.clip(1 - 1.13 * clearness, 0, 1)


def pv_potential(gti: Array, day_hours: Array, temp_air: Array | float) -> Array:
    """Return kWh/kWp/day, as in the Interim Solar Modelling Report for Tanzania.

    The performance ratio is 0.82 at 25 C and falls by 0.43 % for each degree of the module,
    whose NOCT is 46 C and which gets the mean irradiance of the daylight hours.
    """
    temp_module = temp_air + (46 - 20) / 800 * 1000 * _ratio(gti, day_hours)
    return 0.82 * np.maximum(1 - 0.0043 * (temp_module - 25), 0) * gti * (day_hours > 0)


def _beam(ghi: Array, day: Day) -> Array:
    """Near the polar night a month has more light than its mean day could: the rest is diffuse."""
    beam = ghi * (1 - liu_jordan_diffuse(day.clearness(ghi)))
    return np.minimum(beam, _MOST_BEAM * day.extraterrestrial)


def _cosine_terms(latitude_deg: Array, declination_deg: Array) -> tuple[Array, Array]:
    """Return a and b, where the sun meets level ground at a cosine of a + b cos(hour angle)."""
    latitude, declination = np.radians(latitude_deg), np.radians(declination_deg)
    return np.sin(latitude) * np.sin(declination), np.cos(latitude) * np.cos(declination)


def _setting(a: Array, b: Array) -> Array:
    return np.arccos(np.clip(-a / b, -1, 1))  # b is never exactly 0 in floating point


def _lit(latitude_deg: Array, declination_deg: Array, sunset_rad: Array) -> Array:
    """Integrate the positive cosine of incidence from noon to sunset.

    A tilted plane is level ground at another latitude. Beyond the pole it is lit late, not early.
    """
    a, b = _cosine_terms(latitude_deg, declination_deg)
    edge = np.minimum(_setting(a, b), sunset_rad)
    early, whole = (a * angle + b * np.sin(angle) for angle in (edge, sunset_rad))
    return np.maximum(np.where(b > 0, early, whole - early), 0)


def _peak(energy: Array) -> Array:
    """Return the top of the parabola through the best three of (place, tilt)."""
    best = energy.argmax(axis=1).clip(1, len(_TILTS_DEG) - 2)
    before, at, after = (energy[np.arange(len(best)), best + step] for step in (-1, 0, 1))
    return _TILTS_DEG[best] + np.clip(_ratio(after - before, 2 * (2 * at - before - after)), -1, 1)


def _ratio(top: Array, bottom: Array) -> Array:
    """Divide, giving 0 where ``bottom`` is not positive. NaN in ``top`` stays NaN."""
    return top / np.where(bottom > 0, bottom, np.inf)
