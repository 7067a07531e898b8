"""Making one tile of an atlas. The result does not depend on how tiles are cut or ordered."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..archive.blending import Share, blend, locate_cells
from ..arrays import Array
from ..parallel import SharedCache, thread_count
from ..progress import Progress
from ..raster.grid import Window
from ..terrain.dem import Dem
from ..terrain.horizon import Horizons
from ..terrain.rays import cell_size_m
from ..terrain.skyview import sky_view
from .plan import NodeSky, Plan
from .series import Node
from .settings import Resampling
from .sums import empty_sums, layers_from

_BANDS_AT_ONCE = 24
_SKY_BUDGET_BYTES = 256 * 2**20


class Task(NamedTuple):
    """Some bands of one tile."""

    tile: Window
    bands: range


class Result(NamedTuple):
    """What a task gives."""

    layers: dict[str, Array]  #: each as (band, cell)
    ground_cells: int  #: in the area, with a height
    mapped_cells: int  #: those of them that the archive serves


@dataclass(frozen=True, eq=False)
class _Ground:
    """What a tile's cells, in one row, bring to every band."""

    heights_m: Array  #: NaN outside the area
    shares: list[Share]
    mapped: Array  #: whether any node has a share in the cell
    horizon_deg: Array  #: (direction, cell)
    sky_view: Array
    nbytes: int = 1  # the cache counts tiles, which are all of a size


class TileMaker:
    """Runs tasks. Threads may share it."""

    def __init__(self, dem: Dem, plan: Plan, layers: Collection[str], progress: Progress) -> None:
        self._dem, self._plan, self._layers, self._progress = dem, plan, layers, progress
        self._horizons = Horizons(dem, plan.settings.downscaling.search, progress)
        self._cell_m = cell_size_m(dem.grid)
        self._threads = thread_count(plan.settings.threads)
        self._grounds = SharedCache(self._ground, self._threads + 1)
        self._skies: SharedCache[tuple[Node, range], NodeSky] = SharedCache(
            lambda key: plan.node_sky(*key), _SKY_BUDGET_BYTES
        )

    def tasks(self, window: Window) -> list[Task]:
        """Cut a window into tasks, so ordered that each tile's horizons are found only once."""
        tiles, bands = (
            window.tiles(self._horizons.tile_side),
            range(len(self._plan.summation.bands)),
        )
        return [
            Task(tile, bands[first_band : first_band + _BANDS_AT_ONCE])
            for first in range(0, len(tiles), self._threads)
            for first_band in bands[::_BANDS_AT_ONCE]
            for tile in tiles[first : first + self._threads]
        ]

    def make(self, task: Task) -> Result:
        ground = self._grounds[task.tile]
        sums = empty_sums(len(task.bands), task.tile.size)
        for share in ground.shares:
            self._progress.check()
            sky = self._skies[share.node, task.bands]
            sky.add_to(sums, share, ground.heights_m, ground.horizon_deg)
        sums[:, :, ~ground.mapped] = np.nan
        sums[[not self._plan.summation.bands[band].days for band in task.bands]] = np.nan
        layers = layers_from(sums, ground.sky_view)
        if "NODE_HEIGHT" in self._layers:
            layers["NODE_HEIGHT"] = self._node_heights(ground)
        wanted = {name: np.ascontiguousarray(layers[name]) for name in self._layers}
        return Result(wanted, int(np.isfinite(ground.heights_m).sum()), int(ground.mapped.sum()))

    def _node_heights(self, ground: _Ground) -> Array:
        heights_m = np.where(ground.mapped, 0, np.nan)
        for node, cells, weights in ground.shares:
            heights_m[cells] += weights * self._plan.heights_m[node]
        return heights_m

    def _ground(self, tile: Window) -> _Ground:
        plan, grid = self._plan, self._dem.grid
        downscaling = plan.settings.downscaling
        inside = plan.settings.area.contains(grid, tile)
        heights_m = np.where(inside, self._horizons.heights(tile), np.float32("nan"))
        located = locate_cells(grid, tile, plan.archive.grid, self._cell_m)
        located[:, np.isnan(heights_m)] = np.nan
        horizon_deg = np.zeros((downscaling.search.directions, tile.size), np.float32)
        if downscaling.shading and np.isfinite(located).any():
            horizon_deg = self._horizons.angles(tile).reshape(horizon_deg.shape)
            located[:, np.isnan(horizon_deg[0]).reshape(tile.shape)] = np.nan
        shares = blend(located, plan.gaps.usable, downscaling.resampling is Resampling.NEAREST)
        mapped = np.zeros(tile.size, bool)
        for share in shares:
            mapped[share.points] = True
        return _Ground(heights_m.ravel(), shares, mapped, horizon_deg, sky_view(horizon_deg))
