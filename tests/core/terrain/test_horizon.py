"""Horizons against geometry and against a plain march."""

import tracemalloc

import numpy as np
import pytest
from osgeo import gdal

from sunatlas.core.raster.grid import Window
from sunatlas.core.raster.reader import Raster
from sunatlas.core.terrain.dem import Dem
from sunatlas.core.terrain.horizon import Horizons
from sunatlas.core.terrain.profile import horizon_profile
from sunatlas.core.terrain.settings import HorizonSearch
from support.data import real
from support.maps import hills, horizons, offsets, write_dem
from support.plain_horizon import plain_horizons
from support.rasters import UTM, centred, project, write_raster
from support.running import Log


def seen_from(path, row, column, **search):
    finder = Horizons(Dem(Raster(path)), HorizonSearch(**search))
    return finder.angles(Window(row, column, 1, 1)).ravel()


@pytest.mark.parametrize(
    "name",
    [
        "srtm/alps/N46E008.SRTMGL3.hgt.zip",
        "srtm/other/N42E001.hgt.zip",
        "srtm/other/S29W072.hgt.zip",
        "davos_era5/dem_SRTM1.tif",
        "davos_era5/dem_SRTM1_proj.tif",
    ],
)
def test_real_horizons_are_within_a_tenth_of_a_degree_of_a_plain_march(name):
    path = real(f"grids/{name}")
    dem = Dem(Raster(path))
    finder = Horizons(dem, HorizonSearch())
    rows, columns = np.random.default_rng(0).integers(0, dem.grid.whole.shape, (100, 2)).T.tolist()

    ours = np.hstack([finder.angles(Window(*cell, 1, 1))[:, 0] for cell in zip(rows, columns)])

    plain = plain_horizons(path, rows, columns)
    np.testing.assert_array_equal(np.isnan(ours), np.isnan(plain))
    assert np.nanmax(plain) > 15
    assert np.sqrt(np.nanmean((ours - plain) ** 2)) < 0.1


@pytest.mark.parametrize("cell", [50, 20])
def test_a_wall_round_a_disc_stands_at_its_angle_from_cell_and_point_alike(tmp_path, cell):
    side = 12_000 // cell + 1
    ground = 1000.0 * (np.hypot(*offsets((side, side), cell)) >= 5000)
    path = write_dem(tmp_path / "disc.tif", ground, cell)

    from_cell = seen_from(path, side // 2, side // 2)
    from_point = horizon_profile(Dem(Raster(path)), 9, 47, HorizonSearch())

    nearest, furthest = np.degrees(np.arctan(1000 / np.array([4950, 5125])))  # the wall is jagged
    assert ((furthest < from_cell) & (from_cell < nearest)).all()
    np.testing.assert_allclose(from_point.angle_deg, from_cell, atol=0.12)
    assert ((from_point.distance_m > 4950) & (from_point.distance_m < 5125)).all()


def test_an_even_slope_stands_at_its_own_angle_however_far_it_goes(tmp_path):
    east, north = offsets((701, 701), 10)
    path = write_dem(tmp_path / "slope.tif", 3000 + 0.3 * east + 0.4 * north, 10)
    azimuth = np.radians(np.arange(72) * 5)
    rise = 0.9996 * (0.3 * np.sin(azimuth) + 0.4 * np.cos(azimuth))  # UTM's scale
    expected = np.degrees(np.arctan(rise)).clip(0)
    np.testing.assert_allclose(seen_from(path, 350, 351), expected, atol=0.03)


def test_a_far_summit_is_lowered_by_the_earths_curvature(tmp_path):
    ground = np.zeros((620, 21))
    ground[:110] = 1000
    path = write_dem(tmp_path / "far.tif", ground)
    assert seen_from(path, 609, 10, max_distance_m=60_000)[0] == pytest.approx(0.950, abs=0.01)
    assert seen_from(path, 609, 10, max_distance_m=45_000)[0] == 0


def test_a_thin_far_wall_is_not_averaged_away(tmp_path):
    ground = np.zeros((640, 41))
    ground[13] = 100
    path = write_dem(tmp_path / "wall.tif", ground, 1)
    assert seen_from(path, 613, 20)[0] == pytest.approx(np.degrees(np.arctan(1 / 6)), abs=0.1)


def test_a_point_on_a_summit_looks_down(tmp_path):
    path = write_dem(tmp_path / "cone.tif", 3000 - 0.5 * np.hypot(*offsets((61, 61))))
    profile = horizon_profile(Dem(Raster(path)), 9, 47, HorizonSearch(directions=4))
    np.testing.assert_allclose(profile.angle_deg, -26.56, atol=0.03)


@pytest.mark.parametrize("declared", [True, False])
@pytest.mark.parametrize("code", [-9999, 32767, -32768, np.nan, -3.4028235e38])
def test_nodata_casts_no_shadow_and_hides_nothing(tmp_path, code, declared):
    ground = np.full((60, 41), -50.0)
    ground[10] = 950
    ground[28:32, 15:26] = ground[:, :2] = ground[-2:] = code
    path = write_dem(tmp_path / "ridge.tif", ground, nodata=code if declared else None)

    angles = horizons(path, DIRECTIONS=4)

    void = np.isnan(ground) | (ground == code)
    np.testing.assert_array_equal(np.isnan(angles), np.broadcast_to(void, angles.shape))
    assert angles[0, 50, 20] == pytest.approx(14.02, abs=0.02)
    assert np.nanmax(angles[1:, 12:]) == 0


def test_a_wall_due_north_is_seen_evenly_with_a_count_that_does_not_divide_360(tmp_path):
    ground = np.zeros((41, 201))
    ground[:11] = 500
    angles = horizons(write_dem(tmp_path / "wall.tif", ground), DIRECTIONS=77)[:, 30, 100]
    azimuth = np.radians(np.arange(77) * 360 / 77)
    northward = np.cos(azimuth) > 0.3
    distance = 2000 / np.cos(azimuth[northward])
    overshoot = 500 / np.tan(np.radians(angles[northward])) - distance
    assert ((overshoot > 0) & (overshoot < 140)).all()  # one step at most, and the curvature
    np.testing.assert_allclose(angles[1:], angles[:0:-1], atol=0.01)
    assert (angles[np.cos(azimuth) < 0] == 0).all()


def test_a_funnel_on_cells_with_unequal_sides_is_round(tmp_path):
    cell = (30, 70)
    path = write_dem(
        tmp_path / "cone.tif", 0.5 * np.hypot(*offsets((61, 141), cell)).clip(1000) - 500, cell
    )
    angles = horizons(path, DIRECTIONS=180, MAX_DISTANCE=2000)
    assert np.isfinite(angles).all()
    np.testing.assert_allclose(angles[:, 30, 70], 14.0, atol=0.2)
    assert np.abs(angles[0] - angles[-1])[3:-3, 3:-3].max() < 1


def hill_near(path, crs, cell, longitude=11.9, latitude=60.0, turn=tuple):
    """Write a hill that stands 3 km from a place at azimuth 135, on whichever grid."""
    geotransform = turn(centred((201, 201), cell, longitude, latitude, crs))
    local = f"+proj=aeqd +lat_0={latitude} +lon_0={longitude} +datum=WGS84"
    write_raster(path, np.zeros((201, 201)), geotransform, crs)
    row, column = np.indices((201, 201))
    east, north = Raster(path).grid.positions(row, column, local)
    ground = 900 * np.exp(-((east - 2121) ** 2 + (north + 2121) ** 2) / 1200**2)
    return write_raster(path, ground, geotransform, crs)


def south_up(g):
    return (g[0], g[1], 0, g[3] + 201 * g[5], 0, -g[5])


def rotated(g):
    a, b = 40.0, 30.0
    x, y = g[0] + 100.5 * g[1], g[3] + 100.5 * g[5]
    return (x - 100.5 * (a + b), a, b, y - 100.5 * (b - a), b, -a)


@pytest.mark.parametrize(
    "grid",
    [
        {"crs": "EPSG:4326", "cell": (0.0009, 0.0005)},
        {"crs": UTM, "cell": 50},  # at the zone's edge, where grid north is 2.5 degrees off
        {"crs": "EPSG:3857", "cell": 100},
        {"crs": "EPSG:3413", "cell": 50},
        {"crs": "ESRI:54009", "cell": 50},
        {"crs": "+proj=utm +zone=32 +datum=WGS84 +units=us-ft", "cell": 160},
        {"crs": UTM, "cell": 50, "turn": south_up},
        {"crs": UTM, "cell": 50, "turn": rotated},
        {"crs": "EPSG:4326", "cell": 0.0005, "longitude": 180.0, "latitude": -17.0},
    ],
)
def test_one_hill_looks_the_same_on_any_grid(tmp_path, grid):
    distance, azimuth = np.arange(50.0, 4000), np.radians(np.arange(72) * 5)[:, None]
    gap = (distance * np.sin(azimuth) - 2121) ** 2 + (distance * np.cos(azimuth) + 2121) ** 2
    rise = 900 * (np.exp(-gap / 1200**2) - np.exp(-2 * 2121**2 / 1200**2))
    expected = np.degrees(np.arctan((rise / distance).max(axis=1))).clip(0)
    path = hill_near(tmp_path / "hill.tif", **grid)
    np.testing.assert_allclose(seen_from(path, 100, 100), expected, atol=0.08)


@pytest.mark.parametrize(
    ("saved", "parameters"),
    [({"unit": "ft"}, {}), ({"crs": "EPSG:32632+8228"}, {}), ({"unit": "m"}, {"Z_UNIT": "ft"})],
)
def test_heights_in_feet_are_converted(tmp_path, saved, parameters):
    ground = hills((30, 30))
    feet = write_raster(tmp_path / "feet.tif", ground / 0.3048, **saved)
    metres = write_raster(tmp_path / "metres.tif", ground)
    np.testing.assert_allclose(horizons(feet, **parameters), horizons(metres), atol=1e-3)


def test_heights_that_land_does_not_have_are_warned_of(tmp_path):
    horizons(write_dem(tmp_path / "dem.tif", 10 * hills((9, 9))), log := Log())
    assert "set Z_UNIT" in log.warnings[0]


@pytest.mark.parametrize("seed", range(3))
def test_a_cells_horizon_is_the_same_in_any_window(tmp_path, seed):
    random = np.random.default_rng(seed)
    ground = hills((301, 467), seed)
    ground[120:140, 250:263] = np.nan
    finder = Horizons(Dem(Raster(write_dem(tmp_path / "dem.tif", ground))), HorizonSearch(7))
    whole = finder.angles(Window(0, 0, 301, 467))
    for _ in range(8):
        window = Window(*random.integers(0, 200, 2).tolist(), *random.integers(1, 100, 2).tolist())
        np.testing.assert_array_equal(finder.angles(window), whole[(..., *window.slices)])


def test_a_mosaic_gives_what_the_whole_gives(tmp_path):
    whole = write_dem(tmp_path / "whole.tif", hills((80, 150)))
    halves = [str(tmp_path / f"{left}.tif") for left in (0, 75)]
    for left, half in zip((0, 75), halves):
        gdal.Translate(half, str(whole), srcWin=[left, 0, 75, 80])
    gdal.BuildVRT(str(tmp_path / "mosaic.vrt"), halves).FlushCache()
    np.testing.assert_array_equal(horizons(tmp_path / "mosaic.vrt"), horizons(whole))


def test_a_vast_dem_of_one_metre_cells_is_never_held_whole(tmp_path):
    write_dem(tmp_path / "hills.tif", hills((200, 200)), 1)
    x, y = project(9, 47, UTM)
    bounds = (x - 100_000, y - 100_000, x + 100_000, y + 100_000)
    vast = str(tmp_path / "vast.vrt")
    gdal.BuildVRT(
        vast, [str(tmp_path / "hills.tif")], outputBounds=bounds, VRTNodata=-9999
    ).FlushCache()
    seen_from(tmp_path / "hills.tif", 0, 0)  # compiled before memory is watched
    tracemalloc.start()
    angles = seen_from(vast, 100_000, 100_000, max_distance_m=4000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert angles.max() > 10
    assert peak < 8000**2 * 4 / 2  # half of what the ground within reach would take
