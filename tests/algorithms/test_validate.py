import re

import numpy as np
import pandas as pd
import pytest
from qgis.core import QgsProcessingException

from support import matched
from support.rasters import centred, write_raster
from support.running import Log, qgis_process, run
from support.stations import LATITUDE, LONGITUDE, save, save_archive, station_list, sunshine

KEY = ["station", "estimate", "scale", "subset"]
KNOWN = {"time_zone": "UTC", "stamp": "start", "unit": "W/m2"}
GRID = {"x": [-4, -3.7, -3.4], "y": [40.1, 40.4, 40.7]}


def metrics(folder, log=None, **parameters):
    run("validate", log, METRICS=folder / "metrics.csv", **parameters)
    return pd.read_csv(folder / "metrics.csv", index_col=KEY).sort_index()


def scored(folder, archive, *stations, log=None, **parameters):
    if isinstance(archive, pd.Series):
        archive = save_archive(folder / "archive.nc", archive, **GRID)
    stations = station_list(folder / "stations.csv", *stations)
    return metrics(folder, log, ARCHIVE=archive, STATIONS=stations, **parameters)


def station(folder, name, ghi, shift_minutes=0, **fields):
    return {"name": name, "file": save(folder / f"{name}.txt", ghi, shift_minutes).name, **fields}


def test_scores_are_those_of_the_daylight_hours(tmp_path):
    truth, estimate = sunshine(days=40), sunshine(days=40, seed=2)
    table = scored(tmp_path, estimate, station(tmp_path, "a", truth)).loc["a", "archive"]
    error, lit = estimate - truth, truth > 0.05
    hour, day, month = (table.loc[scale, "all"] for scale in ("hour", "day", "month"))
    assert hour.n == pytest.approx(lit.sum(), abs=6)
    assert hour.rmse * hour.n**0.5 == pytest.approx((error**2).sum() ** 0.5, rel=1e-4)
    assert hour.cc == pytest.approx(truth[lit].corr(estimate[lit]), abs=2e-3)
    assert (day.n, day.unit, month.n) == (40, "kWh/m2", 2)
    assert day.rmse == pytest.approx(
        (error.resample("D").sum() ** 2).mean() ** 0.5 / 1000, rel=1e-4
    )
    expected = 100 * error.sum() / truth.sum()
    assert [hour.rmbe, day.rmbe, month.rmbe] == pytest.approx([expected] * 3, rel=1e-3)


def test_one_day_at_any_step_and_stamp_has_one_total_and_bias(tmp_path):
    stations = [
        station(tmp_path, f"{step}-{end}", sunshine(days=1, minutes=step, seed=None), step * end)
        for step in (1, 15, 60)
        for end in (0, 1)
    ]
    truth = sunshine(days=1, seed=None)
    days = scored(tmp_path, truth * 1.1, *stations).xs(("day", "all"), level=[2, 3])
    assert list(days["mean"]) == pytest.approx([truth.sum() / 1000] * 6, rel=1e-4)
    assert list(days["rmbe"]) == pytest.approx([10] * 6, abs=0.01)


def test_any_clock_gives_the_same_scores_and_a_wrong_one_a_warning(tmp_path):
    truth, log = sunshine("2020-03-27", 5, 15), Log()
    summer = truth.tz_localize("UTC").tz_convert("Europe/Madrid")
    table = scored(
        tmp_path,
        sunshine("2020-03-27", 5, seed=2),
        station(tmp_path, "utc", truth, **KNOWN),
        station(tmp_path, "west", truth, -420, time_zone="UTC-7"),
        station(tmp_path, "summer", summer, time_zone="Europe/Madrid"),
        station(tmp_path, "wrong", truth, 120, **KNOWN),
        log=log,
    )
    for name in ("west", "summer"):
        pd.testing.assert_frame_equal(table.loc[name], table.loc["utc"])
    (warning,) = log.warnings
    assert re.match(r"wrong: The clock is off: the estimated shift is -1(19|20|21) ", warning)


def test_gaps_and_flags_make_a_day_incomplete_and_a_missing_day_is_never_scored(tmp_path):
    truth = sunshine(days=6)
    estimate, measured = truth.copy(), truth.copy()
    estimate["2020-03-15":"2020-03-15"] = np.nan
    estimate["2020-03-16 12:00"] = np.nan
    measured["2020-03-17 12:00"] = 1900
    measured[measured == 0] = np.nan
    table = scored(tmp_path, estimate, station(tmp_path, "a", measured, **KNOWN)).loc[
        "a", "archive"
    ]
    assert (table.n["day", "all"], table.n["day", "complete"]) == (5, 3)
    assert table.n["hour", "complete"] == 3 * 10  # the hours with the sun over 10 degrees
    assert table.rmse["hour", "complete"] < 0.01 < table.rmse["hour", "all"] < 30


@pytest.mark.parametrize(
    ("archive_minutes", "station_minutes", "scales"),
    [(15, 10, "day hour month"), (60, 1440, "day month"), (1440, 10, "day month")],
)
def test_the_coarser_step_is_compared(tmp_path, archive_minutes, station_minutes, scales):
    own = station(tmp_path, "a", sunshine(days=9, minutes=station_minutes), **KNOWN)
    table = scored(tmp_path, 0.9 * sunshine(days=9, minutes=archive_minutes), own)
    assert sorted(set(table.index.get_level_values("scale"))) == scales.split()
    np.testing.assert_allclose(table["rmbe"], -10, atol=0.01)


def test_a_time_of_finer_logging_is_scored_by_the_hour_too(tmp_path):
    truth = sunshine(days=9)
    mixed = pd.concat([truth[:"2020-03-21"], sunshine(days=9, minutes=15)["2020-03-22":]])
    stations = station(tmp_path, "a", truth, **KNOWN), station(tmp_path, "b", mixed, **KNOWN)
    table = scored(tmp_path, 0.9 * truth, *stations)
    assert list(table.n["b"]) == list(table.n["a"])


def test_an_undated_archive_is_compared_by_the_month(tmp_path):
    months = pd.Series(200.0, pd.date_range("2001", periods=12, freq="MS"))
    more = {"step": pd.Timedelta(days=31), "is_climatology": True}
    archive = save_archive(tmp_path / "a.nc", months, **GRID, **more)
    days = pd.Series(
        np.random.default_rng(0).uniform(150, 250, 61), pd.date_range("2020-04", periods=61)
    )
    table = scored(tmp_path, archive, station(tmp_path, "a", days, **KNOWN)).loc["a", "archive"]
    assert list(table.index) == [("month", "all"), ("month", "complete")]
    assert table.rmbe.iloc[0] == pytest.approx(100 * (200 / days.mean() - 1), abs=0.01)


def test_a_wall_shades_only_the_downscaled_value(tmp_path):
    heights = np.zeros((61, 61), np.float32)
    heights[35:] = 3000
    place = centred(heights.shape, 100, LONGITUDE, LATITUDE, "EPSG:32630")
    dem, log = write_raster(tmp_path / "dem.tif", heights, place, "EPSG:32630"), Log()
    truth = sunshine(seed=None)
    stations = station(tmp_path, "a", truth), station(tmp_path, "off", truth, latitude=40.6)
    bias = scored(tmp_path, truth, *stations, log=log, DEM=dem).rmbe.xs(
        ("day", "all"), level=[2, 3]
    )
    assert list(bias.index) == [("a", "archive"), ("a", "downscaled"), ("off", "archive")]
    assert abs(bias["a", "archive"]) < 0.01
    assert bias["a", "downscaled"] < -70
    assert "off is not downscaled" in log.text


def test_one_bad_station_does_not_stop_the_others(tmp_path):
    truth, log = sunshine(), Log()
    bad = {
        "outside": ({"latitude": 50}, "covers"),
        "swapped": ({"latitude": LONGITUDE, "longitude": LATITUDE}, "swapped"),
        "nowhere": ({"latitude": None}, "no position"),
        "absent": ({"file": "none*.csv"}, "no file"),
        "zone": ({"time_zone": "local"}, "TIME_ZONE"),
        "height": ({"altitude": "1,200"}, "thousands"),
        "dead": (station(tmp_path, "dead", truth * 0), "dead"),
        "later": (station(tmp_path, "later", sunshine("2021-03-14")), "no common period"),
    }
    good = station(tmp_path, "good", truth)
    others = [{**good, "name": name, **fields} for name, (fields, _) in bad.items()]
    table = scored(tmp_path, truth, *others, good, log=log)
    assert set(table.index.get_level_values("station")) == {"good"}
    for name, (_, cause) in bad.items():
        assert any(f"'{name}' is left out" in line and cause in line for line in log.warnings)
    with pytest.raises(QgsProcessingException, match=r"'later'.*no common period"):
        scored(tmp_path, truth, others[-1])


def test_every_output_on_the_command_line_keeps_names_as_text(tmp_path):
    truth, name = sunshine(), "=1+<script>$x^$"
    one, two = station(tmp_path, "a", truth / 1.02), station(tmp_path, "b", truth / 1.06)
    outputs = {"METRICS": "m.csv", "SCORES": "s.geojson", "REPORT": "r.html"}
    done = qgis_process(
        "run",
        "sunatlas:validate",
        ARCHIVE=save_archive(tmp_path / "a.nc", truth, **GRID),
        STATIONS=station_list(tmp_path / "list.csv", {**one, "name": name}, two),
        **{key: tmp_path / file for key, file in outputs.items()},
    )
    assert "mean bias +4.00 %, spread 2.83 %" in done.stdout, done.stderr
    assert pd.read_csv(tmp_path / "m.csv").station[0] == "'" + name
    assert (tmp_path / "s.geojson").read_text().count('"Point"') == 2
    page = (tmp_path / "r.html").read_text()
    assert "<script>" not in page
    assert page.count("<img") == 5


def test_a_stations_file_is_not_replaced(tmp_path):
    with pytest.raises(QgsProcessingException, match="it is an input"):
        scored(tmp_path, sunshine(), station(tmp_path, "a", sunshine()), REPORT=tmp_path / "a.txt")


def hourly(table, estimate="archive"):
    return table.xs((estimate, "hour", "all"), level=[1, 2, 3]).iloc[0]


def test_gobabeb(tmp_path):
    row = hourly(metrics(tmp_path, **matched.gobabeb(tmp_path)))
    assert (row.mbe, row.rmse) == pytest.approx((-26.2, 53.2), abs=0.3)
    assert min(row.dni_n, row.dhi_n) > 18_000
    assert min(row.dni_cc, row.dhi_cc) > 0.75


@pytest.mark.parametrize(
    ("name", "product", "expected"),
    [
        ("yuto", "cams", (5277, 445.4, 2.2, 107.8)),
        ("yuto", "lsasaf", (5277, 445.4, 47.3, 111.0)),
        ("la_quiaca", "era", (9653, 645.1, -11.3, 124.8)),
        ("san_carlos", "merra", (2851, 553.6, 70.5, 163.7)),
    ],
)
def test_argentina(tmp_path, name, product, expected):
    row = hourly(metrics(tmp_path, **matched.argentina(tmp_path, name, product)))
    assert (row.n, row["mean"], row.mbe, row.rmse) == pytest.approx(expected, abs=0.06)


@pytest.mark.parametrize(("name", "raw", "target"), [("davos", 54.8, 47), ("guttannen", 162.6, 50)])
def test_terrain_helps_in_the_alps(tmp_path, name, raw, target):
    table = metrics(tmp_path, **getattr(matched, name)(tmp_path), MIN_ELEVATION=0)
    assert hourly(table).rmse == pytest.approx(raw, rel=0.015)
    assert hourly(table, "downscaled").rmse <= target


def test_la_riojas_annual_totals(tmp_path):
    given = matched.la_rioja(tmp_path)
    del given["DEM"]
    years = metrics(tmp_path, **given).xs(("archive", "year", "all"), level=[1, 2, 3])
    assert (len(years), years["mean"].mean(), years.mbe.mean()) == pytest.approx(
        (6, 1423.5, 121.6), abs=0.06
    )
