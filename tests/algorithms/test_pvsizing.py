import math

import numpy as np
import pandas as pd
import pytest
from qgis.core import QgsProcessingException

from support.data import real
from support.planning import table_of, write_points, write_text

LOADS = "appliance,count,hours,watts\nrefrigerator,1,6,200\nair conditioner,1,4,1500\nlamp,4,5,18\n"
BERLIN = "grids/era5_year/ERA5_example_data.nc"


def sized(folder, **parameters):
    return table_of("pvsizing", folder, LOADS=write_text(folder / "loads.csv", LOADS), **parameters)


@pytest.mark.parametrize(
    ("printed", "module_kwh", "modules", "recomputed", "modules_recomputed"),
    [
        (2915.03, 286.686, 10, 1856, 16),
        (2215.47, 217.886, 13, 2451, 12),
        (2198.47, 216.214, 13, 2223, 13),
        (2212.73, 217.616, 13, 2171, 13),
    ],
    ids=["Addis Ababa", "Mogadishu", "Asmara", "Djibouti"],
)
def test_the_annual_balance_is_dursuns(
    tmp_path, printed, module_kwh, modules, recomputed, modules_recomputed
):
    """His table has 14 modules for Asmara, from an energy that his abstract corrects. His
    irradiation does not follow from his monthly means, so the recomputed one is sized too."""
    row = sized(tmp_path, IRRADIATION=printed).iloc[0]
    found = row[["load_kwh", "module_kwh", "modules"]].tolist()
    assert found == pytest.approx([2759.4, module_kwh, modules], abs=1e-3)
    assert sized(tmp_path, IRRADIATION=recomputed)["modules"][0] == modules_recomputed


def test_a_module_may_be_given_by_its_power_and_the_worst_month_by_its_mean(tmp_path):
    given = {
        "IRRADIATION": 1856,
        "WORST_MONTH": 3.6,
        "MODULE_POWER": 400,
        "REPORT": tmp_path / "r.html",
    }
    row = sized(tmp_path, **given).iloc[0]
    assert row[["modules", "worst_modules", "array_kwp"]].tolist() == [5, 7, 2]


def test_a_site_gets_a_system_that_meets_the_load_as_often_as_asked(tmp_path):
    site = {"ARCHIVE": real(BERLIN), "POINTS": write_points(tmp_path, a=(13.35, 52.6))}
    series = table_of("siteseries", tmp_path, **site)
    files = {"CURVE": tmp_path / "c.csv", "REPORT": tmp_path / "r.html"}
    row = sized(tmp_path, **site, **files, MODULE_POWER=400, LOSS_OF_LOAD=2).iloc[0]
    daily = series["gti"].groupby(series["start_utc"].str[5:7]).mean() * 0.024
    assert row["irradiation"] == pytest.approx(series["gti"].sum() / 1000, 1e-4)
    assert (row["worst_month"], daily.idxmin()) == ("December", "12")
    assert row["worst_modules"] == math.ceil(7.56 / (0.4 * 0.75 * daily.min()))

    def unmet_percent(array_kwp, battery_kwh):
        charge, unmet = 0, []
        for surplus in np.tile(series["pv"] / 1000 * array_kwp - 7.56 / 24, 2):
            charge = min(charge + min(surplus, 0.9 * surplus), 0.8 * battery_kwh)
            unmet.append(max(-charge, 0))
            charge = max(charge, 0)
        return 100 * sum(unmet[8760:]) / 2759.4

    curve = pd.read_csv(files["CURVE"])
    assert unmet_percent(row["offgrid_array_kwp"], row["offgrid_battery_kwh"]) == pytest.approx(
        2, abs=0.005
    )
    assert unmet_percent(*curve.loc[0, ["array_kwp", "battery_kwh"]]) == pytest.approx(2, abs=0.005)
    assert curve["battery_kwh"].is_monotonic_decreasing
    assert (
        curve.query("cheapest")["price"].tolist()
        == [curve["price"].min()]
        == [row["offgrid_price"]]
    )


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({}, "IRRADIATION, or as an ARCHIVE"),
        ({"IRRADIATION": 5.8}, "IRRADIATION is 5.8.*by 365"),
        ({"IRRADIATION": 2000, "WORST_MONTH": 120}, "WORST_MONTH is 120"),
    ],
)
def test_sunlight_in_the_wrong_unit_is_refused(tmp_path, given, message):
    with pytest.raises(QgsProcessingException, match=message):
        sized(tmp_path, **given)


def test_part_of_a_year_is_refused(tmp_path):
    site = {"ARCHIVE": real(BERLIN), "POINTS": write_points(tmp_path, a=(13.35, 52.6))}
    with pytest.raises(QgsProcessingException, match="lacks November, December"):
        sized(tmp_path, **site, END="2017-11-01")
