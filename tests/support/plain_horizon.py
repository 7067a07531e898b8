"""The plain march: one-cell steps from one cell out, bilinear heights, every ray on its own."""

import numpy as np
from osgeo import gdal, osr
from scipy.ndimage import map_coordinates

from .rasters import reference


def plain_horizons(path, rows, columns, directions=72, max_distance_m=50_000):
    """Return degrees, floored at 0, as (direction, cell)."""
    dataset = gdal.Open(str(path))
    heights = dataset.ReadAsArray().astype(float)
    heights[heights == dataset.GetRasterBand(1).GetNoDataValue()] = np.nan
    filled, void = np.nan_to_num(heights), np.isnan(heights).astype(float)
    azimuths = np.radians(np.arange(directions) * 360 / directions)
    angles = []
    for row, column in zip(rows, columns):
        per_metre = _cells_per_metre(dataset, row, column)
        step = 1 / np.linalg.norm(per_metre, axis=1).max()
        distance = step * np.arange(1, int(max_distance_m / step + 1e-6) + 1)
        heading = per_metre @ [np.sin(azimuths), np.cos(azimuths)]
        at = np.array([row, column])[:, None, None] + heading[:, :, None] * distance
        ground = map_coordinates(filled, at.round(6), order=1)
        ground[map_coordinates(void, at.round(6), order=1, cval=1) > 1e-4] = np.nan
        rise = ground - heights[row, column] - 0.87 * distance**2 / (2 * 6_371_000)
        angles.append(np.degrees(np.arctan(np.fmax.reduce(rise / distance, axis=1, initial=0))))
    return np.where(np.isnan(heights[rows, columns]), np.nan, np.transpose(angles))


def _cells_per_metre(dataset, row, column):
    """Return rows and columns gone in a metre east and north, from the radii of the ellipsoid."""
    own, degrees = reference(dataset.GetProjection()), reference("EPSG:4326")
    geotransform = dataset.GetGeoTransform()
    x, y = gdal.ApplyGeoTransform(geotransform, column + 0.5, row + 0.5)
    longitude, latitude, _ = osr.CoordinateTransformation(own, degrees).TransformPoint(x, y)
    flattening = 1 - 0.00669438 * np.sin(np.radians(latitude)) ** 2
    east = np.degrees(np.sqrt(flattening) / (6_378_137 * np.cos(np.radians(latitude))))
    north = np.degrees(flattening**1.5 / (6_378_137 * (1 - 0.00669438)))
    points = [(longitude, latitude), (longitude + east, latitude), (longitude, latitude + north)]
    moved = osr.CoordinateTransformation(degrees, own).TransformPoints(points)
    inverse = gdal.InvGeoTransform(geotransform)
    cells = np.array([gdal.ApplyGeoTransform(inverse, x, y)[::-1] for x, y, _ in moved])
    return (cells[1:] - cells[0]).T
