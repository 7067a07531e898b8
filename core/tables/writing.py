"""The one way to write a CSV table: UTF-8, times in ISO 8601, and nothing for a missing value."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ..arrays import Array
from ..intervals import iso
from ..outputs import Outputs, PathLike, writing
from ..progress import SILENT, Progress

#: Columns by name: arrays or lists of numbers, text or ``datetime64``. None and NaN are missing.
Table = Mapping[str, Any]

_BYTES_AT_ONCE = 8_000_000
_LONG_ROWS = 200_000
_MOST_KNOWN = 200_000
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)


def from_rows(header: Sequence[str], rows: Iterable[Sequence[object]]) -> dict[str, list[Any]]:
    """Turn rows into a table."""
    body = list(rows)
    return {name: [row[index] for row in body] for index, name in enumerate(header)}


def row_count(table: Table) -> int:
    return len(next(iter(table.values())))


def write_csv(outputs: Outputs, path: PathLike, table: Table, progress: Progress = SILENT) -> None:
    """Write ``table`` as one of ``outputs``. Text that a spreadsheet would run gets a ``'``."""
    with writing(path), outputs.draft(path).open("wb") as file:
        file.write(b",".join(_spell(name) for name in table) + b"\n")
        for lines in _blocks(table, progress):
            file.write(lines)


def as_text(text: str) -> str:
    """Keep a spreadsheet from taking ``text`` for a formula."""
    return "'" + text if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def plain_value(value: Any) -> Any:
    """Return a cell as a Python number or text, or None if it is missing."""
    if isinstance(value, np.datetime64):
        return None if np.isnat(value) else iso(value)
    if isinstance(value, np.float32):
        value = float(f"{value:.7g}")
    elif isinstance(value, np.generic):
        value = value.item()
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _blocks(table: Table, progress: Progress) -> Iterator[bytes]:
    """Lay cells side by side as padded bytes, then drop the padding: no Python runs per cell."""
    columns = [c if isinstance(c, (list, tuple)) else np.asarray(c) for c in table.values()]
    total, first, count = row_count(table), 0, 1000
    known: list[dict[Any, bytes]] = [{} for _ in columns]
    while first < total:
        progress.step(first, total)
        parts = []
        for column, spelt in zip(columns, known):
            cells = column[first : first + count]
            cells = _spell_column(cells) if total < _LONG_ROWS else _spell_repeats(cells, spelt)
            parts.append(cells.view(np.uint8).reshape(len(cells), -1))
            parts.append(np.full((len(cells), 1), ord(","), np.uint8))
        block = np.hstack(parts)
        block[:, -1] = ord("\n")
        yield block[block != 0].tobytes()
        first, count = first + count, _BYTES_AT_ONCE // block.shape[1] + 1


def _spell_repeats(cells: Any, known: dict[Any, bytes]) -> Array:
    """Spell each value of a long column once, finding them by hashing, which beats sorting."""
    import pandas as pd  # slow to load, and short tables do not need it

    if not isinstance(cells, np.ndarray):
        return _spell_column(cells)
    if cells.dtype.kind == "M":  # pandas would change their unit
        which, distinct = pd.factorize(cells.view(np.int64))
        return _spell_column(distinct.view(cells.dtype))[which]
    which, distinct = pd.factorize(cells)
    if cells.dtype.kind == "O" and set(map(type, distinct)) != {str}:  # 1 and True hash alike
        return _spell_column(cells)
    if cells.dtype.kind == "f":
        if len(known) > _MOST_KNOWN:
            known.clear()
        keys, own = distinct.tolist(), cells.dtype.type
        known.update((key, _spell(own(key))) for key in set(keys).difference(known))
        spelt = np.array(list(map(known.__getitem__, keys)), "S")
    else:
        spelt = _spell_column(distinct) if len(distinct) else np.empty(0, "S1")
    return np.append(spelt, np.array(b""))[which]  # a missing value is numbered -1


def _spell_column(cells: Any) -> Array:
    if not isinstance(cells, np.ndarray) or cells.dtype.kind == "O":
        if set(map(type, cells)) != {str}:
            return np.array([_spell(cell) for cell in cells], "S")
        known = {cell: _spell(cell) for cell in set(cells)}
        return np.array(list(map(known.__getitem__, cells)), "S")
    if cells.dtype.kind == "M" and not np.isnat(cells).any():
        return _spell_times(cells.astype("datetime64[s]"))
    distinct, which = np.unique(cells, return_inverse=True)
    return np.array([_spell(cell) for cell in distinct], "S")[which]


def _spell_times(times: Array) -> Array:
    spelt = times.astype("S20")
    spelt.view(np.uint8).reshape(-1, 20)[:, -1] = ord("Z")
    return spelt


def _spell(cell: Any) -> bytes:
    value = plain_value(cell)
    if value is None:
        return b""
    if isinstance(value, float):
        return b"%.10g" % (value + 0.0)  # the sum turns -0 into 0
    if isinstance(value, int):
        return str(value).lower().encode()
    text = as_text(str(value).replace("\0", ""))
    if re.search(r'[",;\t\r\n]', text):
        text = '"' + text.replace('"', '""') + '"'
    return text.encode(errors="replace")
