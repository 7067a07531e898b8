"""The object that QGIS loads and unloads."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication

from .algorithms.provider import SunAtlasProvider
from .core.text import set_translator


class SunAtlasPlugin:
    """Registers the Processing provider, in the desktop and in ``qgis_process``."""

    def __init__(self) -> None:
        self.provider: SunAtlasProvider | None = None
        set_translator(lambda text: QCoreApplication.translate("SunAtlas", text.encode()))

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = SunAtlasProvider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
