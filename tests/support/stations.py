"""Made-up station records whose truth is known. The sun is pvlib's, not ours."""

from functools import lru_cache

import numpy as np
import pandas as pd

from sunatlas.core import libraries
from sunatlas.core.archive.file import write_archive
from sunatlas.core.archive.grid import NodeGrid
from sunatlas.core.archive.model import Archive, Values
from sunatlas.core.intervals import Intervals
from sunatlas.core.outputs import atomic_outputs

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


def save_archive(path, ghi, x=(LONGITUDE,), y=(LATITUDE,), bhi=None, step=None, **more):
    """Store a series, indexed by its starts, as an archive that has it at every node."""
    edges = ghi.index.append(ghi.index[-1:] + (step or ghi.index[1] - ghi.index[0])).to_numpy()
    grid = NodeGrid(np.array(x, float), np.array(y, float))

    def load(times, nodes):
        def spread(series):
            return np.float32(series)[times, None, None] * np.ones(nodes.shape, np.float32)

        return Values(spread(ghi), None if bhi is None else spread(bhi))

    intervals = Intervals.between(edges.astype("datetime64[s]"))
    with atomic_outputs() as outputs:
        archive = Archive("test", "", grid, intervals, load, bhi is not None, **more)
        write_archive(outputs, path, archive)
    return path
