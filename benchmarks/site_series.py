"""The time of 1,000 site-years of hourly series, through qgis_process, with the CSV written.

scripts/python benchmarks/site_series.py
"""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np
from measuring import DATA, measure_algorithm
from osgeo import gdal

ARCHIVE = DATA / "grids/era5_year/ERA5_example_data.nc"  # Berlin, 2017
RELIEF = DATA / "grids/davos_era5/dem_SRTM1.tif"
SITES = 1000


def write_points(path: Path, count: int) -> Path:
    places = np.random.default_rng(0).uniform((13.1, 52.35), (13.6, 52.6), (count, 2))
    rows = (f"site {number},{x:.5f},{y:.5f}\n" for number, (x, y) in enumerate(places))
    path.write_text("name,longitude,latitude\n" + "".join(rows))
    return path


def main(folder: Path) -> None:
    dem = folder / "dem.tif"  # Alpine relief, moved under the archive
    gdal.Translate(str(dem), str(RELIEF), outputBounds=(13.05, 52.8, 13.65, 52.2))
    given = {"ARCHIVE": ARCHIVE, "OUTPUT": folder / "series.csv", "MONTHLY": folder / "months.csv"}
    few = write_points(folder / "few.csv", 5)
    measure_algorithm("siteseries", POINTS=few, DEM=dem, **given)  # compiles the kernels
    points = write_points(folder / "points.csv", SITES)
    for label, more in {"open ground": {}, "Alpine DEM at 30 m": {"DEM": dem}}.items():
        cost = measure_algorithm("siteseries", POINTS=points, **given, **more)
        with given["OUTPUT"].open("rb") as file:
            rows = sum(1 for _ in file) - 1
        print(f"{SITES} sites, optimal planes, {label}: {rows:,} rows in {cost}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
