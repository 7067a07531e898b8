"""ERA5 as netCDF from the Climate Data Store: sums over the hour that ends at the stamp."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ...intervals import HOUR
from .. import _cf
from .._parts import Part, Product, SourceFile
from ..options import SourceOptions

_ERA5 = Product("ERA5", "end", HOUR)
_VARIABLES = {"ghi": "ssrd", "bhi": "fdir", "temp_air": "t2m"}
_GRAVITY = 9.80665


def read(file: SourceFile, options: SourceOptions) -> list[Part]:
    netcdf = file.netcdf
    if netcdf is None:
        return []
    names = {**_VARIABLES, "ghi": options.variable or "ssrd"}
    found = {quantity: name for quantity, name in names.items() if name in netcdf}
    if not found:
        return []
    height = partial(_cf.first_plane, file.path, "z", 1 / _GRAVITY) if "z" in netcdf else None
    return [replace(_cf.part(netcdf, _ERA5, found), height_m=height)]
