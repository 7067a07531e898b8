"""Satellite images of a known cloud field over uneven ground. The geometry is not the product's."""

import numpy as np
import pandas as pd
from osgeo import gdal, osr
from scipy.ndimage import gaussian_filter

from sunatlas.core import libraries
from sunatlas.core.solar.air import Air
from sunatlas.core.solar.rest2 import rest2

WEST, NORTH, CELL = 35.0, -6.0, 0.03


class Scene:
    """Tanzania in March, from a satellite at 0 degrees. Arrays are (time, row, column)."""

    def __init__(self, side=12, days=31, minutes=60, cloudy=0.45, seed=1, start="2019-03-01"):
        random = np.random.default_rng(seed)
        self.times = pd.date_range(start, periods=days * 1440 // minutes, freq=f"{60 * minutes}s")
        self.times += pd.Timedelta(minutes=minutes // 2)
        self.x, self.y = (
            WEST + CELL * (np.arange(side) + 0.5),
            NORTH - CELL * (np.arange(side) + 0.5),
        )
        self.mu, angle = geometry(self.times, self.x[side // 2], self.y[side // 2], 0.0)
        shape, angle = (len(self.times), side, side), angle[:, None, None].astype("f4")
        field = gaussian_filter(
            random.standard_normal(shape, "f4"), (90 / minutes, 2, 2), mode="wrap"
        )
        edge = np.quantile(field[:, ::3, ::3], 1 - cloudy)
        self.index = np.clip((field - edge) / field.std() * 1.2, 0, 1) * (cloudy > 0)
        self.ground = random.uniform(0.08, 0.35, shape[1:]).astype("f4") * (1.15 - 0.2 * angle)
        self.cloud = 0.78 + 0.04 * angle**2
        self._noise = 0.003 * random.standard_normal(shape, "f4")

    @property
    def factor(self):
        """The reflectance factor that the satellite sees."""
        reflectance = self.ground + self.index * (self.cloud - self.ground) + self._noise
        return reflectance * np.maximum(self.mu, 0)[:, None, None].astype("f4")

    @property
    def ghi(self):
        """The truth: Rigollier's index times REST2, at sea level in the default air."""
        n, zenith = self.index, np.degrees(np.arccos(self.mu))
        extra = libraries.pvlib().irradiance.get_extra_radiation(self.times, 1361).to_numpy()
        kc = np.where(n < 0.8, 1 - n, 2.0667 - 3.6667 * n + 1.6667 * n**2)
        return kc * rest2(zenith, extra, Air()).ghi[:, None, None]

    def save(self, folder, numbers=None, unit=""):
        """Write one GeoTIFF for each time between 03:00 and 17:00 UTC."""
        folder.mkdir(exist_ok=True)
        for time, image in zip(self.times, self.factor if numbers is None else numbers):
            if 3 <= time.hour < 17:
                write_image(folder / f"vis_{time:%Y%m%d_%H%M}.tif", image, unit=unit)
        return folder


def write_image(path, image, corner=(WEST, NORTH), cell=CELL, crs="EPSG:4326", unit="", tags=None):
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), *image.shape[::-1], 1, gdal.GDT_Float32
    )
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    dataset.SetSpatialRef(reference)
    dataset.SetGeoTransform((corner[0], cell, 0, corner[1], 0, -cell))
    dataset.SetMetadata(tags or {})
    dataset.GetRasterBand(1).SetUnitType(unit)
    dataset.GetRasterBand(1).WriteArray(image)


def geometry(times, longitude, latitude, satellite_longitude):
    """Return cos(zenith) by pvlib, and the co-scattering angle by spherical trigonometry."""
    sun = libraries.pvlib().solarposition.spa_python(times.tz_localize("UTC"), latitude, longitude)
    zenith, azimuth = np.radians(sun[["zenith", "azimuth"]].to_numpy().T)
    north, apart = np.radians([latitude, satellite_longitude - longitude])
    arc = np.arccos(np.cos(north) * np.cos(apart))
    view = np.arctan2(np.sin(arc), np.cos(arc) - 0.1513)
    bearing = np.arctan2(np.sin(apart), -np.sin(north) * np.cos(apart))
    across = np.sin(zenith) * np.sin(view) * np.cos(azimuth - bearing)
    return np.cos(zenith), np.arccos(np.cos(zenith) * np.cos(view) + across)
