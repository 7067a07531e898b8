"""Sky tables against the direct path, on the steepest relief of the Alps."""

import numpy as np
import pytest

from support.archives import opened
from support.data import real
from support.maps import atlas
from support.weather import write_site

GUTTANNEN = "8.25,8.33,46.62,46.66 [EPSG:4326]"


@pytest.fixture(scope="module")
def both_ways(tmp_path_factory):
    """Berlin's real year, at its own longitude's time, put down in the Bernese Alps."""
    year = opened(real("grids/era5_year/ERA5_example_data.nc")).read()
    ghi, bhi, temp_air = (field[:, 0, 0] for field in year[:3])
    path = tmp_path_factory.mktemp("alps") / "era5.nc"
    start = "2016-12-31T23:19"
    write_site(path, ghi, start, 8.3, 46.6, 1700, bhi=bhi, temp_air=temp_air)
    dem = real("grids/srtm/alps/N46E008.SRTMGL3.hgt.zip")

    def errors(layers, **parameters):
        tables, direct = (
            np.array(atlas(dem, path, layers, EXTENT=GUTTANNEN, METHOD=method, **parameters))
            for method in ("tables", "direct")
        )
        assert (tables != direct).any()
        rmse = np.sqrt(np.mean((tables - direct) ** 2, axis=(-2, -1))) / direct.mean(axis=(-2, -1))
        return 100 * rmse, 100 * np.abs(tables / direct - 1).max(axis=(-2, -1))

    return errors


@pytest.mark.parametrize("split", ["auto", "dirint"])
def test_yearly_ghi(both_ways, split):
    rmse, worst = both_ways("GHI", SPLIT=split)
    assert rmse <= 0.1
    assert worst <= 0.5


def test_ghi_of_every_month(both_ways):
    rmse, _ = both_ways("GHI", PERIOD="month")
    assert len(rmse) == 12
    assert rmse.max() <= 0.5


@pytest.mark.parametrize("plane", ["optimal", "fixed", "terrain"])
def test_yearly_gti_and_pv_yield(both_ways, plane):
    (gti, pv), _ = both_ways("GTI PVOUT", PLANE=plane)
    assert gti <= 0.3
    assert pv <= 1
