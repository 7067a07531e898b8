"""What the tests of the planning algorithms share."""

import pandas as pd
from osgeo import gdal

from .running import run


def table_of(algorithm, folder, output="OUTPUT", log=None, **parameters):
    """Run an algorithm, and read one of its tables."""
    path = folder / f"{output}.csv"
    run(algorithm, log, **parameters, **{output: path})
    return pd.read_csv(path)


def tagged(path, names=(), band_tags=(), **tags):
    """Give a raster metadata, and its bands names and metadata."""
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.SetMetadata(tags)
    for number, name in enumerate(names, 1):
        dataset.GetRasterBand(number).SetDescription(str(name))
    for number, own in enumerate(band_tags, 1):
        dataset.GetRasterBand(number).SetMetadata(own)
    dataset.FlushCache()
    return path


def write_text(path, text, encoding="utf-8"):
    path.write_text(text, encoding=encoding)
    return path


def write_points(folder, **places):
    """Write a table of ``name=(longitude, latitude)``."""
    rows = "".join(f"{name},{x},{y}\n" for name, (x, y) in places.items())
    return write_text(folder / "points.csv", "name,longitude,latitude\n" + rows)
