"""The time that GRASS and SAGA take on a DEM, which should be projected and in metres.

Usage: scripts/python benchmarks/peers.py DEM [THREADS [DISTANCE_M]]
Needs Debian's ``grass-core`` and ``saga``. Both compute clear skies only. Importing the DEM is
not timed. Only r.horizon takes a search distance: r.sun alone and SAGA follow a shadow as far as
the DEM lets it fall.
"""

from __future__ import annotations

import subprocess
import sys
import tempfile
from collections.abc import Sequence
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple

from measuring import measure
from osgeo import gdal

SEASONS = (15, 105, 196, 288)  #: days of the year whose mean length is the year's
MID_MONTHS = (17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344)  #: the usual shortcut


class Stored(NamedTuple):
    """The seconds of r.sun with stored horizons."""

    horizons: float  #: r.horizon, once, on one thread
    days: list[float]

    @property
    def year(self) -> float:
        return self.horizons + year_seconds(self.days)


def year_seconds(days: Sequence[float]) -> float:
    """Scale the seconds of some days to 365."""
    return 365 * sum(days) / len(days)


def grass_seconds(dem: Path, threads: int, days: Sequence[int] = SEASONS) -> list[float]:
    """Time r.sun alone on some days: hourly steps, level receivers, shadows, three outputs."""
    return _in_grass(dem, [_r_sun(day, threads) for day in days])


def grass_stored_seconds(
    dem: Path, threads: int, distance_m: float, directions: int = 36, days: Sequence[int] = SEASONS
) -> Stored:
    """Time r.horizon, and then r.sun on some days with its horizons."""
    stored = f"horizon_basename=horizon horizon_step={360 / directions:g}"
    suns = [f"{_r_sun(day, threads)} {stored}" for day in days]
    horizons, *each_day = _in_grass(dem, [_r_horizon(directions, distance_m), *suns])
    return Stored(horizons, each_day)


def horizon_nanoseconds(dem: Path, distance_m: float, directions: int = 8) -> float:
    """Time r.horizon for one cell and direction, on one thread.

    Start-up, reading and writing are left out, by taking off the time of a search of one cell.
    """
    raster = gdal.Open(str(dem))
    cells, cell_m = raster.RasterXSize * raster.RasterYSize, raster.GetGeoTransform()[1]
    idle, full = _in_grass(dem, [_r_horizon(directions, reach) for reach in (cell_m, distance_m)])
    return 1e9 * (full - idle) / (cells * directions)


def saga_seconds(dem: Path, threads: int, days: Sequence[int] = SEASONS) -> list[float]:
    """Time SAGA's potential insolation on some days: hourly steps, shadows, three outputs.

    Its receivers lie on the slope, as it has no level ones. The latitude is the middle's, which is
    its faster way. Start-up and files are left out, by taking off the time of one unshaded noon.
    """
    corners = gdal.Info(str(dem), format="json")["wgs84Extent"]["coordinates"][0][:4]
    latitude = sum(corner[1] for corner in corners) / 4
    with tempfile.TemporaryDirectory() as folder:
        gdal.Translate(f"{folder}/dem.sdat", str(dem), format="SAGA")
        tool = ["saga_cmd", f"--cores={threads}", "--flags=q", "ta_lighting", 2]
        tool += [f"-GRD_{name}={folder}/{name}.sgrd" for name in ("DIRECT", "DIFFUS", "TOTAL")]
        tool += [f"-GRD_DEM={folder}/dem.sgrd", f"-LATITUDE={latitude}"]
        idle = min(measure(*tool, "-PERIOD=0", "-SHADOW=2").wall_s for _ in range(2))
        dates = [date(2021, 1, 1) + timedelta(day - 1) for day in days]
        costs = [measure(*tool, "-PERIOD=1", "-HOUR_STEP=1", f"-DAY={one}") for one in dates]
    return [cost.wall_s - idle for cost in costs]


def _r_sun(day: int, threads: int) -> str:
    outputs = "glob_rad=global beam_rad=beam diff_rad=diffuse"
    return f"r.sun elevation=dem day={day} step=1 nprocs={threads} {outputs}"


def _r_horizon(directions: int, distance_m: float) -> str:
    search = f"step={360 / directions:g} maxdistance={distance_m:g}"
    return f"r.horizon elevation=dem {search} output=horizon"


def _in_grass(dem: Path, commands: Sequence[str]) -> list[float]:
    """Return the seconds of each command, in a session where the DEM is the map ``dem``."""
    lines = ["set -e", 'r.in.gdal --quiet input="$1" output=dem', "g.region raster=dem"]
    for command in commands:
        lines += ["start=$(date +%s%N)", f"{command} --quiet --overwrite >&2"]
        lines += ["echo $(($(date +%s%N) - start))"]
    session = ["grass", "--tmp-location", str(dem), "--exec", "sh", "-c", "\n".join(lines)]
    done = subprocess.run([*session, "sh", str(dem)], capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    return [int(line) / 1e9 for line in done.stdout.split()]


def main(dem: str, threads: str = "2", distance_m: str = "20000") -> None:
    path, count, reach = Path(dem), int(threads), float(distance_m)
    twelve = grass_seconds(path, count, MID_MONTHS)
    print(
        f"r.sun: {sum(twelve):.1f} s for twelve days, {year_seconds(twelve):.0f} s a year, scaled"
    )
    stored = grass_stored_seconds(path, count, reach)
    print(f"r.sun with stored horizons: {stored.year:.0f} s a year, scaled")
    print(f"r.horizon: {horizon_nanoseconds(path, reach):.0f} ns for a cell and direction")
    print(f"SAGA: {year_seconds(saga_seconds(path, count)):.0f} s a year, scaled")


if __name__ == "__main__":
    main(*sys.argv[1:])
