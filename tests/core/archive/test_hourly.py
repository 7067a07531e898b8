import numpy as np
import pytest

from sunatlas.core.archive.grid import NodeGrid
from sunatlas.core.archive.hourly import at_most_hourly
from sunatlas.core.archive.model import Archive, Values
from sunatlas.core.intervals import DAY, HOUR, Intervals
from support.archives import cos_zenith, mean_sunshine, opened
from support.data import real

MONTHS = Intervals.between(np.arange("2001-01", "2002-02", dtype="datetime64[M]"))
YEAR, DAYS = Intervals(MONTHS.start[0], MONTHS.end[-1]), Intervals.regular("2001-01-01", DAY, 365)


def site(intervals, ghi, bhi=None, longitude=8.0, latitude=47.0):
    fields = [None if one is None else np.array(one, "f4")[:, None, None] for one in (ghi, bhi)]

    def load(times, _):
        return Values(*(None if one is None else one[times] for one in fields))

    grid = NodeGrid(np.array([longitude]), np.array([latitude]))
    return Archive("test", "a.nc", grid, intervals, load, has_beam=bhi is not None)


def means(hourly, intervals):
    hours = (intervals.seconds // 3600).astype(int)
    return np.add.reduceat(hourly.ravel().astype(float), np.cumsum(hours) - hours) / hours


def test_hours_are_left_as_they_are():
    archive = site(Intervals.regular("2001-01-01", HOUR, 2), [0, 0])
    assert at_most_hourly(archive) is archive


def test_three_hours_are_spread_at_constant_clearness():
    thirds = Intervals.regular("2021-04-10", 3 * HOUR, 8)
    hours = at_most_hourly(site(thirds, mean_sunshine(thirds.start, 180)))
    np.testing.assert_allclose(
        hours.read().ghi.ravel(), mean_sunshine(hours.intervals.start), atol=1
    )
    assert not hours.has_beam


@pytest.mark.parametrize(
    ("longitude", "latitude"), [(8, 47), (150, -34), (0, 0), (15, 78), (0, -90)]
)
def test_totals_are_kept_anywhere_and_in_any_slice(longitude, latitude):
    random = np.random.default_rng(0)
    every_hour = Intervals.regular("2001-01-01", HOUR, 8760).middle
    extra = 1361 * cos_zenith(every_hour, longitude, latitude)
    for intervals in (DAYS, MONTHS, YEAR):
        ghi = means(extra, intervals) * random.uniform(0.1, 0.7, len(intervals))
        bhi = ghi * random.uniform(0, 0.9, len(intervals))
        hours = at_most_hourly(site(intervals, ghi, bhi, longitude, latitude))
        values = hours.read()
        np.testing.assert_allclose(means(values.ghi, intervals), ghi, rtol=1e-5)
        np.testing.assert_allclose(means(values.bhi, intervals), bhi, rtol=1e-4, atol=0.01)
        assert ((values.bhi >= 0) & (values.bhi <= values.ghi)).all()
        np.testing.assert_array_equal(hours.read(slice(4000, 4030)).bhi, values.bhi[4000:4030])


def test_a_missing_day_stays_missing():
    ghi = at_most_hourly(site(DAYS[:3], [40, np.nan, 50])).read().ghi.ravel()
    assert np.flatnonzero(np.isnan(ghi)).tolist() == list(range(24, 48))


def test_the_course_is_that_of_collares_pereira_and_rabl():
    # At the equinox, with 12 hours of sun, the hour after noon has 14.0 % of the day's global.
    day = Intervals.regular("2001-03-21", DAY, 1)
    ghi = at_most_hourly(site(day, [200], longitude=1.8)).read().ghi.ravel()
    assert ghi[12] / ghi.sum() == pytest.approx(0.140, abs=0.002)
    assert ghi[11] == pytest.approx(ghi[12], rel=0.003)


@pytest.mark.parametrize("intervals", [DAYS, MONTHS, YEAR])
@pytest.mark.parametrize("name", ["modelled/723170TYA.CSV", "pvgis/tmy_45.000_8.000_2005_2023.csv"])
def test_the_diffuse_relations_give_a_real_years_beam(name, intervals):
    year = opened(real(f"points/{name}"))
    true, place = year.read(), (year.grid.x.item(), year.grid.y.item())
    hours = at_most_hourly(site(intervals, means(true.ghi, intervals), None, *place))
    assert hours.has_beam
    assert hours.read().bhi.sum() == pytest.approx(true.bhi.sum(), rel=0.07)
