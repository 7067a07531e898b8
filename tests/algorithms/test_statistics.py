import numpy as np
import pytest
from qgis.core import QgsProcessingException

from support.planning import table_of, tagged
from support.rasters import centred, write_raster
from support.running import Log, qgis_process
from support.surveys import box, write_shapes

GLOBE = (-180, 0.25, 0, 90, 0, -0.25)


def test_cells_count_by_their_true_area(tmp_path):
    """The earth has 510.066 million km2, and 13.49 % of it lies beyond 60 degrees."""
    values = np.full((720, 1440), 2000, "f4")
    values[:120] = values[-120:] = 1000
    path = write_raster(tmp_path / "m.tif", values, GLOBE, "EPSG:4326", unit="kWh/m2")
    row = table_of("statistics", tmp_path, INPUT=path, THRESHOLDS="1000, 999.5").iloc[0]
    polar = 1 - row["percent_above_1000"] / 100
    assert polar == pytest.approx(0.1349, abs=2e-4)
    assert row["percent_above_999.5"] == pytest.approx(100)
    assert row["area_km2"] == pytest.approx(510.066e6, 1e-5)
    assert (row["min"], row["max"], row["mean"]) == pytest.approx((1000, 2000, 2000 - 1000 * polar))
    assert row["std"] == pytest.approx(1000 * (polar * (1 - polar)) ** 0.5)
    assert row["energy"] == pytest.approx(row["mean"] * 510.066e12, 1e-5)


def test_web_mercator_does_not_inflate_the_energy(tmp_path):
    grid = centred((10, 10), 200, latitude=60, crs="EPSG:3857")
    path = write_raster(tmp_path / "m.tif", np.full((10, 10), 3.0), grid, "EPSG:3857")
    row = table_of("statistics", tmp_path, INPUT=path, UNIT="kWh/m2/day").iloc[0]
    assert (row["energy"], row["energy_unit"]) == (pytest.approx(3e6, 0.005), "kWh/day")
    tagged(path, band_tags=[{"DAYS": "31"}], UNIT="kWh/m2/day")
    row = table_of("statistics", tmp_path, INPUT=path).iloc[0]
    assert (row["energy"], row["energy_unit"]) == (pytest.approx(93e6, 0.005), "kWh")


def test_zones_bands_and_bins_match_numpy_across_tiles(tmp_path):
    values = np.random.default_rng(0).normal(1500, 100, (2, 600, 700)).astype("f4")
    values[1, 100:200] = np.nan
    path = write_raster(tmp_path / "m.tif", values, (0, 1e-4, 0, 0.03, 0, -1e-4), "EPSG:4326")
    shapes = box(0.01, -0.025, 0.04, 0.025), box(0.03, -0.025, 0.06, 0.025), box(5, 5, 6, 6)
    zones = write_shapes(tmp_path / "zones.geojson", *shapes, names=["A", "A", "=far"])
    given = {"INPUT": path, "ZONES": zones, "ZONE_FIELD": "name"}
    log = Log()
    table = table_of("statistics", tmp_path, log=log, **given)
    assert list(table["zone"]) == ["whole map"] * 2 + ["A"] * 2 + ["'=far"] * 2
    own = values[1, 50:550, 100:600]
    own = own[np.isfinite(own)].astype(float)
    found = table.loc[3, ["cells", "min", "max", "mean", "std"]].tolist()
    assert found == pytest.approx([own.size, own.min(), own.max(), own.mean(), own.std()], 1e-6)
    assert table["mean"][4:].isna().all()
    assert "=far" in log.warnings[0]
    bins = table_of("statistics", tmp_path, "HISTOGRAM", **given).query("zone == 'A' and band == 2")
    counts, _ = np.histogram(own, [*bins["low"], bins["high"].max()])
    assert counts.sum() == own.size
    assert bins["percent"].to_numpy() == pytest.approx(100 * counts / own.size, abs=1e-4)


def test_two_maps_are_compared_on_the_cells_that_both_have(tmp_path):
    terrain = write_raster(tmp_path / "a.tif", np.array([[4.0, 5], [np.nan, 0]]))
    plain = write_raster(tmp_path / "b.tif", np.array([[5.0, 5], [9, np.nan]]))
    report = tmp_path / "r.html"
    row = table_of(
        "statistics", tmp_path, INPUT=terrain, WITHOUT_TERRAIN=plain, REPORT=report
    ).iloc[0]
    names = ["cells", "mean", "std", "mean_without", "max_without", "change_percent"]
    assert row[names].tolist() == pytest.approx([2, 4.5, 0.5, 5, 5, -10], 1e-5)
    assert "With and without terrain" in report.read_text()
    coarse = write_raster(tmp_path / "c.tif", np.full((3, 3), 6.0), centred((3, 3), 1000))
    assert table_of("statistics", tmp_path, INPUT=terrain, WITHOUT_TERRAIN=coarse)["mean_without"][
        0
    ] == pytest.approx(6)


@pytest.mark.parametrize(
    ("value", "other_unit", "message"),
    [(np.nan, None, "no cell"), (-9999, None, "-9999.*nodata"), (5, "kWh/m2/day", "same PERIOD")],
)
def test_maps_that_would_mislead_are_refused(tmp_path, value, other_unit, message):
    path = write_raster(tmp_path / "a.tif", np.full((2, 2), float(value)), unit="kWh/m2")
    other = write_raster(tmp_path / "b.tif", np.ones((2, 2)), unit=other_unit)
    with pytest.raises(QgsProcessingException, match=message):
        table_of("statistics", tmp_path, INPUT=path, WITHOUT_TERRAIN=other)


def test_it_runs_in_qgis_process(tmp_path):
    path = write_raster(tmp_path / "m.tif", np.full((12, 5, 5), 100.0), unit="kWh/m2")
    outputs = {"OUTPUT": tmp_path / "s.csv", "REPORT": tmp_path / "s.html"}
    done = qgis_process("run", "sunatlas:statistics", INPUT=path, THRESHOLDS="90,110", **outputs)
    assert done.returncode == 0, done.stderr
    assert "percent_above_90,percent_above_110" in outputs["OUTPUT"].read_text()
    assert outputs["REPORT"].read_text().count("<img") == 2
