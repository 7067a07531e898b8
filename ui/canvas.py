"""Marks on the map, and the tools that take a point or a rectangle from it."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsMapToolEmitPoint, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ..core.raster.crs import WGS84, Extent


class Mark(QObject):
    """An outline or some points, drawn over the map in whatever CRS the map has."""

    def __init__(self, canvas: QgsMapCanvas, colour: str, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas, self._band = canvas, QgsRubberBand(canvas)
        self._band.setStrokeColor(QColor(colour))
        self._band.setSecondaryStrokeColor(QColor(255, 255, 255, 170))
        self._band.setFillColor(QColor(0, 0, 0, 0))
        self._band.setWidth(2)
        self._band.setIcon(QgsRubberBand.IconType.ICON_CIRCLE)
        self._band.setIconSize(11)
        self._is_shown = True
        self.show_shape(QgsGeometry())
        canvas.destinationCrsChanged.connect(self._draw)

    def show_shape(self, shape: QgsGeometry, crs: Any = WGS84) -> None:
        self.shape, self._crs = shape, QgsCoordinateReferenceSystem(crs)
        self._draw()

    def show_points(self, positions: Iterable[tuple[float, float]]) -> None:
        self.show_shape(QgsGeometry.fromMultiPointXY([QgsPointXY(*one) for one in positions]))

    def show_extent(self, box: Extent | None) -> None:
        if box is None or box.west == box.east:
            self.show_points([(box.west, box.south)] if box else [])
        else:
            rectangle = QgsRectangle(box.west, box.south, box.east, box.north)
            self.show_shape(QgsGeometry.fromRect(rectangle).densifyByCount(32), box.crs)

    def set_shown(self, is_shown: bool) -> None:
        self._is_shown = is_shown
        self._draw()

    def close(self) -> None:
        self._canvas.destinationCrsChanged.disconnect(self._draw)
        self._canvas.scene().removeItem(self._band)
        sip.delete(self._band)

    def _draw(self) -> None:
        self._band.reset(QgsWkbTypes.GeometryType.LineGeometry)
        if self._is_shown and not self.shape.isEmpty():
            with suppress(QgsCsException):  # it lies where the map's projection does not reach
                self._band.setToGeometry(self.shape, self._crs)


class PointTool(QgsMapToolEmitPoint):
    """Gives the longitude and latitude of each left click."""

    picked = pyqtSignal(float, float)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.canvasClicked.connect(self._pick)

    def _pick(self, point: QgsPointXY, button: Any) -> None:
        crs = self.canvas().mapSettings().destinationCrs(), QgsCoordinateReferenceSystem(WGS84)
        if button == Qt.MouseButton.LeftButton:
            with suppress(QgsCsException):  # the click is off the earth
                point = QgsCoordinateTransform(*crs, QgsProject.instance()).transform(point)
                self.picked.emit(point.x(), point.y())


def drop_tool(tool: Any) -> None:
    """Take a map tool away from the canvas, which would otherwise own it until QGIS ends."""
    tool.canvas().unsetMapTool(tool)
    tool.deleteLater()


def spell_extent(box: QgsRectangle, crs: QgsCoordinateReferenceSystem) -> str:
    """Spell a rectangle as Processing reads it, in degrees if its CRS has no code."""
    if crs.isValid() and not crs.authid().startswith("EPSG:"):
        degrees = QgsCoordinateReferenceSystem(WGS84)
        with suppress(QgsCsException):
            moving = QgsCoordinateTransform(crs, degrees, QgsProject.instance())
            box, crs = moving.transformBoundingBox(box), degrees
    corners = box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()
    return ",".join(f"{one:.8f}" for one in corners) + f" [{crs.authid()}]" * crs.isValid()


def zoom_to(canvas: QgsMapCanvas, layer: Any) -> None:
    canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent()))
    canvas.zoomByFactor(1.05)
