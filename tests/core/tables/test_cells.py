import numpy as np
import pytest

from sunatlas.core.errors import InputError
from sunatlas.core.tables.cells import read_sheet


def sheet_of(tmp_path, text):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    return read_sheet(tmp_path / "a.csv")


@pytest.mark.parametrize(
    "text",
    [
        "Appliance,Power\nLamp,7.5\nWater pump,1200\n",
        "Loads of a clinic;\n;\nappliance;POWER (W)\nLamp;7,5\n;\nWater pump;1.200\n",
        'sep=,\nAppliance,Power\n,(W)\nLamp," 7.5"\nWater pump,"1,200"\n',
        "Village\t12\nYear\t2020 to 2021\n\nAppliance\tPower\nLamp\t7,5\nWater pump\t1 200\n",
        'Appliance Power\nLamp 7.5\n"Water pump"   1.2e3',
    ],
)
def test_a_small_table_as_people_save_it(tmp_path, text):
    sheet = sheet_of(tmp_path, text)
    assert sheet.texts(sheet.find("appliance")) == ["Lamp", "Water pump"]
    assert list(sheet.numbers(sheet.find("watts", "power"))) == [7.5, 1200]


@pytest.mark.parametrize("text", ["1.5\n2\n-3.25\n", "height\n1,5\n2\n-3,25\n"])
def test_one_column(tmp_path, text):
    np.testing.assert_array_equal(sheet_of(tmp_path, text).numbers(0), [1.5, 2, -3.25])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no table"),
        ("Just words.\n", "no table"),
        ("\1\2\3\0" * 50, "not a table"),
        ("a,b\n1,2,5\n2,3,5\n", "decimal commas"),
        ('a,b\n1,"2\n' + "1,2\n" * 9, "quotation mark"),
    ],
)
def test_what_is_no_table_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        sheet_of(tmp_path, text)
