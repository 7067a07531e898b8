"""The single steps, alone and chained."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from support.data import real
from support.maps import atlas, write_dem, write_flat
from support.rasters import read_raster
from support.running import Log, run
from support.weather import ghi_extra

MAPS = ("raw", "node", "moved", "beam", "diffuse", "GHI", "DNI", "DIF")
NOON = "2021-06-21T11:00"


@pytest.mark.parametrize("hour", [7, 8, 11, 15])  # the first and last hold sunrise and sunset
def test_the_chain_gives_what_the_atlas_gives_in_every_cell(tmp_path, hour):
    dem, archive = (
        real(f"grids/davos_era5/{name}") for name in ("dem_SRTM1_proj.tif", "SURF_202001.nc")
    )
    start, end = (f"2020-01-27T{time:02}:00" for time in (hour, hour + 1))
    common = {
        "RESAMPLING": "nearest",
        "START": start,
        "EXTENT": "9.86,9.96,46.72,46.84 [EPSG:4326]",
    }
    at = {name: tmp_path / f"{name}.tif" for name in MAPS}
    log = Log()

    run("archivemap", log, DEM=dem, ARCHIVE=archive, OUTPUT=at["raw"], HEIGHT=at["node"], **common)
    run(
        "elevationcorrection",
        log,
        INPUT=at["raw"],
        NODE_HEIGHT=at["node"],
        DEM=dem,
        OUTPUT=at["moved"],
    )
    run("split", log, INPUT=at["moved"], SPLIT="erbs", BHI=at["beam"], DIF=at["diffuse"])
    run(
        "shade",
        log,
        BEAM=at["beam"],
        DIFFUSE=at["diffuse"],
        DEM=dem,
        GHI=at["GHI"],
        DNI=at["DNI"],
        DIF=at["DIF"],
    )

    direct = atlas(dem, archive, "GHI DNI DIF", SPLIT="erbs", END=end, **common)
    for name, expected in zip(("GHI", "DNI", "DIF"), direct):
        np.testing.assert_allclose(
            read_raster(at[name]), expected, rtol=0.005, atol=1e-5, err_msg=name
        )
    assert len(np.unique(read_raster(at["raw"]))) > 1
    assert log.text.count("Product: ERA5. Span: 2020-01-27") == 4


@pytest.mark.parametrize(("unit", "scale"), [(None, 1), ("W/m2", 1000), ("Wh m-2", 1000)])
def test_a_users_own_map_is_corrected_and_split_by_the_formulas(tmp_path, unit, scale):
    extra = ghi_extra(NOON, 1)[0] / 1000
    given = write_flat(tmp_path / "ghi.tif", 0.5 * extra * scale, unit=unit)
    heights = {
        "DEM": write_flat(tmp_path / "dem.tif", 1500),
        "NODE_HEIGHT": write_flat(tmp_path / "z.tif"),
    }
    run("elevationcorrection", INPUT=given, START=NOON, OUTPUT=tmp_path / "moved.tif", **heights)
    run("split", INPUT=given, START=NOON, SPLIT="ruiz-arias", DIF=tmp_path / "dif.tif")
    np.testing.assert_allclose(
        read_raster(tmp_path / "moved.tif"), extra * 0.5 ** (1 / 1.2), rtol=1e-4
    )
    np.testing.assert_allclose(read_raster(tmp_path / "dif.tif"), 0.5495 * 0.5 * extra, rtol=3e-4)


@pytest.mark.parametrize(
    ("value", "parameters", "message"),
    [
        (0.5, {}, "ghi.tif does not say which time"),
        (500, {"START": NOON}, "ghi.tif is not sunlight in kWh/m2"),
        (0.5, {"START": NOON, "END": "2021-06-22"}, "an hour at most"),
    ],
)
def test_a_map_that_is_not_one_intervals_sunlight_is_refused(tmp_path, value, parameters, message):
    with pytest.raises(QgsProcessingException, match=message):
        run(
            "split",
            INPUT=write_flat(tmp_path / "ghi.tif", value),
            DIF=tmp_path / "dif.tif",
            **parameters,
        )


def test_a_dem_on_other_cells_is_refused(tmp_path):
    light, dem = (
        write_flat(tmp_path / "ghi.tif", 0.3),
        write_dem(tmp_path / "dem.tif", np.zeros((9, 9)), 70),
    )
    with pytest.raises(QgsProcessingException, match=r"dem.tif is not on the same grid"):
        run("shade", BEAM=light, DIFFUSE=light, DEM=dem, START=NOON, GHI=tmp_path / "out.tif")
