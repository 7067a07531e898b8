"""The whole ``atlas`` command beside GRASS r.sun, on a million cells of the Pyrenees.

Usage: scripts/python benchmarks/atlas.py [--no-grass]
Needs the real data, Debian's ``grass-core``, and an otherwise idle machine.
"""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from measuring import DATA, ROOT, Cost, measure_algorithm
from osgeo import gdal
from peers import grass_seconds, year_seconds

sys.path.insert(0, str(ROOT / "tests"))
from support.archives import write_era5
from support.weather import changeable, ghi_extra

THREADS = 2
HORIZONTAL, TILTED = ("GHI", "DNI", "DIF"), ("GTI", "OPTA", "PVOUT")


def write_years(path: Path, years: int) -> Path:
    """Write made-up hourly weather on ERA5's grid, with no beam and no heights: the slower case."""
    longitudes, latitudes = np.arange(0.75, 2.3, 0.25), np.arange(43.25, 41.7, -0.25)
    extra = np.tile(ghi_extra("2011-01-01", 8760, 1.5, 42.5), years)
    nodes = [extra * changeable(len(extra), seed) for seed in range(49)]
    ghi = np.transpose(nodes).reshape(-1, 7, 7)
    return write_era5(
        path, ghi, start="2011-01-01", longitudes=longitudes, latitudes=latitudes, temp_air=12
    )


def ours(folder: Path, layers: tuple[str, ...], runs: int = 3, **parameters: object) -> Cost:
    """Return the median of some runs."""
    inputs = {"DEM": folder / "dem.tif", "ARCHIVE": folder / "year.nc", "THREADS": THREADS}
    outputs = {name: folder / f"{name}.tif" for name in layers}
    costs = [measure_algorithm("atlas", **{**inputs, **outputs, **parameters}) for _ in range(runs)]
    return sorted(costs)[runs // 2]


def main(folder: Path) -> None:
    tile = str(DATA / "grids/srtm/other/N42E001.hgt.zip")
    dem = gdal.Warp(
        str(folder / "dem.tif"), tile, dstSRS="EPSG:32631", xRes=90, yRes=90, resampleAlg="bilinear"
    )
    print(f"{dem.RasterXSize} x {dem.RasterYSize} cells, {THREADS} threads")
    del dem
    write_years(folder / "year.nc", 1)
    os.environ["SUNATLAS_CACHE"] = str(folder / "kernels")
    print("First run, compiling:", ours(folder, HORIZONTAL, runs=1))
    print("GHI, DNI, DIF:", usual := ours(folder, HORIZONTAL))
    print("Twelve months:", ours(folder, HORIZONTAL, PERIOD="month"))
    print("All six layers:", ours(folder, HORIZONTAL + TILTED))
    print("Ten years:", ours(folder, HORIZONTAL, ARCHIVE=write_years(folder / "decade.nc", 10)))
    if "--no-grass" not in sys.argv:
        days = grass_seconds(folder / "dem.tif", THREADS)
        year = year_seconds(days)
        print(f"r.sun: {np.round(days, 1)} s a day, {year:.0f} s a year, scaled")
        print(f"r.sun takes {year / usual.wall_s:.0f} times as long")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
