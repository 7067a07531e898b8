"""Opening a ready model in the Graphical Modeler, which QGIS offers only for a user's own."""

from __future__ import annotations

from typing import Any

from processing.gui.ContextAction import ContextAction
from processing.gui.ProviderActions import ProviderContextMenuActions
from qgis.core import QgsProcessingModelAlgorithm

from ..algorithms.ready_models import FOLDER
from ..core.text import tr


def open_in_modeler(name: str) -> Any:
    """Open a copy that has no file, so that saving it asks for one."""
    from processing.modeler.ModelerDialog import ModelerDialog

    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(FOLDER / f"{name}.model3"))
    model.setSourceFilePath("")
    dialog = ModelerDialog.create(model)
    dialog.show()
    dialog.activate()
    return dialog


class ToolboxEntry(ContextAction):
    """The entry in the menu of each of our models in the toolbox."""

    def __init__(self) -> None:
        super().__init__()
        self.name = tr("Open in the Modeler…")
        ProviderContextMenuActions.registerProviderContextMenuActions([self])

    def close(self) -> None:
        ProviderContextMenuActions.deregisterProviderContextMenuActions([self])

    def isEnabled(self) -> bool:
        is_model = isinstance(self.itemData, QgsProcessingModelAlgorithm)
        return is_model and self.itemData.id().startswith("sunatlas:")

    def execute(self) -> None:
        open_in_modeler(self.itemData.name())
