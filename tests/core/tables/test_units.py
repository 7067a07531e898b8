import pytest

from sunatlas.core.errors import InputError
from sunatlas.core.tables.units import UNITS, find_unit, parse_unit


@pytest.mark.parametrize(
    ("text", "in_an_hour"),
    [
        ("W m**-2", 1),
        ("W.m-2", 1),
        ("ghi_wm2", 1),
        ("Global PSP [W/m^2]", 1),
        ("Watts per m2", 1),
        ("kW/m²", 1000),
        ("W h m-2", 1),
        ("kWhr/m^2", 1000),
        ("J m**-2", 1 / 3600),
        ("RADIACAO GLOBAL (Kj/m²)", 1 / 3.6),
        ("Radiación (MJ/m2)", 1000 / 3.6),
        ("J/cm2", 10 / 3.6),
        ("langleys", 11.6222),
        ("cal/cm2", 11.6222),
        ("MJ m-2 d-1", 1e6 / 86400),
        ("kWh/m2/day", 1000 / 24),
    ],
)
def test_spellings(text, in_an_hour):
    assert find_unit(text).to_irradiance(1.0, 3600) == pytest.approx(in_an_hour, rel=1e-5)


@pytest.mark.parametrize("text", ["July", "m/s", "kg m-2", "mW/m2", "hourly", "umol/m2/s"])
def test_other_text_holds_no_unit(text):
    assert find_unit(text) is None


def test_each_choice_reads_as_itself():
    assert [parse_unit(name) for name in UNITS] == list(UNITS.values())
    with pytest.raises(InputError, match="UNIT is 'lux'"):
        parse_unit("lux")
