import numpy as np
import pytest

from sunatlas.core.archive.grid import NodeGrid
from sunatlas.core.archive.model import Archive, Values
from sunatlas.core.archive.selection import around, during, resolve_span
from sunatlas.core.errors import InputError
from sunatlas.core.intervals import HOUR, Intervals, Span
from sunatlas.core.raster.crs import Extent
from support.archives import Heard


def meridians(x, y, start="2021-01-01", hours=48, **more):
    """An archive whose values are each node's longitude, from 0 to 360."""
    grid = NodeGrid(np.array(x, float), np.array(y, float))

    def load(times, nodes):
        plane = grid.positions[0][nodes.slices] % 360
        return Values(np.tile(plane, (times.stop - times.start, 1, 1)))

    return Archive("test", "a.nc", grid, Intervals.regular(start, HOUR, hours), load, **more)


def span(start, end):
    return Span(np.datetime64(start, "s"), np.datetime64(end, "s"))


@pytest.mark.parametrize(
    ("x", "west", "expected"),
    [
        (np.arange(360), -1.5, [358, 359, 0, 1]),
        (np.arange(-180, 180), 178.5, [178, 179, 180, 181]),
        (np.arange(-180, 181), 178.5, [178, 179, 180, 181]),
        (np.arange(359, -1, -1), -1.5, [1, 0, 359, 358]),
    ],
)
def test_a_global_grid_is_joined_across_its_seam(x, west, expected):
    part = around(meridians(x, [2, 1, 0, -1]), Extent(west, 0.2, west + 2, 0.8), "dem")
    assert part.read().ghi[0].tolist() == [expected] * 2
    _, column = part.grid.locate(np.linspace(west, west + 2, 5), np.zeros(5))
    assert sorted(column) == pytest.approx([0.5, 1, 1.5, 2, 2.5])


def test_a_part_has_the_weights_and_the_coverage_of_the_whole():
    random = np.random.default_rng(1)
    whole = meridians(np.arange(5, 12), np.arange(50, 44, -1))
    for west, south in random.uniform((4.3, 44.3), (11.4, 50.4), (50, 2)):
        extent = Extent(west, south, west + 0.3, south + 0.3)
        part = around(whole, extent, "dem")
        assert max(part.grid.shape) <= 3
        found = []
        for grid in (whole.grid, part.grid):
            row, column = grid.locate(*extent.points())
            found.append([np.interp(column, range(len(grid.x)), grid.x), row > -0.5])
        np.testing.assert_allclose(*found)


def test_an_archive_that_misses_the_extent_is_refused():
    with pytest.raises(InputError, match=r"a\.nc covers 5\.00 E to 6\.00 E.*dem\.tif lies at 41"):
        around(meridians([5, 6], [46, 47]), Extent(41, 10, 43, 12), "dem.tif")


def test_one_site_covers_anything_with_a_warning():
    heard = Heard()
    around(meridians([0], [0]), Extent(-1, 0, 1, 2), "dem.tif", heard)
    assert "111 km" in heard.warnings[0]


def test_a_span_is_clipped_with_a_warning_or_refused():
    archive, heard = meridians([0], [0]), Heard()
    clipped = resolve_span(archive, span("2021-01-02", "2021-02-01"), heard)
    assert clipped == span("2021-01-02", "2021-01-03")
    assert len(heard.warnings) == 1
    assert during(archive, clipped).read().ghi.shape == (24, 1, 1)
    with pytest.raises(InputError, match=r"a\.nc covers 2021-01-01.*2022-01-01"):
        resolve_span(archive, span("2022-01-01", "2022-02-01"))


@pytest.mark.parametrize(
    ("asked", "taken"),
    [
        (("2020-06-01", "2020-07-01"), ("2001-06-01", "2001-07-01")),
        (("2020-12-01", "2021-01-01"), ("2001-12-01", "2002-01-01")),
        (("2010-03-01", "2020-01-01"), ("2001-01-01", "2002-01-01")),
    ],
)
def test_dates_are_moved_onto_the_year_of_a_climatology(asked, taken):
    typical = meridians([0], [0], "2001-01-01", 8760, is_climatology=True)
    assert resolve_span(typical, span(*asked)) == span(*taken)


def test_a_grid_survives_json():
    grid = NodeGrid(np.array([0.1, 1 / 3]), np.array([7.0]), "EPSG:32632")
    back = NodeGrid.from_json(grid.to_json())
    assert (back.x.tolist(), back.y.tolist(), back.crs) == ([0.1, 1 / 3], [7.0], "EPSG:32632")
