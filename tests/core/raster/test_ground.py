import numpy as np
import pytest
from osgeo import gdal, ogr

from sunatlas.core.raster.grid import RasterGrid, Window
from sunatlas.core.raster.ground import cell_areas_m2, geocentric_m
from sunatlas.core.raster.lattice import Lattice
from sunatlas.core.raster.limits import typical_limits
from sunatlas.core.raster.reader import Raster
from sunatlas.core.raster.warp import Warped
from sunatlas.core.raster.zones import Zones, outline
from support.rasters import UTM, centred, write_raster


def test_the_cells_of_the_world_add_up_to_the_ellipsoid():
    world = RasterGrid(360, 720, (-180, 0.5, 0, 90, 0, -0.5), "EPSG:4326")
    assert cell_areas_m2(world, world.whole).sum() == pytest.approx(5.10065622e14, rel=1e-5)


def test_an_equal_area_grid_has_its_nominal_areas():
    grid = RasterGrid(300, 200, centred((300, 200), 500, 25, 65, "EPSG:3035"), "EPSG:3035")
    assert cell_areas_m2(grid, Window(7, 9, 250, 1)) == pytest.approx(250_000, rel=1e-5)


def test_a_degree_at_the_equator_is_shorter_northward():
    origin, east, north = geocentric_m(np.array([0, 1, 0]), np.array([0, 0, 1]))
    lengths = np.linalg.norm([east - origin, north - origin], axis=1)
    assert lengths == pytest.approx([111_319.5, 110_574.4], rel=2e-5)


@pytest.mark.parametrize("spacing", [0.3, 1.5, 7, 500])
def test_a_lattice_restores_a_plane(spacing):
    nodes, (row, column) = Lattice(Window(5, 9, 23, 40), spacing), np.mgrid[5:28, 9:49]
    planes = nodes.spread(np.dstack([nodes.row, 2 * nodes.row - nodes.column]))
    np.testing.assert_allclose(planes, np.dstack([row, 2 * row - column]), atol=1e-9)


def test_a_finer_raster_is_averaged_and_unpacked_without_its_nodata(tmp_path):
    values = np.tile(np.array([[10, 20], [-1, 60]], np.int16), (4, 4))
    path = write_raster(tmp_path / "a.tif", [values, values], nodata=-1)
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.GetRasterBand(2).SetScale(0.5)
    del dataset
    coarse = RasterGrid(8, 8, centred((8, 8), 200), UTM)
    warped = Warped(Raster(path), coarse).read(coarse.whole)
    assert warped[0, 2:6, 2:6] == pytest.approx(30)
    assert warped[1, 2:6, 2:6] == pytest.approx(15)
    assert np.isnan(warped[:, 0]).all()
    assert np.isnan(Warped(Raster(path), coarse).read(Window(900, 900, 4, 4))).all()


def test_a_coarser_raster_in_another_crs_is_interpolated(tmp_path):
    longitude = 8.05 + 0.1 * np.indices((20, 20))[1]
    path = write_raster(tmp_path / "a.tif", longitude, (8, 0.1, 0, 48, 0, -0.1), "EPSG:4326")
    fine = RasterGrid(50, 50, centred((50, 50), 1000), UTM)
    found = Warped(Raster(path), fine).read(Window(10, 20, 20, 30))[0]
    assert found == pytest.approx(fine.positions(*np.mgrid[10:30, 20:50])[0], abs=0.01)


def test_outlines_burn_back_into_the_same_cells_and_may_overlap():
    grid = RasterGrid(30, 40, centred((30, 40), 100), UTM)
    masks = np.random.default_rng(0).random((2, 30, 40)) < 0.4
    shapes, window = [outline(grid, mask) for mask in masks], Window(3, 5, 20, 30)
    assert ogr.CreateGeometryFromWkb(shapes[0]).Area() == pytest.approx(masks[0].sum() * 1e4)
    zones = Zones(grid, shapes)
    np.testing.assert_equal(dict(zones.each(window)), {i: masks[i][window.slices] for i in (0, 1)})
    np.testing.assert_equal(zones.any(window), masks.any(axis=0)[window.slices])


def test_limits_span_all_bands_but_not_a_stray_cell(tmp_path):
    values = np.array([np.full((40, 40), one) for one in (5, np.nan, 9)])
    values[0, 0, 0] = 1e6
    assert typical_limits(write_raster(tmp_path / "a.tif", values)) == (5, 9)
