"""The settings of terrain work."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import check_range

#: Metres in each unit that a DEM's heights may have.
Z_UNITS = {"m": 1.0, "ft": 0.3048, "us-ft": 1200 / 3937, "dm": 0.1, "cm": 0.01, "km": 1000.0}
DIRECTION_LIMITS = (4, 720)
DISTANCE_LIMITS_M = (1.0, 500_000.0)


@dataclass(frozen=True)
class HorizonSearch:
    """The rays that are cast from each cell."""

    directions: int = 72
    max_distance_m: float = 50_000.0

    def __post_init__(self) -> None:
        check_range("DIRECTIONS", self.directions, DIRECTION_LIMITS)
        check_range("MAX_DISTANCE", self.max_distance_m, DISTANCE_LIMITS_M)

    @property
    def azimuths_deg(self) -> Array:
        """The directions, clockwise from true north."""
        return np.arange(self.directions) * 360 / self.directions

    def described(self) -> dict[str, str]:
        """Return the settings under their parameters' names."""
        return {"DIRECTIONS": str(self.directions), "MAX_DISTANCE": f"{self.max_distance_m:g}"}
