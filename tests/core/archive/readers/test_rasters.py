import numpy as np
import pytest
from osgeo import gdal

from sunatlas.core.errors import InputError
from support.archives import Heard, mean_sunshine, opened, stamps
from support.rasters import write_raster

MONTHS_KWH_A_DAY = np.array([1.1, 2.0, 3.2, 4.5, 5.2, 5.9, 5.9, 5.0, 3.7, 2.3, 1.2, 0.9])


def write(path, values, **more):
    values = np.asarray(values, "f4")[..., None, None] * np.ones((2, 3), "f4")
    return write_raster(path, values, (7.85, 0.1, 0, 47.1, 0, -0.1), "EPSG:4326", **more)


@pytest.mark.parametrize(
    ("name", "first", "seconds"),
    [
        ("ghi_2021-04-10", "2021-04-10", 86400),
        ("x20210410", "2021-04-10", 86400),
        ("MOD.A2021100.v061", "2021-04-10", 86400),
        ("ghi_2021_04", "2021-04-01", 30 * 86400),
        ("GHI April 2021", "2021-04-01", 30 * 86400),
        ("ghi_04-2021", "2021-04-01", 30 * 86400),
        ("wc2.1_10m_srad_04", "2001-04-01", 30 * 86400),
        ("GHI_1999-2018", "2001-01-01", 365 * 86400),
        ("ghi2020", "2020-01-01", 366 * 86400),
    ],
)
def test_a_name_gives_the_interval(tmp_path, name, first, seconds):
    intervals = opened(write(tmp_path / f"{name}.tif", 150), unit="W/m2").intervals
    assert (intervals.start[0], intervals.seconds[0]) == (np.datetime64(first), seconds)


@pytest.mark.parametrize(("stamp", "minutes"), [("start", 0), ("middle", 30), ("end", 60)])
def test_an_hourly_folder_is_judged_by_the_sun_and_says_so(tmp_path, stamp, minutes):
    starts, heard = stamps("2021-04-10", 60, 24), Heard()
    ghi = mean_sunshine(starts)
    for time, value in zip((starts + np.timedelta64(minutes, "m")).tolist(), ghi):
        write(tmp_path / f"ghi_{time:%Y%m%d_%H%M}.tif", value)
        write(tmp_path / f"dif_{time:%Y%m%d_%H%M}.tif", value / 4)
    write(tmp_path / "dem.tif", 1500)
    write(tmp_path / "temp_20210410_1200.tif", 15)
    (tmp_path / "README.txt").write_text("Hourly maps.")
    archive = opened(tmp_path, heard)
    assert (archive.intervals.start == starts).all()
    np.testing.assert_allclose(archive.read().bhi[:, 0, 0], 0.75 * ghi, rtol=1e-5)
    assert "read as W/m2" in heard.warnings[0]
    assert f"read as '{stamp}'" in heard.warnings[1]


def test_twelve_bands_are_a_mean_year(tmp_path):
    archive = opened(write(tmp_path / "monthly.tif", MONTHS_KWH_A_DAY))
    assert archive.is_climatology
    assert archive.read().ghi[:, 1, 2] == pytest.approx(MONTHS_KWH_A_DAY / 0.024)


def test_bands_may_carry_the_dates_and_the_unit(tmp_path):
    dataset = gdal.Open(str(write(tmp_path / "a.tif", [15, 20], unit="MJ/m2")), gdal.GA_Update)
    for number, name in enumerate(["2021-04-10", "2021-04-12"], 1):
        dataset.GetRasterBand(number).SetDescription(name)
    del dataset
    expected = np.array([15, np.nan, 20]) / 0.0864
    np.testing.assert_allclose(opened(tmp_path / "a.tif").read().ghi[:, 0, 0], expected, rtol=1e-6)


def test_a_unit_that_the_values_do_not_settle_is_asked_for(tmp_path):
    with pytest.raises(InputError, match=r"Set UNIT to one of W/m2, kWh/m2"):
        opened(write(tmp_path / "ghi_2021-04.tif", 150))


def test_an_unnamed_map_is_radiation_only_if_the_user_says_so(tmp_path):
    with pytest.raises(InputError, match="set UNIT"):
        opened(write(tmp_path / "map.tif", 1314))
    assert opened(tmp_path / "map.tif", unit="kWh/m2").read().ghi == pytest.approx(150)


def test_dates_that_are_not_understood_are_refused(tmp_path):
    for day in (13, 14):
        write(tmp_path / f"ghi_{day}.04.2021.tif", 150)
    with pytest.raises(InputError, match=r"ghi_13.*ghi_14"):
        opened(tmp_path, unit="W/m2")
