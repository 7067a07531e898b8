"""The engine's errors: horizons, sky tables, splitting models and the PV model.

Usage: scripts/python benchmarks/engine_accuracy.py [horizons] [tables] [splits] [pv]
"""

from __future__ import annotations

import sys
import tempfile
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import DATA, ROOT

from sunatlas.core.archive.grid import NodeGrid
from sunatlas.core.archive.opening import open_archive
from sunatlas.core.atlas.run import make_atlas
from sunatlas.core.atlas.settings import AtlasSettings, Method, Period
from sunatlas.core.intervals import HOUR, Intervals
from sunatlas.core.raster.area import Area
from sunatlas.core.raster.crs import Extent
from sunatlas.core.raster.grid import Window
from sunatlas.core.raster.reader import Raster
from sunatlas.core.solar.models import Split
from sunatlas.core.solar.plant import STILL_PLANES, Plant
from sunatlas.core.solar.split import modelled_beam, normal_beam
from sunatlas.core.solar.sun import SunPath
from sunatlas.core.terrain.dem import Dem
from sunatlas.core.terrain.horizon import Horizons
from sunatlas.core.terrain.settings import HorizonSearch

sys.path.insert(0, str(ROOT / "tests"))
from support.plain_horizon import plain_horizons
from support.pvgis import yearly_yields
from support.rasters import read_raster

ALPS = "srtm/alps/N46E008.SRTMGL3.hgt.zip"
JUNGFRAU, GUTTANNEN = Extent(8.0, 46.45, 8.25, 46.65), Extent(8.24, 46.60, 8.34, 46.66)


def rms(values: np.ndarray, axis: tuple[int, int] | None = None) -> np.ndarray:
    return np.sqrt(np.nanmean(values**2, axis))


def horizons() -> None:
    davos = "davos_era5/dem_SRTM1_proj.tif", "davos_era5/dem_SRTM1.tif"
    for name in ("srtm/other/N42E001.hgt.zip", ALPS, *davos):
        dem = Dem(Raster(DATA / "grids" / name))
        finder = Horizons(dem, HorizonSearch())
        cells = np.random.default_rng(0).integers(0, dem.grid.whole.shape, (500, 2)).tolist()
        ours = np.hstack([finder.angles(Window(*cell, 1, 1))[:, 0] for cell in cells])
        error = ours - plain_horizons(dem.path, *zip(*cells))
        print(f"{name}: RMSE {rms(error):.3f}, bias {np.nanmean(error):+.3f} degree")


def both_ways(layers: list[str], settings: AtlasSettings) -> tuple[np.ndarray, np.ndarray]:
    """Return maps by tables and by the direct path, from Berlin's year moved to the Alps."""
    berlin = open_archive(DATA / "grids/era5_year/ERA5_example_data.nc")
    nodes = NodeGrid(berlin.grid.x - 5, np.array([46.75, 46.5]))
    later = 20 * HOUR // 60  # the sun's time for five degrees
    intervals = Intervals(berlin.intervals.start + later, berlin.intervals.end + later)
    archive = replace(
        berlin, grid=nodes, intervals=intervals, height_m=np.full(nodes.shape, 1500.0)
    )
    found = []
    with tempfile.TemporaryDirectory() as folder:
        paths = {name: Path(folder, f"{name}.tif") for name in layers}
        for method in (Method.TABLES, Method.DIRECT):
            dem = Dem(Raster(DATA / "grids" / ALPS))
            make_atlas(dem, archive, paths, replace(settings, method=method))
            found.append(np.array([read_raster(path) for path in paths.values()]))
    return found[0], found[1]


def relative_rmse(ours: np.ndarray, direct: np.ndarray) -> np.ndarray:
    return np.round(100 * rms(ours - direct, (-2, -1)) / direct.mean(axis=(-2, -1)), 3)


def tables() -> None:
    maps = both_ways(["GHI", "DNI"], AtlasSettings(area=Area(JUNGFRAU)))
    error = 100 * np.abs(maps[0][0] / maps[1][0] - 1).ravel()
    worst = np.argsort(error)[-3:]
    print(f"{error.size} cells, yearly GHI and DNI: RMSE {relative_rmse(*maps)} %")
    print(f"  worst cells of GHI: {error[worst].round(2)} % of {maps[1][0].ravel()[worst].round()}")
    maps = both_ways(["GHI"], AtlasSettings(area=Area(JUNGFRAU), period=Period.MONTH))
    print(f"Monthly GHI: RMSE {relative_rmse(*maps)} %")
    for plane in STILL_PLANES:
        maps = both_ways(["GTI", "PVOUT"], AtlasSettings(area=Area(GUTTANNEN), plant=Plant(plane)))
        print(f"Yearly GTI and PVOUT, {plane.value}: RMSE {relative_rmse(*maps)} %")


def splits() -> None:
    bauchi = pd.read_csv(DATA / "points/networks/esmap_bauchi_hourly.csv", index_col=0)
    gobabeb = pd.read_csv(DATA / "points/matched/gobabeb_bsrn_cams_2013-2016.csv", index_col=0)
    for name, table, to_start, place in (
        ("Bauchi", bauchi[["GHI_MEAN", "DNI_MEAN"]], "60min", (9.85059, 10.28526, 597)),
        ("Gobabeb", gobabeb[["GHI.obs", "DNI.obs"]], "30min", (15.042, -23.5614, 407)),
    ):
        starts = pd.to_datetime(table.index).tz_localize(None) - pd.Timedelta(to_start)
        table = table.groupby(starts.round("60min")).mean().asfreq("60min")
        hours = Intervals.regular(table.index.values[0], HOUR, len(table))
        daylight = SunPath.through(hours).daylight(*place[:2])
        ghi, measured = table.values.clip(0).T
        used = (daylight.cos_zenith > np.sin(np.radians(5))) & np.isfinite(ghi + measured)
        for model in list(Split)[1:]:
            beam = modelled_beam(ghi[:, None], daylight, np.array(place[2:]), model)
            error = (normal_beam(beam, daylight)[:, 0] - measured)[used] / measured[used].mean()
            print(f"{name}, {model.value}: DNI bias {error.mean():+.1%}, RMSE {rms(error):.1%}")


def pv() -> None:
    warnings.filterwarnings("ignore", ".*failed to converge")
    for path in sorted((DATA / "points/pvgis").glob("Timeseries_*_2007.csv")):
        ours, theirs = yearly_yields(path)
        print(f"{path.name}: {ours:.0f} against {theirs:.0f} kWh/kWp, {ours / theirs - 1:+.1%}")


if __name__ == "__main__":
    for part in (horizons, tables, splits, pv):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
