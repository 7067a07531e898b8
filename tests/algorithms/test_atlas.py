"""The atlas as users run it: areas, threads, bad input, cancelling, and the real program."""

import gc
import json
import zipfile

import numpy as np
import pytest
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingException, QgsVectorLayer

from sunatlas.core.raster.reader import Raster
from sunatlas.core.terrain import horizon
from support.archives import write_era5, write_netcdf
from support.data import real
from support.maps import atlas, hills, write_dem, write_flat
from support.rasters import centred, describe, read_raster, write_raster
from support.running import Log, qgis_process, run
from support.weather import changeable, ghi_extra

START, HOURS = "2021-03-01", 240
SHAPE = (301, 267)


@pytest.fixture
def archive(tmp_path):
    ghi = (changeable(HOURS) * ghi_extra(START, HOURS))[:, None, None]
    ghi = ghi * np.random.default_rng(0).uniform(0.7, 1, (7, 7))
    nodes = {"longitudes": np.linspace(8.7, 9.3, 7), "latitudes": np.linspace(47.3, 46.7, 7)}
    return write_era5(tmp_path / "era5.nc", ghi, start=START, **nodes)


@pytest.fixture
def dem(tmp_path):
    ground = hills(SHAPE)
    ground[258, 258] += 800  # a peak just over a tile's border
    ground[100:110, 120:135] = np.nan
    return write_dem(tmp_path / "dem.tif", ground)


@pytest.mark.parametrize("method", ["tables", "direct"])
def test_tiles_threads_and_extent_change_nothing(dem, archive, monkeypatch, method):
    layers, fixed = "GHI DNI PVOUT", {"METHOD": method, "END": "2021-03-03", "DIRECTIONS": 24}
    whole = np.array(atlas(dem, archive, layers, THREADS=1, **fixed))
    assert np.nanmin(whole) >= 0
    np.testing.assert_array_equal(np.isnan(whole[0]), np.isnan(read_raster(dem)))

    x, _, _, y, _, _ = centred(SHAPE, 100)
    extent = f"{x + 19_100},{x + 26_000},{y - 28_000},{y - 21_300} [EPSG:32632]"
    part = atlas(dem, archive, layers, EXTENT=extent, **fixed)
    np.testing.assert_allclose(part, whole[:, 213:280, 191:260], rtol=2e-5, atol=1e-6)

    monkeypatch.setattr(horizon, "TILE", 100)
    cut = atlas(dem, archive, layers, THREADS=3, **fixed)
    np.testing.assert_allclose(cut, whole, rtol=2e-5, atol=1e-6)


def test_a_mask_crops_the_map_and_ground_outside_it_still_casts_shadows(dem, archive, tmp_path):
    mask = QgsVectorLayer("Polygon?crs=EPSG:4326", "mask", "memory")
    feature = QgsFeature()
    feature.setGeometry(
        QgsGeometry.fromWkt("POLYGON((8.95 46.95, 9.05 46.95, 8.95 47.0, 8.95 46.95))")
    )
    mask.dataProvider().addFeatures([feature])
    run("atlas", DEM=dem, ARCHIVE=archive, MASK=mask, GHI=tmp_path / "ghi.tif")

    masked = read_raster(tmp_path / "ghi.tif")
    shift = np.subtract(describe(tmp_path / "ghi.tif")["geoTransform"], centred(SHAPE, 100))
    row, column = round(-shift[3] / 100), round(shift[0] / 100)
    whole = atlas(dem, archive)[row : row + len(masked), column : column + masked.shape[1]]
    inside = np.isfinite(masked)
    assert inside.sum() == pytest.approx(76.1 * 55.6 / 2, rel=0.02)
    assert inside[-2, 1]
    assert not inside[1, -2]
    np.testing.assert_allclose(masked[inside], whole[inside], rtol=1e-5)


def cut_short(path):
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 2 // 3])
    return path


def weather_alone(path):
    return write_netcdf(path, {"t2m": (("x",), np.zeros(3, "f4"), {"units": "K"})})


BAD_INPUT = {
    "no CRS": (
        lambda d, a: {"DEM": write_raster(d, np.zeros((5, 5)), crs=None)},
        r"dem.tif has no coordinate reference system. Assign",
    ),
    "metres taken for degrees": (
        lambda d, a: {"DEM": write_raster(d, np.zeros((5, 5)), crs="EPSG:4326")},
        r"dem.tif is said to be in degrees.*Assign",
    ),
    "not heights": (lambda d, a: {"DEM": write_flat(d, unit="kWh/m2")}, r"dem.tif gives.*Z_UNIT"),
    "only nodata": (lambda d, a: {"DEM": write_flat(d, np.nan)}, r"dem.tif holds only nodata"),
    "DEM cut short": (lambda d, a: {"DEM": cut_short(d)}, r"Cannot read .*dem.tif.*again"),
    "elsewhere": (
        lambda d, a: {"DEM": write_flat(d, longitude=42, latitude=11)},
        r"era5.nc covers 8.70 E.*dem.tif lies at 42.00 E, 11.00 N. Choose",
    ),
    "another time": (lambda d, a: {"START": "2022-01-01"}, r"era5.nc covers 2021-03-01.*START"),
    "far more time": (lambda d, a: {"END": "2022-01-01"}, r"era5.nc.*lacks a month or more"),
    "no such period": (lambda d, a: {"PERIOD": "yearly"}, r"PERIOD cannot be 'yearly'.*each-hour"),
    "no such DEM": (lambda d, a: {"DEM": d.with_name("typo.tif")}, r"DEM cannot be .*typo.tif"),
    "no date": (lambda d, a: {"START": "01/02/2021"}, r"START is '01/02/2021'.*2020-01-31"),
    "no radiation": (lambda d, a: {"ARCHIVE": weather_alone(a)}, r"era5.nc"),
    "archive cut short": (lambda d, a: {"ARCHIVE": cut_short(a)}, r"era5.nc.*cut short"),
    "extent off the DEM": (lambda d, a: {"EXTENT": "0,1,0,1 [EPSG:4326]"}, r"EXTENT.*dem.tif"),
    "no folder": (lambda d, a: {"DNI": d / "dni.tif"}, r"Cannot write .*dni.tif.*Choose"),
    "over an input": (lambda d, a: {"DNI": d}, r"dem.tif: it is an input"),
    "one name twice": (lambda d, a: {"DNI": d.with_name("ghi.tif")}, r"named for two outputs"),
    "not a GeoTIFF": (lambda d, a: {"DNI": d.with_name("dni.asc")}, r"dni.asc.*\.tif"),
    "a year of hours on a large DEM": (
        lambda d, a: {
            "DEM": write_dem(d, np.zeros((1300, 1300)), 10),
            "START": "2021-01-01",
            "END": "2022-01-01",
            "PERIOD": "each-hour",
        },
        r"8,760 bands of 1,300 x 1,300 cells, 59.2 GB.*50 GB",
    ),
    "ten years of hours": (
        lambda d, a: {"START": "2011-01-01", "END": "2021-01-01", "PERIOD": "each-hour"},
        r"87,672 bands of 267 x 301 cells, 28.2 GB.*longer PERIOD",
    ),
}


@pytest.mark.parametrize("case", BAD_INPUT)
def test_bad_input_is_named_and_harms_nothing(dem, archive, tmp_path, case):
    change, message = BAD_INPUT[case]
    (tmp_path / "ghi.tif").write_text("an earlier result")
    parameters = {
        "DEM": dem,
        "ARCHIVE": archive,
        "GHI": tmp_path / "ghi.tif",
        **change(dem, archive),
    }
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(QgsProcessingException, match=message) as refusal:
        run("atlas", **parameters)
    assert "Traceback" not in str(refusal.value)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("percent", [3, 40, 96])
def test_a_cancelled_run_leaves_no_output_and_keeps_the_earlier_one(
    dem, archive, tmp_path, percent
):
    out = tmp_path / "out"
    out.mkdir()
    (out / "ghi.tif").write_text("an earlier result")
    log = Log()
    log.progressChanged.connect(lambda done: done >= percent and log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("atlas", log, DEM=dem, ARCHIVE=archive, GHI=out / "ghi.tif", DNI=out / "dni.tif")
    assert {path.name: path.read_text() for path in out.iterdir()} == {
        "ghi.tif": "an earlier result"
    }


@pytest.mark.parametrize("name", ["N47E009.hgt.zip", "download (1).zip", "N47E009.hgt"])
def test_a_dem_is_read_zipped_or_not_and_is_left_as_it_was(archive, tmp_path, name):
    folder = tmp_path / "inputs"
    folder.mkdir()
    tile = np.full((1201, 1201), 500, ">i2").tobytes()
    (folder / name).write_bytes(tile)
    if name.endswith(".zip"):
        with zipfile.ZipFile(folder / name, "w", zipfile.ZIP_DEFLATED) as zipped:
            zipped.writestr("N47E009.hgt", tile)
    before = (folder / name).read_bytes()
    total = atlas(folder / name, archive, EXTENT="9.1,9.11,47.1,47.11 [EPSG:4326]")
    gc.collect()
    assert total.min() > 10
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == {name: before}


def test_a_finished_run_holds_no_input_open(dem, archive):
    gc.disable()
    try:
        atlas(dem, archive, "GHI PVOUT", DIRECTIONS=8)
        held = [one.path for one in gc.get_objects() if isinstance(one, Raster)]
    finally:
        gc.enable()
    assert str(dem) not in held


def test_a_new_map_drops_the_statistics_of_the_one_that_it_replaces(dem, archive, tmp_path):
    (tmp_path / "ghi.tif.aux.xml").write_text("<PAMDataset/>")
    run("atlas", DEM=dem, ARCHIVE=archive, GHI=tmp_path / "ghi.tif", SHADING=False)
    assert not (tmp_path / "ghi.tif.aux.xml").exists()


def test_the_real_program_maps_davos_with_dark_north_slopes(tmp_path):
    dem = real("grids/davos_era5/dem_SRTM1_proj.tif")
    ghi = tmp_path / "été à Davos.tif"
    archive = real("grids/davos_era5/SURF_202001.nc")

    done = qgis_process("run", "sunatlas:atlas", "--json", DEM=dem, ARCHIVE=archive, GHI=ghi)

    assert json.loads(done.stdout)["results"] == {"GHI": str(ghi)}
    heights, total = read_raster(dem).astype(float), read_raster(ghi)
    rise_to_the_south = np.gradient(heights, 30, axis=0)
    assert total[rise_to_the_south > 0.5].mean() < 0.5 * total[rise_to_the_south < -0.5].mean()
    assert 55 < np.percentile(total, 99) < 66  # the archive has 57.8 kWh/m2 on open ground


def test_the_real_program_fails_with_one_message(tmp_path, archive):
    dem = write_raster(tmp_path / "bare.tif", np.zeros((5, 5)), crs=None)
    done = qgis_process("run", "sunatlas:atlas", DEM=dem, ARCHIVE=archive, GHI=tmp_path / "ghi.tif")
    assert done.returncode == 1
    assert done.stderr.count("ERROR:") == 1
    assert "bare.tif has no coordinate reference system" in done.stderr
    assert "Traceback" not in done.stdout + done.stderr
