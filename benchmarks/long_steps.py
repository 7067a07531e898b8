"""How well daily, monthly and annual means give back the beam of a real hourly year.

scripts/python benchmarks/long_steps.py
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from measuring import DATA

from sunatlas.core.archive.hourly import at_most_hourly
from sunatlas.core.archive.model import Archive, Values
from sunatlas.core.archive.opening import open_archive
from sunatlas.core.archive.options import SourceOptions
from sunatlas.core.intervals import Intervals

BAUCHI = SourceOptions(stamp="start", time_zone="UTC+1", latitude=10.285, longitude=9.851)
YEARS = {
    "Berlin, ERA5": ("grids/era5_year", SourceOptions()),
    "Greensboro, TMY3": ("points/modelled/723170TYA.CSV", SourceOptions()),
    "Piedmont, PVGIS": ("points/pvgis/tmy_45.000_8.000_2005_2023.csv", SourceOptions()),
    "Swabia, PVGIS": ("points/pvgis/tmy_48.642_9.958_2007_2016.csv", SourceOptions()),
    "Bauchi, measured": ("points/networks/esmap_bauchi_hourly.csv", BAUCHI),
}
HOURS = 8760


def beam_error(year: Archive, hours_in_a_mean: int) -> float:
    true = year.read(slice(HOURS))
    means = true.ghi.reshape(-1, hours_in_a_mean, *year.grid.shape).mean(axis=1)
    hours = year.intervals[:HOURS]
    intervals = Intervals(
        hours.start[::hours_in_a_mean], hours.end[hours_in_a_mean - 1 :: hours_in_a_mean]
    )
    long = replace(year, intervals=intervals, load=lambda times, _: Values(means[times]))
    return at_most_hourly(long).read().bhi.sum() / np.nansum(true.bhi) - 1


if __name__ == "__main__":
    print("| Year | From days | From months | From the year |\n|---|---|---|---|")
    for name, (path, options) in YEARS.items():
        year = open_archive(DATA / path, options)
        errors = (f"{100 * beam_error(year, hours):+.0f} %" for hours in (24, HOURS // 12, HOURS))
        print(f"| {name} | {' | '.join(errors)} |")
