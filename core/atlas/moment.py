"""A map of one interval, as the single steps pass it to each other."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..archive.blending import Share, blend, locate_cells
from ..archive.grid import NodeGrid
from ..arrays import Array
from ..errors import InputError
from ..intervals import HOUR, Intervals, Span, parse_time
from ..raster.grid import RasterGrid, Window
from ..raster.ground import cell_size_m
from ..raster.reader import Raster
from ..raster.writer import RasterContent
from ..solar.sun import SunPath
from ..text import tr
from .metadata import span_tags
from .settings import Resampling

_INHERITED_TAGS = ("PRODUCT", "SOURCE", "FILLED_SHARE", "RESAMPLING", "NODES")
_SUN_SPACING_DEG = 0.25
_BRIGHTEST_W_M2 = 2000.0
_JOULES = {"kwh/m2": 3.6e6, "": 3.6e6, "wh/m2": 3600.0}


@dataclass(frozen=True, eq=False)
class Moment:
    """The interval that a map is for, and the places at which the sun is taken for it.

    A map from ``archivemap`` names the archive's nodes. Taking the sun at them, as the atlas does,
    is what makes the chain of steps give the atlas's own result.
    """

    grid: RasterGrid
    interval: Intervals  #: just one
    tags: dict[str, str]

    @classmethod
    def of(cls, raster: Raster, span: Span) -> Moment:
        """Read a map's interval from its metadata, unless ``span`` gives it."""
        start, end = span.start, span.end
        if start is None and "START" in raster.tags and "END" in raster.tags:
            start, end = (parse_time(raster.tags[name], name) for name in ("START", "END"))
        if start is None:
            raise InputError(
                tr("{path} does not say which time it is for. Give START.", path=raster.path)
            )
        interval = Intervals(np.array(start), np.array(start + HOUR if end is None else end))
        if interval.seconds[0] > 3600 or raster.band_count > 1:
            raise InputError(
                tr(
                    "{path} has {bands} band(s) for {span}, but a single step takes one band for "
                    "an hour at most. For longer periods use the Solar atlas algorithm.",
                    path=raster.path,
                    bands=raster.band_count,
                    span=interval,
                )
            )
        tags = {name: raster.tags[name] for name in _INHERITED_TAGS if name in raster.tags}
        return cls(raster.grid, interval, tags)

    @cached_property
    def sun(self) -> SunPath:
        return SunPath.through(self.interval)

    def irradiance(self, raster: Raster, tile: Window) -> Array:
        """Read a tile of a map of this moment as mean W/m2, in one row."""
        unit = raster.unit().lower().replace("²", "2").replace("^", "").replace(" m-2", "/m2")
        joules = {**_JOULES, "w/m2": self.interval.seconds[0]}.get(unit, np.nan)
        values = read_on(raster, self.grid, tile).ravel() * joules / self.interval.seconds[0]
        if np.isnan(joules) or (np.abs(values) > _BRIGHTEST_W_M2).any():
            raise InputError(
                tr(
                    "{path} is not sunlight in kWh/m2 over {span}: its unit is '{unit}', and it "
                    "reaches {most:g}. Convert it, or set its band's unit to Wh/m2 or W/m2.",
                    path=raster.path,
                    span=self.interval,
                    unit=raster.unit(),
                    most=np.fmax.reduce(read_on(raster, self.grid, tile), None),
                )
            )
        return np.maximum(values, 0)

    def irradiation(self, irradiance: Array) -> Array:
        """Turn mean W/m2 into kWh/m2."""
        return (irradiance * self.interval.seconds[0] / 3.6e6).astype(np.float32)

    def places(self, tile: Window, known: Array) -> Iterator[tuple[Share, tuple[float, float]]]:
        """Share a tile's ``known`` cells among places, each with its longitude and latitude."""
        nodes = self._nodes
        located = locate_cells(self.grid, tile, nodes, cell_size_m(self.grid))
        # A cell beyond the nodes takes the sun of the nearest.
        located = np.clip(located, 0, np.reshape(nodes.shape, (2, 1, 1)) - 1)
        located[:, ~known.reshape(tile.shape)] = np.nan
        nearest = self.tags.get("RESAMPLING") == Resampling.NEAREST.value
        longitude, latitude = nodes.positions
        for share in blend(located, np.isfinite(longitude), nearest):
            yield share, (longitude[share.node], latitude[share.node])

    def content(
        self, quantity: str, settings: dict[str, str], unit: str = "kWh/m2"
    ) -> RasterContent:
        """Describe a map of this moment."""
        tags = {**self.tags, **span_tags(self.interval.span), "PERIOD": "total", **settings}
        return RasterContent(quantity, unit, [str(self.interval)], tags)

    def summary(self) -> str:
        """Describe the moment for the log."""
        return tr(
            "Product: {product}. Span: {span}. Filled share: {share}.",
            product=self.tags.get("PRODUCT", tr("not stated")),
            span=self.interval,
            share=self.tags.get("FILLED_SHARE", tr("not stated")),
        )

    @cached_property
    def _nodes(self) -> NodeGrid:
        if "NODES" in self.tags:
            return NodeGrid.from_json(self.tags["NODES"])
        box, step = self.grid.footprint(), _SUN_SPACING_DEG
        x, y = (
            step * np.arange(np.floor(low / step), np.floor(high / step) + 2)
            for low, high in ((box.west, box.east), (box.south, box.north))
        )
        return NodeGrid(x, y)


def read_on(raster: Raster, grid: RasterGrid, tile: Window) -> Array:
    """Read a tile of ``grid`` from a raster that has the same cells, and perhaps more."""
    return raster.read(window_in(raster, grid, tile))


def window_in(raster: Raster, grid: RasterGrid, tile: Window) -> Window:
    """Count a tile of ``grid`` in a raster's cells, which must be the same cells."""
    corners = np.array([[0, 0, grid.rows], [0, grid.columns, 0]], float)
    x, y = grid.positions(corners[0], corners[1], grid.crs)
    shifts = np.array(raster.grid.cells(x, y, grid.crs)) - corners
    whole = np.round(shifts[:, :1])
    if not np.all(np.abs(shifts - whole) < 0.01):
        raise InputError(
            tr(
                "{path} is not on the same grid of cells as the map of sunlight. "
                "Make that map from this DEM, or align the two (Raster > Align Rasters).",
                path=raster.path,
            )
        )
    return Window(tile.row + int(whole[0, 0]), tile.column + int(whole[1, 0]), *tile.shape)
