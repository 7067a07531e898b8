import numpy as np
import pytest

from sunatlas.core.solar.pv import faiman, huld, martin_ruiz
from support.weather import pvlib


def test_each_model_equals_pvlib_with_its_defaults():
    random = np.random.default_rng(0)
    light, air, angle = random.uniform([10, -30, 0], [1300, 50, 89], (200, 3)).T
    np.testing.assert_allclose(
        np.vectorize(faiman)(light, air), pvlib.temperature.faiman(light, air)
    )
    np.testing.assert_allclose(
        np.vectorize(huld)(light, air), pvlib.pvarray.huld(light, air, 1000, cell_type="csi")
    )
    np.testing.assert_allclose(
        np.vectorize(martin_ruiz)(np.cos(np.radians(angle))),
        pvlib.iam.martin_ruiz(angle),
        atol=1e-6,
    )


@pytest.mark.parametrize("light", [-1.0, 0.0, 0.01, 1.0])
def test_power_in_the_faintest_light_is_nothing(light):
    assert huld(light, 20.0) == 0
