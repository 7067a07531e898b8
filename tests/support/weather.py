"""Weather and sun for tests, from pvlib alone."""

from functools import lru_cache

import numpy as np
import pandas as pd

from sunatlas.core import libraries

from .archives import write_era5

pvlib = libraries.pvlib()


@lru_cache
def sun(start, hours, longitude=9.0, latitude=47.0):
    """Return pvlib's sun at twelve instants of each hour."""
    times = pd.date_range(start, periods=hours * 12, freq="5min", tz="UTC") + pd.Timedelta("150s")
    position = pvlib.solarposition.spa_python(times, latitude, longitude)
    position["dni_extra"] = pvlib.irradiance.get_extra_radiation(times, 1361, "nrel").values
    position["cos_zenith"] = np.maximum(np.cos(np.radians(position.zenith)), 0)
    return position


def hourly(values):
    return np.asarray(values).reshape(-1, 12).mean(axis=1)


def ghi_extra(start, hours, longitude=9.0, latitude=47.0):
    position = sun(start, hours, longitude, latitude)
    return hourly(position.dni_extra * position.cos_zenith)


def changeable(hours, seed=0):
    """Return clearness that changes from day to day and from hour to hour."""
    random = np.random.default_rng(seed)
    days = np.repeat(random.uniform(0.15, 0.75, hours // 24 + 1), 24)[:hours]
    return np.clip(days + random.normal(0, 0.05, hours), 0.05, 0.8)


def write_site(path, ghi, start, longitude=9.0, latitude=47.0, height_m=500, **fields):
    """Write hourly series as an archive of one node."""
    columns = {name: np.reshape(series, (-1, 1, 1)) for name, series in fields.items()}
    place = {"longitudes": [longitude], "latitudes": [latitude], "height_m": height_m}
    return write_era5(path, np.reshape(ghi, (-1, 1, 1)), start=start, **place, **columns)


def write_clear(path, start, hours, longitude=9.0, latitude=47.0, dni=800.0, diffuse=0.08, **more):
    """Write a steady beam, and diffuse light in step with it, as an archive of one node."""
    cos_zenith = hourly(sun(start, hours, longitude, latitude).cos_zenith)
    beam = dni * cos_zenith
    return write_site(path, beam * (1 + diffuse), start, longitude, latitude, bhi=beam, **more)
