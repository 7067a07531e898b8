"""What each format's reader is given. A reader returns None for a file that is not its own."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...outputs import PathLike
from ...progress import Progress
from ...tables.cells import Sheet
from ...tables.options import SeriesOptions
from ...tables.records import Records, sheet_records


@dataclass(frozen=True)
class StationFile:
    path: PathLike
    lines: Sequence[str]  #: the first ones that are not empty
    options: SeriesOptions
    progress: Progress

    def line_with(self, pattern: str, among: int = 12) -> int | None:
        """Return the number of the first line that holds ``pattern``, in any letter case."""
        lines = enumerate(self.lines[:among])
        return next((at for at, line in lines if re.search(pattern, line, re.IGNORECASE)), None)

    def as_table(self, name: str, sheet: Sheet, implied: SeriesOptions) -> Records:
        """Read a format that is a table, with what it ``implied`` for what the table leaves out."""
        options = self.options.or_else(SeriesOptions(variable=implied.variable))
        records = sheet_records(sheet, options, self.progress)
        return replace(records, format=name, said=records.said.or_else(implied))
