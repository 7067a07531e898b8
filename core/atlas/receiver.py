"""What a tilted module makes of the light that reaches it. Maps and sites both come here."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .. import libraries
from ..arrays import Array
from ..jit import kernel
from ..solar.pv import faiman, huld
from ..terrain.planes import tilts_and_azimuths, under_plane

#: What ``receive`` gives, in its order: irradiance from the sun's direction and from everywhere
#: else, then DC power, and the DC power that the diffuse light alone would give.
PLANE_BEAM, PLANE_DIFFUSE, POWER, SHADED_POWER = range(4)


class View(NamedTuple):
    """What planes get of each part of the sky, as arrays over the planes."""

    normals: Array  #: (3, plane)
    isotropic: Array
    band: Array
    ground: Array  #: of the global irradiance, by way of the ground and the terrain
    sky_through_glass: Array
    ground_through_glass: Array


def view_from(normals: Array, horizon_deg: Array, albedo: float) -> tuple[View, Array]:
    """Return the view of planes, and their (direction, plane) horizons with their own edges.

    Whatever is not sky is ground in full sun. The band is hidden as much as the rest of the sky.
    """
    raised_deg, sky = under_plane(horizon_deg, normals)
    isotropic = np.clip((sky * normals).sum(axis=0), 0, 1)
    band = np.hypot(normals[0], normals[1]) * isotropic / ((1 + normals[2]) / 2)
    tilt_deg, _ = tilts_and_azimuths(normals)
    glass = libraries.pvlib().iam.martin_ruiz_diffuse(np.arange(91.0))
    glass = (glass["sky"], glass["ground"]) if isinstance(glass, dict) else glass
    through = (np.interp(tilt_deg, np.arange(91), part) for part in glass)
    fields = normals, isotropic, band, albedo * (1 - isotropic), *through
    return View(*(np.ascontiguousarray(field, np.float32) for field in fields)), raised_deg


@kernel
def diffuse_on(
    view: View, plane: int, isotropic: float, band: float, ghi: float
) -> tuple[float, float]:
    """Return what a plane gets from the sky, the sun's direction apart, and from the ground."""
    sky = isotropic * view.isotropic[plane] + band * view.band[plane]
    return (0.0 if sky < 0 else sky), ghi * view.ground[plane]


@kernel
def receive(
    view: View,
    plane: int,
    parts: tuple[float, float, float, float],
    incidence: tuple[float, float, float],
    temp_air: float,
) -> tuple[float, float, float, float]:
    """Return one interval's irradiance (W/m2) and power (W/kWp) on one plane.

    ``parts`` are those of ``SkyParts``. ``incidence`` holds three means over the interval of the
    cosine of incidence: as it is, less what the glass reflects, and with 0 where the horizon hides
    the sun. Power is not linear in irradiance, so the lit and the shaded time each get their own.
    """
    normal, isotropic, band, ghi = parts
    cosine, through_glass, unhidden = incidence
    sky, ground = diffuse_on(view, plane, isotropic, band, ghi)
    let_in = sky * view.sky_through_glass[plane] + ground * view.ground_through_glass[plane]
    power = shaded = huld(let_in, faiman(sky + ground, temp_air))
    if unhidden > 0 and normal > 0:
        lit = huld(
            let_in + normal * through_glass, faiman(normal * cosine + sky + ground, temp_air)
        )
        power += (lit - shaded) * unhidden / cosine
    return 1.0 * normal * unhidden, sky + ground, power, shaded
