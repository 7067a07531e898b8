"""The atlas on a real Dask scheduler and workers, which listen on the loopback address alone."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from sunatlas.core.atlas import _checkpoint, _cluster
from sunatlas.core.atlas.tiles import TileMaker
from support.data import ROOT
from support.long_runs import assert_same, cancel, log_that, write_inputs
from support.maps import atlas, write_flat
from support.rasters import read_raster
from support.running import Log, qgis_process

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Dask:
    """A scheduler, started by its own command as the workers are."""

    def __init__(self, folder, stack):
        self.folder, self._stack = folder, stack
        file = folder / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", file)
        self._await(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def worker(self, cwd=None, **environment):
        joined = self._said("Starting worker compute stream")
        options = ["--nthreads", "1", "--no-nanny", "--local-directory", self.folder]
        process = self._start("worker", self.address, *options, cwd=cwd, **environment)
        self._await(lambda: self._said("Starting worker compute stream") > joined)
        return process

    @contextmanager
    def visitor(self, **more):
        """A worker that is gone after the block."""
        process = self.worker(**more)
        left = self._said("Remove worker")
        try:
            yield process
        finally:
            process.kill()
            self._await(lambda: self._said("Remove worker") > left)

    def _start(self, *words, cwd=None, **environment):
        with (self.folder / f"{words[0]}.log").open("a") as log:
            command = [sys.executable, "-m", "dask", *words, *LOOPBACK]
            where = {"cwd": cwd or self.folder, "env": {**os.environ, **environment}}
            process = subprocess.Popen(command, stdout=log, stderr=log, **where)
        self._stack.callback(process.wait)
        self._stack.callback(process.kill)
        return process

    def _said(self, words):
        return (self.folder / "scheduler.log").read_text().count(words)

    def _await(self, condition):
        deadline = time.monotonic() + 90
        while not condition():
            assert time.monotonic() < deadline, [p.read_text() for p in self.folder.glob("*.log")]
            time.sleep(0.05)


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    """A cluster of one worker, to which tests add a second."""
    with ExitStack() as stack:
        cluster = Dask(tmp_path_factory.mktemp("dask"), stack)
        cluster.worker()
        yield cluster


@pytest.fixture
def inputs(tmp_path):
    return write_inputs(tmp_path)


def refusal(inputs, address, **more):
    with pytest.raises(QgsProcessingException) as error:
        atlas(**{**inputs, **more}, SCHEDULER=address)
    return str(error.value)


def test_two_workers_give_the_local_maps_also_if_one_is_killed(dask, inputs, monkeypatch):
    folder = inputs["dem"].parent
    air = write_flat(folder / "air.tif", 3, cell=30_000)
    monkeypatch.chdir(folder)
    rich = {**inputs, "dem": "dem.tif", "archive": "*.nc", "layers": "GHI DNI OPTA PVOUT"}
    rich.update(Z_UNIT="ft", STAMP="start", AIR_TEMPERATURE_MAP=air)
    local, remote = Log(), Log()
    expected, plain = atlas(**rich, log=local), atlas(**inputs)

    monkeypatch.setattr(TileMaker, "make", None)  # no tile can be made here
    with dask.visitor() as second:
        assert_same(atlas(**rich, log=remote, SCHEDULER=dask.address), expected)
        assert "2 workers with 2 threads" in remote.text
        assert remote.warnings == local.warnings

        killing = log_that(lambda _: second.kill(), 25)
        np.testing.assert_array_equal(atlas(**inputs, log=killing, SCHEDULER=dask.address), plain)
        assert second.wait(5) == -9


def test_the_real_program_runs_on_a_cluster(dask, inputs, tmp_path):
    files = {"DEM": inputs["dem"], "ARCHIVE": inputs["archive"], "GHI": tmp_path / "ghi.tif"}
    done = qgis_process("run", "sunatlas:atlas", SCHEDULER=dask.address, DIRECTIONS=12, **files)
    assert done.returncode == 0, done.stderr
    assert f"Cluster: {dask.address}" in done.stdout
    assert "Traceback" not in done.stderr
    np.testing.assert_array_equal(read_raster(files["GHI"]), atlas(**inputs))


def test_a_cancelled_run_goes_on_anywhere(dask, inputs, monkeypatch):
    monkeypatch.setattr(_checkpoint, "_SHORT_RUN_S", 0)
    whole, log = atlas(**inputs), Log()
    cancel(inputs, 40, SCHEDULER=dask.address)
    np.testing.assert_array_equal(atlas(**inputs, log=log), whole)
    assert re.search(r"Resuming: [5-9] of 12", log.text)


@pytest.mark.parametrize(
    ("file", "line", "message"),
    [
        ("core/version.py", "VERSION = '0.0.1'", "It has SunAtlas 0.0.1, but this run has"),
        ("core/atlas/tiles.py", "# another build", "but this run has"),
        ("__init__.py", "raise ImportError('not installed')", "not installed"),
    ],
)
def test_a_worker_with_other_code_is_named(dask, inputs, tmp_path, file, line, message):
    copy = tmp_path / "site" / "sunatlas"
    shutil.copytree(ROOT / "core", copy / "core")
    with (copy / file).open("a") as source:
        source.write(f"{line}\n")
    (copy / "__init__.py").touch()
    with dask.visitor(PYTHONPATH=str(copy.parent)):
        said = refusal(inputs, dask.address)
    assert said.startswith("Worker tcp://127.0.0.1:")
    assert message in said


def test_a_worker_that_cannot_see_the_input_is_named(dask, inputs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = "/proc/self/cwd/era5.nc"  # one name, and in each process another file
    said = refusal(inputs, dask.address, archive=path)
    assert said.startswith("Worker tcp://127.0.0.1:")
    assert f"cannot read {path}" in said


def test_a_worker_that_sees_another_file_is_named(dask, inputs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_flat(dask.folder / "dem.tif")
    assert "dem.tif is not the same" in refusal(inputs, dask.address, dem="/proc/self/cwd/dem.tif")


@pytest.mark.parametrize("listens", [False, True])
def test_an_unreachable_scheduler_is_reported_and_can_be_cancelled(inputs, monkeypatch, listens):
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        if listens:
            port.listen()
        address = f"tcp://127.0.0.1:{port.getsockname()[1]}"
        log = Log()
        threading.Timer(1, log.cancel).start()
        assert "Cancelled" in refusal(inputs, address, log=log)
        monkeypatch.setattr(_cluster, "_CONNECT_S", 0.5)
        assert f"Cannot reach a Dask scheduler at {address}" in refusal(inputs, address)


def test_a_scheduler_with_no_workers_or_that_dies_is_reported(inputs, tmp_path, monkeypatch):
    monkeypatch.setattr(_cluster, "_CONNECT_S", 2)
    with ExitStack() as stack:
        own = Dask(tmp_path, stack)
        assert "has no workers" in refusal(inputs, own.address)
        own.worker()
        log = log_that(lambda _: own.scheduler.kill(), 15)
        assert "has stopped answering" in refusal(inputs, own.address, log=log)


@pytest.mark.parametrize("address", ["127.0.0.1", "http://127.0.0.1:1", "tcp://127.0.0.1:99999"])
def test_a_misspelt_address_is_refused(inputs, address):
    assert "tcp://host:port" in refusal(inputs, address)


def test_only_a_cluster_needs_dask(inputs, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert np.nanmean(atlas(**inputs)) > 10
    with socket.socket() as port:
        port.bind(("127.0.0.1", 0))
        said = refusal(inputs, f"tcp://127.0.0.1:{port.getsockname()[1]}")
    assert "needs the Python package distributed" in said
