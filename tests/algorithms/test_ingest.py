import numpy as np
import pytest
from qgis.core import QgsProcessingException

from sunatlas.core.archive.opening import open_archive
from support.archives import write_era5
from support.data import real
from support.running import run


def test_era5_keeps_its_check_values_through_the_file(tmp_path):
    run("ingest", SOURCE=real("grids/davos_era5/SURF_202001.nc"), OUTPUT=tmp_path / "a.nc")
    archive = open_archive(tmp_path / "a.nc")
    values = archive.read()
    assert archive.product == "ERA5"
    assert values.ghi[:, 2, 2].mean() == pytest.approx(77.64, abs=0.01)
    assert str(archive.intervals.end[values.ghi[:, 2, 2].argmax()]) == "2020-01-27T12:00:00"
    assert archive.height_m[2, 2] == pytest.approx(2085.7, abs=0.1)
    assert values.temp_air[:, 2, 2].mean() == pytest.approx(264.79 - 273.15, abs=0.02)


def test_a_typical_year_stays_undated(tmp_path):
    run("ingest", SOURCE=real("points/modelled/723170TYA.CSV"), OUTPUT=tmp_path / "a.nc")
    archive = open_archive(tmp_path / "a.nc")
    assert (archive.is_climatology, archive.has_beam) == (True, True)
    assert str(archive.intervals) == "2001-01-01T00:00:00Z/2002-01-01T00:00:00Z"
    assert archive.read().ghi.sum() / 1000 == pytest.approx(1566.203, abs=0.01)


def test_a_gap_is_filled_and_a_missing_day_is_not(tmp_path):
    ghi = np.tile(np.maximum(-600 * np.cos((np.arange(72) + 0.5) * np.pi / 12), 0), (2, 2, 1)).T
    ghi[10], ghi[24:48] = np.nan, np.nan
    write_era5(tmp_path / "e.nc", ghi, start="2021-04-14", longitudes=[0, 0.1], latitudes=[0, 0.1])
    run("ingest", SOURCE=tmp_path / "e.nc", OUTPUT=tmp_path / "a.nc")
    values = open_archive(tmp_path / "a.nc").read()
    assert values.ghi[10, 0, 0] == pytest.approx(ghi[13, 0, 0], rel=0.01)
    assert np.flatnonzero(values.filled[:, 0, 0]).tolist() == [10]
    assert np.isnan(values.ghi[24:48]).all()


@pytest.mark.parametrize(
    "name", ["grids/davos_era5/SURF_202001.nc", "points/modelled/723170TYA.CSV"]
)
def test_a_file_cut_short_is_refused(tmp_path, name):
    (tmp_path / "cut").write_bytes(real(name).read_bytes()[:-5000])
    with pytest.raises(QgsProcessingException, match=r"Cannot read .*cut"):
        run("ingest", SOURCE=tmp_path / "cut", OUTPUT=tmp_path / "a.nc")
    assert [path.name for path in tmp_path.iterdir()] == ["cut"]
