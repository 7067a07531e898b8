"""Spreading long intervals over hours, so that the sun's path through them can be shaded."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..intervals import SECOND, Intervals
from ..raster.grid import Window
from ..solar.sun import SunPath
from ..text import tr
from ._clearness import Sky
from .model import Archive, Values


def at_most_hourly(archive: Archive) -> Archive:
    """Return the archive with every longer interval cut into hours that keep its total."""
    seconds = archive.intervals.seconds
    if seconds.max() <= 3600:
        return archive
    if seconds.max() > 6 * 3600:
        raise InputError(
            tr("{source} has steps of over six hours. Use hourly data.", source=archive.source)
        )
    counts = np.ceil(seconds / 3600).astype(int)
    first_hour = np.concatenate([[0], np.cumsum(counts)])
    owner = np.repeat(np.arange(len(counts)), counts)
    place, length = np.arange(len(owner)) - first_hour[owner], (seconds / counts)[owner]
    start, end = (
        archive.intervals.start[owner] + np.round((place + side) * length).astype(int) * SECOND
        for side in (0, 1)
    )
    hours = Intervals(start, end)
    return replace(archive, intervals=hours, load=partial(_load, archive, hours, first_hour))


def _load(
    archive: Archive, hours: Intervals, first_hour: Array, times: slice, nodes: Window
) -> Values:
    first = int(np.searchsorted(first_hour, times.start, "right")) - 1
    stop = int(np.searchsorted(first_hour, times.stop))
    edges = first_hour[first : stop + 1]
    counts = np.diff(edges)
    extra = Sky(SunPath.through(hours[edges[0] : edges[-1]]), archive.grid, nodes).ghi_extra()
    mean = np.repeat(np.add.reduceat(extra, edges[:-1] - edges[0]), counts, axis=0)
    mean /= np.repeat(counts, counts)[:, None, None]
    weight = np.divide(extra, mean, out=np.ones_like(extra), where=mean > 0)
    wanted = slice(times.start - edges[0], times.stop - edges[0])

    def spread(values: Array | None, by: Array | None = None) -> Array | None:
        if values is None:
            return None
        repeated = np.repeat(values, counts, axis=0)
        return (repeated if by is None else repeated * by)[wanted]

    values = archive.load(slice(first, stop), nodes)
    ghi = (np.repeat(values.ghi, counts, axis=0) * weight)[wanted]
    return Values(ghi, spread(values.bhi, weight), spread(values.temp_air), spread(values.filled))
