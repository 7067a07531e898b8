"""Where the air's temperature comes from."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import PurePath

import numpy as np

from ..archive.blending import over_cells
from ..archive.model import Archive
from ..arrays import Array
from ..errors import InputError
from ..progress import Progress
from ..raster.grid import RasterGrid, Window
from ..raster.ground import cell_size_m
from ..raster.reader import Raster
from ..solar.plant import AIR_LIMITS_C, DEFAULT_AIR_C, LAPSE_C_PER_M, Plant
from ..text import tr


@dataclass(frozen=True)
class Air:
    """A constant, a raster of mean temperature, or the archive's series moved by a lapse rate."""

    constant_c: float | None  #: what every node's series is; None for the archive's own
    raster: Raster | None = None
    lapse_c_per_m: float = 0.0

    @classmethod
    def choose(
        cls, archive: Archive, plant: Plant, raster: Raster | None, lapse: bool, progress: Progress
    ) -> Air:
        """Take the raster, else the plant's constant, else the archive; and log which."""
        if raster is not None:
            air = cls(DEFAULT_AIR_C, _one_band(raster))
        elif plant.air_c is None and archive.has_temperature:
            air = cls(None, lapse_c_per_m=LAPSE_C_PER_M * lapse)
        else:
            air = cls(DEFAULT_AIR_C if plant.air_c is None else plant.air_c)
        progress.info(tr("Air temperature: {source}.", source=air))
        if raster is None and plant.air_c is None and not archive.has_temperature:
            progress.warn(
                tr(
                    "{source} has no air temperature, so {value:g} C is taken. Each 10 C changes "
                    "the yield by about 4.5 %: set AIR_TEMPERATURE or AIR_TEMPERATURE_MAP.",
                    source=archive.source,
                    value=DEFAULT_AIR_C,
                )
            )
        return air

    def __str__(self) -> str:
        if self.raster is not None:
            return tr("the raster {path}", path=self.raster.path)
        if self.constant_c is not None:
            return tr("a constant {value:g} C", value=self.constant_c)
        return tr("the archive's, moved by {rate:g} C/km", rate=1000 * self.lapse_c_per_m + 0)

    @property
    def tag(self) -> str:
        """The source, for a map's metadata."""
        if self.raster is not None:
            return PurePath(self.raster.path).name
        return "archive" if self.constant_c is None else f"{self.constant_c:g}"

    def series(self, temp_air: Array, months: Array, source: str) -> Array:
        """Return a node's series, with gaps filled by their month's mean, else the whole mean."""
        if self.constant_c is not None:
            return np.full(len(temp_air), self.constant_c)
        known = np.isfinite(temp_air)
        if not known.any():
            raise InputError(
                tr(
                    "{source} has a node with sunlight and no air temperature. "
                    "Set AIR_TEMPERATURE or AIR_TEMPERATURE_MAP.",
                    source=source,
                )
            )
        counts = np.bincount(months, known)
        sums = np.bincount(months, np.where(known, temp_air, 0))
        means = np.where(counts > 0, sums / np.maximum(counts, 1), sums.sum() / counts.sum())
        return np.where(known, temp_air, means[months])

    def over(self, grid: RasterGrid, tile: Window, needed: Array) -> Array | None:
        """Return the raster's values at a tile's cells, in one row; None if there is no raster."""
        if self.raster is None:
            return None
        located = over_cells(grid, tile, self.raster.grid.cells, cell_size_m(grid)).reshape(2, -1)
        return self.at(np.where(needed, located, np.nan))

    def at(self, located: Array) -> Array | None:
        """Return the raster's values at its own fractional cells, given as (2, point) or NaN."""
        from scipy.ndimage import map_coordinates  # slow to import, and seldom needed

        needed = np.isfinite(located[0])
        if self.raster is None or not needed.any():
            return None
        row, column = np.floor(located[:, needed].min(axis=1)).astype(int).tolist()
        rows, columns = (np.ptp(located[:, needed], axis=1).astype(int) + 3).tolist()
        values = self.raster.read(Window(row, column, rows, columns))
        at = np.nan_to_num(located - [[row], [column]])
        total, weight = (
            map_coordinates(part, at, float, order=1)
            for part in (np.nan_to_num(values), np.isfinite(values).astype(float))
        )
        if (weight[needed] == 0).any():
            raise InputError(
                tr(
                    "{path} has no temperature for part of the area. Choose a raster that covers "
                    "it, or fill its gaps (Raster > Analysis > Fill nodata).",
                    path=self.raster.path,
                )
            )
        return np.where(needed, total / np.where(needed, weight, 1), np.nan)

    def warming(self, heights_m: Array, mapped_c: Array | None) -> Array:
        """Return ``Planes.warming_c``, given what ``over`` or ``at`` returned."""
        if self.raster is None or mapped_c is None:
            return self.lapse_c_per_m * heights_m
        low, high = AIR_LIMITS_C
        if ((mapped_c < low) | (mapped_c > high)).any():
            raise InputError(
                tr(
                    "{path} runs from {least:g} to {most:g}, which is not air temperature in "
                    "degrees Celsius. Convert it with the raster calculator.",
                    path=self.raster.path,
                    least=np.nanmin(mapped_c),
                    most=np.nanmax(mapped_c),
                )
            )
        return mapped_c - DEFAULT_AIR_C


UNNEEDED = Air(DEFAULT_AIR_C)  #: for a run that gives no PV yield


def _one_band(raster: Raster) -> Raster:
    if raster.band_count > 1:
        raise InputError(
            tr(
                "{path} has {count} bands, but AIR_TEMPERATURE_MAP takes one: the mean over the "
                "span. Average the bands (Cell statistics).",
                path=raster.path,
                count=raster.band_count,
            )
        )
    return raster
