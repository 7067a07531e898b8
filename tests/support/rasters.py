"""Making and reading small rasters with GDAL alone."""

import numpy as np
from osgeo import gdal, gdal_array, osr

UTM = "EPSG:32632"


def reference(crs):
    result = osr.SpatialReference()
    result.SetFromUserInput(crs)
    result.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return result


def project(longitude, latitude, crs):
    moving = osr.CoordinateTransformation(reference("EPSG:4326"), reference(crs))
    return moving.TransformPoint(longitude, latitude)[:2]


def centred(shape, cell, longitude=9.0, latitude=47.0, crs=UTM):
    """Return a north-up geotransform whose middle is at a place. ``cell`` may be (x, y)."""
    width, height = np.broadcast_to(cell, 2).astype(float)
    x, y = project(longitude, latitude, crs)
    return (x - shape[-1] * width / 2, width, 0, y + shape[-2] * height / 2, 0, -height)


def write_raster(path, values, geotransform=None, crs=UTM, nodata=None, unit=None):
    """Write (row, column) or (band, row, column); by default 100 m cells around 9 E, 47 N."""
    values = np.asarray(values)
    values = values.reshape(-1, *values.shape[-2:])
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype) or gdal.GDT_Float64
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), *values.shape[::-1], kind)
    dataset.SetGeoTransform(geotransform or centred(values.shape, 100))
    if crs:
        dataset.SetSpatialRef(reference(crs))
    for number, plane in enumerate(values, 1):
        band = dataset.GetRasterBand(number)
        band.WriteArray(plane)
        if nodata is not None:
            band.SetNoDataValue(nodata)
        if unit:
            band.SetUnitType(unit)
    dataset.FlushCache()
    return path


def read_raster(path):
    """Return (band, row, column), or (row, column) for one band."""
    return gdal.Open(str(path)).ReadAsArray()


def describe(path):
    """Return what ``gdalinfo -json`` says."""
    return gdal.Info(str(path), format="json")
