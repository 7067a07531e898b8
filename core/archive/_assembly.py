"""Joining the parts of one product into an archive."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..intervals import DAY, HOUR, Intervals
from ..raster.grid import Window
from ..text import tr
from ._parts import RADIATION, Fields, Part
from ._units import celsius, radiation_unit
from .model import NOMINAL_YEAR, Archive, Values
from .options import SourceOptions


def assemble(source: str, parts: Sequence[Part], options: SourceOptions) -> Archive:
    main = next(part for part in parts if "ghi" in part.units)
    for part in parts:
        if part.product != main.product or part.grid.to_json() != main.grid.to_json():
            raise InputError(
                tr(
                    "{a} and {b} differ in product or grid. Pick one with a pattern.",
                    a=main.path,
                    b=part.path,
                )
            )
    bounds = [_bounds(part, options) for part in parts]
    radiant = [one for one, part in zip(bounds, parts) if "ghi" in part.units]
    edges = np.unique(np.concatenate(radiant, axis=1))
    if main.product.step is not None:
        edges = np.arange(edges[0], edges[-1] + main.product.step, main.product.step)
    intervals = Intervals.between(edges)
    slots = [np.where(np.isin(b[0], edges), np.searchsorted(edges, b[0]), -1) for b in bounds]
    quantities = {quantity for part in parts for quantity in part.units}
    return Archive(
        main.product.name,
        source,
        main.grid,
        intervals,
        partial(_load, list(zip(parts, slots)), quantities, intervals, options),
        has_beam=bool(quantities & {"bhi", "dhi"}),
        has_temperature="temp_air" in quantities,
        height_m=next((part.height_m() for part in parts if part.height_m), None),
        is_climatology=main.product.is_climatology,
        files=tuple(part.path for part in parts),
    )


def _bounds(part: Part, options: SourceOptions) -> Array:
    if part.ends is not None:
        return np.stack([part.stamps, part.ends])
    step = part.product.step or HOUR
    stamp = part.product.stamp if options.stamp == "auto" else options.stamp
    start = part.stamps - {"start": 0 * step, "end": step}.get(stamp, step // 2)
    if part.product.is_climatology:
        origin = np.array(str(NOMINAL_YEAR), "datetime64[s]") - step // 2
        start = origin + (start - origin) % (365 * DAY)
    return np.stack([start, start + step])


def _load(
    placed: list[tuple[Part, Array]],
    quantities: set[str],
    intervals: Intervals,
    options: SourceOptions,
    times: slice,
    nodes: Window,
) -> Values:
    shape = (times.stop - times.start, *nodes.shape)
    fields: Fields = {quantity: np.full(shape, np.nan, "f4") for quantity in quantities}
    for part, slots in placed:
        (wanted,) = np.nonzero((slots >= times.start) & (slots < times.stop))
        if not wanted.size:
            continue
        target = slots[wanted] - times.start
        for name, block in part.read(slice(int(wanted[0]), int(wanted[-1]) + 1), nodes).items():
            block = block[wanted - wanted[0]]
            if name in RADIATION:
                block = _irradiance(part, name, options, block, intervals[slots[wanted]].seconds)
            fields[name][target] = np.where(np.isnan(block), fields[name][target], block)
    ghi = fields["ghi"]
    bhi = ghi - fields["dhi"] if "dhi" in fields else fields.get("bhi")
    return Values(
        ghi,
        None if bhi is None else np.clip(bhi, 0, ghi),
        celsius(fields["temp_air"]) if "temp_air" in fields else None,
        fields["filled"] > 0 if "filled" in fields else None,
    )


def _irradiance(
    part: Part, name: str, options: SourceOptions, values: Array, seconds: Array
) -> Array:
    text = options.unit or part.units[name]
    unit = radiation_unit(text)
    if unit is None:
        raise InputError(
            tr("The unit '{unit}' of {path} is not known. Set UNIT.", unit=text, path=part.path)
        )
    return np.maximum(unit.to_irradiance(values, seconds), 0)
