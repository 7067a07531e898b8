"""Products and layouts of which no real file is at hand, written as their documents say."""

import struct
import zipfile

import numpy as np
import pytest

from sunatlas.core.errors import InputError
from support.archives import (
    Heard,
    cos_zenith,
    mean_sunshine,
    opened,
    stamps,
    sunshine,
    write_era5,
    write_grid,
    write_netcdf,
)

DAY = stamps("2021-04-10", 60, 24)
HOUR, MINUTE = np.timedelta64(1, "h"), np.timedelta64(1, "m")
WATTS, JOULES = {"units": "W m-2"}, {"units": "J m**-2"}
DJIBOUTI = 43.0, 11.6


def write_osi_saf(folder, ssi, step_deg, confidence=None):
    confidence = np.where(np.isnan(ssi), 0, 5) if confidence is None else confidence
    packing = {**WATTS, "scale_factor": 0.1, "add_offset": 0.0, "_FillValue": np.int16(-32768)}
    for time, value, level in zip(DAY.tolist(), np.nan_to_num(ssi * 10, nan=-32768), confidence):
        variables = {
            "lat": (("lat",), DJIBOUTI[1] + np.arange(2) * step_deg, {}),
            "lon": (("lon",), DJIBOUTI[0] + np.arange(2) * step_deg, {}),
            "ssi": (("lat", "lon"), np.full((2, 2), round(value), "i2"), packing),
            "ssi_confidence_level": (("lat", "lon"), np.full((2, 2), level, "i1"), {}),
        }
        write_netcdf(folder / f"{time:%Y%m%d%H%M%S}-OSISAF-RADFLX-01H-METEOSAT11.nc", variables)


def test_osi_saf_at_the_round_hour_honours_its_confidence(tmp_path):
    ssi, confidence = sunshine(DAY, *DJIBOUTI), np.full(24, 5)
    ssi[9], confidence[9] = 3.0, 2
    write_osi_saf(tmp_path, ssi, 0.05, confidence)
    values = opened(tmp_path).read()
    np.testing.assert_allclose(values.ghi[:, 0, 0], mean_sunshine(DAY, 60, *DJIBOUTI), atol=1)
    assert np.flatnonzero(values.filled[:, 0, 0]).tolist() == [9]


@pytest.mark.parametrize("unprocessed", [np.nan, 0.0])
def test_the_old_osi_saf_is_seen_at_23_past_and_lacks_the_low_sun(tmp_path, unprocessed):
    seen = DAY + 23 * MINUTE
    is_high = cos_zenith(seen, *DJIBOUTI) > np.sin(np.radians(10))
    write_osi_saf(tmp_path, np.where(is_high, sunshine(seen, *DJIBOUTI), unprocessed), 0.1)
    values, truth = opened(tmp_path).read(), mean_sunshine(DAY, 60, *DJIBOUTI)
    np.testing.assert_allclose(values.ghi[:21, 0, 0], truth[:21], atol=2)  # to solar midnight
    assert (values.filled[:, 0, 0] == (truth > 0) & ~is_high).all()


def test_daily_osi_saf_is_the_utc_day_around_its_stamp(tmp_path):
    path = tmp_path / "20210410120000-OSISAF-RADFLX-24H-METEOSAT11.nc"
    archive = opened(write_grid(path, {"ssi": ([250.0], WATTS)}, DAY[12:13]))
    assert str(archive.intervals) == "2021-04-10T00:00:00Z/2021-04-11T00:00:00Z"
    assert archive.read().ghi.max() == 250


def write_sarah(folder, times, delay_minutes, status=0):
    ghi = sunshine(times + delay_minutes * MINUTE)
    for name, share in (("SIS", 1), ("SID", 0.8)):
        stored = np.where(status, 1, ghi * share).round().astype("i2")
        fields = {name: (stored, {**WATTS, "_FillValue": np.int16(-999)})}
        fields["record_status"] = (np.broadcast_to(status, len(times)).astype("i1"), {})
        write_grid(folder / f"{name}in{times[0].item():%Y%m%d}0000004231000101MA.nc", fields, times)


def test_sarah_3_is_scanned_late_and_honours_its_record_status(tmp_path):
    times = stamps("2021-04-10", 30, 48)
    write_sarah(tmp_path, times, 11, status=2 * (np.arange(48) == 20))
    values, truth = opened(tmp_path).read(), mean_sunshine(times, 30)
    np.testing.assert_allclose(values.ghi[:, 0, 0], truth, atol=2.5)
    np.testing.assert_allclose(values.bhi[:, 0, 0], 0.8 * truth, atol=2.5)
    assert np.flatnonzero(values.filled[:, 0, 0]).tolist() == [20]


def test_early_sarah_takes_its_delay_and_heights_from_the_auxiliary_file(tmp_path):
    times, heard = stamps("1999-04-10", 30, 48), Heard()
    write_sarah(tmp_path, times, -9)
    opened(tmp_path, heard)
    assert "AuxilaryData" in heard.warnings[0]
    plane, hours = ("lat", "lon"), {"units": "hours"}
    variables = {
        "lat": (("lat",), [46.95, 47, 47.05], {}),
        "lon": (("lon",), [7.95, 8, 8.05], {}),
        "altitude": (plane, np.arange(9.0).reshape(3, 3), {}),
        "time_difference_MVIRI": (plane, np.full((3, 3), -0.15), hours),
        "time_difference_SEVIRI": (plane, np.full((3, 3), 0.18), hours),
    }
    write_netcdf(tmp_path / "AuxilaryData_SARAH-3.nc", variables)
    archive = opened(tmp_path)
    np.testing.assert_allclose(archive.read().ghi[:, 0, 0], mean_sunshine(times, 30), atol=2)
    assert archive.height_m.tolist() == [[4, 5], [7, 8]]


def test_daily_and_monthly_sarah_are_two_products(tmp_path):
    for step in ("dm", "mm"):
        path = tmp_path / f"SIS{step}202102010000004231000101MA.nc"
        write_grid(path, {"SIS": ([90.0], WATTS)}, stamps("2021-02-01", 0, 1))
    with pytest.raises(InputError, match=r"\(daily\).*\(monthly\)"):
        opened(tmp_path)
    assert opened(tmp_path, product="daily").intervals.seconds == 86400
    assert opened(tmp_path / "SISmm*").intervals.seconds == 28 * 86400


def test_lsa_saf_drops_what_its_flag_calls_unprocessed(tmp_path):
    times = stamps("2021-04-10T10:00", 15, 3)
    ghi = sunshine(times + 11 * MINUTE) * [1, 0.1, 1]
    fields = {"DSSF_TOT": (ghi, {}), "quality_flag": (np.array([133, 229, 9], "i2"), {})}
    values = opened(write_grid(tmp_path / "a.nc", fields, times)).read()
    np.testing.assert_allclose(values.ghi[:, 0, 0], mean_sunshine(times, 15), rtol=0.002)
    assert values.filled[:, 0, 0].tolist() == [False, True, False]


def grib_message(table, parameter, hour, values):
    """Return GRIB 1 for 2 x 2 nodes from 47.25 N 8 E: the hour that ends ``hour`` into the day."""

    def three(number):
        return number.to_bytes(3, "big")

    product = three(28) + bytes([table, 98, 1, 255, 128, parameter, 1, 0, 0, 21, 4, 10, 0, 0, 1])
    product += bytes([hour - 1, hour, 4, 0, 0, 0, 21, 0, 0, 0])
    grid = three(32) + bytes([0, 255, 0, 0, 2, 0, 2]) + three(47250) + three(8000) + b"\x80"
    grid += three(47000) + three(8250) + struct.pack(">HHB4x", 250, 250, 0)
    data = three(24) + bytes([8, 0, 0, 0, 0, 0, 0, 24])
    data += b"".join(three(round(value)) for value in values) + b"\0"
    body = product + grid + data + b"7777"
    return b"GRIB" + three(len(body) + 8) + b"\1" + body


def test_era5_gives_one_result_in_every_layout(tmp_path):
    ghi = mean_sunshine(DAY)[:, None, None] * np.array([[1, 0.9], [0.8, 0.7]])
    place = {"longitudes": [8, 8.25], "latitudes": [47.25, 47]}
    write_era5(tmp_path / "old.nc", ghi, start=DAY[0], bhi=ghi / 2, temp_air=10, **place)
    axes = {
        "valid_time": (
            ("valid_time",),
            (DAY + HOUR).astype("i8"),
            {"units": "seconds since 1970-01-01"},
        ),
        "latitude": (("latitude",), place["latitudes"], {}),
        "longitude": (("longitude",), place["longitudes"], {}),
    }
    sums = {"ssrd": (tuple(axes), ghi * 3600, JOULES), "fdir": (tuple(axes), ghi * 1800, JOULES)}
    instants = {"t2m": (tuple(axes), ghi * 0 + 283.15, {"units": "K"})}
    write_netcdf(tmp_path / "new.nc", {**axes, **sums, **instants})
    with zipfile.ZipFile(tmp_path / "zip.nc", "w") as packed:  # the store names zips so, too
        for kind, fields in (("accum", sums), ("instant", instants)):
            packed.write(write_netcdf(tmp_path / "x", {**axes, **fields}), f"data_{kind}.nc")
    is_early = (np.arange(24) >= 12)[:, None, None, None] == np.array([0, 1])[:, None, None]
    dimensions = ("valid_time", "expver", "latitude", "longitude")
    mixed = {
        name: (dimensions, np.where(is_early, values[:, None], np.nan), about)
        for name, (_, values, about) in sums.items()
    }
    write_netcdf(tmp_path / "expver.nc", {**axes, **mixed})
    messages = [
        grib_message(table, parameter, hour + 1, ghi[hour].ravel() * seconds)
        for hour in range(24)
        for table, parameter, seconds in ((128, 169, 3600), (228, 21, 1800))
    ]
    (tmp_path / "a.grib").write_bytes(b"".join(messages))
    for name in ("old.nc", "new.nc", "zip.nc", "expver.nc", "a.grib"):
        archive = opened(tmp_path / name)
        values = archive.read()
        assert (archive.intervals.start == DAY).all()
        assert archive.grid.y.tolist() == place["latitudes"]
        np.testing.assert_allclose([values.ghi, values.bhi], [ghi, ghi / 2], atol=0.001)
    np.testing.assert_allclose(opened(tmp_path / "zip.nc").read().temp_air, 10, atol=0.001)
    (tmp_path / "a.grib").write_bytes(b"".join(messages)[:-30])
    with pytest.raises(InputError, match="cut short"):
        opened(tmp_path / "a.grib")


@pytest.mark.parametrize("hour", [0, 6])
def test_monthly_era5_is_in_joules_a_day(tmp_path, hour):
    months = np.arange("2021-01", "2021-04", dtype="datetime64[M]").astype("datetime64[s]")
    fields = {"ssrd": (np.array([50.0, 90, 140]) * 86400, JOULES)}
    archive = opened(write_grid(tmp_path / "a.nc", fields, months + hour * HOUR))
    assert (archive.intervals.start == months).all()
    assert archive.read().ghi[:, 0, 0] == pytest.approx([50, 90, 140])


def test_era5_land_at_midnight_is_the_day_before(tmp_path):
    fields, times = {"ssrd": ([1.728e7] * 3, JOULES)}, stamps("2021-04-10", 1440, 3)
    archive = opened(write_grid(tmp_path / "a.nc", fields, times, (8, 8.1), (47, 47.1)))
    assert str(archive.intervals) == "2021-04-09T00:00:00Z/2021-04-12T00:00:00Z"
    assert archive.read().ghi == pytest.approx(200)
    sums = opened(write_grid(tmp_path / "b.nc", fields, times, (8, 8.25), (47, 47.25)))
    assert str(sums.intervals) == "2021-04-10T00:00:00Z/2021-04-13T00:00:00Z"  # of ERA5 itself
    assert opened(tmp_path / "b.nc", interval="day", stamp="start").read().ghi == pytest.approx(200)
