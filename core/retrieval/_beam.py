"""The beam of many pixels, each under its own sun."""

from __future__ import annotations

import numpy as np

from .. import libraries
from ..arrays import Array
from ..jit import kernel
from ..solar.dirint import DISC_SOLAR_CONSTANT, _dirint, _table
from ..solar.split import _CLEAREST_BEAM
from ..solar.sun import SOLAR_CONSTANT, Daylight


def dirint_beam(ghi: Array, sun: Daylight, height_m: Array) -> Array:
    """Return what ``split.modelled_beam`` gives by DIRINT, with everything as (interval, pixel).

    One call of that for each pixel would hold the interpreter, and so keep to one core.
    """
    atmosphere, is_lit = libraries.pvlib().atmosphere, sun.sunlit > 0
    zenith = np.degrees(np.arccos(np.minimum(sun.cos_zenith, 1)))
    series = (
        ghi / np.where(is_lit, sun.sunlit, np.float32(1)),
        np.where(is_lit, zenith, np.float32(180)),
        atmosphere.get_relative_airmass(zenith, "kasten1966"),
    )
    own, zenith, air_mass = (np.ascontiguousarray(one.T, float) for one in series)
    dni_extra = sun.dni_extra[:, 0].astype(float) * (DISC_SOLAR_CONSTANT / SOLAR_CONSTANT)
    pressure_ratio = atmosphere.alt2pres(np.clip(height_m, -500, 9000).astype(float)) / 101325
    dni = _each(own, zenith, dni_extra, air_mass, pressure_ratio, _table()).T
    beam = np.maximum(dni * sun.sunlit * sun.cos_zenith, 0)
    return np.minimum(beam, np.minimum(ghi, _CLEAREST_BEAM * sun.ghi_extra))


@kernel
def _each(
    ghi: Array, zenith: Array, dni_extra: Array, air_mass: Array, pressure: Array, table: Array
) -> Array:
    dni = np.empty(ghi.shape, np.float32)
    for pixel in range(len(ghi)):
        own, ratio = ghi[pixel].reshape(-1, 1), pressure[pixel : pixel + 1]
        dni[pixel] = _dirint(own, zenith[pixel], dni_extra, air_mass[pixel], ratio, table)[:, 0]
    return dni
