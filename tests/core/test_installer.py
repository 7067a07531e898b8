import importlib
import os
import sys

import numpy as np
import pytest

from sunatlas.core import libraries
from sunatlas.core.errors import CancelledError, DependencyError
from sunatlas.core.installer import Installation, find_python, install
from sunatlas.core.progress import Progress
from support.wheels import write_wheel


@pytest.fixture
def settings(tmp_path, monkeypatch):
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.delenv("PIP_FIND_LINKS", raising=False)
    yield Installation(tmp_path / "my profile é" / "packages", tmp_path / "some wheels")
    libraries.use_folder(None)
    sys.modules.pop("toy", None)


def files(settings):
    return sorted(settings.folder.parent.rglob("*"))


def test_the_newest_version_that_suits_the_hosts_numpy_is_taken(settings):
    write_wheel(settings.wheels, "toy", "1.0", "import numpy", ["numpy"])
    write_wheel(settings.wheels, "toy", "2.0", requires=["numpy>=99"])
    write_wheel(settings.wheels, "numpy", "99.0")
    assert install({"toy": "toy"}, settings) == ["toy 1.0"]
    libraries.use_folder(settings.folder)
    assert importlib.import_module("toy").numpy is np
    assert sys.path[-1] == str(settings.folder)


def test_a_broken_package_of_the_host_is_replaced_without_a_second_numpy(settings):
    write_wheel(settings.wheels, "pvlib", "9.0", requires=["numpy"])
    write_wheel(settings.wheels, "numpy", np.__version__, "raise SystemError")
    assert install({"pvlib": "pvlib"}, settings) == ["pvlib 9.0"]
    assert not list(settings.folder.glob("numpy*"))


@pytest.mark.parametrize(
    ("code", "requires", "cause"),
    [("", ["absent"], "pip failed.*absent"), ("raise SystemError('bad ABI')", [], "load.*bad ABI")],
)
def test_a_failed_install_says_why_and_keeps_what_was_there(settings, code, requires, cause):
    (settings.folder / "earlier").mkdir(parents=True)
    before = files(settings)
    write_wheel(settings.wheels, "toy", "1.0", code, requires)
    with pytest.raises(DependencyError, match=f"(?s)Nothing was installed.*{cause}"):
        install({"toy": "toy"}, settings)
    assert files(settings) == before


def test_a_cancelled_install_leaves_nothing(settings):
    class Cancelling(Progress):
        def is_cancelled(self):
            return True

    write_wheel(settings.wheels, "toy", "1.0")
    with pytest.raises(CancelledError):
        install({"toy": "toy"}, settings, Cancelling())
    assert files(settings) == []


def test_python_is_found_where_the_executable_is_qgis(tmp_path, monkeypatch):
    (tmp_path / "python.exe").touch()
    monkeypatch.setattr(sys, "executable", str(tmp_path / "bin" / "qgis-bin.exe"))
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    assert find_python() == tmp_path / "python.exe"
