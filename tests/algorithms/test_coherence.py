import numpy as np
import pandas as pd
import pytest
from qgis.core import QgsProcessingException

from sunatlas.core.fusion._spatial import JUMPS, decile_jumps
from sunatlas.core.fusion.coherence import check_coherence
from sunatlas.core.raster.reader import Raster
from support.archives import opened
from support.data import real
from support.networks import COEFFICIENTS, PLACES, X, field, regression, save_months, save_stations
from support.running import Log, run
from support.stations import save, save_archive, station_list, sunshine


def test_decile_jumps_are_counted_toward_north_and_east():
    ramp = np.arange(100.0).reshape(1, 10, 10)  # a decile for each row, rising southward
    north, east = decile_jumps(ramp)
    assert (north[JUMPS == -1], north.sum(), east[JUMPS == 0], east.sum()) == (90, 90, 90, 90)


def test_an_odd_station_and_a_noisy_archive_are_named_and_differences_mapped(tmp_path):
    random, log = np.random.default_rng(0), Log()
    means = np.array([regression(COEFFICIENTS[0], *place) for place in PLACES])
    means[4] = 5 + 0.5 * (-1) ** np.arange(12)
    run(
        "coherence",
        log,
        ARCHIVE=save_months(tmp_path / "a.nc", field(0)),
        OTHER=save_months(tmp_path / "b.nc", field(1.5)),
        MORE=[str(save_months(tmp_path / "c.nc", random.normal(5, 0.3, field(0).shape)))],
        STATIONS=save_stations(tmp_path / "s.csv", means),
        STATION_TESTS=tmp_path / "tests.csv",
        DIFFERENCE=tmp_path / "d.tif",
        REPORT=tmp_path / "report.html",
    )
    table, raster = pd.read_csv(tmp_path / "tests.csv"), Raster(tmp_path / "d.tif")
    assert list(table.name[table.distrusted == 1]) == ["S4"]
    assert table.r2.drop(4).min() > 0.9999
    assert [one[:9] for one in log.warnings if "not coherent in space" in one] == ["Archive 3"]
    assert raster.band_count == 3
    np.testing.assert_allclose(raster.read(), (field(1.5) - field(0)).mean(axis=0), atol=1e-4)
    assert "Distrust &#x27;S4&#x27;" in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize("minutes", [-120, 0, 30])
def test_a_stations_time_shift_is_measured(tmp_path, minutes):
    archive, log = save_archive(tmp_path / "a.nc", sunshine(days=8)), Log()
    save(tmp_path / "station.csv", sunshine(days=8, minutes=10), minutes)
    listed = {"name": "A", "file": "station.csv", "time_zone": "UTC", "stamp": "start"}
    outputs = {"STATION_TESTS": tmp_path / "tests.csv", "REPORT": tmp_path / "report.html"}
    stations = station_list(tmp_path / "list.csv", listed)
    run("coherence", log, ARCHIVE=archive, OTHER=archive, STATIONS=stations, **outputs)
    assert pd.read_csv(tmp_path / "tests.csv").shift_1[0] == pytest.approx(minutes, abs=5)
    assert ("against the archives" in log.text) == bool(minutes)


def test_an_archives_shift_and_its_impossible_values_are_found(tmp_path):
    good = sunshine(days=8)
    spiked = good.copy()
    spiked.iloc[[30, 54]] = 600  # at sunrise
    series = {"a": good, "b": good.shift(1, fill_value=0), "c": spiked}
    archives = [opened(save_archive(tmp_path / f"{name}.nc", one)) for name, one in series.items()]
    first, late, third = check_coherence(archives).sources
    assert (late.after_first, late.after_sun) == pytest.approx((60, 60), abs=8)
    assert [one.limits.counts["ghi"].impossible for one in (first, third)] == [0, 2]


def test_real_products_on_three_grids_agree_in_time(tmp_path):
    folder = real("grids/aachen")
    patterns = "SARAH-SIS.nc", "surface_solar_radiation_downwards*", "MERRA*"
    findings = check_coherence([opened(folder / pattern) for pattern in patterns])
    assert all(abs(one.after_first) < 20 for one in findings.sources)
    node = np.abs(findings.grid.y - 50.75).argmin(), np.abs(findings.grid.x - 6.25).argmin()
    era5_less_sarah = next(iter(findings.differences().values()))[node]
    assert era5_less_sarah == pytest.approx((42.78 - 50.48) * 0.024, abs=0.06)


def test_archives_that_do_not_overlap_are_refused(tmp_path):
    one, other = (save_months(tmp_path / f"{east}.nc", field(0), X + east) for east in (0, 40))
    with pytest.raises(QgsProcessingException, match="Choose archives that overlap"):
        run("coherence", ARCHIVE=one, OTHER=other, REPORT=tmp_path / "r.html")
