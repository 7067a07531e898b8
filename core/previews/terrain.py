"""What a DEM holds, from a sample of it."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..progress import SILENT, Progress
from ..raster.ground import cell_size_m
from ..terrain.dem import Dem

_BLOCK = 512
_MOST_BLOCKS = 100


class Relief(NamedTuple):
    cell_m: float
    lowest_m: float
    highest_m: float
    is_sampled: bool  #: only some of the DEM was read


def survey_relief(dem: Dem, progress: Progress = SILENT) -> Relief:
    """Return the cell size and range of heights, warning of whatever is odd in them."""
    whole = dem.grid.whole
    stride = _BLOCK * math.ceil(math.sqrt(whole.size / _MOST_BLOCKS) / _BLOCK)
    tiles = whole.tiles(stride)
    for done, tile in enumerate(tiles):
        progress.step(done, len(tiles))
        dem.heights(tile._replace(rows=min(tile.rows, _BLOCK), columns=min(tile.columns, _BLOCK)))
    if stride == _BLOCK or dem.lowest_m <= dem.highest_m:  # a sample may miss a small island
        dem.vet(progress)
    return Relief(cell_size_m(dem.grid), dem.lowest_m, dem.highest_m, stride > _BLOCK)
