"""Units of radiation, temperature and height, however a file spells them."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from ..arrays import Array

_WATTS = {"w/m2": 1.0, "kw/m2": 1000.0}
_JOULES = {
    "j/m2": 1.0,
    "ws/m2": 1.0,
    "kj/m2": 1e3,
    "mj/m2": 1e6,
    "j/cm2": 1e4,
    "ly": 41840.0,
    "wh/m2": 3600.0,
    "kwh/m2": 3.6e6,
}
_PER_SECONDS = {"h": 3600, "hour": 3600, "d": 86400, "day": 86400, "year": 365 * 86400}


class RadiationUnit(NamedTuple):
    factor: float  #: to W/m2, or to J/m2 if it is an energy
    is_energy: bool

    def to_irradiance(self, values: Array, seconds: Array) -> Array:
        """Return W/m2 from values (interval, row, column) over intervals so many seconds long."""
        if self.is_energy:
            return values * (self.factor / seconds).astype("f4")[:, None, None]
        return values * self.factor


@lru_cache(maxsize=64)
def radiation_unit(text: str) -> RadiationUnit | None:
    """Understand ``W m**-2``, ``W.m-2``, ``kWh/m²/day`` and the like; None if it is not one."""
    text = re.sub(r"[*^{}()\[\]]", "", text.lower()).replace("²", "2").replace("⁻", "-")
    text = re.sub(r"[ .]*(c?m)-2", r"/\g<1>2", text.replace(" per ", "/"))
    text = re.sub(r"[ .]*(day|d|hour|h|year)-1", r"/\1", text)
    text = re.sub(r"[ .]", "", text).replace("watts", "w").replace("watt", "w")
    energy, _, period = text.rpartition("/")
    if text in _WATTS:
        return RadiationUnit(_WATTS[text], False)
    if text in _JOULES:
        return RadiationUnit(_JOULES[text], True)
    if energy in _JOULES and period in _PER_SECONDS:
        return RadiationUnit(_JOULES[energy] / _PER_SECONDS[period], False)
    return None


def celsius(values: Array) -> Array:
    """Return air temperatures in degrees C. No air is as hot as 150 C or as cold as 150 K."""
    return values - 273.15 * (values > 150).astype("f4")
