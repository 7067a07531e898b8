"""How long a classic netCDF file should be. One that is cut short reads as zeros, with no error."""

from __future__ import annotations

import math
from typing import IO

_TYPE_BYTES = (0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8)


def is_cut_short(stream: IO[bytes]) -> bool:
    """Return whether a classic netCDF file ends before the data that its header promises."""
    length = stream.seek(0, 2)
    try:
        return length < _Header(stream, length).end_of_data()
    except (EOFError, IndexError):
        return True


class _Header:
    """Walks the header as Unidata's "File Format Specifications" lay it out."""

    def __init__(self, stream: IO[bytes], length: int) -> None:
        self._stream, self._length = stream, length
        stream.seek(3)
        version = self._number(1)
        self._count_bytes = 8 if version == 5 else 4
        self._offset_bytes = 4 if version == 1 else 8

    def end_of_data(self) -> int:
        records = self._count()
        if records == 256**self._count_bytes - 1:  # written as a stream: the length gives the count
            records = 0
        sizes = [self._dimension() for _ in self._list()]
        self._attributes()
        variables = [self._variable(sizes) for _ in self._list()]
        in_record = [size for _, size, repeats in variables if repeats]
        stride = sum(in_record) if len(in_record) == 1 else sum(map(_padded, in_record))
        ends = [
            begin + size + repeats * (records - 1) * stride for begin, size, repeats in variables
        ]
        return max(ends, default=0)

    def _dimension(self) -> int:
        self._skip(self._count())
        return self._count()

    def _attributes(self) -> None:
        for _ in self._list():
            self._skip(self._count())
            self._skip(_TYPE_BYTES[self._number(4)] * self._count())

    def _variable(self, sizes: list[int]) -> tuple[int, int, bool]:
        """Return where it begins, its bytes, and whether these repeat in every record."""
        self._skip(self._count())
        shape = [sizes[self._count()] for _ in range(self._count())]
        self._attributes()
        size = _TYPE_BYTES[self._number(4)] * math.prod(filter(None, shape))
        self._count()
        return self._number(self._offset_bytes), size, 0 in shape

    def _list(self) -> range:
        self._number(4)
        return range(self._count())

    def _count(self) -> int:
        return self._number(self._count_bytes)

    def _number(self, size: int) -> int:
        data = self._stream.read(size)
        if len(data) < size:
            raise EOFError
        return int.from_bytes(data, "big")

    def _skip(self, size: int) -> None:
        if size > self._length:
            raise EOFError
        self._stream.seek(_padded(size), 1)


def _padded(size: int) -> int:
    return -(-size // 4) * 4
