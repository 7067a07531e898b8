"""Grids that are not plain longitudes and latitudes, read, cut and stored."""

import numpy as np
import pytest

from sunatlas.core.archive.file import write_archive
from sunatlas.core.archive.grid import NodeGrid
from sunatlas.core.archive.selection import around
from sunatlas.core.outputs import atomic_outputs
from sunatlas.core.raster.crs import WGS84, Extent, transform
from support.archives import opened, write_netcdf

CONE = "+proj=lcc +lat_1=40 +lat_2=50 +lat_0=45 +lon_0={} +R=6370000"
X, Y = np.arange(12) * 30e3 + 300e3, np.arange(9) * 30e3
VALUES = 100.0 + np.arange(108).reshape(1, 9, 12)
LAMBERT = {
    "grid_mapping_name": "lambert_conformal_conic",
    "standard_parallel": np.array([40.0, 50.0]),
    "longitude_of_central_meridian": 10.0,
    "latitude_of_projection_origin": 45.0,
    "earth_radius": 6370000.0,
}


def place(row, column, meridian=10):
    return transform(
        X[0] + 30e3 * np.asarray(column), 30e3 * np.asarray(row), CONE.format(meridian), WGS84
    )


def curved(meridian=10):
    return NodeGrid(*place(np.arange(9)[:, None], np.arange(12), meridian))


@pytest.mark.parametrize("meridian", [10, 174])
def test_points_are_found_in_and_around_a_curvilinear_grid(meridian):
    row, column = np.random.default_rng(0).uniform((-1, -1), (9, 12), (200, 2)).T
    grid = NodeGrid.from_json(curved(meridian).to_json())
    np.testing.assert_allclose(
        grid.locate(*place(row, column, meridian)), [row, column], atol=0.005
    )
    assert np.isnan(grid.locate(np.array([np.nan]), np.array([45.0]))).all()


def write(path, kind):
    about = {"units": "W m-2"}
    variables = {"time": (("time",), [0.0], {"units": "days since 2021-06-01"})}
    if kind == "curvilinear":
        variables["lon"] = (("y", "x"), curved().x, {})
        variables["lat"] = (("y", "x"), curved().y, {})
    else:
        about["grid_mapping"] = "cone"
        variables["cone"] = ((), np.int32(0), LAMBERT)
        for name, axis in (("x", X), ("y", Y)):
            marks = {"units": kind, "standard_name": f"projection_{name}_coordinate"}
            variables[name] = ((name,), axis / (1000 if kind == "km" else 1), marks)
    variables["rsds"] = (("time", "y", "x"), VALUES, about)
    return write_netcdf(path, variables)


@pytest.mark.parametrize("kind", ["m", "km", "curvilinear"])
def test_a_projected_grid_is_placed_cut_and_stored(tmp_path, kind):
    whole = opened(write(tmp_path / "a.nc", kind), interval="day")
    longitude, latitude = map(float, place(4.5, 6.25))
    part = around(whole, Extent(longitude, latitude, longitude + 0.01, latitude + 0.01), "dem")
    with atomic_outputs() as outputs:
        write_archive(outputs, tmp_path / "b.nc", part)
    stored = opened(tmp_path / "b.nc")
    np.testing.assert_array_equal(stored.read().ghi, VALUES[:, 4:6, 6:8])
    assert stored.grid.is_curvilinear == (kind == "curvilinear")
    found = stored.grid.locate(np.array(longitude), np.array(latitude))
    assert found == pytest.approx((0.5, 0.25), abs=0.005)


def test_a_grid_across_the_antimeridian_with_its_dimensions_in_another_order(tmp_path):
    variables = {
        "time": (("time",), [0.0, 1.0], {"units": "days since 2021-06-01"}),
        "lon": (("lon",), [179.0, -180.0, -179.0], {}),
        "lat": (("lat",), [-17.0, -18.0], {}),
        "rsds": (("lon", "lat", "time"), 100.0 + np.arange(12).reshape(3, 2, 2), {"units": "W/m2"}),
    }
    whole = opened(write_netcdf(tmp_path / "a.nc", variables))
    part = around(whole, Extent(-179.8, -17.6, -179.2, -17.4), "dem")
    assert part.grid.x.tolist() == [180, 181]
    assert part.read().ghi[1].tolist() == [[105, 109], [107, 111]]
