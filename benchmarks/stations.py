"""Read and check ten years of one-minute records: scripts/python benchmarks/stations.py"""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import measure_algorithm

from sunatlas.core.solar.sun import ephemeris, local_frame

LONGITUDE, LATITUDE = 43.15, 11.55


def write_year(path: Path, year: int) -> None:
    """Append a year of made-up records, on a local clock and with the day first."""
    minute = np.timedelta64(60, "s")
    times = np.arange(f"{year}", f"{year + 1}", minute, "datetime64[s]")
    random = np.random.default_rng(year)
    height = np.maximum(
        ephemeris(times + minute // 2).vectors @ local_frame(LONGITUDE, LATITUDE)[2], 0
    )
    dni = 900 * height**0.3 * random.uniform(0.3, 1, len(times))
    dhi = 150 * height * random.uniform(0.8, 1.2, len(times))
    local = pd.Series(np.datetime_as_string(times + 181 * minute, "m")).str
    table = pd.DataFrame(
        {
            "Time": local[8:10] + "/" + local[5:7] + "/" + local[:4] + " " + local[11:],
            "GHI": dni * height + dhi - 1.5,
            "DNI": dni,
            "DHI": dhi,
            "Temperature": random.normal(30, 4, len(times)),
            "Wind": random.uniform(0, 9, len(times)),
        }
    )
    table.round(1).to_csv(
        path, sep=";", decimal=",", index=False, mode="a", header=not path.exists()
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for year in range(2011, 2021):
            write_year(folder / "station.csv", year)
        print(f"{(folder / 'station.csv').stat().st_size / 1e6:.0f} MB of CSV")
        given = {"FILE": folder / "station.csv", "LATITUDE": LATITUDE, "LONGITUDE": LONGITUDE}
        outputs = {"OUTPUT": folder / "records.csv", "REPORT": folder / "report.html"}
        print("Table and report:", measure_algorithm("readstation", **given, **outputs))


if __name__ == "__main__":
    main()
