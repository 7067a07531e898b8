"""What the atlas makes of an archive where the right answer is known."""

import numpy as np
import pytest

from support.archives import write_era5
from support.data import real
from support.maps import atlas, hills, offsets, write_dem, write_flat
from support.rasters import write_raster
from support.running import Log
from support.weather import changeable, ghi_extra, hourly, sun, write_clear, write_site

START, HOURS = "2021-03-01", 31 * 24
NODES = {"longitudes": [8.75, 9.0, 9.25], "latitudes": [47.25, 47.0, 46.75]}


@pytest.mark.parametrize("method", ["tables", "direct"])
@pytest.mark.parametrize("split", ["auto", "ruiz-arias", "ruiz-arias-airmass", "erbs", "climed2"])
def test_flat_ground_at_node_height_returns_the_archives_energy(tmp_path, split, method):
    ghi = changeable(HOURS) * ghi_extra(START, HOURS) + 2  # with twilight, and a glow at night
    archive = write_site(tmp_path / "era5.nc", ghi, START, height_m=777)
    dem = write_flat(tmp_path / "dem.tif", 777)

    total, beam, diffuse, loss = atlas(
        dem, archive, "GHI BHI DIF SHADING_LOSS", SPLIT=split, METHOD=method
    )

    np.testing.assert_allclose(total, ghi.sum() / 1000, rtol=1e-4)
    np.testing.assert_allclose(beam + diffuse, total, rtol=1e-6)
    np.testing.assert_allclose(loss, 0, atol=1e-3)
    assert 0.3 < beam[0, 0] / total[0, 0] < 0.7


@pytest.mark.parametrize("latitude", [47, -34, 78])
def test_every_hour_keeps_its_energy_and_a_beam_that_the_sun_can_give(tmp_path, latitude):
    extra = ghi_extra(START, 72, latitude=latitude)
    ghi = 1.1 * extra + 3
    archive = write_site(tmp_path / "era5.nc", ghi, START, latitude=latitude, bhi=ghi)
    dem = write_flat(tmp_path / "dem.tif", latitude=latitude)
    total, normal = atlas(dem, archive, "GHI DNI", PERIOD="each-hour")
    position = sun(START, 72, latitude=latitude)
    np.testing.assert_allclose(1000 * total[:, 2, 2], ghi, rtol=1e-5)
    assert (1000 * normal[:, 2, 2] <= hourly(position.dni_extra * (position.zenith < 90.01))).all()
    assert normal.max() > 1.2


def test_a_real_year_gives_its_check_values(tmp_path):
    dem = write_flat(tmp_path / "dem.tif", 40, longitude=13.35, latitude=52.6)
    archive = real("grids/era5_year/ERA5_example_data.nc")
    total, beam = atlas(dem, archive, "GHI BHI", log := Log())
    assert total[2, 2] == pytest.approx(1031.39, rel=1e-4)
    assert beam[2, 2] == pytest.approx(568.39, rel=1e-3)
    assert "PERIOD=year" in log.text
    assert "SPLIT=archive" in log.text


@pytest.mark.parametrize("method", ["tables", "direct"])
@pytest.mark.parametrize(
    ("height_m", "rise_km"), [(510, 0.01), (1500, 1), (1234, 0.734), (-150, -0.5), (4200, 2.5)]
)
def test_higher_ground_gains_as_wahab_says(tmp_path, height_m, rise_km, method):
    extra = ghi_extra(START, HOURS)
    archive = write_site(tmp_path / "era5.nc", 0.6 * extra, START)
    total = atlas(
        write_flat(tmp_path / "dem.tif", height_m), archive, log=(log := Log()), METHOD=method
    )
    np.testing.assert_allclose(total, extra.sum() / 1000 * 0.6 ** (1.2**-rise_km), rtol=3e-4)
    assert ("holds from 0 to 3000 m" in log.text) == (not 0 < height_m < 3000)


def test_with_no_correction_and_no_shading_the_map_is_the_archive(tmp_path):
    ghi = 0.6 * ghi_extra(START, 48)
    dem = write_dem(tmp_path / "dem.tif", hills((40, 40)))
    total = atlas(
        dem, write_site(tmp_path / "a.nc", ghi, START), SHADING=False, ELEVATION_CORRECTION="no"
    )
    np.testing.assert_allclose(total, ghi.sum() / 1000, rtol=1e-5)


@pytest.mark.parametrize(("method", "tolerance"), [("direct", 0.002), ("tables", 0.004)])
def test_a_funnels_floor_gets_the_beam_while_the_sun_is_over_its_rim(tmp_path, method, tolerance):
    radius = np.hypot(*offsets((201, 201), 10))
    dem = write_dem(
        tmp_path / "dem.tif", 500 + np.tan(np.radians(20)) * radius * (radius > 500), 10
    )
    archive = write_clear(tmp_path / "era5.nc", START, HOURS)

    maps = atlas(dem, archive, "BHI DNI DIF SHADING_LOSS", METHOD=method)

    position = sun(START, HOURS)
    lit, open_beam = position.apparent_elevation > 20, 0.8 / 12 * position.cos_zenith
    beam, diffuse = (open_beam * lit).sum(), 0.08 * open_beam.sum() * 0.8830
    loss = 100 - 100 * (beam + diffuse) / (1.08 * open_beam.sum())
    found = [one[100, 100] for one in maps]
    assert found[:3] == pytest.approx([beam, 0.8 / 12 * lit.sum(), diffuse], rel=tolerance)
    assert found[3] == pytest.approx(loss, abs=0.3)


@pytest.mark.parametrize("latitude", [34, -34])
def test_a_pyramids_face_toward_the_equator_gets_most_and_east_equals_west(tmp_path, latitude):
    east, north = offsets((81, 81), 20)
    ground = 500 - np.tan(np.radians(15)) * np.maximum(abs(east), abs(north)).clip(200)
    dem = write_dem(tmp_path / "dem.tif", ground, 20, latitude=latitude)
    day = "2021-12-21" if latitude > 0 else "2021-06-21"
    total = atlas(dem, write_clear(tmp_path / "a.nc", day, 24, latitude=latitude))
    north, south, west, east = total[10, 40], total[70, 40], total[40, 10], total[40, 70]
    sunny, shady = (south, north) if latitude > 0 else (north, south)
    assert sunny > max(shady, east, west)
    assert east == pytest.approx(west, rel=0.01)


def test_a_wall_in_the_east_takes_the_morning(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", 500 + 1000 * (offsets((101, 41))[0] > 950))
    beam = atlas(dem, write_clear(tmp_path / "a.nc", "2021-03-20", 24), "BHI", PERIOD="each-hour")
    assert beam[6:9, 50, 20].sum() == 0
    assert beam[14:17, 50, 20].min() > 0.1


def grid_archive(path, clearness, **more):
    ghi = ghi_extra(START, 48)[:, None, None] * np.array(clearness)
    return write_era5(path, ghi, start=START, **NODES, **more), ghi.sum(axis=0) / 1000


def in_degrees(path, heights, west=8.625, north=47.375, cell=0.0025):
    return write_raster(path, np.float32(heights), (west, cell, 0, north, 0, -cell), "EPSG:4326")


def test_nodes_are_blended_with_no_seam_and_held_at_the_edge(tmp_path):
    archive, totals = grid_archive(
        tmp_path / "a.nc", [[0.3, 0.7, 0.4], [0.6, 0.2, 0.5], [0.4, 0.5, 0.7]]
    )
    dem = in_degrees(tmp_path / "dem.tif", np.zeros((300, 300)))
    along = np.array([np.interp(np.arange(300), [49.5, 149.5, 249.5], one) for one in np.eye(3)])
    np.testing.assert_allclose(atlas(dem, archive), along.T @ totals @ along, rtol=1e-5)
    squares = np.kron(totals, np.ones((100, 100)))
    np.testing.assert_allclose(atlas(dem, archive, RESAMPLING="nearest"), squares, rtol=1e-5)


@pytest.mark.parametrize("resampling", ["bilinear", "nearest"])
def test_a_node_with_no_data_takes_no_part(tmp_path, resampling):
    archive, totals = grid_archive(tmp_path / "a.nc", [[0.5] * 3, [0.5, np.nan, 0.5], [0.5] * 3])
    dem = in_degrees(tmp_path / "dem.tif", np.zeros((300, 300)))
    total = atlas(dem, archive, log=(log := Log()), RESAMPLING=resampling)
    np.testing.assert_allclose(total, totals[0, 0], rtol=1e-5)
    assert "1 of 9 nodes have no values" in log.text


def test_a_tile_of_many_nodes_gives_what_a_part_with_few_gives(tmp_path):
    ghi = ghi_extra(START, 240)[:, None, None] * np.random.default_rng(0).uniform(
        0.3, 0.7, (12, 12)
    )
    nodes = {"longitudes": 9 + np.arange(12) / 100, "latitudes": 47 - np.arange(12) / 100}
    archive = write_era5(tmp_path / "a.nc", ghi, start=START, height_m=900, **nodes)
    dem = in_degrees(tmp_path / "dem.tif", hills((44, 44), relief_m=2000), west=9, north=47)
    part = atlas(dem, archive, "DNI", EXTENT="9,9.05,46.95,47 [EPSG:4326]")
    np.testing.assert_allclose(atlas(dem, archive, "DNI")[:20, :20], part, rtol=2e-5, atol=1e-5)


def test_ground_beyond_the_archive_is_nodata_and_reported(tmp_path):
    archive, _ = grid_archive(tmp_path / "a.nc", np.full((3, 3), 0.5))
    dem = in_degrees(tmp_path / "dem.tif", np.zeros((10, 100)), west=8.5)
    total = atlas(dem, archive, log=(log := Log()))
    np.testing.assert_array_equal(np.isnan(total[0]), np.arange(100) < 50)
    assert "500 of the 1,000 cells" in log.text


def test_node_heights_come_from_the_raster_then_the_archive_then_the_dem(tmp_path):
    terraces = np.array([[100, 900, 300], [1500, 2000, 700], [0, 2600, 1200]])
    dem = in_degrees(tmp_path / "dem.tif", np.kron(terraces, np.ones((100, 100))))
    coarse = in_degrees(tmp_path / "coarse.tif", terraces, cell=0.25)
    bare, totals = grid_archive(tmp_path / "bare.nc", np.full((3, 3), 0.5))
    low, _ = grid_archive(tmp_path / "low.nc", np.full((3, 3), 0.5), height_m=0)
    plain = {"SHADING": False, "RESAMPLING": "nearest"}

    np.testing.assert_allclose(
        atlas(dem, bare, log=(log := Log()), **plain), totals[0, 0], rtol=1e-5
    )
    assert not log.warnings
    assert atlas(dem, low, **plain)[150, 150] > 1.2 * totals[0, 0]
    for heights in (coarse, dem):
        np.testing.assert_allclose(
            atlas(dem, low, NODE_HEIGHT=heights, **plain), totals[0, 0], rtol=1e-5
        )


def test_a_dem_that_covers_little_of_its_nodes_is_warned_of(tmp_path):
    archive, totals = grid_archive(tmp_path / "a.nc", np.full((3, 3), 0.5))
    total = atlas(
        write_flat(tmp_path / "dem.tif", 1800, longitude=9.05), archive, log=(log := Log())
    )
    np.testing.assert_allclose(total, totals[0, 0], rtol=1e-5)
    assert "covers less than half" in log.warnings[0]
