"""Maps of the horizon and of the sky view."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..outputs import PathLike, atomic_outputs
from ..progress import SILENT, Progress
from ..raster.area import Area
from ..raster.grid import Window
from ..raster.size import check_size
from ..raster.tiling import Tile, create_maps
from ..raster.writer import RasterContent
from ..text import listed, tr
from .dem import Dem
from .horizon import Horizons
from .settings import HorizonSearch
from .skyview import sky_view


def map_horizons(
    dem: Dem,
    paths: Mapping[str, PathLike],
    search: HorizonSearch = HorizonSearch(),
    area: Area = Area(),
    threads: int = 0,
    progress: Progress = SILENT,
) -> None:
    """Write ``HORIZON`` (degrees, a band a direction) and ``SKY_VIEW``, as ``paths`` asks."""
    window = area.window(dem.raster)
    bands = search.directions if "HORIZON" in paths else 1
    way_out = tr("Choose fewer DIRECTIONS or a smaller EXTENT.")
    check_size([*paths.values()][:1], window, bands, way_out)
    tags = {"DEM": dem.name, **search.described()}
    progress.info(dem.summary())
    progress.info(tr("Settings: {settings}", settings=listed(search.described())))
    names = [f"azimuth {azimuth:g}" for azimuth in search.azimuths_deg]
    contents = {
        "HORIZON": RasterContent("HORIZON", "degree", names, tags),
        "SKY_VIEW": RasterContent("SKY_VIEW", "1", ["sky view"], tags),
    }
    horizons = Horizons(dem, search, progress)

    def make(tile: Window) -> Tile:
        angles = horizons.angles(tile)
        angles[:, ~area.contains(dem.grid, tile)] = np.nan
        return {"HORIZON": angles, "SKY_VIEW": sky_view(angles)}

    with atomic_outputs(dem.raster.files) as outputs:
        with create_maps(outputs, paths, contents, dem.grid, window, progress) as maps:
            maps.fill(make, threads, progress, horizons.tile_side)
        dem.vet(progress)
