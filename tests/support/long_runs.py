"""An atlas of many tiles, and ways to break into its run."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from .archives import write_era5
from .maps import atlas, hills, write_dem
from .running import Log
from .weather import changeable, ghi_extra

TILES = 12


def write_inputs(folder):
    """Return the parameters of a run. The DEM's last tile has voids that it does not declare."""
    ground = hills((600, 800))
    ground[590:, 780:] = -9999
    ground[:300, :300] = np.nan
    ghi = (changeable(240) * ghi_extra("2021-03-01", 240))[:, None, None]
    ghi = ghi * np.random.default_rng(0).uniform(0.7, 1, (7, 7))
    nodes = {"longitudes": np.linspace(8.7, 9.3, 7), "latitudes": np.linspace(47.3, 46.7, 7)}
    return {
        "dem": write_dem(folder / "dem.tif", ground, cell=50),
        "archive": write_era5(folder / "era5.nc", ghi, start="2021-03-01", **nodes),
        "DIRECTIONS": 12,
    }


def assert_same(maps, expected):
    np.testing.assert_array_equal(maps, expected)


def log_that(act, percent):
    """Return a log that calls ``act(log)`` once, when the run has got so far."""
    log, pending = Log(), [act]
    log.progressChanged.connect(lambda done: done >= percent and pending and pending.pop()(log))
    return log


def cancel(inputs, percent, **more):
    """Cancel a run, and return its log."""
    log = log_that(lambda log: log.cancel(), percent)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        atlas(**{**inputs, **more}, log=log)
    return log
