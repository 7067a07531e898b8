import numpy as np
import pandas as pd
import pytest
from qgis.core import QgsProcessingException

from support.rasters import write_raster
from support.running import Log, run

RADIUS_M = 100 * np.hypot(*np.ogrid[-70:71, -70:71])
WALL_DEG = np.degrees(np.arctan(1000 / 5000))


def profile(folder, heights, *rows, log=None, **parameters):
    (folder / "points.csv").write_text("\n".join(["name,lat,lon,sensor_height,horizon", *rows]))
    dem = write_raster(folder / "dem.tif", np.float32(heights))
    run(
        "horizonprofile",
        log,
        DEM=dem,
        POINTS=folder / "points.csv",
        OUTPUT=folder / "o.csv",
        **parameters,
    )
    return pd.read_csv(folder / "o.csv")


def test_a_disc_inside_a_wall(tmp_path):
    table = profile(tmp_path, 1000 * (RADIUS_M >= 5000), "centre,47,9")
    assert list(table.azimuth) == list(range(0, 360, 5))
    np.testing.assert_allclose(table.horizon, WALL_DEG, rtol=0.05)  # a cell and a step too far
    np.testing.assert_allclose(table.distance, 5000, rtol=0.05)
    np.testing.assert_allclose(table.sensitivity, 100 * WALL_DEG / 5000, rtol=0.1)


def test_a_summit_looks_down_and_its_files_do_not(tmp_path):
    files = tmp_path / "files"
    table = profile(tmp_path, 2000 - 0.1 * RADIUS_M, "../top,47,9", HORIZON_FILES=files)
    np.testing.assert_allclose(table.horizon, -np.degrees(np.arctan(0.1)), atol=0.1)
    assert sorted(file.name for file in files.iterdir()) == ["top_pvgis.txt", "top_pvsyst.txt"]
    assert list(np.loadtxt(files / "top_pvgis.txt")) == [0] * 72


def test_files_put_an_eastern_ridge_in_the_east(tmp_path):
    heights = np.zeros(RADIUS_M.shape)
    heights[68:73, 120] = 1000
    profile(tmp_path, heights, "a,47,9", HORIZON_FILES=tmp_path)
    assert np.loadtxt(tmp_path / "a_pvgis.txt").argmax() == 72 / 4
    azimuth, height = np.loadtxt(tmp_path / "a_pvsyst.txt", skiprows=1).T
    assert azimuth[height.argmax()] == -90


def test_a_mast_sees_a_lower_horizon(tmp_path):
    table = profile(tmp_path, 1000 * (RADIUS_M >= 5000), "mast,47,9,500")
    np.testing.assert_allclose(table.horizon, np.degrees(np.arctan(0.1)), rtol=0.05)


@pytest.mark.parametrize("in_field", [True, False])
def test_scores_against_a_survey(tmp_path, in_field):
    survey = tmp_path / "survey.csv"
    survey.write_text("azimuth;elevation\n" + "".join(f"{a};13,2\n" for a in range(0, 360, 30)))
    outputs = {"SUMMARY": tmp_path / "s.csv", "REPORT": tmp_path / "r.html"}
    row, more = ("<i>,47,9,,survey.csv", {}) if in_field else ("<i>,47,9", {"SURVEYED": survey})
    profile(tmp_path, 1000 * (RADIUS_M >= 5000), row, **outputs, **more)
    summary = pd.read_csv(tmp_path / "s.csv").iloc[0]
    assert (summary.n, summary.mbe, summary.rmse) == pytest.approx((12, -2, 2), abs=0.15)
    page = (tmp_path / "r.html").read_text()
    assert "<img" in page
    assert "<i>" not in page


def test_a_point_off_the_dem_does_not_stop_the_others(tmp_path):
    log = Log()
    table = profile(tmp_path, RADIUS_M * 0, "turned,9,47", "good,47,9", log=log)
    assert set(table.site) == {"good"}
    assert "'turned' is left out" in log.warnings[0]
    assert "seem swapped" in log.warnings[0]
    with pytest.raises(QgsProcessingException, match="off the DEM"):
        profile(tmp_path, RADIUS_M * 0, "far,40,9")
