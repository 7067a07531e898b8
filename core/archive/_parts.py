"""What a reader makes of a file. ``_assembly`` joins the parts of a source into an archive."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Callable

import numpy as np

from ..arrays import Array
from ..raster.calls import unreadable
from ..raster.grid import Window
from ..text import tr
from ._classic import is_cut_short
from ._netcdf import NetCdf
from .grid import NodeGrid

Fields = dict[str, Array]  #: by quantity: ghi, bhi, dni, dhi, temp_air or filled
RADIATION = ("ghi", "bhi", "dni", "dhi")


@dataclass(frozen=True)
class Product:
    """What a product's stamps mean, and what else holds for all of its files."""

    name: str
    stamp: str = "auto"  #: one of ``options.STAMPS``; "auto" where the product does not say
    step: np.timedelta64 | None = None  #: each value's true interval, however sparse the stamps
    is_climatology: bool = False


@dataclass(frozen=True, eq=False)
class Part:
    """Some quantities on one grid at some times, in the file's own units."""

    path: str
    product: Product
    grid: NodeGrid
    stamps: Array  #: ``datetime64[s]``, in any order
    units: Mapping[str, str]  #: of each quantity that ``read`` gives
    read: Callable[[slice, Window], Fields]  #: each as (stamp, row, column), NaN for missing
    ends: Array | None = None  #: where the file gives bounds; the stamps are then the starts
    height_m: Callable[[], Array] | None = None  #: reads (row, column)


class SourceFile:
    """A file that the readers look at in turn. It is opened once for them all."""

    def __init__(self, path: str) -> None:
        self.path, self.name = path, Path(path).name
        try:
            with Path(path).open("rb") as stream:
                self.head = stream.read(4096)
                if self._is_classic and is_cut_short(stream):
                    raise unreadable(path, tr("it is shorter than its header says"))
        except OSError as error:
            raise unreadable(path, os.strerror(error.errno or 0)) from error

    @property
    def _is_classic(self) -> bool:
        return self.head[:4] in (b"CDF\1", b"CDF\2", b"CDF\5")

    @cached_property
    def netcdf(self) -> NetCdf | None:
        """The file as netCDF or HDF5, if it is that."""
        return NetCdf(self.path) if self._is_classic or self.head[:4] == b"\x89HDF" else None
