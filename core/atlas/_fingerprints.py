"""Telling whether two runs, or two machines, have the same code and the same files."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from osgeo import gdal

from ..errors import InputError
from ..raster.calls import gdal_reading, open_dataset
from ..version import VERSION

_SAMPLED_FILES = 16
_SAMPLE_BYTES = 2**16
# QGIS rewrites a raster's .aux.xml whenever it likes. Only this much of it changes the values.
_MEANING = re.compile(rb"<(?:NoDataValue|Offset|Scale)\b[^>]*>[^<]*")


def digest(*parts: object) -> str:
    """Return a short name for some values, by their ``repr``."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


@cache
def engine() -> str:
    """Return the version with a digest of the engine's source, which tells builds apart."""
    whole = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("[!.]*.py"), key=Path.as_posix):
        whole.update(path.read_bytes().replace(b"\r", b""))
    return f"{VERSION}+{whole.hexdigest()[:8]}"


def absolute(path: str) -> str:
    """Return a name that does not depend on the working folder. URLs and the like are kept."""
    return os.path.abspath(path) if os.path.exists(path) else path  # noqa: PTH100, PTH110


def behind(files: Iterable[str]) -> list[str]:
    """Return the files on which a raster's values depend, given those that GDAL lists for it."""
    found = list(dict.fromkeys(map(absolute, files)))
    for path in found:  # it grows, since GDAL does not list the sources of a VRT's sources
        if path.lower().endswith(".vrt"):
            with suppress(InputError):
                sources = map(absolute, open_dataset(path).GetFileList() or ())
                found.extend(sorted(set(sources).difference(found)))
    return [path for path in found if not path.endswith(".ovr")]


def contents(files: Sequence[str]) -> dict[str, str]:
    """Return a mark for each file that its copies share; none for one that is not there.

    It holds the size, and for some of the files a digest of the start, the middle and the end.
    """
    data = [path for path in files if not path.endswith(".aux.xml")]
    marks = {path: str(size) for path in data if (size := _stat(path)[0]) >= 0}
    for path in list(marks)[:: len(marks) // _SAMPLED_FILES + 1]:
        marks[path] = _sampled(path, int(marks[path]))
    marks.update({path: _meaning(path) for path in files if path.endswith(".aux.xml")})
    return {path: mark for path, mark in marks.items() if mark}


def times_changed(files: Iterable[str]) -> list[int]:
    """Return when each file was last written."""
    return [_stat(path)[1] for path in files if not path.endswith(".aux.xml")]


def _stat(path: str) -> tuple[int, int]:
    """Return the size, which is -1 if there is no such file, and the time of the last change."""
    with suppress(OSError):
        local = Path(path).stat()
        return local.st_size * Path(path).is_file(), local.st_mtime_ns
    with suppress(InputError), gdal_reading(path):
        if remote := gdal.VSIStatL(_for_gdal(path)):
            return remote.size, remote.mtime
    return -1, 0


def _sampled(path: str, size: int) -> str:
    starts = [0, size // 2, max(size - _SAMPLE_BYTES, 0)]
    sample = _read(path, starts, _SAMPLE_BYTES) if size else b""
    return f"{size} {hashlib.sha256(sample).hexdigest()[:16]}"


def _meaning(path: str) -> str:
    found = _MEANING.findall(_read(path, [0], max(_stat(path)[0], 1)))
    return digest(found) if found else ""


def _read(path: str, starts: Sequence[int], count: int) -> bytes:
    sample = b""
    with suppress(InputError), gdal_reading(path):
        if file := gdal.VSIFOpenL(_for_gdal(path), "rb"):
            try:
                for start in starts:
                    gdal.VSIFSeekL(file, start, os.SEEK_SET)
                    sample += gdal.VSIFReadL(1, count, file) or b""
            finally:
                gdal.VSIFCloseL(file)
    return sample


def _for_gdal(path: str) -> str:
    return f"/vsicurl/{path}" if path.startswith(("http://", "https://", "ftp://")) else path
