"""What a map says about its bands."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..intervals import DAY, parse_time
from ..raster.grid import Window
from ..raster.reader import Raster
from ..tables.places import to_number
from ..text import tr


class Band(NamedTuple):
    number: int
    name: str  #: its number, if it has no other
    days: float  #: that it stands for; NaN if it does not say
    middle: np.datetime64 | None  #: of the time that it is taken from


def bands_of(raster: Raster) -> list[Band]:
    return [_band(raster, number) for number in range(1, raster.band_count + 1)]


def unit_of(raster: Raster) -> str:
    return raster.tags.get("UNIT") or raster.unit()


def read_energy(raster: Raster, tile: Window, numbers: Iterable[int]) -> Array:
    """Return some bands as (band, row, column), or raise ``InputError`` at a negative value."""
    values = np.array([raster.read(tile, number) for number in numbers], float)
    if (values < 0).any():
        raise InputError(
            tr(
                "{path} has the value {value:g}, and energy is never negative. If that marks "
                "missing cells, set it as the raster's nodata value.",
                path=raster.path,
                value=np.nanmin(values),
            )
        )
    return values


def inherited_tags(raster: Raster) -> dict[str, str]:
    """Return what stays true of a map that is made from this one."""
    kept = ("DEM", "PRODUCT", "SOURCE", "FILLED_SHARE", "START", "END")
    return {name: raster.tags[name] for name in kept if name in raster.tags}


def _band(raster: Raster, number: int) -> Band:
    tags = raster.band_tags(number)
    if raster.band_count == 1 and "SUNATLAS_VERSION" in raster.tags:
        tags = {**raster.tags, **tags}
    days, middle = to_number(tags.get("DAYS")), None
    if "SUNATLAS_VERSION" in raster.tags and {"START", "END"} <= set(tags):
        start, end = (parse_time(tags[name], name) for name in ("START", "END"))
        middle = start + (end - start) // 2
        is_one_span = np.isnan(days) and "OF" not in tags
        days = float((end - start) / DAY) if is_one_span else days
    return Band(number, raster.band_name(number) or str(number), days, middle)
