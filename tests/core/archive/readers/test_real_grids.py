"""Real files of each product, against values that other programs read from them."""

import numpy as np
import pytest

from sunatlas.core.archive.hourly import at_most_hourly
from sunatlas.core.archive.selection import around
from sunatlas.core.errors import InputError
from sunatlas.core.raster.crs import Extent
from sunatlas.core.raster.grid import Window
from support.archives import Heard, cos_zenith, opened
from support.data import real


def node(archive, latitude, longitude):
    row, column = archive.grid.locate(np.array(longitude), np.array(latitude))
    return Window(round(float(row)), round(float(column)), 1, 1)


def at(archive, latitude, longitude, field="ghi"):
    return getattr(archive.read(nodes=node(archive, latitude, longitude)), field)[:, 0, 0]


def ending(archive, time):
    return int(np.flatnonzero(archive.intervals.end == np.datetime64(time))[0])


def test_a_year_of_era5_with_its_beam():
    archive = opened(real("grids/era5_year"))
    ghi = at(archive, 52.6, 13.35)
    assert ghi.sum() / 1000 == pytest.approx(1031.39, abs=0.01)
    assert at(archive, 52.6, 13.35, "bhi").sum() / 1000 == pytest.approx(568.39, abs=0.05)
    assert ghi[ending(archive, "2017-06-01T12:00")] == pytest.approx(858.8, abs=0.05)


def test_era5_among_station_files():
    archive = opened(real("grids/alps_matched"))
    assert at(archive, 46.5, 10).mean() == pytest.approx(77.77, abs=0.01)
    assert archive.height_m[node(archive, 46.5, 10).slices] == pytest.approx(2262.5, abs=0.1)


def test_era5_already_in_watts_and_split_by_variable():
    archive = opened(real("grids/aachen"), product="era5")
    ghi = at(archive, 50.75, 6.25)
    assert ghi[:24].mean() == pytest.approx(42.78, abs=0.01)
    assert ghi[ending(archive, "2015-01-01T12:00")] == pytest.approx(219.9, abs=0.05)
    assert at(archive, 50.75, 6.25, "bhi")[:24].mean() == pytest.approx(24.25, abs=0.01)
    assert at(archive, 50.75, 6.25, "temp_air")[:24].mean() == pytest.approx(1.53, abs=0.1)


def test_era5_land_runs_on_through_the_day_and_lacks_the_sea():
    archive = opened(real("grids/era5_land/indonesia_data_0.nc"))
    ghi = at(archive, -7, 110)
    assert archive.product == "ERA5-Land"
    assert ghi[ending(archive, "2023-07-10T01:00")] == pytest.approx(904720.5 / 3600)
    assert ghi[ending(archive, "2023-07-10T05:00")] == pytest.approx(778.0, abs=0.05)
    assert ghi.sum() * 3600 == pytest.approx(19051230, rel=1e-5)
    assert np.isnan(archive.read().ghi).mean() == pytest.approx(0.768, abs=0.001)


def test_era5_land_grib_is_not_differenced_across_missing_days(capfd):
    archive = opened(real("grids/era5_land/point_201902.grib"))
    ghi = archive.read().ghi.ravel()
    assert ghi[:23].sum() * 3600 == pytest.approx(3422750, rel=1e-4)
    assert ghi[-23:].sum() * 3600 == pytest.approx(12109806, rel=1e-4)
    assert np.isnan(ghi[24:142]).all()
    assert not capfd.readouterr().out


def test_merra2_is_stamped_at_the_centre():
    archive = opened(real("grids/aachen"), product="merra")
    ghi = at(archive, 51, 6.25)
    assert ghi[:24].mean() == pytest.approx(40.87, abs=0.01)
    assert ghi[ending(archive, "2015-01-01T12:00")] == pytest.approx(246.6, abs=0.05)


def test_sarah_instants_with_dni():
    archive = opened(real("grids/aachen") / "SARAH*")
    assert at(archive, 50.75, 6.25).mean() == pytest.approx(50.48, rel=0.01)
    centred = opened(real("grids/aachen") / "SARAH*", scan_delay_minutes=15)
    noon = ending(archive, "2015-01-01T12:30")
    sun = cos_zenith(archive.intervals.middle[noon], 6.25, 50.75)
    assert at(centred, 50.75, 6.25)[noon] == pytest.approx(263, rel=0.015)
    assert at(centred, 50.75, 6.25, "bhi")[noon] / sun == pytest.approx(778, rel=0.03)
    values = archive.read()
    assert np.isfinite(values.ghi).all()
    assert set(np.flatnonzero(values.filled.any(axis=(1, 2)))) <= {15, 16, 30, 31}


@pytest.mark.parametrize(
    ("year", "ghi", "diffuse", "mean"),
    [("2013", 305.9, 0.70, 460.0), ("2025", 958.1, 0.11, 969.78)],
)
def test_lsa_saf_with_and_without_its_attributes(year, ghi, diffuse, mean):
    first = min(real("grids/lsasaf_mdssftd").glob(f"*_{year}*"))
    archive = opened(first, scan_delay_minutes=7.5)  # the middle, so that the mean is the instant
    assert at(archive, -24.75, -65.4) == pytest.approx(ghi, rel=0.002)
    assert at(archive, -24.75, -65.4, "bhi") == pytest.approx(ghi * (1 - diffuse), rel=0.002)
    assert archive.read().ghi.mean() == pytest.approx(mean, rel=0.002)
    assert len(opened(first.parent / f"*_{year}*").intervals) == 4


@pytest.mark.parametrize(
    ("step", "span", "davos", "mean"),
    [
        ("daily", "2020-12-06T00:00:00Z/2020-12-07T00:00:00Z", 6.21, 20.47),
        ("monthly", "2021-04-01T00:00:00Z/2021-05-01T00:00:00Z", 207.08, 208.02),
        ("annual", "2021-01-01T00:00:00Z/2022-01-01T00:00:00Z", 163.35, 149.86),
    ],
)
def test_meteoswiss_takes_its_step_from_the_name(step, span, davos, mean):
    heard = Heard()
    archive = opened(real("grids/meteoswiss"), heard, product=step)
    assert str(archive.intervals) == span
    assert at(archive, 46.8125, 9.8333) == pytest.approx(davos, abs=0.01)
    assert archive.read().ghi.mean() == pytest.approx(mean, abs=0.01)
    assert "already includes shading" in heard.warnings[0]
    if step == "annual":
        assert at(archive, 46.8125, 9.8333, "bhi") == pytest.approx(87.64, abs=0.01)


def test_wrf_on_its_own_coordinates():
    archive = opened(real("grids/wrf"))
    assert str(archive.grid.footprint()) == "85.58 E to 88.42 E, 29.05 N to 30.94 N"
    assert archive.height_m.mean() == pytest.approx(5049.6, abs=0.1)
    centred = opened(real("grids/wrf"), stamp="middle").read().ghi
    assert centred.mean(axis=(1, 2)) == pytest.approx([0, 515.83, 995.35, 724.59], abs=0.01)
    day = archive.read().ghi.mean(axis=(1, 2))
    assert day.sum() == pytest.approx(515.83 + 995.35 + 724.59, rel=0.06)
    assert day.argmax() == 2


def test_nsrdb_sites_are_put_on_their_grid():
    heard = Heard()
    archive = opened(real("grids/nsrdb"), heard)
    assert archive.grid.shape == (20, 20)
    assert (archive.height_m.min(), archive.height_m.max()) == (1595, 2813)
    assert archive.read().ghi.mean() == pytest.approx(127.29, rel=0.003)
    assert "cloudless" in heard.warnings[0]
    centred = opened(real("grids/nsrdb"), stamp="middle")
    assert at(centred, 39.77, -105.14)[ending(centred, "2018-01-01T19:15")] == 500


def test_global_solar_atlas_maps_keep_their_ghi_and_dni():
    heard = Heard()
    whole = opened(real("grids/aachen") / "gsa*", heard)
    assert whole.is_climatology
    assert "kWh/m2/day" in heard.warnings[0]
    assert "shading" in heard.warnings[1]
    hours = at_most_hourly(around(whole, Extent(6.25, 50.75, 6.26, 50.76), "here"))
    ghi, bhi = (at(hours, 50.754, 6.254, field) for field in ("ghi", "bhi"))
    assert ghi.sum() / 365e3 == pytest.approx(2.937, abs=0.001)
    sun = cos_zenith(hours.intervals.middle, 6.254, 50.754)
    assert (bhi / np.maximum(sun, 0.04)).sum() / 365e3 == pytest.approx(2.565, rel=0.02)


@pytest.mark.parametrize(("name", "total"), [("SISa2005", 1586.55), ("GHI2005a", 1283.1875)])
def test_la_rioja_is_dated_by_its_name_and_its_unit_is_found(name, total):
    archive = opened(real(f"grids/la_rioja/{name}.grd"))
    assert str(archive.intervals) == "2005-01-01T00:00:00Z/2006-01-01T00:00:00Z"
    assert np.nanmean(archive.read().ghi, dtype=float) * 8.76 == pytest.approx(total, abs=0.01)


def test_several_products_are_named_with_how_to_pick_one():
    with pytest.raises(InputError, match=r"ERA5.*MERRA-2.*SARAH.*gsa.*PRODUCT"):
        opened(real("grids/aachen"))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("cams/ozone_hawaii_202211.nc", "no global radiation"),
        ("cams/optical-cams.grib", "CCSDS|no global radiation"),
        ("la_rioja/elev.grd", "no global radiation"),
        ("aachen/DEM-like.tif", "no global radiation"),
        ("aachen/SARAH-DNI.nc", "only dni"),
        ("era5_land", "share one grid"),
    ],
)
def test_what_is_no_archive_is_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        opened(real(f"grids/{name}"))
