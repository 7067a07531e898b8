import numpy as np
import pandas as pd
import pytest
from qgis.core import QgsProcessingException

from sunatlas.core.archive.opening import open_archive
from support import matched
from support.rasters import centred, write_raster
from support.running import Log, run
from support.stations import LATITUDE, LONGITUDE, save, save_archive, station_list, sunshine

TRUTH = sunshine(days=40)
ROW = {"x": LONGITUDE + 0.5 * np.arange(10), "y": [LATITUDE, LATITUDE + 0.5]}


def adapted(folder, estimate, *measured, log=None, archive=None, **parameters):
    """Return the adapted values. The stations stand at every second node of ``ROW``."""
    stations = [
        {"file": save(folder / f"{n}.txt", ghi), "longitude": LONGITUDE + n, "time_zone": "UTC"}
        for n, ghi in enumerate(measured)
    ]
    run(
        "adapt",
        log,
        ARCHIVE=save_archive(folder / "in.nc", estimate, **(archive or {})),
        STATIONS=station_list(
            folder / "list.csv", *({**one, "stamp": "start"} for one in stations)
        ),
        OUTPUT=folder / "out.nc",
        **parameters,
    )
    return open_archive(folder / "out.nc").read()


@pytest.mark.parametrize("method", ["auto", "ratio", "linear", "quantile"])
def test_a_factor_is_removed_beyond_the_fitted_span_too(tmp_path, method):
    archive = {"bhi": 0.4 * TRUTH}
    values = adapted(tmp_path, 0.8 * TRUTH, TRUTH, archive=archive, METHOD=method, END="2020-04-13")
    assert np.std(values.ghi.ravel() - TRUTH) < (3 if method == "quantile" else 0.01)
    assert values.ghi.sum() == pytest.approx(TRUTH.sum(), rel=2e-3)
    np.testing.assert_allclose(values.bhi, values.ghi / 2, atol=0.05)
    assert not values.ghi.ravel()[TRUTH == 0].any()


def test_auto_takes_quantiles_for_a_bent_error(tmp_path):
    clear, log = sunshine(days=40, seed=None), Log()
    bent = (clear * (0.5 + 2.5 * (TRUTH / clear - 0.38) ** 4)).fillna(0)
    values = adapted(tmp_path, bent, TRUTH, log=log)
    assert "1: quantile" in log.text
    assert np.std(values.ghi.ravel() - TRUTH) < 0.8 * np.std(bent - TRUTH)


@pytest.mark.parametrize("noise", [0, 0.05])
def test_it_declines_where_nothing_beats_the_archive(tmp_path, noise):
    measured, log = TRUTH * np.random.default_rng(1).normal(1, noise, len(TRUTH)), Log()
    values = adapted(tmp_path, TRUTH, measured, log=log, REPORT=tmp_path / "r.html")
    np.testing.assert_array_equal(values.ghi.ravel(), np.float32(TRUTH))
    assert "declined" in log.text
    assert "declined" in (tmp_path / "r.html").read_text()


def test_corrections_are_interpolated_and_fade(tmp_path):
    parameters = {"METHOD": "ratio", "REPORT": tmp_path / "r.html"}
    values = adapted(tmp_path, TRUTH, 0.8 * TRUTH, 0.9 * TRUTH, archive=ROW, **parameters)
    unchanged = open_archive(tmp_path / "in.nc").read().ghi
    factors = (values.ghi.sum(axis=0) / unchanged.sum(axis=0))[0]
    assert factors[[0, 2]] == pytest.approx([0.8, 0.9], abs=1e-3)
    assert factors[1] == pytest.approx(0.85, abs=0.02)
    assert np.all(np.diff(factors[3:8]) > 0)
    assert list(factors[7:]) == [1, 1, 1]  # over 200 km from both


def test_with_a_dem_the_stations_shade_is_no_error_of_the_archive(tmp_path):
    from sunatlas.core.atlas.site import Site, downscale_site
    from sunatlas.core.raster.reader import Raster
    from sunatlas.core.terrain.dem import Dem

    heights = np.zeros((61, 61), np.float32)
    heights[:, 40:] = 700
    place = centred(heights.shape, 100, LONGITUDE, LATITUDE, "EPSG:32630")
    dem = write_raster(tmp_path / "dem.tif", heights, place, "EPSG:32630")
    archive = open_archive(save_archive(tmp_path / "true.nc", TRUTH))
    shaded = downscale_site(archive, Site("", LONGITUDE, LATITUDE), Dem(Raster(dem))).ghi
    measured = pd.Series(shaded, TRUTH.index)
    assert adapted(tmp_path, TRUTH, measured, METHOD="ratio").ghi.sum() < 0.9 * TRUTH.sum()
    assert adapted(tmp_path, TRUTH, measured, DEM=dem).ghi.sum() == pytest.approx(TRUTH.sum(), 1e-3)


def test_too_short_a_record_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="fewer than 5 days"):
        adapted(tmp_path, TRUTH, 0.9 * TRUTH[:48])


def test_gobabeb_on_years_left_out(tmp_path):
    given = matched.gobabeb(tmp_path)
    run("adapt", **given, END="2015-01-01", OUTPUT=tmp_path / "adapted.nc")
    given["ARCHIVE"] = tmp_path / "adapted.nc"
    run("validate", **given, START="2015-01-01", METRICS=tmp_path / "m.csv")
    row = pd.read_csv(tmp_path / "m.csv").query("scale == 'hour' and subset == 'all'").iloc[0]
    assert abs(row.rmbe) <= 1.2
    assert row.rrmse <= 9.3
