import numpy as np

from sunatlas.core.intervals import HOUR, Intervals
from sunatlas.core.stations.rebinning import Rebinner
from support.stations import LATITUDE, LONGITUDE, sunshine

MINUTE = HOUR // 60


def test_hours_that_straddle_are_shared_as_the_sun_shares_them():
    minutes = sunshine(days=1, minutes=1, seed=None).to_numpy()
    hours, later = (Intervals.regular(f"2020-03-14T00:{m}", HOUR, 23) for m in ("00", "30"))
    source, expected = (minutes[m : m + 1380].reshape(23, 60).mean(axis=1) for m in (0, 30))
    result = Rebinner(later, (LONGITUDE, LATITUDE)).mean(hours, source)[:-1]
    np.testing.assert_allclose(result, expected[:-1], atol=5)  # an even split errs by 25
    np.testing.assert_allclose(result.sum(), source.sum())


def test_a_short_gap_is_bridged_and_a_long_one_is_missing():
    values = sunshine(days=1, minutes=1, seed=None).to_numpy().copy()
    expected = values.reshape(24, 60).mean(axis=1)
    values[8 * 60 : 8 * 60 + 5] = values[12 * 60 : 12 * 60 + 15] = expected[12] = np.nan
    rebinner = Rebinner(Intervals.regular("2020-03-14", HOUR, 24), (LONGITUDE, LATITUDE))
    result = rebinner.mean(Intervals.regular("2020-03-14", MINUTE, 1440), values)
    np.testing.assert_allclose(result, expected, rtol=4e-3)
