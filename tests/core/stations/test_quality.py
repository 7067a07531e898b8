import re

import numpy as np
import pandas as pd
import pytest

from sunatlas.core.stations.quality import Flag, flag_words
from sunatlas.core.stations.station import StationSource, read_station
from sunatlas.core.tables.clock import UTC, Stamp, parse_time_zone
from sunatlas.core.tables.options import SeriesOptions
from support.data import real
from support.stations import LATITUDE, LONGITUDE, save, sunshine

KNOWN = SeriesOptions(stamp=Stamp.START, time_zone=UTC, latitude=LATITUDE, longitude=LONGITUDE)


def check(path, options=KNOWN):
    return read_station(StationSource("here", str(path), options))


def flagged(station, flag):
    return list(station.series.intervals.start[(station.flags & int(flag)) > 0])


@pytest.mark.parametrize("minutes", [1, 10, 60, 1440])
@pytest.mark.parametrize("seed", [None, 3])
def test_sound_records_with_normal_nights_get_no_flag(tmp_path, minutes, seed):
    ghi = (sunshine("2020-06-10", 24, minutes, seed) - 6).round(1)
    station = check(save(tmp_path / "a.csv", ghi, header="time,ghi (W/m2)"))
    assert not station.flags.any()
    assert not station.warnings


@pytest.mark.parametrize(
    ("first", "last", "value", "flag"),
    [
        ("12:00", "12:00", 1900, Flag.GHI_IMPOSSIBLE),
        ("12:00", "12:00", 1300, Flag.GHI_RARE),
        ("12:00", "12:00", -5, Flag.GHI_IMPOSSIBLE),
        ("01:00", "01:00", 120, Flag.GHI_IMPOSSIBLE),
        ("08:00", "10:50", 211.5, Flag.GHI_STUCK),
        ("10:00", "13:50", 0, Flag.GHI_DEAD),
    ],
)
def test_a_fault_is_flagged_and_kept(tmp_path, first, last, value, flag):
    ghi, rows = sunshine(minutes=10).copy(), slice(f"2020-03-15 {first}", f"2020-03-15 {last}")
    ghi[rows] = value
    station = check(save(tmp_path / "a.csv", ghi))
    assert flagged(station, flag) == list(ghi[rows].index)
    assert np.count_nonzero(station.flags) == len(ghi[rows])
    np.testing.assert_allclose(station.series.ghi, ghi, rtol=1e-5)


def test_closure_and_diffuse_ratio(tmp_path):
    ghi = sunshine(minutes=10, seed=None)
    height = (ghi / 1050) ** (1 / 1.15)
    table = pd.DataFrame(
        {"ghi": ghi, "dni": (0.8 * ghi / height).where(ghi > 1, 0), "dhi": 0.2 * ghi}
    )
    table.loc["2020-03-14 12:00", "dni"] *= 0.8
    table.loc["2020-03-15 09:00", "dhi"] *= 5.4
    table.to_csv(tmp_path / "a.csv")
    words = flag_words(check(tmp_path / "a.csv").flags)
    assert list(words[words != ""]) == ["closure", "dhi_rare closure diffuse_ratio"]


@pytest.mark.parametrize("minutes", [1, 60])
def test_copied_days(tmp_path, minutes):
    ghi = sunshine(days=8, minutes=minutes)
    ghi = ghi * np.random.default_rng(0).uniform(0.9, 1, len(ghi))
    ghi["2020-03-19":"2020-03-20"] = ghi["2020-03-15":"2020-03-16"].to_numpy()
    days = np.array(flagged(check(save(tmp_path / "a.csv", ghi)), Flag.COPIED), "datetime64[D]")
    assert set(days.astype(str)) == {"2020-03-19", "2020-03-20"}


@pytest.mark.parametrize(
    ("name", "count"),
    [("dagoretti_corner_1965", 0), ("dagoretti_corner_1985", 26), ("kenyatta_arpt_1973", 31)],
)
def test_nairobis_august(name, count):
    station = check(real(f"points/national/wrdc_nairobi_{name}.txt"), SeriesOptions())
    copied = station.series.intervals.middle[(station.flags & int(Flag.COPIED)) > 0]
    assert [str(day)[5:7] for day in copied] == ["08"] * count


def test_talcas_clock():
    options = SeriesOptions(time_zone=parse_time_zone("UTC-4"), latitude=-35.42, longitude=-71.39)
    (warning,) = check(real("points/networks/talca_orchard_2013-02-15.csv"), options).warnings
    # The light is 71 minutes late at dawn, 65 at dusk, and 95 by the day's whole curve.
    assert -95 <= int(re.search(r"shift is (\S+) minutes", warning)[1]) <= -60


def test_talca_is_still_off_noon_on_summer_time():
    zone = parse_time_zone("America/Santiago")
    options = SeriesOptions(time_zone=zone, latitude=-35.42, longitude=-71.39)
    (warning,) = check(real("points/networks/talca_orchard_2013-02-15.csv"), options).warnings
    assert -40 <= int(re.search(r"shift is (\S+) minutes", warning)[1]) <= -20


def test_a_wrong_offset_gives_the_shift_and_the_right_zone(tmp_path):
    (warning,) = check(save(tmp_path / "a.csv", sunshine(minutes=15), -420)).warnings
    assert re.search(r"\+4(19|20|21) minutes.*fits UTC-7", warning)


def test_a_clock_that_is_off_in_summer_only(tmp_path):
    ghi = pd.concat([sunshine(f"2020-{month:02}-10", 6, seed=month) for month in (1, 2, 6, 7)])
    local = ghi.tz_localize("UTC").tz_convert("Europe/London")
    (warning,) = check(save(tmp_path / "a.csv", local)).warnings
    assert re.search(r"2020-06 to 2020-07.* -(5[5-9]|6[0-5]) minutes", warning)


def test_a_night_offset(tmp_path):
    (warning,) = check(save(tmp_path / "a.csv", sunshine() + 5)).warnings
    assert "night offset of +5.0" in warning


def test_light_at_night_points_to_the_latitude(tmp_path):
    ghi = sunshine("2020-12-10", latitude=-LATITUDE)
    station = check(save(tmp_path / "a.csv", ghi[ghi > 0]))
    assert "sign of the latitude" in " ".join(station.warnings)
