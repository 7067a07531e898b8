"""Tilted planes and PV yield, against pvlib and geometry."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from sunatlas.core.atlas.site import Site, downscale_site
from sunatlas.core.raster.reader import Raster
from sunatlas.core.solar.plant import Plane, Plant, Sky
from sunatlas.core.terrain.dem import Dem
from support.archives import opened
from support.maps import atlas, hills, offsets, write_dem, write_flat
from support.rasters import write_raster
from support.running import Log
from support.weather import hourly, pvlib, sun, write_clear, write_site

YEAR, PLACE = ("2001-01-01T05:00", 8760), {"longitude": -79.95, "latitude": 36.1}
SKIES = {"perez": "perez", "hay-davies": "haydavies", "isotropic": "isotropic"}


@pytest.fixture(scope="module")
def greensboro(tmp_path_factory):
    """A real year: the archive, a flat DEM, and the same weather in steps of five minutes."""
    folder = tmp_path_factory.mktemp("greensboro")
    table, _ = pvlib.iotools.read_tmy3(Path(pvlib.__file__).parent / "data/723170TYA.CSV")
    steps = sun(*YEAR, **PLACE).copy()
    up = hourly(steps.cos_zenith > 0)
    dni, dhi = table.dni.values * (up > 0), table.dhi.values * (up > 0)
    dni = np.minimum(dni, 1000 * up)
    for name, values in (("dni", dni), ("dhi", dhi)):
        steps[name] = np.repeat(values / np.maximum(up, 0.01), 12) * (steps.cos_zenith > 0)
    steps["ghi"] = steps.dni * steps.cos_zenith + steps.dhi
    steps["temp_air"] = np.repeat(table.temp_air.values, 12)
    fields = {"bhi": hourly(steps.ghi - steps.dhi), "temp_air": table.temp_air.values}
    archive = write_site(folder / "year.nc", hourly(steps.ghi), YEAR[0], **PLACE, **fields)
    return write_flat(folder / "dem.tif", **PLACE), archive, steps[steps.cos_zenith > 0]


def pvlib_chain(steps, tilt, azimuth, sky="perez", warming=0):
    """Return yearly GTI and PV yield."""
    toward = steps.zenith, steps.azimuth
    poa = pvlib.irradiance.get_total_irradiance(
        tilt,
        azimuth,
        *toward,
        steps.dni,
        steps.ghi,
        steps.dhi,
        steps.dni_extra,
        albedo=0.2,
        model=SKIES[sky],
    ).fillna(0)
    glass = pvlib.iam.martin_ruiz_diffuse(tilt)
    from_sky, from_ground = glass.values() if isinstance(glass, dict) else glass
    circumsolar = 0
    if sky != "isotropic":
        model = getattr(pvlib.irradiance, SKIES[sky])
        air_mass = [pvlib.atmosphere.get_relative_airmass(steps.zenith)] * (sky == "perez")
        light = steps.dhi, steps.dni, steps.dni_extra
        parts = model(tilt, azimuth, *light, *toward, *air_mass, return_components=True)
        circumsolar = parts["poa_circumsolar"].fillna(0)
    effective = (
        (poa.poa_direct + circumsolar)
        * pvlib.iam.martin_ruiz(pvlib.irradiance.aoi(tilt, azimuth, *toward))
        + (poa.poa_sky_diffuse - circumsolar) * from_sky
        + poa.poa_ground_diffuse * from_ground
    )
    module = pvlib.temperature.faiman(poa.poa_global, steps.temp_air + warming)
    power = pvlib.pvarray.huld(effective.clip(1e-9), module, 1000, cell_type="csi").clip(0)
    return poa.poa_global.sum() / 12_000, 0.86 * power.sum() / 12_000


@pytest.mark.parametrize("method", ["direct", "tables"])
@pytest.mark.parametrize(("tilt", "azimuth"), [(30, 180), (40, 100)])
@pytest.mark.parametrize("sky", SKIES)
def test_open_ground_gives_what_pvlibs_chain_gives(greensboro, sky, tilt, azimuth, method):
    dem, archive, steps = greensboro
    plane = {"PLANE": "fixed", "TILT": tilt, "AZIMUTH": azimuth, "SKY": sky}
    gti, pv = atlas(dem, archive, "GTI PVOUT", METHOD=method, **plane)
    expected = pvlib_chain(steps, tilt, azimuth, sky)
    assert gti[2, 2] == pytest.approx(expected[0], rel=0.002)
    assert pv[2, 2] == pytest.approx(expected[1], rel=0.002)


def test_air_comes_from_the_archive_a_constant_or_a_map(greensboro, tmp_path):
    dem, archive, steps = greensboro
    plane = {"PLANE": "fixed", "SKY": "isotropic"}
    _, at_5_c = pvlib_chain(steps.assign(temp_air=5), 30, 180, "isotropic")
    five = write_raster(
        tmp_path / "air.tif", np.full((2, 2), 5.0), (-81, 1, 0, 37, 0, -1), "EPSG:4326"
    )
    for air, said in (
        ({"AIR_TEMPERATURE": 5}, "a constant 5 C"),
        ({"AIR_TEMPERATURE_MAP": five}, "air.tif"),
    ):
        pv = atlas(dem, archive, "PVOUT", log := Log(), **plane, **air)
        assert pv[2, 2] == pytest.approx(at_5_c, rel=0.003)
        assert said in log.text

    high = write_flat(tmp_path / "high.tif", 2500, **PLACE)
    thinned = atlas(high, archive, "GTI PVOUT", log := Log(), **plane)
    gti, pv = pvlib_chain(steps, 30, 180, "isotropic", warming=-13)
    assert thinned[1][2, 2] / thinned[0][2, 2] == pytest.approx(pv / gti, rel=0.01)
    assert "the archive's, moved by -6.5 C/km" in log.text


@pytest.mark.parametrize(
    ("value", "west", "message"), [(288.0, -81, "Celsius"), (5.0, 20, "no temperature")]
)
def test_an_unusable_map_of_air_is_refused(greensboro, tmp_path, value, west, message):
    air = write_raster(
        tmp_path / "air.tif", np.full((2, 2), value), (west, 1, 0, 37, 0, -1), "EPSG:4326"
    )
    with pytest.raises(QgsProcessingException, match=f"air.tif.*{message}"):
        atlas(*greensboro[:2], "PVOUT", AIR_TEMPERATURE_MAP=air)


def test_the_optimal_tilt_is_as_good_as_the_best_of_all_tilts_under_each_horizon(
    greensboro, tmp_path
):
    dem = write_dem(tmp_path / "dem.tif", hills((24, 24), relief_m=1200), **PLACE)
    gti, tilt = atlas(dem, greensboro[1], "GTI OPTA")
    tried = [
        atlas(dem, greensboro[1], "GTI", PLANE="fixed", TILT=abs(one), AZIMUTH=180 * (one >= 0))
        for one in range(-12, 45, 4)
    ]
    assert np.ptp(tilt) > 8
    assert (gti / np.max(tried, axis=0)).min() > 0.998


@pytest.mark.parametrize(("latitude", "low", "high"), [(-30, 24, 34), (0, -2, 2), (70, 50, 65)])
def test_a_clear_year_anywhere_gives_finite_months_and_a_plane_toward_the_equator(
    tmp_path, latitude, low, high
):
    archive = write_clear(tmp_path / "a.nc", "2021-01-01", 8760, latitude=latitude)
    dem = write_flat(tmp_path / "dem.tif", latitude=latitude)
    gti, pv, tilt, ghi = atlas(dem, archive, "GTI PVOUT OPTA GHI", PERIOD="month", SKY="isotropic")
    assert np.isfinite([gti, pv]).all()
    assert low < tilt[2, 2] < high
    assert gti.sum() >= 0.9999 * ghi.sum()
    if latitude < 0:
        north = atlas(
            dem, archive, "GTI", PLANE="fixed", TILT=float(tilt[2, 2]), AZIMUTH=0, SKY="isotropic"
        )
        assert gti[:, 2, 2].sum() == pytest.approx(north[2, 2], rel=1e-4)


@pytest.mark.parametrize("tilt", [60, 85])
@pytest.mark.parametrize("aspect", range(0, 360, 45))
def test_steep_ground_gets_the_beam_times_the_positive_cosine(tmp_path, tilt, aspect):
    east, north = offsets((21, 21), 1)
    downhill = east * np.sin(np.radians(aspect)) + north * np.cos(np.radians(aspect))
    dem = write_dem(tmp_path / "dem.tif", 500 - np.tan(np.radians(tilt)) * downhill, 1)
    archive = write_clear(tmp_path / "a.nc", "2021-06-15", 24, diffuse=0)
    gti = atlas(dem, archive, "GTI", PLANE="terrain", ALBEDO=0, ELEVATION_CORRECTION=False)
    position = sun("2021-06-15", 24).query("zenith < 90")
    cosine = pvlib.irradiance.aoi_projection(tilt, aspect, position.zenith, position.azimuth)
    assert gti[10, 10] == pytest.approx(0.8 / 12 * cosine.clip(0).sum(), rel=0.003)


def test_east_equals_west_on_a_clear_day(tmp_path):
    archive, dem = (
        write_clear(tmp_path / "a.nc", "2021-06-15", 24),
        write_flat(tmp_path / "dem.tif"),
    )
    east, west = (
        atlas(dem, archive, "GTI", PLANE="fixed", TILT=60, AZIMUTH=side) for side in (90, 270)
    )
    np.testing.assert_allclose(east, west, rtol=0.01)


def test_a_dark_hour_gives_zero_and_an_overcast_one_what_pvlib_gives(tmp_path):
    ghi = np.zeros(24)
    ghi[11] = 150
    archive = write_site(tmp_path / "a.nc", ghi, "2021-06-15", bhi=0 * ghi)
    gti, pv = atlas(
        write_flat(tmp_path / "dem.tif"), archive, "GTI PVOUT", PLANE="fixed", PERIOD="each-hour"
    )
    steps = sun("2021-06-15", 24)[132:144].assign(dni=0, dhi=150, ghi=150, temp_air=20)
    assert gti[11, 2, 2] == pytest.approx(pvlib_chain(steps, 30, 180)[0], rel=0.001)
    assert gti[10, 2, 2] == pv[10, 2, 2] == 0


@pytest.mark.parametrize("plane", [Plane.OPTIMAL, Plane.FIXED, Plane.TERRAIN])
def test_a_sites_series_adds_up_to_its_cell_of_the_map(greensboro, tmp_path, plane):
    dem = write_dem(tmp_path / "dem.tif", hills((25, 25), relief_m=900), **PLACE)
    maps = atlas(dem, greensboro[1], "GHI DNI DIF GTI PVOUT", PLANE=plane.value, METHOD="direct")
    series = downscale_site(
        opened(greensboro[1]), Site("x", **PLACE), Dem(Raster(dem)), plant=Plant(plane)
    )
    totals = [
        one.sum() / 1000 for one in (series.ghi, series.dni, series.dhi, series.gti, series.pv)
    ]
    assert totals == pytest.approx([one[12, 12] for one in maps], rel=3e-4)


@pytest.mark.parametrize("plane", [Plane.ONE_AXIS, Plane.TWO_AXIS])
def test_trackers_give_what_pvlibs_chain_gives(greensboro, plane):
    _, archive, steps = greensboro
    tilt, azimuth = steps.zenith, steps.azimuth
    if plane is Plane.ONE_AXIS:
        turned = pvlib.tracking.singleaxis(tilt, azimuth, max_angle=60, backtrack=False)
        tilt, azimuth = turned.surface_tilt, turned.surface_azimuth
    series = downscale_site(
        opened(archive), Site("x", **PLACE), plant=Plant(plane, sky=Sky.ISOTROPIC)
    )
    expected = pvlib_chain(steps, tilt, azimuth, "isotropic")
    assert [series.gti.sum() / 1000, series.pv.sum() / 1000] == pytest.approx(expected, rel=0.003)
