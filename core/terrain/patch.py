"""A value for kernels: a patch of 4 by 16 float32 cells that lives in vector registers.

numba vectorises only a whole inner loop, whose running result then goes through memory at every
step. A patch is an LLVM vector, which compiles to whatever instructions the processor has. With
it the horizon search reads like scalar code and runs several times faster.
"""

from __future__ import annotations

from typing import Any, Callable

from llvmlite import ir

from .. import libraries

PATCH_ROWS, PATCH_COLUMNS = 4, 16

_numba = libraries.numba()
_types, _extending = _numba.types, _numba.extending
_CELLS = PATCH_ROWS * PATCH_COLUMNS
_ROW = ir.VectorType(ir.FloatType(), PATCH_COLUMNS)
_WHOLE = ir.VectorType(ir.FloatType(), _CELLS)


class _PatchType(_types.Type):  # type: ignore[name-defined]
    pass


_PATCH = _PatchType("Patch")
_extending.register_model(_PatchType)(
    lambda manager, kind: _extending.models.PrimitiveModel(manager, kind, _WHOLE)
)


@_extending.intrinsic
def load(_typing: Any, array: Any, row: Any, column: Any) -> Any:
    """Return the patch of a C-ordered 2-D float32 array whose first cell is (row, column)."""

    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        pointers = _row_pointers(context, builder, array, *values)
        parts = [builder.load(pointer, align=4) for pointer in pointers]
        while len(parts) > 1:
            joined = _lanes(range(2 * parts[0].type.count))
            parts = [builder.shuffle_vector(a, b, joined) for a, b in zip(parts[::2], parts[1::2])]
        return parts[0]

    return _PATCH(array, _types.intp, _types.intp), generate


@_extending.intrinsic
def store(_typing: Any, array: Any, row: Any, column: Any, patch: Any) -> Any:
    """Write a patch where ``load`` reads it."""

    def generate(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        for index, pointer in enumerate(_row_pointers(context, builder, array, *values[:3])):
            lanes = _lanes(range(index * PATCH_COLUMNS, (index + 1) * PATCH_COLUMNS))
            builder.store(builder.shuffle_vector(values[3], values[3], lanes), pointer, align=4)
        return context.get_dummy_value()

    return _types.void(array, _types.intp, _types.intp, _PATCH), generate


@_extending.intrinsic
def mix(_typing: Any, first: Any, second: Any, share: Any) -> Any:
    """Return ``first + share * (second - first)``."""

    def build(builder: Any, first: Any, second: Any, share: Any) -> Any:
        part = builder.fmul(share, builder.fsub(second, first), flags=["contract"])
        return builder.fadd(first, part, flags=["contract"])

    return _cell_by_cell(build, first, second, share)


@_extending.intrinsic
def scaled_difference(_typing: Any, first: Any, second: Any, scale: Any, offset: Any) -> Any:
    """Return ``(first - second) * scale + offset``."""

    def build(builder: Any, first: Any, second: Any, scale: Any, offset: Any) -> Any:
        scaled = builder.fmul(builder.fsub(first, second), scale, flags=["contract"])
        return builder.fadd(scaled, offset, flags=["contract"])

    return _cell_by_cell(build, first, second, scale, offset)


@_extending.intrinsic
def if_greater(_typing: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
    """Return ``then`` where ``first > second``, and ``otherwise`` elsewhere."""

    def build(builder: Any, first: Any, second: Any, then: Any, otherwise: Any) -> Any:
        return builder.select(builder.fcmp_ordered(">", first, second), then, otherwise)

    return _cell_by_cell(build, first, second, then, otherwise)


def _cell_by_cell(build: Callable[..., Any], *kinds: Any) -> Any:
    """Return the signature and generator of an operation in which a number fills a whole patch."""

    def generate(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return build(builder, *(_filled(builder, value) for value in values))

    return _PATCH(*(_PATCH if kind == _PATCH else _types.float32 for kind in kinds)), generate


def _filled(builder: Any, value: Any) -> Any:
    if value.type == _WHOLE:
        return value
    first = builder.insert_element(_WHOLE(ir.Undefined), value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, _lanes([0] * _CELLS))


def _row_pointers(context: Any, builder: Any, kind: Any, array: Any, row: Any, column: Any) -> Any:
    if (kind.dtype, kind.ndim, kind.layout) != (_types.float32, 2, "C"):
        raise TypeError(f"a patch cannot be taken from {kind}")
    array = context.make_array(kind)(context, builder, array)
    width = builder.extract_value(array.shape, 1)
    rows = [builder.add(row, row.type(index)) for index in range(PATCH_ROWS)]
    cells = [builder.gep(array.data, [builder.add(builder.mul(at, width), column)]) for at in rows]
    return [builder.bitcast(cell, _ROW.as_pointer()) for cell in cells]


def _lanes(numbers: Any) -> Any:
    return ir.VectorType(ir.IntType(32), len(numbers))(list(numbers))
