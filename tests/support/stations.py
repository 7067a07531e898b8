"""Made-up station records whose truth is known. The sun is pvlib's, not ours."""

from functools import lru_cache

import numpy as np
import pandas as pd

from sunatlas.core import libraries

LATITUDE, LONGITUDE = 40.4, -3.7


@lru_cache
def _minutes(start, days, latitude, longitude, seed):
    times = pd.date_range(start, periods=days * 1440, freq="60s")
    centres = (times + pd.Timedelta(seconds=30)).tz_localize("UTC")
    sun = libraries.pvlib().solarposition.ephemeris(centres, latitude, longitude)
    height = np.maximum(np.cos(np.radians(sun["zenith"].to_numpy())), 0)
    random = np.random.default_rng(seed)
    hours = np.repeat(random.uniform(0.55, 1, days * 24), 60)
    clouds = 1 if seed is None else hours * np.repeat(random.uniform(0.7, 1, days), 1440)
    return pd.Series(1050 * height**1.15 * clouds, times)


def sunshine(
    start="2020-03-14", days=3, minutes=60, seed=1, latitude=LATITUDE, longitude=LONGITUDE
):
    """Return mean W/m2, indexed by the UTC start of each interval. With no seed it is cloudless."""
    return _minutes(start, days, latitude, longitude, seed).resample(f"{60 * minutes}s").mean()


def save(path, ghi, shift_minutes=0, header="time,ghi", spelling="%Y-%m-%d %H:%M"):
    """Write a plain station file, with ``shift_minutes`` added to each start."""
    stamps = (ghi.index + pd.Timedelta(minutes=shift_minutes)).strftime(spelling)
    rows = (f"{stamp},{value:.6g}" for stamp, value in zip(stamps, ghi))
    path.write_text("\n".join([header, *rows]) + "\n", encoding="utf-8")
    return path


def station_list(path, *stations):
    """Write a station list from dictionaries of fields."""
    pd.DataFrame(
        [{"latitude": LATITUDE, "longitude": LONGITUDE, **one} for one in stations]
    ).to_csv(path, index=False)
    return path
