"""Which time goes into which band, and what stands in for time that is missing."""

import numpy as np
import pandas as pd
import pytest
from qgis.core import QgsProcessingException

from support.maps import atlas, hills, write_dem, write_flat
from support.rasters import describe
from support.running import Log, run
from support.weather import changeable, ghi_extra, write_site

START, HOURS = "2019-01-01", (365 + 366) * 24
TIMES = pd.date_range(START, periods=HOURS, freq="60min")


@pytest.fixture(scope="module")
def extra():
    return pd.Series(ghi_extra(START, HOURS), TIMES)


@pytest.fixture
def ghi(extra):
    return extra * changeable(HOURS)


@pytest.fixture
def bands(tmp_path):
    """Return the values at one cell of flat ground, in Wh/m2, for a series."""

    def of(series, layers="GHI", log=None, **parameters):
        archive = write_site(tmp_path / "era5.nc", series.values, series.index[0].isoformat())
        maps = atlas(write_flat(tmp_path / "dem.tif"), archive, layers, log, **parameters)
        return 1000 * np.squeeze(np.array(maps)[..., 2, 2]).astype(float)

    return of


def sums(series, *by):
    return series.groupby([getattr(series.index, name) for name in by]).sum().values


def test_each_period_sums_what_its_name_says(bands, ghi):
    for period, expected in {
        "auto": ghi.sum() / 2,
        "total": ghi.sum(),
        "year": ghi.sum() / 2,
        "month": sums(ghi, "month") / 2,
        "each-year": sums(ghi, "year"),
        "each-month": sums(ghi, "year", "month"),
    }.items():
        np.testing.assert_allclose(bands(ghi, PERIOD=period), expected, rtol=1e-4, err_msg=period)


def test_folded_years_are_shaded_as_the_years_themselves_are(tmp_path, ghi):
    archive = write_site(tmp_path / "era5.nc", ghi.values, START)
    dem = write_dem(tmp_path / "dem.tif", hills((30, 30), relief_m=1000))
    folded = np.array(atlas(dem, archive, "GHI DNI", PERIOD="month"))
    apart = np.array(atlas(dem, archive, "GHI DNI", PERIOD="each-month"))
    expected = (apart[:, :12] + apart[:, 12:]) / 2
    assert (folded != expected).any()
    error = np.sqrt(np.mean((folded - expected) ** 2, (2, 3))) / expected.mean((2, 3))
    assert error.max() < 0.002


def test_days_and_hours_lie_from_start_to_before_end(bands, ghi):
    span, inside = {"START": "2020-02-27", "END": "2020-03-02"}, ghi["2020-02-27":"2020-03-01"]
    np.testing.assert_allclose(
        bands(ghi, PERIOD="each-day", **span), sums(inside, "date"), rtol=1e-5
    )
    np.testing.assert_allclose(bands(ghi, PERIOD="each-hour", **span), inside, rtol=1e-5, atol=1e-6)
    assert bands(ghi, **span) == pytest.approx(inside.sum(), rel=1e-5)


def test_an_hour_does_not_depend_on_the_span_around_it(bands, ghi):
    day = bands(ghi, "DNI", PERIOD="each-hour", START="2019-06-01", END="2019-06-02")
    hour = bands(ghi, "DNI", START="2019-06-01T12:00+02:00", END="2019-06-01T11:00")
    assert hour == pytest.approx(day[10], rel=1e-6)


def test_daily_means_divide_by_the_days_of_each_band(bands, ghi):
    expected = sums(ghi, "month") / sums(0 * ghi + 1 / 24, "month")
    np.testing.assert_allclose(bands(ghi, PERIOD="month", PER_DAY=True), expected, rtol=1e-4)


def test_a_year_and_a_half_does_not_count_the_summer_twice(bands, ghi):
    part = ghi["2019-04-10":"2020-09-20"]
    expected = part.groupby([part.index.month, part.index.day, part.index.hour]).mean().sum()
    assert bands(part) == pytest.approx(expected, rel=1e-4)


def test_the_hour_by_which_era5_reaches_into_another_year_is_no_band(bands, ghi):
    as_downloaded = ghi["2019-12-31 23:00":"2020-12-31 22:00"]
    assert bands(as_downloaded, PERIOD="each-year") == pytest.approx(ghi["2020":].sum(), rel=1e-4)
    assert bands(as_downloaded, PERIOD="each-month").shape == (12,)


def test_months_outside_the_span_are_nodata_and_there_is_no_mean_year(bands, ghi):
    months = bands(ghi[:"2019-02"], log=(log := Log()), PERIOD="month")
    np.testing.assert_allclose(months, [*sums(ghi[:"2019-02"], "month"), *[np.nan] * 10], rtol=1e-4)
    assert "lacks March" in log.text
    with pytest.raises(QgsProcessingException, match=r"lacks March.*PERIOD=total"):
        bands(ghi[:"2019-02"], PERIOD="year")


def test_a_mean_month_is_completed_where_the_span_cuts_it(bands, extra):
    months = bands(0.5 * extra["2019-03-17":"2019-04"], log=(log := Log()), PERIOD="month")
    assert months[2] == pytest.approx(0.5 * extra["2019-03":"2019-03"].sum(), rel=1e-4)
    assert "made up from their month's clearness: 26." in log.text


@pytest.mark.parametrize("method", ["tables", "direct"])
def test_a_missing_day_is_made_up_from_its_months_clearness(bands, ghi, extra, method):
    june = ghi["2019-06":"2019-06"].copy()
    june["2019-06-10":"2019-06-10"] = np.nan
    clearness = june.sum() / extra[june.dropna().index].sum()

    day = bands(june, log=(log := Log()), START="2019-06-10", END="2019-06-11", METHOD=method)
    month = bands(june, log=log, METHOD=method)

    assert day == pytest.approx(clearness * extra["2019-06-10":"2019-06-10"].sum(), rel=1e-4)
    assert month == pytest.approx(june.sum() + day, rel=1e-4)
    assert any("month's clearness: 3.3" in warning for warning in log.warnings)


def test_a_made_up_day_has_its_months_share_of_beam(bands, ghi):
    june = ghi["2019-06":"2019-06"].copy()
    june["2019-06-10":"2019-06-10"] = np.nan
    total, beam = bands(june, "GHI BHI", PERIOD="each-day")
    assert beam[9] / total[9] == pytest.approx(beam.sum() / total.sum(), rel=1e-4)


def test_a_missing_month_is_an_error_unless_another_year_supplies_it(bands, ghi):
    ghi["2019-07":"2019-07"] = np.nan
    months = bands(ghi, log=(log := Log()), PERIOD="month")
    assert months[6] == pytest.approx(ghi["2020-07":"2020-07"].sum(), rel=1e-4)
    assert "left out of the mean: 2019-07" in log.text
    for parameters in ({"PERIOD": "total"}, {"PERIOD": "each-month"}, {"END": "2020-01-01"}):
        with pytest.raises(
            QgsProcessingException, match=r"era5.nc has no daylight values.*2019-07"
        ):
            bands(ghi, **parameters)


def test_a_map_carries_what_it_is(tmp_path, ghi):
    archive = write_site(tmp_path / "era5.nc", ghi.values, START)
    dem = write_flat(tmp_path / "dem.tif")
    run("atlas", DEM=dem, ARCHIVE=archive, PERIOD="each-month", GHI=tmp_path / "ghi.tif")
    about = describe(tmp_path / "ghi.tif")
    tags, february = about["metadata"][""], about["bands"][13]
    assert {"PRODUCT": "ERA5", "SOURCE": "era5.nc", "SPLIT": "dirint"}.items() <= tags.items()
    assert {"SUNATLAS_VERSION", "FILLED_SHARE", "PERIOD", "START", "END"} <= set(tags)
    assert (february["description"], february["unit"]) == ("2020-02", "kWh/m2")
    assert february["metadata"][""]["DAYS"] == "29"
    assert (february["block"], len(february["overviews"])) == ([256, 256], 1)
    assert about["metadata"]["IMAGE_STRUCTURE"]["COMPRESSION"] == "DEFLATE"
    assert about["geoTransform"] == describe(dem)["geoTransform"]
