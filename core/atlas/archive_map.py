"""The first of the single steps: one interval of an archive, put on the grid of a DEM."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..archive.model import Archive
from ..intervals import SECOND, Span
from ..outputs import PathLike, atomic_outputs
from ..progress import SILENT, Progress
from ..raster.area import Area
from ..raster.tiling import create_maps
from ..terrain.dem import Dem
from ..text import tr
from .metadata import source_tags
from .moment import Moment
from .plan import narrow, prepare, settle_span
from .run import fill_maps
from .settings import AtlasSettings, Downscaling, Period, Resampling


def map_archive(
    dem: Dem,
    archive: Archive,
    time: np.datetime64,
    paths: Mapping[str, PathLike],
    resampling: Resampling = Resampling.BILINEAR,
    area: Area = Area(),
    node_height: Dem | None = None,
    progress: Progress = SILENT,
) -> None:
    """Write ``GHI`` of the interval that holds ``time``, and ``NODE_HEIGHT``, as ``paths`` asks."""
    window = area.window(dem.raster)
    progress.info(dem.summary())
    instant = settle_span(archive, Span(time, time + SECOND), progress)
    nearby = narrow(archive, dem, window, progress)
    interval = nearby.intervals[nearby.intervals.end > instant.start][:1]
    untouched = Downscaling(elevation_correction=False, shading=False, resampling=resampling)
    settings = AtlasSettings(interval.span, area, Period.TOTAL, downscaling=untouched)
    inputs = [*dem.raster.files, *archive.files, *(node_height.raster.files if node_height else ())]
    with (
        atomic_outputs(inputs) as outputs,
        prepare(nearby, interval.span, dem, node_height, settings, progress.part(0, 0.5)) as plan,
    ):
        tags = {
            **source_tags(plan),
            "RESAMPLING": resampling.value,
            "NODES": nearby.grid.to_json(),
        }
        moment = Moment(dem.grid, interval, tags)
        progress.info(moment.summary())
        progress.info(tr("Settings: {settings}", settings=f"RESAMPLING={resampling.value}"))
        contents = {
            "GHI": moment.content("GHI", {}),
            "NODE_HEIGHT": moment.content("NODE_HEIGHT", {}, "m"),
        }
        with create_maps(outputs, paths, contents, dem.grid, window, progress) as maps:
            fill_maps(maps, dem, plan, progress.part(0.5, 1))
