"""SunAtlas: terrain-aware solar atlases. Importing this package needs neither QGIS nor numba."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .plugin import SunAtlasPlugin


def classFactory(iface: object) -> SunAtlasPlugin:
    """Return the plugin. QGIS calls this; ``iface`` is None under ``qgis_process``."""
    from .plugin import SunAtlasPlugin

    return SunAtlasPlugin(iface)
