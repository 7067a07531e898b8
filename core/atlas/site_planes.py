"""A tilted or tracking plane at one site, interval by interval."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..archive.blending import Share
from ..arrays import Array
from ..jit import kernel
from ..solar.plant import Plane, Plant
from ..solar.pv import martin_ruiz
from ..solar.transposition import SkyParts
from ..terrain.planes import plane_normals
from .best_tilt import facing_the_light
from .light import Light, Track
from .receiver import View, receive, view_from

MOST_ROTATION_DEG = 60.0  #: of a one-axis tracker, which does not backtrack


def best_normal(
    shares: Sequence[Share],
    lights: Sequence[Light],
    horizon_deg: Array,
    latitude: float,
    plant: Plant,
) -> Array:
    """Return the optimal plane over those intervals that have a value."""

    def light_under(raised_deg: Array) -> Array:
        around = np.append(raised_deg, raised_deg[0])
        sums = [_light_under(light.track, light.parts(plant.sky), around) for light in lights]
        return np.sum([share.weights * one for share, one in zip(shares, sums)], axis=0)[:, None]

    tilt_deg = facing_the_light(light_under, horizon_deg, np.array([latitude]), plant.albedo)
    return plane_normals(tilt_deg, 180)


def plane_series(
    light: Light, normal: Array | None, horizon_deg: Array, plant: Plant, air_c: Array
) -> Array:
    """Return GTI (W/m2) and PV power (W/kWp) as (2, interval). A tracker needs no ``normal``."""
    track = light.track
    turning = _tracking_normals(track, plant.plane) if normal is None else normal
    around = np.append(horizon_deg, horizon_deg[0])
    incidence, means = _incidence(track, np.ascontiguousarray(turning, np.float32), around)
    if normal is None:
        means[2] += 1e-9  # level at night
        normal = means / np.linalg.norm(means, axis=0)
    view, _ = view_from(normal, np.repeat(horizon_deg, normal.shape[1], axis=1), plant.albedo)
    gti, power = _receive_each(view, light.parts(plant.sky), incidence, air_c.astype(np.float32))
    return np.array([gti, power * (1 - plant.losses_percent / 100)])


def _tracking_normals(track: Track, plane: Plane) -> Array:
    """Return the plane at each step, as (3, step)."""
    if plane is Plane.TWO_AXIS:
        return track.toward.T
    east, _, up = track.toward.T
    rotation = np.clip(np.degrees(np.arctan2(east, up)), -MOST_ROTATION_DEG, MOST_ROTATION_DEG)
    return plane_normals(rotation, 90)


@kernel
def _is_clear(sector: float, elevation_deg: float, horizon_deg: Array) -> bool:
    """Return whether the sun is above a horizon that ends with its first direction."""
    before = np.uint32(sector)
    low, high = horizon_deg[before], horizon_deg[before + np.uint32(1)]
    return elevation_deg >= low + (sector - np.float32(before)) * (high - low)


@kernel
def _light_under(track: Track, parts: SkyParts, horizon_deg: Array) -> Array:
    """Return the sums that ``facing_the_light`` takes. For one site, that beats making a table."""
    sums = np.zeros(5)
    for interval in np.flatnonzero(np.isfinite(parts.ghi[:, 0])):
        first, stop = track.first_step[interval], track.first_step[interval + 1]
        north = up = np.float32(0)
        for step in range(first, stop):
            if _is_clear(track.sector[step], track.elevation_deg[step], horizon_deg):
                north += track.toward[step, 1]
                up += track.toward[step, 2]
        normal = parts.normal[interval, 0] / max(stop - first, 1)
        sums[0] += normal * north
        sums[1] += normal * up
        sums[2] += parts.isotropic[interval, 0]
        sums[3] += parts.band[interval, 0]
        sums[4] += parts.ghi[interval, 0]
    return sums


@kernel
def _incidence(track: Track, normals: Array, horizon_deg: Array) -> tuple[Array, Array]:
    """Return each interval's means, as (3, interval): those that ``receive`` takes, and the plane.

    ``normals`` holds one plane, or one for each step.
    """
    means = np.zeros((2, 3, len(track.first_step) - 1), np.float32)
    for interval in range(means.shape[2]):
        first, stop = track.first_step[interval], track.first_step[interval + 1]
        part = np.float32(1 / max(stop - first, 1))
        for step in range(first, stop):
            plane, cosine = min(step, normals.shape[1] - 1), np.float32(0)
            for axis in range(3):
                cosine += track.toward[step, axis] * normals[axis, plane]
                means[1, axis, interval] += part * normals[axis, plane]
            if cosine > 0:
                means[0, 0, interval] += part * cosine
                means[0, 1, interval] += part * cosine * martin_ruiz(cosine)
                means[0, 2, interval] += (
                    part
                    * cosine
                    * _is_clear(track.sector[step], track.elevation_deg[step], horizon_deg)
                )
    return means[0], means[1]


@kernel
def _receive_each(view: View, parts: SkyParts, incidence: Array, air_c: Array) -> Array:
    """``view`` holds one plane, or one for each interval."""
    found = np.empty((2, len(air_c)))
    for at in range(len(air_c)):
        sky = parts.normal[at, 0], parts.isotropic[at, 0], parts.band[at, 0], parts.ghi[at, 0]
        cosines = incidence[0, at], incidence[1, at], incidence[2, at]
        beam, diffuse, power, _ = receive(view, at % len(view.band), sky, cosines, air_c[at])
        found[0, at], found[1, at] = beam + diffuse, power
    return found
