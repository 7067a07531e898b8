"""Our PV model on the plane-of-array series of PVGIS, beside the power that PVGIS gives."""

import re

import numpy as np
import pandas as pd

from sunatlas.core.atlas.receiver import POWER, receive, view_from
from sunatlas.core.solar.pv import martin_ruiz
from sunatlas.core.terrain.planes import plane_normals

from .weather import pvlib


def yearly_yields(path):
    """Return ours and theirs, in kWh/kWp. The file has only the total on the plane, so pvlib's
    inverse of DIRINT says how much of that is beam."""
    numbers = re.findall(r"-?[\d.]+", path.name)
    latitude, longitude, tilt, azimuth = (float(numbers[index]) for index in (0, 1, 4, 5))
    table = pd.read_csv(path, skiprows=10, nrows=8760)
    times = pd.DatetimeIndex(pd.to_datetime(table.time, format="%Y%m%d:%H%M", utc=True))
    total = pd.Series(table["G(i)"].values, times)
    sun = pvlib.solarposition.ephemeris(times, latitude, longitude)
    plane = tilt, azimuth + 180
    angle = pvlib.irradiance.aoi(*plane, sun.zenith, sun.azimuth)
    dni = pvlib.irradiance.gti_dirint(
        total,
        angle,
        sun.zenith,
        sun.azimuth,
        times,
        *plane,
        calculate_gt_90=False,
        max_iterations=4,
    ).dni.fillna(0)
    cosine = np.cos(np.radians(angle)).clip(1e-6).values
    beam = np.minimum(dni.values * cosine, total.values)

    view, _ = view_from(plane_normals(*plane), np.zeros((72, 1), np.float32), albedo=0)
    sky = (total.values - beam) / view.isotropic[0]
    power = [
        receive(view, 0, (b / c, d, 0.0, 0.0), (c, c * martin_ruiz(c), c), air)[POWER]
        for b, d, c, air in zip(beam, sky, cosine, table.T2m)
    ]
    return 0.86 * sum(power) / 1000, table.P.sum() / 1000
