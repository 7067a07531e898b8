import numpy as np
import pytest

from sunatlas.core.raster.buffers import BufferMean, BufferMode
from sunatlas.core.raster.crs import distance_m
from sunatlas.core.raster.reader import Raster
from support.rasters import centred, write_raster

GRIDS = {
    "utm": ("EPSG:32632", 100),
    "degrees": ("EPSG:4326", 0.002),
    "mercator": ("EPSG:3857", 1500),
    "sheared": ("+proj=moll +lon_0=-60 +datum=WGS84", 400),
}


def at_60_north(path, values, crs, cell, **more):
    return Raster(write_raster(path, values, centred(values.shape, cell, 9, 60, crs), crs, **more))


@pytest.mark.parametrize("grid", GRIDS)
def test_the_mean_is_that_of_the_cells_within_a_true_circle(tmp_path, grid):
    row, column = np.indices((420, 430))
    raster = at_60_north(tmp_path / "a.tif", row * 1.0, *GRIDS[grid])
    longitude, latitude = raster.grid.positions(row, column)
    values = (distance_m(longitude, latitude, 9.01, 60.01) / 5000) ** 2
    values[(row * 7 + column * 3) % 11 == 0] = np.nan
    raster = at_60_north(tmp_path / "b.tif", values, *GRIDS[grid], nodata=np.nan)
    x, y = np.random.default_rng(0).normal([9, 60], 0.03, (12, 2)).T
    plain = [np.nanmean(values[distance_m(longitude, latitude, *p) < 5000]) for p in zip(x, y)]
    assert BufferMean(raster, 5000).at(x, y) == pytest.approx(plain, rel=0.02, abs=0.03)


def test_tiles_leave_no_seam(tmp_path):
    raster = Raster(write_raster(tmp_path / "a.tif", np.indices((20, 700))[1] * 1.0))
    column = np.arange(10, 680, 0.7)
    x, y = raster.grid.positions(np.full(len(column), 10), column)
    assert BufferMean(raster, 500).at(x, y) == pytest.approx(column, abs=1e-4)


def test_off_the_raster_or_amid_nodata_there_is_no_value(tmp_path):
    values = np.where(np.indices((50, 100))[1] < 50, 4.0, -1)
    raster = Raster(write_raster(tmp_path / "a.tif", values, nodata=-1))
    x, y = raster.grid.positions(np.array([0, 25, 25, -1]), np.array([0, 49.5, 80, 10]))
    np.testing.assert_allclose(BufferMean(raster, 900).at(x, y), [4, 4, np.nan, np.nan])
    sparse = BufferMean(raster, 900, sparse=True).at(x, y)
    np.testing.assert_allclose(sparse, [4, 2, np.nan, np.nan], rtol=1e-6)


def test_no_buffer_gives_the_cell_itself(tmp_path):
    raster = Raster(write_raster(tmp_path / "a.tif", np.arange(12.0).reshape(3, 4)))
    x, y = raster.grid.positions(np.array([0.4, 1.6]), np.array([0.6, 3.2]))
    assert BufferMean(raster, 0).at(x, y) == pytest.approx([1, 11])


def test_the_mode_counts_cells_not_blocks(tmp_path):
    column = np.indices((300, 600))[1]
    classes = np.where(column % 5 < 3, np.where(column < 300, 10, 30), 20).astype(np.uint8)
    raster = Raster(write_raster(tmp_path / "a.tif", classes))
    x, y = raster.grid.positions(np.full(4, 150), np.array([104, 300, 504, 700]))
    np.testing.assert_equal(BufferMode(raster, 5000).at(x, y), [10, 20, 30, np.nan])
