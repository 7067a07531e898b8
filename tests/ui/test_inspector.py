import math

import numpy as np
import pandas as pd
import pytest

from support.desktop import type_into, wait_until, write_weather
from support.rasters import read_raster
from support.running import run


def inspect(desktop, window, longitude, latitude):
    inspector = desktop.show_inspector()
    window.click(longitude, latitude)
    wait_until(lambda: not inspector.is_busy)
    return inspector


def test_a_click_shows_the_horizon_and_what_the_atlas_has_there(desktop, filled, window, tmp_path):
    inspector = inspect(desktop, window, 9, 47)
    found = inspector.found
    south = found.profile.angle_deg[found.profile.azimuth_deg == 180]
    assert 1450 <= 400 / math.tan(math.radians(south.item())) <= 1550  # the top of the wall
    maps = {name: tmp_path / f"{name}.tif" for name in ("GHI", "PVOUT", "OPTA")}
    run("atlas", DEM=tmp_path / "my dem.tif", ARCHIVE=tmp_path / "era5 é.nc", **maps)
    ours = found.total("ghi"), found.total("pv"), found.series.plane_deg[0]
    assert ours == pytest.approx([read_raster(path)[20, 25] for path in maps.values()], rel=0.01)
    assert f"{ours[1]:.0f} kWh/kWp" in inspector.facts.text()
    assert not inspector.picture.pixmap().isNull()


def test_the_months_of_a_year_are_exported(desktop, filled, window, tmp_path):
    ghi = write_weather(tmp_path / "year.nc", 365, "2021-01-01")
    type_into(filled.archive.path, tmp_path / "year.nc")
    wait_until(filled.footer.run.isEnabled)
    inspector = inspect(desktop, window, 9, 47.017)
    assert inspector.found.total("ghi") == pytest.approx(ghi.sum() / 1000, rel=0.01)
    for suffix in ("csv", "html", "png"):
        inspector.export(str(tmp_path / f"site.{suffix}"))
    table = pd.read_csv(tmp_path / "site.csv")
    hours = pd.Series(ghi, pd.date_range("2021", periods=len(ghi), freq="3600s"))
    expected = hours.groupby(hours.index.month).mean() * 0.024
    np.testing.assert_allclose(table.bhi_kwh_m2_day + table.dhi_kwh_m2_day, expected, rtol=0.02)
    assert "Best tilt" in (tmp_path / "site.html").read_text()
    assert (tmp_path / "site.png").read_bytes().startswith(b"\x89PNG")


def test_a_click_off_the_dem_says_so(desktop, filled):
    inspector = desktop.show_inspector()
    inspector.inspect(9.3, 47)
    wait_until(lambda: not inspector.is_busy)
    assert "off the DEM" in inspector.note.text()
    assert inspector.found is None


def test_with_no_inputs_it_asks_for_them(desktop):
    assert "Choose an elevation model" in desktop.show_inspector().note.text()
