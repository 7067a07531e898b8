"""A tilted receiver and the PV plant on it. Light to import: the dialogs take choices from here."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..arrays import Array
from ..errors import check_range

DEFAULT_AIR_C = 20.0  #: taken, with a warning, where nothing gives the air's temperature
LAPSE_C_PER_M = -0.0065
AIR_LIMITS_C = (-70.0, 60.0)


class Plane(Enum):
    """How the receiver stands."""

    OPTIMAL = "optimal"  #: facing south or north, at the tilt that gets most over the span
    FIXED = "fixed"
    TERRAIN = "terrain"  #: the ground's own slope and aspect
    ONE_AXIS = "one-axis"  #: turning about a level north-south axis; for sites only
    TWO_AXIS = "two-axis"  #: facing the sun; for sites only


STILL_PLANES = (Plane.OPTIMAL, Plane.FIXED, Plane.TERRAIN)


class Sky(Enum):
    """How diffuse light is spread over the sky, as a tilted plane sees it."""

    PEREZ = "perez"
    HAY_DAVIES = "hay-davies"
    ISOTROPIC = "isotropic"


@dataclass(frozen=True)
class Plant:
    """Free-standing crystalline-silicon modules."""

    plane: Plane = Plane.OPTIMAL
    tilt_deg: float = 30.0  #: of a fixed plane
    azimuth_deg: float | None = None  #: that a fixed plane faces; None for the equator
    sky: Sky = Sky.PEREZ
    albedo: float = 0.2
    losses_percent: float = 14.0  #: of the system, the inverter included
    air_c: float | None = None  #: a constant air temperature, in place of the archive's

    def __post_init__(self) -> None:
        for name, value, limits in (
            ("TILT", self.tilt_deg, (0, 90)),
            ("AZIMUTH", self.azimuth_deg or 0, (0, 360)),
            ("ALBEDO", self.albedo, (0, 1)),
            ("LOSSES", self.losses_percent, (0, 100)),
            ("AIR_TEMPERATURE", self.air_c or 0, AIR_LIMITS_C),
        ):
            check_range(name, value, limits)

    def facing(self, latitude: Array) -> Array:
        """Return the azimuth of a fixed plane at each latitude."""
        if self.azimuth_deg is None:
            return np.where(latitude < 0, 0.0, 180.0)
        return np.full(np.shape(latitude), self.azimuth_deg)

    def described(self) -> dict[str, str]:
        """Return the settings that have an effect, under their parameters' names."""
        azimuth = "equator" if self.azimuth_deg is None else f"{self.azimuth_deg:g}"
        fixed = {"TILT": f"{self.tilt_deg:g}", "AZIMUTH": azimuth}
        return {
            "PLANE": self.plane.value,
            **(fixed if self.plane is Plane.FIXED else {}),
            "SKY": self.sky.value,
            "ALBEDO": f"{self.albedo:g}",
            "LOSSES": f"{self.losses_percent:g}",
        }
