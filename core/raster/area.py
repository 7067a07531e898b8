"""The part of a raster that is wanted: an extent, polygons, or both."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from osgeo import gdal, ogr

from ..arrays import Array
from ..errors import InputError
from ..text import tr
from .calls import gdal_errors
from .crs import Extent
from .grid import RasterGrid, Window
from .reader import Raster


@dataclass(frozen=True)
class Area:
    """An area of interest. With neither field it is the whole raster."""

    extent: Extent | None = None
    polygons: tuple[bytes, ...] = ()  #: WKB in the raster's CRS; cells outside them are left out

    def window(self, raster: Raster) -> Window:
        """Return the cells that hold the area, or raise ``InputError`` if it misses the raster."""
        grid = raster.grid
        window = grid.whole
        for name, extent in (("EXTENT", self.extent), ("MASK", self._envelope(grid))):
            if extent is None:
                continue
            window = window.overlap(grid.window_over(extent))
            if not window.size:
                raise InputError(
                    tr(
                        "{name} ({area}) leaves no cell of {path}, which lies at {footprint}. "
                        "Choose an area on the raster, and check the area's coordinate system.",
                        name=name,
                        area=extent,
                        path=raster.path,
                        footprint=grid.footprint(),
                    )
                )
        return window

    def contains(self, grid: RasterGrid, window: Window) -> Array:
        """Return which cells of ``window`` have their centre in a polygon; all, if none is set."""
        if not self.polygons:
            return np.ones(window.shape, bool)
        with gdal_errors(_unusable):
            canvas = gdal.GetDriverByName("MEM").Create("", window.columns, window.rows)
            canvas.SetGeoTransform(grid.cropped(window).geotransform)
            source = ogr.GetDriverByName("Memory").CreateDataSource("")
            layer = source.CreateLayer("mask")
            for polygon in self.polygons:
                feature = ogr.Feature(layer.GetLayerDefn())
                feature.SetGeometry(ogr.CreateGeometryFromWkb(polygon))
                layer.CreateFeature(feature)
            gdal.RasterizeLayer(canvas, [1], layer, burn_values=[1])
            return canvas.ReadAsArray() > 0

    def _envelope(self, grid: RasterGrid) -> Extent | None:
        if not self.polygons:
            return None
        with gdal_errors(_unusable):
            boxes = [ogr.CreateGeometryFromWkb(polygon).GetEnvelope() for polygon in self.polygons]
        west, east, south, north = zip(*boxes)
        return Extent(min(west), min(south), max(east), max(north), grid.crs)


def _unusable(cause: str) -> InputError:
    return InputError(
        tr("The polygons of MASK cannot be used: {cause}. Run Fix Geometries on them.", cause=cause)
    )
