"""Directions in a frame that turns with the earth, with axes toward 0 E, 90 E and north."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Array


def unit_vectors(longitude_rad: Array, latitude_rad: Array) -> Array:
    """Return the upward direction at places, as (..., 3)."""
    across = np.cos(latitude_rad)
    parts = [across * np.cos(longitude_rad), across * np.sin(longitude_rad), np.sin(latitude_rad)]
    return np.stack(parts, axis=-1)


def local_frame(longitude: float, latitude: float) -> Array:
    """Return the directions east, north and up at a place given in degrees, as rows."""
    sin_lon, cos_lon = math.sin(math.radians(longitude)), math.cos(math.radians(longitude))
    sin_lat, cos_lat = math.sin(math.radians(latitude)), math.cos(math.radians(latitude))
    return np.array(
        [
            [-sin_lon, cos_lon, 0.0],
            [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
            [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat],
        ]
    )
