"""The object that QGIS loads and unloads."""

from __future__ import annotations

from qgis.core import QgsApplication

from .algorithms.installpackages import private_folder
from .algorithms.provider import SunAtlasProvider
from .core.libraries import use_folder
from .core.text import set_translator
from .translation import read_catalogue


class SunAtlasPlugin:
    """Registers the Processing provider, in the desktop and in ``qgis_process``."""

    def __init__(self) -> None:
        self.provider: SunAtlasProvider | None = None
        catalogue = read_catalogue(QgsApplication.locale())
        set_translator(lambda text: catalogue.get(text, text))
        use_folder(private_folder())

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
        use_folder(None)
