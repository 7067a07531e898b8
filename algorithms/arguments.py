"""The values given to one run of an algorithm, in the engine's own types."""

from __future__ import annotations

import os
from collections.abc import Iterable
from datetime import date
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingUtils,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QVariant

from ..core.errors import InputError
from ..core.intervals import Span, parse_time
from ..core.raster.area import Area
from ..core.raster.crs import Extent
from ..core.raster.reader import Raster
from ..core.text import tr


class Arguments:
    """Reads parameters by name. One that is optional and not given reads as None."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        values: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self.algorithm, self.context = algorithm, context
        # QGIS reads a numpy number as the parameter's default, or as 0.
        self.values: dict[str, Any] = {
            name: value.item() if isinstance(value, (np.floating, np.integer)) else value
            for name, value in values.items()
        }

    def parse(self, kind: str, name: str, *more: object) -> Any:
        """Return what QGIS's ``parameterAs<kind>`` makes of a parameter."""
        method = getattr(self.algorithm, f"parameterAs{kind}")
        return method(self.values, name, self.context, *more)

    def is_given(self, name: str) -> bool:
        value = self.values.get(name)
        if isinstance(value, (QVariant, QDate, QDateTime)):
            return not value.isNull()
        return value is not None and not (isinstance(value, str) and not value.strip())

    def word(self, name: str) -> str:
        return self.parse("EnumString", name)

    def flag(self, name: str) -> bool:
        """Return a yes or a no. QGIS itself takes any word but "false" and "0" for a yes."""
        value = self.values.get(name)
        if not isinstance(value, str):
            return self.parse("Boolean", name)
        word = value.strip().lower()
        if word not in ("true", "yes", "on", "1", "false", "no", "off", "0"):
            raise InputError(tr("{name} is '{value}'. Give true or false.", name=name, value=value))
        return word in ("true", "yes", "on", "1")

    def integer(self, name: str) -> int:
        return self.parse("Int", name)

    def number(self, name: str) -> float:
        return self.parse("Double", name)

    def optional_number(self, name: str) -> float | None:
        return self.number(name) if self.is_given(name) else None

    def text(self, name: str) -> str | None:
        return self.parse("String", name).strip() or None

    def path(self, name: str) -> str:
        return self.parse("File", name)

    def time(self, name: str) -> np.datetime64 | None:
        """Return a time in UTC. One that names no zone is UTC, wherever the machine is."""
        if not self.is_given(name):
            return None
        value = self.values[name]
        if isinstance(value, (QDate, QDateTime)):
            return parse_time(value.toString(Qt.DateFormat.ISODate), name)
        text = value.isoformat() if isinstance(value, date) else self.text(name)
        return parse_time(text, name) if text else None

    def span(self) -> Span:
        return Span(self.time("START"), self.time("END"))

    def raster(self, name: str) -> Raster:
        if self.names_raster_files(name):
            return Raster(self.values[name])
        return self.open_layer(self.parse("RasterLayer", name), name)

    def rasters(self, name: str) -> list[Raster]:
        """Return the rasters of a parameter that takes several."""
        if self.names_raster_files(name):
            return [Raster(path) for path in _listed(self.values[name])]
        return [self.open_layer(layer, name) for layer in self.parse("LayerList", name)]

    def names_raster_files(self, name: str) -> bool:
        """Return whether a raster parameter is given as files that QGIS has not loaded.

        Those are not opened as layers: QGIS would save their statistics beside them, and for a
        zipped tile inside the user's zip.
        """
        if self.algorithm.parameterDefinition(name).type() not in ("raster", "multilayer"):
            return False
        values = _listed(self.values.get(name))
        return bool(values) and all(
            isinstance(value, str)
            and os.path.isfile(value)  # noqa: PTH113  (a Path raises for a long layer source)
            and not QgsProcessingUtils.mapLayerFromString(value, self.context, False)
            for value in values
        )

    def optional_raster(self, name: str) -> Raster | None:
        return self.raster(name) if self.is_given(name) else None

    def open_layer(self, layer: Any, name: str) -> Raster:
        """Open the file behind a raster layer, in the CRS that the user has assigned to it."""
        if layer is None:
            return Raster(self.parse("String", name))  # GDAL says why it cannot be opened
        if layer.providerType() != "gdal":
            raise InputError(
                tr(
                    "{name} ({layer}) is not a raster file. Export it as a GeoTIFF and use that.",
                    name=name,
                    layer=layer.name(),
                )
            )
        assigned = layer.crs().isValid() and layer.crs() != layer.dataProvider().crs()
        source = layer.source()
        if source.lower().endswith(".hgt.zip"):  # GDAL knows an SRTM tile by the zip's own name
            source = source.removeprefix("/vsizip/")
        return Raster(source, wkt(layer.crs()) if assigned else None)

    def extent(self, default_crs: str) -> Extent | None:
        """Return EXTENT. One that names no CRS, outside a project, is in ``default_crs``."""
        if not self.is_given("EXTENT"):
            return None
        box, crs = self.parse("Extent", "EXTENT"), self.parse("ExtentCrs", "EXTENT")
        corners = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
        return Extent(*corners, wkt(crs) if crs.isValid() else default_crs)

    def area(self, raster: Raster) -> Area:
        """Return the part of ``raster`` that EXTENT and MASK ask for."""
        return Area(self.extent(raster.grid.crs), self._mask(raster.grid.crs))

    def outputs(self, names: Iterable[str]) -> dict[str, str]:
        """Return the paths of those outputs that are asked for, of which there must be one."""
        names = list(names)
        paths = {name: self._output(name) for name in names if self.is_given(name)}
        if not paths:
            raise InputError(
                tr("No output is asked for. Give a file name for {names}.", names=", ".join(names))
            )
        return paths

    def _output(self, name: str) -> str:
        is_file = self.algorithm.parameterDefinition(name).type() == "fileDestination"
        return self.parse("FileOutput" if is_file else "OutputLayer", name)

    def _mask(self, crs: str) -> tuple[bytes, ...]:
        if not self.is_given("MASK"):
            return ()
        source = self.parse("Source", "MASK")
        request = QgsFeatureRequest().setDestinationCrs(
            QgsCoordinateReferenceSystem(crs), self.context.transformContext()
        )
        features = source.getFeatures(request) if source is not None else ()
        polygons = tuple(bytes(one.geometry().asWkb()) for one in features if one.hasGeometry())
        if not polygons:
            raise InputError(tr("MASK holds no polygon. Choose another layer, or leave it out."))
        return polygons


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, (list, tuple)) else [value]


def wkt(crs: QgsCoordinateReferenceSystem) -> str:
    """Spell a QGIS CRS for the engine."""
    if crs.authid().startswith("EPSG:"):
        return crs.authid()
    return crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
