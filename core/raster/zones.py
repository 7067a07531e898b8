"""Polygons laid over a raster, and polygons traced from one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from osgeo import gdal, ogr

from ..arrays import Array
from ..errors import InputError
from ..text import tr
from .calls import gdal_errors
from .grid import RasterGrid, Window


class Zones:
    """Polygons as WKB in a grid's CRS. They may overlap. A cell is where its centre is."""

    def __init__(self, grid: RasterGrid, polygons: Sequence[bytes]) -> None:
        self._grid, self._polygons = grid, polygons
        with gdal_errors(_unusable):
            boxes = [ogr.CreateGeometryFromWkb(polygon).GetEnvelope() for polygon in polygons]
        self._boxes = np.reshape(boxes, (-1, 4)).T  # west, east, south, north

    def each(self, window: Window) -> Iterator[tuple[int, Array]]:
        """Yield the index of each polygon near ``window``, and which of its cells that holds."""
        for index in self._near(window):
            yield index, self._burn(window, [index])

    def any(self, window: Window) -> Array:
        """Return which cells of ``window`` lie in some polygon."""
        return self._burn(window, self._near(window))

    def _near(self, window: Window) -> list[int]:
        row = window.row + np.array([0, 0, 1, 1]) * window.rows - 0.5
        column = window.column + np.array([0, 1, 0, 1]) * window.columns - 0.5
        x, y = self._grid.positions(row, column, self._grid.crs)
        west, east, south, north = self._boxes
        near = (west <= x.max()) & (east >= x.min()) & (south <= y.max()) & (north >= y.min())
        return [int(index) for index in np.flatnonzero(near)]

    def _burn(self, window: Window, indices: Sequence[int]) -> Array:
        with gdal_errors(_unusable):
            canvas, (_source, layer) = _canvas(self._grid.cropped(window)), _layer()
            for index in indices:
                feature = ogr.Feature(layer.GetLayerDefn())
                feature.SetGeometry(ogr.CreateGeometryFromWkb(self._polygons[index]))
                layer.CreateFeature(feature)
            gdal.RasterizeLayer(canvas, [1], layer, burn_values=[1])
            return canvas.ReadAsArray() > 0


def outline(grid: RasterGrid, inside: Array) -> bytes:
    """Return the marked cells of a whole grid as one multipolygon, in WKB in the grid's CRS."""
    with gdal_errors(_unusable):
        canvas, (_source, layer) = _canvas(grid), _layer()
        band = canvas.GetRasterBand(1)
        band.WriteArray(inside.view(np.uint8))
        gdal.Polygonize(band, band, layer, -1)
        shape = ogr.Geometry(ogr.wkbMultiPolygon)
        for feature in layer:
            shape.AddGeometry(feature.GetGeometryRef())
        return bytes(shape.ExportToWkb())


def _canvas(grid: RasterGrid) -> Any:
    canvas = gdal.GetDriverByName("MEM").Create("", grid.columns, grid.rows)
    canvas.SetGeoTransform(grid.geotransform)
    return canvas


def _layer() -> tuple[Any, Any]:
    """Return an empty layer, after the source that must be kept for as long as it is used."""
    source = ogr.GetDriverByName("Memory").CreateDataSource("")
    return source, source.CreateLayer("zones")


def _unusable(cause: str) -> InputError:
    return InputError(
        tr("The polygons cannot be used: {cause}. Run Fix Geometries on them.", cause=cause)
    )
