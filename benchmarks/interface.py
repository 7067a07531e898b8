"""The site inspector's time to answer, and the dock's estimates against real runs.

scripts/python benchmarks/interface.py
"""

from __future__ import annotations

import tempfile
import time
from pathlib import Path

import numpy as np
from measuring import DATA

from sunatlas.core.archive.opening import open_archive
from sunatlas.core.atlas.run import make_atlas
from sunatlas.core.atlas.settings import AtlasSettings, Period
from sunatlas.core.example import make_example
from sunatlas.core.previews.forecast import forecast_atlas
from sunatlas.core.previews.picture import Size, as_png
from sunatlas.core.previews.site import Inspector
from sunatlas.core.previews.site_report import site_figure
from sunatlas.core.raster.grid import RasterGrid
from sunatlas.core.raster.reader import Raster
from sunatlas.core.terrain.dem import Dem

DAVOS = DATA / "grids/davos_era5"


def inspecting() -> None:
    """A year of hourly ERA5 at Berlin, under Davos's 2160 x 2160 cells moved there."""
    raster = Raster(DAVOS / "dem_SRTM1.tif")
    raster.grid = RasterGrid(2160, 2160, (13.05, 1 / 3600, 0, 52.8, 0, -1 / 3600), "EPSG:4326")
    inspector = Inspector(Dem(raster), open_archive(DATA / "grids/era5_year"))
    costs = []
    for longitude, latitude in np.random.default_rng(0).uniform(
        (13.1, 52.35), (13.6, 52.6), (11, 2)
    ):
        wall, cpu = time.perf_counter(), time.process_time()
        as_png(site_figure(inspector.inspect(longitude, latitude), Size(800, 250)))
        costs.append((time.perf_counter() - wall, time.process_time() - cpu))
    for name, pick in (("median", np.median), ("slowest", np.max)):
        print("A click, drawn, {}: {:.2f} s ({:.2f} s of CPU)".format(name, *pick(costs[1:], 0)))


def estimating(folder: Path) -> None:
    davos = DAVOS / "dem_SRTM1_proj.tif", DAVOS / "SURF_202001.nc"
    example = make_example(folder)
    for (dem, archive), layers, period in (
        (davos, "GHI DNI DIF", "total"),
        (davos, "GHI PVOUT", "total"),
        (davos, "GHI", "each-day"),
        (example, "GHI DNI DIF", "month"),
        (example, "GHI GTI PVOUT OPTA", "year"),
    ):
        inputs = Dem(Raster(dem)), open_archive(archive)
        settings = AtlasSettings(period=Period(period), threads=1)
        paths = {name: folder / f"{name}.tif" for name in layers.split()}
        said, start = forecast_atlas(*inputs, paths, settings), time.process_time()
        make_atlas(*inputs, paths, settings)
        size = sum(path.stat().st_size for path in paths.values())
        print(
            f"{dem.name}, {layers}, {period}: said {said.seconds:.1f} s and "
            f"{said.size_bytes / 1e6:.1f} MB; took {time.process_time() - start:.1f} s of CPU and "
            f"{size / 1e6:.1f} MB"
        )


if __name__ == "__main__":
    inspecting()
    with tempfile.TemporaryDirectory() as scratch:
        estimating(Path(scratch))
