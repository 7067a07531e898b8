"""Station formats, recognised by their content. A file in none of them is read as a table."""

from __future__ import annotations

from ...outputs import PathLike
from ...progress import Progress
from ...tables.options import SeriesOptions
from ...tables.records import Records, read_records
from ...tables.sources import head, workbook_kind
from . import _davis, _networks, _tables, _wrdc
from ._file import StationFile

_READERS = (
    _davis.read,
    _tables.read_toa5,
    _tables.read_dwd,
    _tables.read_inmet,
    _tables.read_midc,
    _networks.read_bsrn,
    _networks.read_surfrad,
    _networks.read_srml,
    _wrdc.read,
)


def read_station_file(path: PathLike, options: SeriesOptions, progress: Progress) -> Records:
    """Read one file of a station."""
    lines = [] if workbook_kind(path) else [line for line in head(path, 40_000) if line.strip()]
    file = StationFile(path, lines, options, progress)
    found = filter(None, (read(file) for read in _READERS if lines))
    return next(found, None) or read_records(path, options, progress)
