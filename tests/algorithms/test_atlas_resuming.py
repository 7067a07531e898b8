"""A run that was killed, cancelled or ran out of disk goes on from its finished tiles."""

import itertools
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

from sunatlas.core.atlas import _checkpoint, _job
from sunatlas.core.atlas.tiles import TileMaker
from support.long_runs import TILES, assert_same, cancel, write_inputs
from support.maps import atlas, write_flat
from support.rasters import read_raster
from support.running import Log, run

HALTING_RUN = """
import sys
from sunatlas.core.archive.opening import open_archive
from sunatlas.core.atlas import _checkpoint
from sunatlas.core.atlas.run import make_atlas
from sunatlas.core.atlas.settings import AtlasSettings, Downscaling
from sunatlas.core.progress import Progress
from sunatlas.core.raster.reader import Raster
from sunatlas.core.terrain.dem import Dem
from sunatlas.core.terrain.settings import HorizonSearch

class Halting(Progress):
    def advance(self, fraction):
        if fraction > 0.5:
            print("halfway", flush=True)
            sys.stdin.read()

_checkpoint._SHORT_RUN_S = _checkpoint._COMMIT_EVERY_S = 0
dem, archive, ghi = sys.argv[1:]
settings = AtlasSettings(downscaling=Downscaling(search=HorizonSearch(12)))
make_atlas(Dem(Raster(dem)), open_archive(archive), {"GHI": ghi}, settings, progress=Halting())
"""


@pytest.fixture
def inputs(tmp_path):
    return write_inputs(tmp_path)


@pytest.fixture(autouse=True)
def every_run_is_long(monkeypatch):
    monkeypatch.setattr(_checkpoint, "_SHORT_RUN_S", 0)


@pytest.fixture
def made(monkeypatch):
    """The tasks that this process has run."""
    tasks, make = [], TileMaker.make
    monkeypatch.setattr(TileMaker, "make", lambda self, one: tasks.append(one) or make(self, one))
    return tasks


def taken(log):
    found = re.search(r"Resuming: (\d+) of", log.text)
    return int(found[1]) if found else 0


@contextmanager
def halted_run(inputs, ghi):
    command = [sys.executable, "-c", HALTING_RUN, inputs["dem"], inputs["archive"], ghi]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout.readline() == b"halfway\n"
            yield process
        finally:
            process.kill()


def test_a_killed_run_goes_on_and_its_draft_is_cleared(inputs, tmp_path, unfinished, made):
    out = tmp_path / "out"
    out.mkdir()
    with halted_run(inputs, out / "ghi.tif") as process:
        beside = Log()
        whole = atlas(**inputs, log=beside)  # a live run's tiles and draft are left alone
        assert not taken(beside)
        assert len(list(out.iterdir())) == 1
        process.send_signal(signal.SIGKILL)
        assert process.wait() == -signal.SIGKILL
    assert [path.name[0] for path in out.iterdir()] == ["."]

    made.clear()
    log = Log()
    files = {"DEM": inputs["dem"], "ARCHIVE": inputs["archive"], "GHI": out / "ghi.tif"}
    run("atlas", log, DIRECTIONS=12, THREADS=3, **files)

    assert (taken(log), len(made)) == (6, TILES - 6)
    np.testing.assert_array_equal(read_raster(out / "ghi.tif"), whole)
    assert [path.name for path in out.iterdir()] == ["ghi.tif"]
    assert not list(unfinished.iterdir())


def test_a_run_cancelled_twice_ends_the_same(inputs, unfinished, made):
    inputs.update(
        layers="GHI OPTA PVOUT",
        NODE_HEIGHT=write_flat(inputs["dem"].with_stem("nodes"), cell=30_000),
    )
    plain, log = Log(), Log()
    whole = atlas(**inputs, log=plain)
    first = cancel(inputs, 40)
    assert f"stay in {unfinished}" in first.text
    assert taken(cancel(inputs, 96)) >= 5

    made.clear()
    assert_same(atlas(**inputs, log=log), whole)
    assert not made
    assert log.warnings == plain.warnings
    assert "-9999 are taken as voids" in log.text


def test_a_run_that_ran_out_of_room_goes_on(inputs, monkeypatch):
    monkeypatch.setattr(_checkpoint, "_COMMIT_EVERY_S", 0)
    whole, log = atlas(**inputs), Log()
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (800_000, limits[1]))
    try:
        with pytest.raises(QgsProcessingException, match="Cannot write"):
            atlas(**inputs)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    np.testing.assert_array_equal(atlas(**inputs, log=log), whole)
    assert 0 < taken(log) < TILES


def raise_a_cell(inputs, _):
    dataset = gdal.Open(str(inputs["dem"]), gdal.GA_Update)
    dataset.GetRasterBand(1).WriteArray(np.array([[3000.0]]), 400, 100)


def declare_a_scale(inputs, _):
    band = '<PAMRasterBand band="1"><Scale>0.5</Scale></PAMRasterBand>'
    inputs["dem"].with_suffix(".tif.aux.xml").write_text(f"<PAMDataset>{band}</PAMDataset>")


CHANGES = {
    "a cell of the DEM": raise_a_cell,
    "the DEM's scale": declare_a_scale,
    "the archive": lambda inputs, _: inputs["archive"].touch(),
    "how the archive is read": lambda inputs, _: inputs.update(STAMP="start"),
    "a setting": lambda inputs, _: inputs.update(MAX_DISTANCE=900),
    "the unit of height": lambda inputs, _: inputs.update(Z_UNIT="ft"),
    "node heights": lambda inputs, _: inputs.update(NODE_HEIGHT=inputs["dem"]),
    "the layers": lambda inputs, _: inputs.update(layers="DNI"),
    "the version": lambda _, patch: patch.setattr(_job, "engine", lambda: "9.0"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_is_noticed(inputs, monkeypatch, change):
    cancel(inputs, 15)
    CHANGES[change](inputs, monkeypatch)
    log = cancel(inputs, 15)
    assert "Its tiles are not used" in log.text
    assert not taken(log)


def test_a_change_behind_nested_mosaics_is_noticed(inputs, tmp_path):
    gdal.BuildVRT(str(tmp_path / "inner.vrt"), [str(inputs["dem"])]).FlushCache()
    gdal.BuildVRT(str(tmp_path / "outer.vrt"), [str(tmp_path / "inner.vrt")]).FlushCache()
    cancel(inputs, 15, dem=tmp_path / "outer.vrt")
    assert taken(cancel(inputs, 25, dem=tmp_path / "outer.vrt"))
    raise_a_cell(inputs, None)
    assert not taken(cancel(inputs, 40, dem=tmp_path / "outer.vrt"))


def test_statistics_that_qgis_saves_beside_the_dem_are_no_change(inputs):
    cancel(inputs, 15)
    gdal.Info(str(inputs["dem"]), stats=True)
    assert inputs["dem"].with_suffix(".tif.aux.xml").exists()
    assert taken(cancel(inputs, 40))


@pytest.mark.parametrize("start", [0, 0.7])
def test_damaged_tiles_are_made_again(inputs, unfinished, start):
    whole, log = atlas(**inputs), Log()
    cancel(inputs, 96)
    (path,) = unfinished.iterdir()
    with path.open("r+b") as file:
        file.seek(int(start * path.stat().st_size))
        file.write(b"damage" * 6000)
    np.testing.assert_array_equal(atlas(**inputs, log=log), whole)
    assert taken(log) < TILES
    assert not list(unfinished.iterdir())


def test_stale_tiles_are_removed(inputs, unfinished):
    cancel(inputs, 15)
    (path,) = unfinished.iterdir()
    small = {**inputs, "dem": write_flat(inputs["dem"].with_stem("flat"))}
    atlas(**small)
    assert path.exists()
    os.utime(path, (time.time() - 15 * 86400,) * 2)
    atlas(**small)
    assert not path.exists()


def test_a_short_run_keeps_nothing(inputs, unfinished, monkeypatch):
    monkeypatch.setattr(_checkpoint, "_SHORT_RUN_S", 3600)
    cancel(inputs, 60)
    assert not unfinished.exists()


def test_a_run_that_turns_out_long_keeps_its_first_tiles_too(inputs, monkeypatch):
    monkeypatch.setattr(_checkpoint, "_SHORT_RUN_S", 3.5)
    clock = SimpleNamespace(monotonic=itertools.count().__next__, time=time.time)
    monkeypatch.setattr(_checkpoint, "time", clock)  # a second passes at each tile
    cancel(inputs, 60)
    assert taken(cancel(inputs, 96)) >= 7


def test_a_run_with_nowhere_to_keep_tiles_warns_and_ends(inputs, monkeypatch):
    monkeypatch.setenv("SUNATLAS_UNFINISHED", str(inputs["dem"] / "tiles"))
    log = Log()
    assert np.nanmean(atlas(**inputs, log=log)) > 10
    assert sum("cannot be kept" in warning for warning in log.warnings) == 1


def test_tiles_do_not_take_the_room_that_the_maps_need(inputs, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=1.5 * 4 * 600 * 800))
    assert "not for both" in cancel(inputs, 15).text
