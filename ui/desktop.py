"""What the plugin adds to the QGIS window, and takes away again."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction, QMenu

from ..algorithms.ready_models import ready_models
from ..core.text import tr
from .dock import AtlasDock
from .inspector import InspectorDock
from .modeler import ToolboxEntry, open_in_modeler
from .timeline import Timeline
from .widgets import icon


class Desktop:
    """The menu, the toolbar button and the docks. A dock is made when it is first asked for."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self.dock: AtlasDock | None = None
        self.inspector: InspectorDock | None = None
        self.menu = QMenu("SunAtlas", iface.mainWindow())
        self.menu.setIcon(icon("sunatlas"))
        self.button = self._action("sunatlas", tr("Make a solar atlas…"), self.show_dock)
        self._action("inspect", tr("Inspect a site"), self.show_inspector)
        self._action("book", tr("Printed atlas…"), self.print_atlas)
        self.menu.addSeparator()
        self._action("run", tr("Load example"), lambda: self.show_dock().load_example())
        models = self.menu.addMenu(tr("Open a ready model"))
        for model in ready_models():
            models.addAction(model.displayName(), partial(open_in_modeler, model.name()))
        iface.rasterMenu().addMenu(self.menu)
        iface.addToolBarIcon(self.button)
        self._timeline, self._toolbox = Timeline(iface.mapCanvas()), ToolboxEntry()

    def show_dock(self) -> AtlasDock:
        if self.dock is None:
            self.dock = AtlasDock(self._iface.mapCanvas(), self._iface.mainWindow())
            self.dock.inspecting.connect(self.show_inspector)
            self.dock.printing.connect(self.print_atlas)
            self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.dock.setUserVisible(True)
        return self.dock

    def show_inspector(self) -> InspectorDock:
        dock = self.show_dock()
        if self.inspector is None:
            self.inspector = InspectorDock(self._iface.mapCanvas(), dock, self._iface.mainWindow())
            self._iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.inspector)
            self._iface.mainWindow().resizeDocks([self.inspector], [280], Qt.Orientation.Vertical)
        self.inspector.setUserVisible(True)
        self.inspector.activate()
        return self.inspector

    def print_atlas(self) -> None:
        from processing import execAlgorithmDialog

        execAlgorithmDialog("sunatlas:atlasbook", self.dock.book_values() if self.dock else {})

    def close(self) -> None:
        for dock in (self.inspector, self.dock):
            if dock is not None:
                dock.shut()
                self._iface.removeDockWidget(dock)
                dock.deleteLater()
        self._timeline.close()
        self._toolbox.close()
        self._iface.removeToolBarIcon(self.button)
        self._iface.rasterMenu().removeAction(self.menu.menuAction())
        self.menu.deleteLater()

    def _action(self, picture: str, text: str, act: Callable[[], object]) -> QAction:
        action = self.menu.addAction(icon(picture), text)
        action.triggered.connect(lambda: act())
        return action
