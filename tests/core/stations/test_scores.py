import numpy as np
import pytest
from scipy import stats

from sunatlas.core.stations.scores import score


def test_a_case_worked_by_hand():
    scores = score(np.array([110, 190, 330, np.nan]), np.array([100, 200, 300, 400.0]))
    rmse = (1100 / 3) ** 0.5
    assert scores[:6] == pytest.approx((3, 200, 10, rmse, 5, rmse / 2))
    assert np.isnan(scores.ksi)


@pytest.mark.parametrize("seed", range(3))
def test_ksi_is_the_wasserstein_distance(seed):
    estimate, measured = np.random.default_rng(seed).gamma([[2], [3]], 100, (2, 400))
    area = 1.63 / 20 * np.ptp([estimate, measured])
    assert score(estimate, measured).ksi == pytest.approx(
        100 * stats.wasserstein_distance(estimate, measured) / area
    )


def test_over_counts_only_the_gap_beyond_the_critical_value():
    scores = score(np.full(100, 2.0), np.full(100, 1.0))
    assert (scores.ksi, scores.over) == pytest.approx((100 / 0.163, 100 * (1 - 0.163) / 0.163))
    assert score(np.arange(100.0) + 1, np.arange(100.0)).over == 0
