import json

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from sunatlas.core.archive.opening import open_archive
from support.archives import mean_sunshine, stamps, write_era5
from support.data import real
from support.rasters import read_raster, write_raster
from support.running import Log, qgis_process, run


def test_era5_keeps_its_check_values_through_the_file(tmp_path):
    run("ingest", SOURCE=real("grids/davos_era5/SURF_202001.nc"), OUTPUT=tmp_path / "a.nc")
    archive = open_archive(tmp_path / "a.nc")
    values = archive.read()
    assert archive.product == "ERA5"
    assert values.ghi[:, 2, 2].mean() == pytest.approx(77.64, abs=0.01)
    assert str(archive.intervals.end[values.ghi[:, 2, 2].argmax()]) == "2020-01-27T12:00:00"
    assert archive.height_m[2, 2] == pytest.approx(2085.7, abs=0.1)
    assert values.temp_air[:, 2, 2].mean() == pytest.approx(264.79 - 273.15, abs=0.02)


def test_a_typical_year_stays_undated(tmp_path):
    run("ingest", SOURCE=real("points/modelled/723170TYA.CSV"), OUTPUT=tmp_path / "a.nc")
    archive = open_archive(tmp_path / "a.nc")
    assert (archive.is_climatology, archive.has_beam) == (True, True)
    assert str(archive.intervals) == "2001-01-01T00:00:00Z/2002-01-01T00:00:00Z"
    assert archive.read().ghi.sum() / 1000 == pytest.approx(1566.203, abs=0.01)


def test_a_gap_is_filled_and_a_missing_day_is_not(tmp_path):
    ghi = np.tile(np.maximum(-600 * np.cos((np.arange(72) + 0.5) * np.pi / 12), 0), (2, 2, 1)).T
    ghi[10], ghi[24:48] = np.nan, np.nan
    write_era5(tmp_path / "e.nc", ghi, start="2021-04-14", longitudes=[0, 0.1], latitudes=[0, 0.1])
    run("ingest", SOURCE=tmp_path / "e.nc", OUTPUT=tmp_path / "a.nc")
    values = open_archive(tmp_path / "a.nc").read()
    assert values.ghi[10, 0, 0] == pytest.approx(ghi[13, 0, 0], rel=0.01)
    assert np.flatnonzero(values.filled[:, 0, 0]).tolist() == [10]
    assert np.isnan(values.ghi[24:48]).all()


@pytest.mark.parametrize(
    "name", ["grids/davos_era5/SURF_202001.nc", "points/modelled/723170TYA.CSV"]
)
def test_a_file_cut_short_is_refused(tmp_path, name):
    (tmp_path / "cut").write_bytes(real(name).read_bytes()[:-5000])
    with pytest.raises(QgsProcessingException, match=r"Cannot read .*cut"):
        run("ingest", SOURCE=tmp_path / "cut", OUTPUT=tmp_path / "a.nc")
    assert [path.name for path in tmp_path.iterdir()] == ["cut"]


def test_the_report_and_the_log_say_what_was_found(tmp_path):
    ghi = np.tile(mean_sunshine(stamps("2021-04-10", 60, 96), 60, 0.0), (2, 2, 1)).T
    ghi[10:12], ghi[24:48], ghi[:, 0, 0] = np.nan, np.nan, np.nan  # the last is the sea
    place = {"longitudes": [0, 0.05], "latitudes": [47, 47.05]}
    log, source = Log(), write_era5(tmp_path / "a&b.nc", ghi, start="2021-04-10", **place)
    run("ingest", log, SOURCE=source, REPORT=tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text()
    span, footprint = "2021-04-10T00:00:00Z/2021-04-14T00:00:00Z", "0.00 E to 0.05 E, 47.00 N"
    for fact in ("ERA5", span, "hourly", footprint, "3 with data", "25.00 %", "2.08 %"):
        assert fact in page
        assert fact in log.text
    assert "a&amp;b.nc" in page
    assert "data:image/png" in page


def test_an_extent_and_a_span_through_the_real_program(tmp_path):
    source, output = real("grids/aachen"), tmp_path / "a.nc"
    cut = {"EXTENT": "6.1,6.2,50.6,50.7", "START": "2015-01-02", "END": "2015-01-03"}
    done = qgis_process(
        "run", "sunatlas:ingest", "--json", SOURCE=source, PRODUCT="ERA5", OUTPUT=output, **cut
    )
    assert json.loads(done.stdout)["results"]["OUTPUT"] == str(output)
    archive = open_archive(output)
    assert (archive.grid.x.tolist(), archive.grid.y.tolist()) == ([6, 6.25], [50.75, 50.5])
    assert str(archive.intervals) == "2015-01-02T00:00:00Z/2015-01-03T00:00:00Z"


def test_a_result_may_lie_beside_its_source_but_not_replace_it(tmp_path):
    ghi = mean_sunshine(stamps("2021-01-01", 60, 24))[:, None, None]
    source = write_era5(tmp_path / "era5.nc", ghi, longitudes=[8], latitudes=[47])
    for _ in range(2):
        run("ingest", SOURCE=tmp_path, OUTPUT=tmp_path / "a.nc", REPORT=tmp_path / "a.html")
    with pytest.raises(QgsProcessingException, match="it is an input"):
        run("ingest", SOURCE=tmp_path, OUTPUT=source)


def test_a_selection_with_no_value_is_refused(tmp_path):
    sea = {"EXTENT": "100,100.2,-10.5,-10.3", "OUTPUT": tmp_path / "a.nc"}
    with pytest.raises(QgsProcessingException, match="has no value"):
        run("ingest", SOURCE=real("grids/era5_land/indonesia_data_0.nc"), **sea)
    assert not list(tmp_path.iterdir())


def test_twelve_monthly_maps_keep_their_totals_through_the_atlas(tmp_path):
    kwh = np.array([35, 55, 100, 135, 160, 175, 185, 155, 110, 70, 37, 27], "f4")
    cells = (8.5, 0.5, 0, 47.5, 0, -0.5), "EPSG:4326"
    source = write_raster(tmp_path / "m.tif", np.tile(kwh, (2, 2, 1)).T, *cells, unit="kWh/m2")
    dem = write_raster(tmp_path / "dem.tif", np.full((8, 8), 400.0))
    run("atlas", DEM=dem, ARCHIVE=source, PERIOD="month", GHI=tmp_path / "ghi.tif")
    np.testing.assert_allclose(read_raster(tmp_path / "ghi.tif")[:, 4, 4], kwh, rtol=0.001)


def test_la_riojas_annual_map_runs_through_the_atlas_on_its_dem(tmp_path):
    folder, ezcaray = real("grids/la_rioja"), "499452,499652,4686814,4687014"
    maps = {name: tmp_path / f"{name}.tif" for name in ("GHI", "DNI")}
    given = {"DEM": folder / "elev.grd", "ARCHIVE": folder / "SISa2005.grd", "EXTENT": ezcaray}
    run("atlas", SHADING=False, ELEVATION_CORRECTION=False, RESAMPLING="nearest", **given, **maps)
    assert np.abs(read_raster(maps["GHI"]) - 1501.0).min() < 1.5
    run("atlas", **given, **maps)
    assert 1300 < read_raster(maps["GHI"]).mean() < 1501
    assert 1200 < read_raster(maps["DNI"]).mean() < 1700


def test_hourly_sums_stamped_at_their_end_light_east_and_west_alike(tmp_path):
    ghi = mean_sunshine(stamps("2021-06-21", 60, 24), 60, 9.0)[:, None, None]
    place = {"longitudes": [9], "latitudes": [47], "height_m": 400}
    source = write_era5(tmp_path / "a.nc", ghi, start="2021-06-21", bhi=0.8 * ghi, **place)
    dem = write_raster(tmp_path / "dem.tif", np.full((8, 8), 400.0))
    for azimuth in (90, 270):
        plane = {"PLANE": "fixed", "TILT": 60, "AZIMUTH": azimuth}
        run("atlas", DEM=dem, ARCHIVE=source, GTI=tmp_path / f"{azimuth}.tif", **plane)
    east, west = (read_raster(tmp_path / f"{azimuth}.tif") for azimuth in (90, 270))
    np.testing.assert_allclose(east, west, rtol=0.01)


def test_a_node_with_no_data_takes_no_part_in_the_atlas(tmp_path):
    day = mean_sunshine(stamps("2021-06-21", 60, 24), 60, 9.0)
    ghi = day[:, None, None] * np.array([[1, np.nan], [1, 1]])
    place = {"longitudes": [8.9, 9.15], "latitudes": [47.1, 46.85], "height_m": 400}
    source = write_era5(tmp_path / "a.nc", ghi, start="2021-06-21", **place)
    dem = write_raster(tmp_path / "dem.tif", np.full((8, 8), 400.0))
    run("atlas", DEM=dem, ARCHIVE=source, GHI=tmp_path / "ghi.tif")
    np.testing.assert_allclose(read_raster(tmp_path / "ghi.tif"), day.sum() / 1000, rtol=0.001)
