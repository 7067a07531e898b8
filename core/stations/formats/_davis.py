"""Davis WeatherLink text: two rows of names, over columns that are aligned or parted by tabs."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import zip_longest

from ...tables.cells import Sheet, read_sheet
from ...tables.clock import Stamp
from ...tables.options import SeriesOptions
from ...tables.records import Records
from ...tables.units import UNITS
from ._file import StationFile

_UNITS = {"Solar Rad.": "W/m2", "Solar Energy": "Ly"}


def read(file: StationFile) -> Records | None:
    second = file.line_with(r"^\W*Date\W+Time\W")
    if not second or not re.search(r"\b(Hi|Solar|Temp)\b", file.lines[second - 1], re.IGNORECASE):
        return None
    if not file.line_with(r"\b(Recept|Int\.|Rad\.|Chill)", second + 1):
        return None
    sheet = read_sheet(file.path)
    names = _aligned_names(file, second) if sheet.separator == " " else _parted_names(sheet)
    names = [*names, *[""] * len(sheet.names)][: len(sheet.names)]
    sheet = replace(sheet, names=names, notes=[_UNITS.get(name, "") for name in names])
    variable = "Solar Rad." if sheet.find("Solar Rad.") is not None else None
    implied = SeriesOptions(variable=variable, unit=UNITS["W/m2"], stamp=Stamp.END)
    return file.as_table("Davis WeatherLink", sheet, implied)


def _parted_names(sheet: Sheet) -> list[str]:
    rows = [row for row in sheet.above if re.search("[A-Za-z]", "".join(row))][-2:]
    return [" ".join(cells).strip() for cells in zip_longest(*rows, fillvalue="")]


def _aligned_names(file: StationFile, second: int) -> list[str]:
    """Give each word of the header to the column whose right edge is nearest to its own."""
    record = next(line for line in file.lines[second + 1 :] if re.search(r"\d", line))
    edges = [cell.end() for cell in re.finditer(r"\S+", record)]
    names: list[list[str]] = [[] for _ in edges]
    for line in file.lines[second - 1 : second + 1]:
        for word in re.finditer(r"Hi Solar|In Air|\S+", line):
            distances = [abs(edge - word.end()) for edge in edges]
            names[distances.index(min(distances))].append(word[0])
    return [" ".join(words) for words in names]
