"""The one owner of the imports that can fail inside QGIS: numba, pvlib and pvlib's h5py."""

from __future__ import annotations

import importlib
import os
import re
import sys
import threading
from types import ModuleType
from typing import Any

from .errors import DependencyError
from .text import tr

_OLDEST = {"numba": (0, 57), "pvlib": (0, 10)}
_lock = threading.RLock()


def numba() -> Any:
    """Return the numba package, or raise ``DependencyError``."""
    return _load("numba")


def pvlib() -> Any:
    """Return the pvlib package, or raise ``DependencyError``.

    pvlib imports h5py, which it needs only for two look-up tables, and whose wheels clash with
    the HDF5 library that QGIS has loaded. So pvlib is given a stand-in that imports h5py on use.
    """
    with _lock:
        if "pvlib" in sys.modules or "h5py" in sys.modules:
            return _load("pvlib")
        sys.modules["h5py"] = _DeferredH5py("h5py")
        try:
            return _load("pvlib")
        finally:
            del sys.modules["h5py"]


def unusable(package: str, cause: object) -> DependencyError:
    """Return the error that tells the user which package to install."""
    return DependencyError(
        tr(
            "SunAtlas needs the Python package {package}, which cannot be loaded ({cause}). "
            "Install or upgrade {package} in the Python that QGIS uses, keeping the numpy that "
            "QGIS has, then restart QGIS.",
            package=package,
            cause=cause,
        )
    )


def _load(package: str) -> Any:
    try:
        module = importlib.import_module(package)
        version = tuple(int(part) for part in re.findall(r"\d+", module.__version__)[:2])
    except Exception as error:  # broken installs raise SystemError, KeyError and more
        raise unusable(package, f"{type(error).__name__}: {error}") from error
    if version < _OLDEST.get(package, ()):
        raise unusable(package, tr("version {version} is too old", version=module.__version__))
    return module


class _DeferredH5py(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(_h5py(), name)


def _h5py() -> Any:
    """Import h5py so that it binds to its own copy of HDF5, where the system allows that."""
    if sys.platform != "linux":
        return _load("h5py")
    with _lock:
        flags = sys.getdlopenflags()
        sys.setdlopenflags(flags | getattr(os, "RTLD_DEEPBIND", 0))
        try:
            return _load("h5py")
        finally:
            sys.setdlopenflags(flags)
