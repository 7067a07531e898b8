"""DIRINT, compiled. It gives what ``pvlib.irradiance.dirint`` gives, from pvlib's own table."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from .. import libraries
from ..arrays import Array
from ..jit import kernel

DISC_SOLAR_CONSTANT = 1370.0  #: W/m2, with which the model was fitted

# The upper limits of the table's classes.
_CLEARNESS_CLASSES = (0.24, 0.4, 0.56, 0.7, 0.8)
_ZENITH_CLASSES_DEG = (25.0, 40.0, 55.0, 70.0, 80.0)
_CHANGE_CLASSES = (0.015, 0.035, 0.07, 0.15, 0.3)
_CHANGE_UNKNOWN, _WATER_UNKNOWN = 6, 4


def dirint(ghi: Array, solar_zenith: Array, dni_extra: Array, pressure: Array) -> Array:
    """Return DNI in W/m2, as (time, series), from the GHI of several series under one sun.

    ``solar_zenith`` (degrees) and ``dni_extra`` (W/m2, for ``DISC_SOLAR_CONSTANT``) are (time,),
    and ``pressure`` (Pa) is (series,). The times must follow each other, as the model looks at
    the neighbours of each. Where pvlib gives NaN, this gives 0 at night, and for a time with no
    neighbour the table's entry for an unknown change.

    Perez, Ineichen, Maxwell, Seals and Zelenka, "Dynamic global-to-direct irradiance conversion
    models" (1992), on Maxwell's DISC model.
    """
    air_mass, up = np.full(len(solar_zenith), np.nan), solar_zenith <= 90
    air_mass[up] = libraries.pvlib().atmosphere.get_relative_airmass(solar_zenith[up], "kasten1966")
    arrays = ghi, solar_zenith, dni_extra, air_mass, pressure / 101325, _table()
    return _dirint(*(np.ascontiguousarray(array, float) for array in arrays))


@lru_cache(maxsize=1)
def _table() -> Array:
    table = libraries.pvlib().irradiance._get_dirint_coeffs()
    return np.ascontiguousarray(table[..., _WATER_UNKNOWN], float)


@kernel
def _dirint(
    ghi: Array,
    zenith: Array,
    dni_extra: Array,
    air_mass: Array,
    pressure_ratio: Array,
    table: Array,
) -> Array:
    times, count = ghi.shape
    dni = np.where(np.isnan(ghi), np.nan, 0.0)
    kt_prime = np.full((times + 2, count), np.nan)  # with a blank row before and after
    for time in np.flatnonzero(zenith <= 90):
        ghi_extra = dni_extra[time] * max(math.cos(math.radians(zenith[time])), 0.065)
        for series in range(count):
            if not math.isnan(ghi[time, series]):
                kt = min(max(ghi[time, series] / ghi_extra, 0.0), 1.0)
                m = min(air_mass[time] * pressure_ratio[series], 12.0)
                clear = 1.031 * math.exp(-1.4 / (0.9 + 9.4 / m)) + 0.1
                kt_prime[time + 1, series] = min(kt / clear, 1.0)
                if zenith[time] <= 87 and ghi[time, series] >= 0:
                    dni[time, series] = max(_disc(kt, m), 0.0) * dni_extra[time]
    for time in np.flatnonzero(zenith <= 87):
        zenith_class = _class_of(zenith[time], _ZENITH_CLASSES_DEG)
        for series in range(count):
            now = kt_prime[time + 1, series]
            change = _change_class(kt_prime[time, series], now, kt_prime[time + 2, series])
            dni[time, series] *= table[_class_of(now, _CLEARNESS_CLASSES), zenith_class, change]
    return dni


@kernel
def _disc(kt: float, m: float) -> float:
    """Return the beam's transmittance by DISC, from clearness and absolute air mass."""
    if kt <= 0.6:
        a = 0.512 + kt * (-1.56 + kt * (2.286 - 2.222 * kt))
        b = 0.37 + 0.962 * kt
        c = -0.28 + kt * (0.932 - 2.048 * kt)
    else:
        a = -5.743 + kt * (21.77 + kt * (-27.49 + 11.56 * kt))
        b = 41.4 + kt * (-118.5 + kt * (66.05 + 31.9 * kt))
        c = -47.01 + kt * (184.2 + kt * (-222.0 + 73.81 * kt))
    clear = 0.866 + m * (-0.122 + m * (0.0121 + m * (-0.000653 + 1.4e-5 * m)))
    return clear - a - b * math.exp(c * m)


@kernel
def _change_class(before: float, now: float, after: float) -> int:
    back, on = abs(now - before), abs(now - after)
    change = on if math.isnan(back) else back if math.isnan(on) else (back + on) / 2
    return _CHANGE_UNKNOWN if math.isnan(change) else _class_of(change, _CHANGE_CLASSES)


@kernel
def _class_of(value: float, limits: tuple[float, ...]) -> int:
    number = 0
    for limit in limits:
        number += value >= limit
    return number
