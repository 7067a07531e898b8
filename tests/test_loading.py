"""The plugin in a host whose libraries are missing, broken or unusual."""

import configparser
import json
import subprocess
import sys

import pytest
from qgis.core import QgsApplication

from sunatlas.core.version import VERSION
from support.data import ROOT
from support.maps import atlas, write_flat
from support.running import qgis_process
from support.weather import write_clear


def broken(folder, **errors):
    """Return an environment in which each named module raises its error when imported."""
    for name, error in errors.items():
        (folder / f"{name}.py").write_text(f"raise {error}('this install is broken')")
    return {"PYTHONPATH": str(folder)}


@pytest.fixture
def job(tmp_path):
    archive = write_clear(tmp_path / "era5.nc", "2021-06-01", 24)
    return {
        "DEM": write_flat(tmp_path / "dem.tif"),
        "ARCHIVE": archive,
        "GHI": tmp_path / "ghi.tif",
    }


def algorithms():
    return QgsApplication.processingRegistry().providerById("sunatlas").algorithms()


def test_everything_is_listed_with_no_working_library(tmp_path):
    errors = dict.fromkeys(["pvlib", "h5py", "pandas", "scipy", "matplotlib"], "ImportError")
    done = qgis_process(
        "list", "--json", environment=broken(tmp_path, numba="SystemError", **errors)
    )
    listed = json.loads(done.stdout)["providers"]["sunatlas"]["algorithms"]
    assert set(listed) == {algorithm.id() for algorithm in algorithms()} >= {"sunatlas:atlas"}


@pytest.mark.parametrize("errors", [{"numba": "SystemError"}, {"pvlib": "KeyError"}])
def test_a_run_says_what_to_install(tmp_path, job, errors):
    done = qgis_process("run", "sunatlas:atlas", environment=broken(tmp_path, **errors), **job)
    assert done.returncode == 1
    assert f"needs the Python package {next(iter(errors))}" in done.stderr
    assert "Traceback" not in done.stdout + done.stderr


def test_a_run_works_with_a_broken_h5py(tmp_path, job):
    done = qgis_process(
        "run", "sunatlas:atlas", environment=broken(tmp_path, h5py="ImportError"), **job
    )
    assert done.returncode == 0, done.stderr
    assert job["GHI"].exists()


def test_a_run_needs_no_standard_streams_and_starts_no_process(job, monkeypatch):
    for name, value in (("stdout", None), ("stderr", None), ("executable", "/no/python")):
        monkeypatch.setattr(sys, name, value)
    monkeypatch.setattr(subprocess, "Popen", None)
    assert atlas(job["DEM"], job["ARCHIVE"]).min() > 5


def test_the_engine_runs_with_no_qgis_and_no_folder_for_its_cache(tmp_path):
    program = (
        "import sys; from sunatlas.core.terrain.skyview import sky_view;"
        "print(round(float(sky_view([30] * 8)), 3), 'qgis' in sys.modules)"
    )
    (tmp_path / "file").touch()
    command = ["env", f"SUNATLAS_CACHE={tmp_path}/file/cache", sys.executable, "-c", program]
    assert subprocess.check_output(command, text=True) == "0.75 False\n"


def test_every_algorithm_has_help():
    assert all(len(algorithm.shortHelpString()) > 100 for algorithm in algorithms())


def test_qgis_is_told_the_version_that_outputs_carry():
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt")
    assert metadata["general"]["version"] == VERSION


def test_the_wheel_lists_every_package():
    found = {path.parent for path in ROOT.glob("[a-z]*/**/__init__.py")}
    names = {".".join(path.relative_to(ROOT).parts) for path in found}
    source = {name for name in names if name.split(".")[0] in ("algorithms", "core", "ui")}
    project = (ROOT / "pyproject.toml").read_text()
    assert [name for name in source if f'"sunatlas.{name}"' not in project] == []
