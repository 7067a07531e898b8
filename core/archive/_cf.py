"""The coordinates of a netCDF variable, by the Climate and Forecast conventions."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..intervals import SECOND
from ..raster.calls import gdal_reading
from ..raster.crs import WGS84
from ..raster.grid import Window
from ..text import tr
from ._netcdf import NetCdf, Variable
from ._parts import Fields, Part, Product
from .grid import NodeGrid

_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
_SINCE = re.compile(r"(\w+?)s? since (\d+)-(\d+)-(\d+)(?:[ T](\d+):(\d+)(?::(\d+))?)?")


class Axes(NamedTuple):
    """The names of a variable's dimensions."""

    time: str
    y: str
    x: str


def part(file: NetCdf, product: Product, variables: Mapping[str, str]) -> Part:
    """Return the part made of some variables, given by quantity, that share their coordinates."""
    main = file[next(iter(variables.values()))]
    axes = axes_of(main)
    crs = file[main.text("grid_mapping")].text("crs_wkt") if main.text("grid_mapping") else ""
    x, y = (file[name].read(dtype="f8") for name in (axes.x, axes.y))
    if file[axes.x].unit.startswith("degree"):
        x, crs = np.degrees(np.unwrap(np.radians(x))).round(6), WGS84
    time = file[axes.time]
    stamps, ends = times(time, time.unit), None
    if (bounds := time.text("bounds") or time.text("climatology")) in file:
        stamps, ends = times(file[bounds], time.unit).T
    units = {quantity: file[name].unit for quantity, name in variables.items()}
    read = partial(_read, file.path, axes, variables)
    return Part(file.path, product, NodeGrid(x, y.round(6), crs), stamps, units, read, ends)


def axes_of(variable: Variable) -> Axes:
    names = [name for name in variable.sizes if name != "expver"]
    if len(names) != 3:
        raise InputError(tr("{name} is not laid out by time, row and column.", name=variable.name))
    return Axes(*names)


def times(variable: Variable, unit: str) -> Array:
    match = _SINCE.match(unit)
    if not match or match[1] not in _SECONDS:
        raise InputError(tr("The unit of time '{unit}' is not understood.", unit=unit))
    year, month, day, hour, minute, second = (int(part or 0) for part in match.groups()[1:])
    origin = np.datetime64(f"{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
    return origin + np.round(variable.read(dtype="f8") * _SECONDS[match[1]]).astype(int) * SECOND


def first_plane(path: str, name: str, factor: float = 1.0) -> Array:
    """Read a variable that does not change with time, as (row, column)."""
    with gdal_reading(path):
        variable = NetCdf(path)[name]
        *others, _, _ = variable.sizes
        values = variable.read({one: slice(1) for one in others if one != "expver"})
    return np.fmax.reduce(values.reshape(-1, *values.shape[-2:])) * factor


def _read(path: str, axes: Axes, names: Mapping[str, str], when: slice, nodes: Window) -> Fields:
    where = dict(zip(axes, (when, *nodes.slices)))
    with gdal_reading(path):
        file = NetCdf(path)
        fields = {quantity: file[name].read(where) for quantity, name in names.items()}
    return {key: np.fmax.reduce(one, 1) if one.ndim == 4 else one for key, one in fields.items()}
