import numpy as np
import pytest

from sunatlas.core.terrain.planes import plane_normals, under_plane
from sunatlas.core.terrain.skyview import sky_view


def tilted_view(horizon_deg, tilt, azimuth):
    normals = plane_normals(tilt, azimuth)
    _, sky = under_plane(np.full((72, 1), horizon_deg, np.float32), normals)
    return (sky * normals).sum()


def test_check_values():
    assert sky_view(np.full(72, 20.0)) == pytest.approx(0.8830, abs=1e-4)
    assert sky_view(np.zeros(72)) == 1
    assert tilted_view(20, 30, 180) == pytest.approx(0.7689, abs=2e-4)


@pytest.mark.parametrize("seed", range(3))
def test_sky_view_is_the_integral_under_a_horizon_of_straight_pieces(seed):
    horizon = np.random.default_rng(seed).uniform(0, 90, 9)
    fine = np.interp(np.arange(90_000) / 10_000, np.arange(10), np.append(horizon, horizon[0]))
    assert sky_view(horizon) == pytest.approx(np.mean(np.cos(np.radians(fine)) ** 2), abs=1e-5)


@pytest.mark.parametrize(("tilt", "azimuth"), [(0, 0), (30, 180), (60, 77), (90, 180), (90, 12)])
def test_an_open_plane_hides_its_own_share_of_the_sky(tilt, azimuth):
    expected = (1 + np.cos(np.radians(tilt))) / 2
    assert tilted_view(0, tilt, azimuth) == pytest.approx(expected, abs=6e-4)
