"""A raster of people in each cell. It is never resampled, so its total is kept."""

from __future__ import annotations

import re

from ..arrays import Array
from ..errors import InputError
from ..raster.grid import Window
from ..raster.ground import cell_areas_m2
from ..raster.reader import Raster
from ..text import tr

#: The QUANTITY tag of the map of people without access.
WITHOUT_ACCESS = "WITHOUT_ACCESS"


class People:
    """Counts of people, with NaN for nodata."""

    def __init__(self, raster: Raster) -> None:
        self.grid, self._raster = raster.grid, raster
        ours = "SUNATLAS_VERSION" in raster.tags and raster.tags.get("QUANTITY") != WITHOUT_ACCESS
        if ours or re.search(r"km|/\s*ha", raster.unit(), re.IGNORECASE):
            raise InputError(
                tr(
                    "{path} holds {content}, not people in each cell. Give a raster of counts.",
                    path=raster.path,
                    content=raster.tags.get("QUANTITY") or raster.unit(),
                )
            )

    def read(self, window: Window) -> Array:
        people = self._raster.read(window)
        refuse_below(0, people, self._raster)
        return people

    def density_per_km2(self, window: Window) -> Array:
        return self.read(window) / (cell_areas_m2(self.grid, window) / 1e6)


def refuse_below(lowest: float, values: Array, raster: Raster) -> None:
    """Refuse what can only be a code for nodata that the file does not declare."""
    if (values < lowest).any():
        raise InputError(
            tr(
                "{path} holds {value:g}, which it cannot mean. If that marks missing cells, "
                "declare it as nodata (Raster > Conversion > Translate) and run again.",
                path=raster.path,
                value=values[values < lowest].min(),
            )
        )
