"""TMY3: a typical year at one site, as hourly means stamped at their end in standard time."""

from __future__ import annotations

import numpy as np

from ... import libraries
from ...intervals import HOUR
from ...raster.calls import unreadable
from ...text import tr
from .._parts import Part, Product, SourceFile
from ..grid import NodeGrid
from ..model import NOMINAL_YEAR
from ..options import SourceOptions

_TMY3 = Product("TMY3", "end", HOUR, is_climatology=True)
_COLUMNS = {"ghi": "ghi", "dhi": "dhi", "temp_air": "temp_air"}


def read(file: SourceFile, options: SourceOptions) -> list[Part]:
    if b"Date (MM/DD/YYYY),Time (HH:MM)" not in file.head:
        return []
    try:
        table, site = libraries.pvlib().iotools.read_tmy3(
            file.path, coerce_year=NOMINAL_YEAR, map_variables=True, encoding="latin-1"
        )
        values = {key: table[name].to_numpy("f4") for key, name in _COLUMNS.items()}
    except (ValueError, KeyError, IndexError, AttributeError) as error:
        raise unreadable(file.path, error) from error
    if len(table) != 8760 or np.isnan(values["temp_air"][-1]):
        raise unreadable(file.path, tr("it does not hold the 8760 hours of a year"))
    fields = {key: np.where(one < -900, np.nan, one)[:, None, None] for key, one in values.items()}
    return [
        Part(
            file.path,
            _TMY3,
            NodeGrid(np.array([site["longitude"]]), np.array([site["latitude"]])),
            table.index.tz_convert(None).to_numpy("datetime64[s]"),
            {"ghi": "W/m2", "dhi": "W/m2", "temp_air": "C"},
            lambda when, _: {key: one[when] for key, one in fields.items()},
            height_m=lambda: np.full((1, 1), site["altitude"]),
        )
    ]
