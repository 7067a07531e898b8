"""A tilted or tracking plane at one site, interval by interval."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..archive.blending import Share
from ..arrays import Array
from ..jit import kernel
from ..solar.plant import Plane, Plant
from ..solar.pv import martin_ruiz
from ..solar.transposition import SkyParts
from ..terrain.planes import plane_normals
from .best_tilt import best_tilts
from .light import Light, Track, Weights
from .plane_tables import PlaneTable
from .receiver import View, receive, view_from

MOST_ROTATION_DEG = 60.0  #: of a one-axis tracker, which does not backtrack
_NO_RISE = np.zeros(1, np.float32)


def best_normal(
    shares: Sequence[Share],
    lights: Sequence[Light],
    horizon_deg: Array,
    latitude: float,
    plant: Plant,
) -> Array:
    """Return the optimal plane over those intervals that have a value."""
    tables = {}
    for share, light in zip(shares, lights):
        known = np.isfinite(light.sky.dhi[:, 0]) * light.weights.weight
        as_one_band = replace(light, weights=Weights(np.zeros(len(known), int), known, 1))
        tables[share.node] = PlaneTable(as_one_band, plant, with_pv=False)
    around = shares, _NO_RISE, horizon_deg, np.array([latitude])
    return plane_normals(best_tilts(tables.__getitem__, *around, plant.albedo), 180)


def plane_series(
    light: Light, normal: Array | None, horizon_deg: Array, plant: Plant, air_c: Array
) -> Array:
    """Return GTI (W/m2) and PV power (W/kWp) as (2, interval). A tracker needs no ``normal``."""
    track, count = light.track, len(air_c)
    owner = np.repeat(np.arange(count), np.diff(track.first_step))
    steps = np.maximum(np.diff(track.first_step), 1)

    def mean(values: Array) -> Array:
        return np.bincount(owner, values, count) / steps

    if normal is None:
        turning = _tracking_normals(track, plant.plane)
        cosine = np.maximum((turning * track.toward.T).sum(axis=0), 0)
        normals = np.array([mean(part) for part in turning]) + np.array([[0], [0], [1e-9]])
        normals = (normals / np.linalg.norm(normals, axis=0)).astype(np.float32)
    else:
        cosine, normals = np.maximum(track.toward @ normal[:, 0], 0), normal
    horizons = np.repeat(horizon_deg, normals.shape[1], axis=1)
    view, _ = view_from(normals, horizons, plant.albedo)
    around = np.append(horizon_deg, horizon_deg[0])
    clear = track.elevation_deg >= np.interp(track.sector, np.arange(len(around)), around)
    incidence = np.array(
        [mean(cosine), mean(cosine * martin_ruiz(cosine)), mean(cosine * clear)], np.float32
    )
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
def _receive_each(view: View, parts: SkyParts, incidence: Array, air_c: Array) -> Array:
    """``view`` holds one plane, or one for each interval."""
    found = np.empty((2, len(air_c)))
    for at in range(len(air_c)):
        sky = parts.normal[at, 0], parts.isotropic[at, 0], parts.band[at, 0], parts.ghi[at, 0]
        cosines = incidence[0, at], incidence[1, at], incidence[2, at]
        beam, diffuse, power, _ = receive(view, at % len(view.band), sky, cosines, air_c[at])
        found[0, at], found[1, at] = beam + diffuse, power
    return found
