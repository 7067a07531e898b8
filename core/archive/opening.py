"""Opening a file, a folder or a pattern of any product as an archive."""

from __future__ import annotations

import glob
import os
from pathlib import Path

from ..errors import InputError
from ..outputs import PathLike
from ..progress import SILENT, Progress
from ..raster.calls import gdal_reading
from ..text import tr
from ._assembly import assemble
from ._gaps import with_gaps_filled
from ._parts import Part, SourceFile
from .model import Archive
from .options import SourceOptions
from .readers import era5, stored, tmy3

_READERS = (stored.read, era5.read, tmy3.read)
_AS_THE_FILES_SAY = SourceOptions()


def open_archive(
    source: PathLike, options: SourceOptions = _AS_THE_FILES_SAY, progress: Progress = SILENT
) -> Archive:
    """Recognise the product in ``source``, and return it as an archive that is read lazily.

    Its intervals touch. Gaps inside a solar day are filled by clearness and marked, and a wholly
    missing day is NaN. Nothing is negative, and ``bhi`` is NaN where only the beam is unknown.
    """
    source = os.fspath(source)
    parts = [part for path in _files(source) for part in _parts(path, options, progress)]
    if not any("ghi" in part.units for part in parts):
        raise InputError(
            tr(
                "{source} holds no global radiation that SunAtlas recognises. Choose a radiation "
                "archive, such as ERA5 with ssrd, or name the variable with VARIABLE.",
                source=source,
            )
        )
    archive = with_gaps_filled(assemble(source, parts, options))
    progress.info(
        tr(
            "Archive: {product}, {span}, in steps of {minutes:g} minutes.",
            product=archive.product,
            span=archive.intervals,
            minutes=archive.intervals.seconds[0] / 60,
        )
    )
    return archive


def _files(source: str) -> list[str]:
    path = Path(source)
    found = [path] if path.exists() else map(Path, glob.glob(source))  # noqa: PTH207
    files = [file for one in found for file in (one.iterdir() if one.is_dir() else [one])]
    if not files:
        raise InputError(tr("There is no file at {source}. Check the name.", source=source))
    return sorted(str(file) for file in files if file.is_file())


def _parts(path: str, options: SourceOptions, progress: Progress) -> list[Part]:
    progress.check()
    with gdal_reading(path):
        file = SourceFile(path)
        return next(filter(None, (read(file, options) for read in _READERS)), [])
