"""Simulated surveys, and small vector files, made without the code under test."""

import json

import numpy as np
import pandas as pd
from osgeo import gdal, ogr
from scipy.spatial.distance import cdist
from scipy.special import k1

from .rasters import write_raster


def matern(distance, smoothness, reach):
    """The textbook forms, with ``reach`` = sqrt(8 smoothness) / kappa."""
    x = np.maximum(np.sqrt(8 * smoothness) * distance / reach, 1e-12)
    forms = {0.5: lambda: np.exp(-x), 1: lambda: x * k1(x), 1.5: lambda: (1 + x) * np.exp(-x)}
    return forms[smoothness]()


def draw_field(random, positions, variance, reach, nugget=0.0, smoothness=1):
    covariance = variance * matern(cdist(positions, positions), smoothness, reach)
    root = np.linalg.cholesky(covariance + (nugget + 1e-8) * np.eye(len(positions)))
    return root @ random.normal(size=len(positions))


def write_csv(path, **columns):
    pd.DataFrame(columns).to_csv(path, index=False)
    return path


def box(west, south, east, north):
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    return {"type": "Polygon", "coordinates": [ring]}


def line(*vertices):
    return {"type": "LineString", "coordinates": vertices}


def write_shapes(path, *shapes, names=()):
    """Write GeoJSON in WGS 84."""
    features = [
        {"type": "Feature", "geometry": shape, "properties": {"name": name}}
        for shape, name in zip(shapes, names or "x" * len(shapes))
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def read_layer(path):
    """Return the fields of a vector file, with a column ``geometry``."""
    source = ogr.Open(str(path))
    rows = [{**one.items(), "geometry": one.geometry().Clone()} for one in source.GetLayer()]
    return pd.DataFrame(rows)


def write_solar(path, values, grid, quantity="GHI", unit="kWh/m2", days=(365.25,)):
    """Write a raster tagged as the atlas tags its own. ``grid`` is (geotransform, crs)."""
    dataset = gdal.Open(str(write_raster(path, values, *grid, np.nan)), gdal.GA_Update)
    dataset.SetMetadata({"QUANTITY": quantity, "UNIT": unit, "SUNATLAS_VERSION": "0"})
    for number, length in enumerate(days, 1):
        dataset.GetRasterBand(number).SetMetadata({"DAYS": str(length)})
    return path


def off_grid_inputs(folder):
    """Even people and sun, access that falls northward, and a power line in the west."""
    random, grid = np.random.default_rng(0), ((8, 0.05, 0, 8, 0, -0.05), "EPSG:4326")
    lon, lat = random.uniform([8, 5], [11, 8], (60, 2)).T
    have = random.binomial(30, 1 / (1 + np.exp(2 * (lat - 6.5))))
    return {
        "SURVEY": str(write_csv(folder / "survey.csv", lon=lon, lat=lat, have=have, asked=30)),
        "SUCCESSES": "have",
        "TRIALS": "asked",
        "POPULATION": str(
            write_raster(folder / "pop.tif", random.uniform(90, 110, (60, 60)), *grid)
        ),
        "SOLAR": str(write_solar(folder / "sun.tif", np.full((60, 60), 2000.0), grid)),
        "POWER_LINES": str(write_shapes(folder / "lines.geojson", line([8, 5], [8, 8]))),
    }
