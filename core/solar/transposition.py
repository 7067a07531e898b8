"""The sky in parts that a tilted plane and a horizon each treat in their own way."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np

from .. import libraries
from ..arrays import Array
from .plant import Sky
from .sun import Daylight

_PROBE_TILT_DEG = 60.0


class SkyParts(NamedTuple):
    """Mean irradiance in W/m2, as (interval, series)."""

    normal: Array  #: from the sun's direction, on a plane that faces it: beam and circumsolar
    isotropic: Array  #: the even sky, on the horizontal
    band: Array  #: the brighter or darker band along the horizon, on a vertical plane
    ghi: Array  #: what lights the ground


def sky_parts(bhi: Array, dhi: Array, dni: Array, daylight: Daylight, model: Sky) -> SkyParts:
    """Divide an open sky, given as (interval, series), as pvlib's sky model of that name does."""
    circumsolar, band, normal = np.zeros_like(dhi), 0 * dhi, np.array(dni)
    up = daylight.sunlit > 0
    if model in _MODELS and up.any():
        share, least_cos_zenith = _MODELS[model]
        sun = Daylight(*(field[up, None] for field in daylight))
        shares = share(dhi[up] / sun.sunlit, dni[up] / sun.sunlit, sun)
        circumsolar[up], band[up] = dhi[up] * np.nan_to_num(shares)
        normal[up] += circumsolar[up] / np.maximum(sun.cos_zenith, least_cos_zenith)
    parts = normal, dhi - circumsolar, band, bhi + dhi
    return SkyParts(*(np.ascontiguousarray(part, np.float32) for part in parts))


def _hay_davies(dhi: Array, dni: Array, sun: Daylight) -> tuple[Array, Array]:
    """Hay and Davies, "Calculations of the solar radiation incident on an inclined surface"."""
    return dni / sun.dni_extra, 0 * dhi


def _perez(dhi: Array, dni: Array, sun: Daylight) -> tuple[Array, Array]:
    """Return F1 and F2 of Perez and others, "Modeling daylight availability and irradiance
    components from direct and global irradiance", from what pvlib gives one probing plane."""
    pvlib = libraries.pvlib()
    zenith = np.degrees(np.arccos(np.minimum(sun.cos_zenith, 1)))
    air_mass = pvlib.atmosphere.get_relative_airmass(zenith)
    with np.errstate(divide="ignore", invalid="ignore"):
        found = pvlib.irradiance.perez(
            _PROBE_TILT_DEG, 0, dhi, dni, sun.dni_extra, zenith, 0, air_mass, return_components=True
        )
        parts = {name.removeprefix("poa_"): part / dhi for name, part in found.items()}
    tilt = math.radians(_PROBE_TILT_DEG)
    return 1 - parts["isotropic"] / ((1 + math.cos(tilt)) / 2), parts["horizon"] / math.sin(tilt)


_Shares = Callable[[Array, Array, Daylight], tuple[Array, Array]]
#: The shares of the diffuse that are circumsolar and in the band, and pvlib's floor of cos(zenith).
_MODELS: dict[Sky, tuple[_Shares, float]] = {
    Sky.PEREZ: (_perez, math.cos(math.radians(85))),
    Sky.HAY_DAVIES: (_hay_davies, math.cos(math.radians(89))),
}
