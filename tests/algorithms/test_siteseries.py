import numpy as np
import pandas as pd
import pytest
from osgeo import osr
from qgis.core import QgsProcessingException

from sunatlas.core import libraries
from support.archives import write_era5
from support.data import real
from support.planning import table_of, write_points, write_text
from support.rasters import UTM, centred, read_raster, reference, write_raster
from support.running import Log, qgis_process, run
from support.stations import sunshine

BERLIN = "grids/era5_year/ERA5_example_data.nc"
USER_HORIZON = (0, 10, 20, 30, 40, 15, 25, 5)  # clockwise from north


def week(folder, missing=slice(0)):
    """Write eight days of sunshine at nine nodes around 9 E, 47 N, each with its own share."""
    ghi = sunshine("2020-03-28", 8, latitude=47, longitude=9).to_numpy().copy()
    ghi[missing] = np.nan
    nodes = {"longitudes": [8.9, 9.0, 9.1], "latitudes": [47.1, 47.0, 46.9]}
    ghi = ghi[:, None, None] * np.linspace(0.7, 1, 9).reshape(3, 3)
    return write_era5(folder / "a.nc", ghi, start="2020-03-28", **nodes, height_m=600, temp_air=10)


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"{height}\n" for height in USER_HORIZON),
        "PVsyst\n" + "".join(f"{45 * n - 180}\t{h}\n" for n, h in enumerate(USER_HORIZON)),
    ],
    ids=["pvgis", "pvsyst"],
)
def test_dni_under_a_user_horizon_is_that_of_pvgis(tmp_path, text):
    archive = real("points/pvgis/tmy_45.000_8.000_2005_2023.csv")
    table = table_of(
        "siteseries", tmp_path, ARCHIVE=archive, HORIZON=write_text(tmp_path / "h.txt", text)
    )
    assert len(table) == 8760
    assert table["dni"].sum() / 1000 == pytest.approx(1013.8, rel=0.01)


@pytest.mark.parametrize("plane", ["fixed", "one-axis", "two-axis"])
def test_planes_on_open_ground_get_what_pvlib_gives(tmp_path, plane):
    given = {"ARCHIVE": real(BERLIN), "POINTS": write_points(tmp_path, node=(13.35, 52.6))}
    table = table_of("siteseries", tmp_path, **given, PLANE=plane, SKY="isotropic")
    assert list(table) == ["site", "start_utc", "end_utc", "ghi", "dni", "dhi", "gti", "pv"]
    assert table["ghi"].sum() / 1000 == pytest.approx(1031.39, abs=0.05)
    pvlib, steps = libraries.pvlib(), table.loc[table.index.repeat(4)]
    times = pd.DatetimeIndex(steps["start_utc"]) + pd.to_timedelta(
        np.tile([7.5, 22.5, 37.5, 52.5], 8760), "m"
    )
    sun = pvlib.solarposition.ephemeris(times, 52.6, 13.35)
    up = (sun["zenith"] < 90).to_numpy()
    lit = np.repeat(up.reshape(-1, 4).mean(axis=1), 4)[up]
    zenith, azimuth = sun["zenith"].to_numpy()[up], sun["azimuth"].to_numpy()[up]
    turned = pvlib.tracking.singleaxis(zenith, azimuth, max_angle=60, backtrack=False)
    surface = {
        "fixed": (30, 180),
        "one-axis": (turned["surface_tilt"], turned["surface_azimuth"]),
        "two-axis": (zenith, azimuth),
    }[plane]
    light = (steps[name].to_numpy()[up] / lit for name in ("dni", "ghi", "dhi"))
    expected = pvlib.irradiance.get_total_irradiance(*surface, zenith, azimuth, *light, albedo=0.2)
    assert table["gti"].sum() == pytest.approx(expected["poa_global"].sum() / 4, rel=0.003)


def test_sites_add_up_to_the_atlas_and_do_not_depend_on_each_other(tmp_path):

    rows, columns = np.mgrid[:41, :41]
    dem = write_raster(
        tmp_path / "dem.tif", 1500 * np.exp(-((rows - 24) ** 2 + (columns - 20) ** 2) / 60)
    )
    west, _, _, north, _, _ = centred((41, 41), 100)
    to_degrees = osr.CoordinateTransformation(reference(UTM), reference("EPSG:4326"))
    cells = {"north": (10, 22), "south": (36, 5), "east": (20, 35), "top": (24, 19)}
    places = {
        name: to_degrees.TransformPoint(west + 100 * column + 50, north - 100 * row - 50)[:2]
        for name, (row, column) in cells.items()
    }
    given = {"ARCHIVE": week(tmp_path), "DEM": dem, "PLANE": "fixed"}
    maps = {name: tmp_path / f"{name}.tif" for name in ("GHI", "GTI", "PVOUT")}
    run("atlas", **given, **maps, METHOD="direct")
    together = table_of("siteseries", tmp_path, **given, POINTS=write_points(tmp_path, **places))
    assert list(together["site"].unique()) == list(cells)
    for name, cell in cells.items():
        sums = together.query(f"site == '{name}'")[["ghi", "gti", "pv"]].sum() / 1000
        assert sums.tolist() == pytest.approx(
            [read_raster(one)[cell] for one in maps.values()], 0.005
        )
    alone = table_of(
        "siteseries", tmp_path, **given, POINTS=write_points(tmp_path, east=places["east"])
    )
    assert alone.equals(together.query("site == 'east'").reset_index(drop=True))


def test_a_missing_day_is_empty_in_the_series_and_made_up_in_the_totals(tmp_path):
    given = {"ARCHIVE": week(tmp_path, slice(24, 48)), "POINTS": write_points(tmp_path, a=(9, 47))}
    more, log = {name: tmp_path / f"{name}.csv" for name in ("MONTHLY", "SUMMARY")}, Log()
    series = table_of("siteseries", tmp_path, log=log, **given, **more, REPORT=tmp_path / "r.html")
    months, summary = map(pd.read_csv, more.values())
    assert series.loc[28:42, ["ghi", "gti", "pv"]].isna().all(axis=None)
    assert months["month"].tolist() == ["2020-03", "2020-04"]
    assert months["missing_percent"].tolist() == pytest.approx([25, 0], abs=1.1)
    expected = [series["pv"][:96].sum() * 4 / 3000, series["pv"][96:].sum() / 1000]
    assert months["pv"].tolist() == pytest.approx(expected, 1e-3)
    assert summary.loc[0, ["period", "azimuth"]].tolist() == ["total", 180]
    assert summary["pv"][0] == pytest.approx(sum(expected), 1e-3)
    assert "no values" in log.warnings[-1]


def test_a_point_may_name_its_own_horizon(tmp_path):
    write_text(tmp_path / "well.txt", "89\n" * 4)
    points = write_text(
        tmp_path / "p.csv", "name,lat,lon,horizon\nopen,47,9,\nwell,47,9,well.txt\n"
    )
    months = table_of("siteseries", tmp_path, "MONTHLY", ARCHIVE=week(tmp_path), POINTS=points)
    assert (months["dni"] > 0).tolist() == [True, True, False, False]


@pytest.mark.parametrize(
    ("place", "with_dem", "message"),
    [
        ((9.1, 47), True, r"Point 2 \(far\).*no height at latitude 47.00000, longitude 9.10000"),
        ((20, 47), False, r"Point 2 \(far\).*covers"),
        ((9, 470), False, "far is at latitude 470"),
    ],
)
def test_a_point_out_of_reach_is_named(tmp_path, place, with_dem, message):
    given = {"ARCHIVE": week(tmp_path), "POINTS": write_points(tmp_path, near=(9, 47), far=place)}
    dem = write_raster(tmp_path / "dem.tif", np.zeros((9, 9))) if with_dem else None
    with pytest.raises(QgsProcessingException, match=message):
        table_of("siteseries", tmp_path, **given, DEM=dem)
    assert not (tmp_path / "OUTPUT.csv").exists()


def test_it_runs_in_qgis_process(tmp_path):
    given = {"ARCHIVE": real(BERLIN), "POINTS": write_points(tmp_path, node=(13.35, 52.6))}
    outputs = {"SUMMARY": tmp_path / "s.csv", "REPORT": tmp_path / "s.html"}
    done = qgis_process("run", "sunatlas:siteseries", **given, **outputs)
    assert done.returncode == 0, done.stderr
    assert pd.read_csv(outputs["SUMMARY"])["ghi"][0] == pytest.approx(1031.39, abs=0.05)
    assert "<img" in outputs["REPORT"].read_text()
