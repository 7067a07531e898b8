"""The monthly models against published check values and plain integration."""

import numpy as np
import pytest

from sunatlas.core.solar import monthly
from sunatlas.core.solar.monthly import MEAN_DAYS, MONTH_DAYS, Day


@pytest.mark.parametrize(
    ("latitude", "tilt", "day_of_year", "ghi", "expected"),
    [
        (11.59, 11.9, 17, 4.76, (-20.917, 85.504, 8.6825, 0.5482, 0.3325, 1.1601, 5.2618)),
        (11.59, 11.9, 162, 5.79, (23.086, 95.015, 10.3965, 0.5569, 0.3259, 0.8913, 5.3579)),
        (-6.17, -10, 162, 5.60, (23.086, 87.359, 8.5870, 0.6522, 0.2541, 1.1265, 6.1262)),
        (40, 30, 17, 2.20, (-20.917, 71.294, 4.2293, 0.5202, 0.3544, 2.0249, 3.6329)),
    ],
)
def test_liu_jordan_gives_the_check_values(latitude, tilt, day_of_year, ghi, expected):
    day = Day.at(latitude, day_of_year)
    clearness = day.clearness(ghi)
    assert (day.declination_deg, np.degrees(day.sunset_rad)) == pytest.approx(
        expected[:2], abs=1e-3
    )
    found = (
        day.extraterrestrial,
        clearness,
        monthly.liu_jordan_diffuse(clearness),
        day.beam_ratio(tilt),
        monthly.liu_jordan(ghi, day, tilt),
    )
    assert found == pytest.approx(expected[2:], abs=1e-4)


@pytest.mark.parametrize(
    ("ghi", "hours", "air", "expected"),
    [(6.0, 12, 25, (5.7840, 1.9320, 4.5762)), (4.5, 11.7, 18, (3.2351, 2.2118, 3.6027))],
)
def test_rabl_page_and_pv_give_the_check_values(ghi, hours, air, expected):
    found = (
        monthly.rabl_dni(ghi / 10, hours),
        monthly.page_diffuse(ghi, ghi / 10),
        monthly.pv_potential(ghi, hours, air),
    )
    assert found == pytest.approx(expected, abs=1e-4)


def test_a_dull_month_has_no_dni():
    assert monthly.rabl_dni(0.2, 12) == 0
    assert monthly.page_diffuse(2, 0.2) == pytest.approx(1.548)


def test_the_beam_ratio_is_the_integral_over_the_day_for_any_plane():
    random = np.random.default_rng(1)
    hour_angle = np.linspace(-np.pi, np.pi, 100_001)
    for latitude, tilt, day_of_year in random.uniform((-65, -90, 1), (65, 90, 365), (60, 3)):
        day = Day.at(latitude, day_of_year)
        lat, dec, slope = np.radians([latitude, day.declination_deg, tilt])
        up = np.sin(lat) * np.sin(dec) + np.cos(lat) * np.cos(dec) * np.cos(hour_angle)
        south = np.sin(lat) * np.cos(dec) * np.cos(hour_angle) - np.cos(lat) * np.sin(dec)
        on_plane = np.maximum(up * np.cos(slope) + south * np.sin(slope), 0)[up > 0].sum()
        assert day.beam_ratio(tilt) == pytest.approx(on_plane / up[up > 0].sum(), 1e-3, 1e-3)


@pytest.mark.parametrize("latitude", [-90, -70, -30, 0, 5, 47, 66.6, 70, 90])
def test_no_tilt_beats_the_best_one(latitude):
    day = Day.at(latitude, MEAN_DAYS)
    ghi = day.extraterrestrial * np.random.default_rng(2).uniform(0.3, 0.7, 12)
    best = monthly.best_tilt(ghi[:, None], np.array([latitude]), MEAN_DAYS, MONTH_DAYS)
    every = monthly.liu_jordan(ghi, day, np.arange(-90, 90, 0.1)[:, None]) @ MONTH_DAYS
    assert monthly.liu_jordan(ghi, day, best) @ MONTH_DAYS == pytest.approx(every.max(), 1e-5)
    # At a pole every way is toward the equator, so the two signs tie.
    assert not 20 <= abs(latitude) < 90 or np.sign(best) == np.sign(latitude)


def test_the_polar_night_gives_nothing_and_its_twilight_no_beam():
    day = Day.at(75, 344)
    assert day.extraterrestrial == day.hours == monthly.pv_potential(0.0, day.hours, -20) == 0
    assert monthly.liu_jordan(0.02, day, 90, albedo=0) == pytest.approx(0.01)
