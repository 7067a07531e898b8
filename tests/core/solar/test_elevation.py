import numpy as np
import pytest

from sunatlas.core.solar.elevation import wahab


@pytest.mark.parametrize(
    ("ghi", "ghi_extra", "rise_m", "expected"),
    [(800, 1200, 1000, 855.93), (800, 1200, -500, 769.63), (300, 1000, 1000, 366.66)],
)
def test_check_values(ghi, ghi_extra, rise_m, expected):
    assert wahab(np.array(ghi), np.array(ghi_extra), rise_m) == pytest.approx(expected, abs=0.01)


def test_light_that_has_no_optical_depth_is_left_alone():
    ghi, ghi_extra = np.array([0, 5, 130, np.nan]), np.array([500, 0, 100, 500])
    np.testing.assert_array_equal(wahab(ghi, ghi_extra, 1000), ghi)
