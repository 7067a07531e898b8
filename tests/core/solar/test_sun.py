import numpy as np
import pandas as pd
import pytest

from sunatlas.core import libraries
from sunatlas.core.intervals import DAY, HOUR, Intervals
from sunatlas.core.solar.frames import local_frame
from sunatlas.core.solar.sun import SunPath, apparent_elevation, ephemeris


@pytest.mark.parametrize("seed", range(4))
def test_sun_stands_where_pvlib_puts_it(seed):
    random = np.random.default_rng(seed)
    longitude, latitude = random.uniform(-180, 180), random.uniform(-85, 85)
    times = np.datetime64("1950-01-01", "s") + random.integers(0, 100 * 365 * 86400, 300)
    index = pd.DatetimeIndex(times, tz="UTC")
    pvlib = libraries.pvlib()
    spa = pvlib.solarposition.spa_python(index, latitude, longitude, 0, 101000, 10)
    zenith, azimuth = np.radians(spa.zenith.values), np.radians(spa.azimuth.values)
    expected = [np.sin(zenith) * np.sin(azimuth), np.sin(zenith) * np.cos(azimuth), np.cos(zenith)]

    sun = ephemeris(times)
    local = local_frame(longitude, latitude) @ sun.vectors.T

    assert np.degrees(np.linalg.norm(local - expected, axis=0)).max() < 0.005
    extra = pvlib.irradiance.get_extra_radiation(index, 1361, "nrel")
    np.testing.assert_allclose(sun.dni_extra, extra, rtol=1e-4)
    up = local[2] > 0
    seen = [apparent_elevation(cosine) for cosine in local[2][up]]
    np.testing.assert_allclose(seen, spa.apparent_elevation[up], atol=0.006)


def test_a_day_at_the_equinox_on_the_equator_gets_the_normal_irradiance_over_pi():
    day = SunPath.through(Intervals.regular("2021-03-20", DAY, 1)).daylight(0, 0)
    assert day.ghi_extra == pytest.approx(day.dni_extra / np.pi, rel=1e-3)
    assert day.sunlit == pytest.approx(0.5, abs=0.004)


def test_a_slice_of_a_path_is_the_path_of_the_slice():
    hours = Intervals.regular("2021-06-01", HOUR, 48)
    sliced = SunPath.through(hours)[5:30].daylight(10, 50)
    np.testing.assert_array_equal(sliced, SunPath.through(hours[5:30]).daylight(10, 50))
