import numpy as np
import pytest

from sunatlas.core.solar.pv import faiman, huld, martin_ruiz
from support.data import real
from support.pvgis import yearly_yields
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


@pytest.mark.filterwarnings("ignore:.*failed to converge")
@pytest.mark.parametrize("facing", ["36deg_4deg", "35deg_-3deg", "38deg_-90deg", "38deg_90deg"])
def test_yield_is_within_five_per_cent_of_pvgis(facing):
    (path,) = real("points/pvgis").glob(f"Timeseries_*_{facing}_2007.csv")
    ours, theirs = yearly_yields(path)
    assert ours == pytest.approx(theirs, rel=0.05)
