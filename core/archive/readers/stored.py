"""Our own file, as ``file.write_archive`` writes it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from ...errors import InputError
from ...text import tr
from .. import _cf
from .._parts import Part, Product, SourceFile
from ..file import FORMAT
from ..options import SourceOptions


def read(file: SourceFile, options: SourceOptions) -> list[Part]:
    netcdf = file.netcdf
    number = None if netcdf is None else netcdf.attribute("sunatlas_format")
    if netcdf is None or number is None:
        return []
    if number not in range(1, FORMAT + 1):
        raise InputError(
            tr(
                "{path} is an archive of format {number}, and this SunAtlas reads formats up to "
                "{newest}. Upgrade SunAtlas.",
                path=file.path,
                number=number,
                newest=FORMAT,
            )
        )
    undated = bool(netcdf["time"].text("climatology"))
    product = Product(netcdf.text("product"), "start", is_climatology=undated)
    found = {name: name for name in ("ghi", "bhi", "temp_air", "filled") if name in netcdf}
    height = partial(_cf.first_plane, file.path, "height") if "height" in netcdf else None
    return [replace(_cf.part(netcdf, product, found), height_m=height)]
