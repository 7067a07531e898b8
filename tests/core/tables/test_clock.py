import numpy as np
import pytest

from sunatlas.core.errors import InputError
from sunatlas.core.tables.clock import Stamp, parse_time_zone


@pytest.mark.parametrize(
    ("text", "minutes"),
    [("UTC", 0), ("utc+3", 180), ("UTC-03:30", -210), ("+0545", 345), ("5.5", 330), ("MST", -420)],
)
def test_offsets(text, minutes):
    zone = parse_time_zone(text)
    assert zone.offset_s == minutes * 60
    assert parse_time_zone(str(zone)) == zone


@pytest.mark.parametrize("text", ["Mars/Olympus", "UTC+25", "local"])
def test_an_unknown_zone_is_refused(text):
    with pytest.raises(InputError, match="TIME_ZONE"):
        parse_time_zone(text)


def test_the_hour_that_autumn_repeats_is_told_apart_by_order():
    clock = ["01:30", "02:00", "02:30", "02:00", "02:30", "03:00"]
    local = np.array([f"2020-10-25T{time}" for time in clock], "datetime64[s]")
    expected = np.datetime64("2020-10-24T23:30") + np.arange(6) * np.timedelta64(30, "m")
    np.testing.assert_array_equal(parse_time_zone("Europe/Madrid").to_utc(local), expected)


@pytest.mark.parametrize(
    ("stamp", "start"), [("start", "12:00"), ("end", "11:00"), ("instant", "11:30")]
)
def test_a_stamp_places_its_interval(stamp, start):
    intervals = Stamp(stamp).intervals(np.array(["2020-01-01T12"], "datetime64[s]"), 3600)
    assert (intervals.start[0], intervals.seconds[0]) == (
        np.datetime64(f"2020-01-01T{start}"),
        3600,
    )
