"""A QGIS window with the plugin in it, and small inputs for its docks."""

import time

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QCoreApplication, QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QMainWindow

from .archives import mean_sunshine, stamps, write_era5
from .rasters import UTM, project, write_raster


class Window:
    """The part of ``QgisInterface`` that the plugin uses, over real widgets."""

    def __init__(self):
        self.window, self.canvas = QMainWindow(), QgsMapCanvas()
        self.window.setCentralWidget(self.canvas)
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(UTM))
        self.menu, self.toolbar = self.window.menuBar().addMenu("R"), self.window.addToolBar("T")
        self.mainWindow, self.mapCanvas = lambda: self.window, lambda: self.canvas
        self.rasterMenu = lambda: self.menu
        self.addToolBarIcon = self.toolbar.addAction
        self.removeToolBarIcon = self.toolbar.removeAction
        self.addDockWidget = self.window.addDockWidget
        self.removeDockWidget = self.window.removeDockWidget
        self.window.resize(1200, 900)
        self.window.show()

    def pixel(self, longitude, latitude):
        point = QgsPointXY(*project(longitude, latitude, UTM))
        point = self.canvas.getCoordinateTransform().transform(point)
        return QPoint(round(point.x()), round(point.y()))

    def click(self, longitude, latitude):
        where = self.pixel(longitude, latitude)
        QTest.mouseClick(self.canvas.viewport(), Qt.MouseButton.LeftButton, pos=where)


def wait_until(condition, seconds=180):
    """Let the window work until something holds. A first run compiles kernels."""
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never came about"
        QCoreApplication.processEvents()
        time.sleep(0.005)


def type_into(field, text):
    field.setText(str(text))
    QTest.keyClick(field, Qt.Key.Key_Return)


def write_ridge(path, **more):
    """Write 40 x 50 cells of 100 m around 9 E, 47 N: a plain at 500 m, and a wall in the south."""
    heights = np.full((40, 50), 500, np.float32)
    heights[34:36] = 900
    return write_raster(path, heights, **more)


def write_weather(path, days=3, start="2021-03-01", longitudes=(8.75, 9.25)):
    """Write ERA5 with a sky of constant clearness around the ridge, and return its W/m2."""
    ghi = mean_sunshine(stamps(start, 60, 24 * days), longitude=9.0)
    nodes = {"longitudes": longitudes, "latitudes": (47.25, 46.75)}
    write_era5(path, np.tile(ghi[:, None, None], (2, 2)), start=start, height_m=500, **nodes)
    return ghi


def write_station(path, ghi, start="2021-03-01"):
    rows = (f"{time}Z,{value:.2f}\n" for time, value in zip(stamps(start, 60, len(ghi)), ghi))
    path.write_text("start,ghi (W/m2)\n" + "".join(rows))
    return path
