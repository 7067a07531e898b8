"""What sites among the same nodes have in common, read and worked out once."""

from __future__ import annotations

import threading
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from ..archive.grid import NodeGrid
from ..archive.model import Archive
from ..arrays import Array
from ..intervals import Intervals
from ..progress import Progress
from ..solar.elevation import valid_height
from ..solar.models import Split
from ..solar.plant import LAPSE_C_PER_M, Sky
from ..solar.sun import Daylight, SunPath
from ..solar.transposition import SkyParts, sky_parts
from ..terrain.dem import Dem
from .heights import node_heights
from .light import Light, Track, Weights, track_sun
from .series import Node, Series
from .sky import Ladder, OpenSky, open_sky

_KEPT_GROUPS, _KEPT_NODES = 4, 8


class Nodes(NamedTuple):
    """The few nodes around a site."""

    source: str
    grid: NodeGrid
    values: Series  #: each field as (interval, row, column)
    usable: Array
    heights_m: Array  #: NaN where none is known
    last_lights: dict[Node, tuple[object, Light]]  #: each with what it was made for

    def series(self, node: Node) -> Series:
        return Series(*(np.ascontiguousarray(one[:, node[0], node[1]]) for one in self.values))


class SiteNodes:
    """Keeps the nodes that were last asked for. Threads may share it."""

    def __init__(
        self, times: slice, intervals: Intervals, dem: Dem | None, node_height: Dem | None
    ) -> None:
        self.intervals, self._times, self._dems = intervals, times, (dem, node_height)
        self._sun_at = lru_cache(_KEPT_NODES)(partial(_sun_at, SunPath.through(intervals)))
        self._weights = Weights(np.arange(len(intervals)), np.ones(len(intervals)), len(intervals))
        self._groups: dict[bytes, Nodes] = {}
        self._lock = threading.Lock()

    def of(self, nearby: Archive, progress: Progress) -> Nodes:
        """Read an archive that has been narrowed to a site."""
        key = np.array(nearby.grid.positions).tobytes()
        with self._lock:
            if key not in self._groups:
                heights_m = node_heights(nearby, *self._dems, 0, progress)
                values = Series.of(nearby.read(self._times))
                usable = np.isfinite(values.ghi).sum(axis=0) > 0
                self._groups = dict(list(self._groups.items())[1 - _KEPT_GROUPS :])
                self._groups[key] = Nodes(nearby.source, nearby.grid, values, usable, heights_m, {})
            return self._groups[key]

    def light(
        self, nodes: Nodes, node: Node, node_m: float, site_m: float, directions: int, split: Split
    ) -> Light:
        """Return the sky of a node at ``node_m``, as it is at ``site_m``."""
        wanted, last = (node_m, site_m, directions, split), nodes.last_lights.get(node)
        if last is None or last[0] != wanted:
            last = nodes.last_lights[node] = wanted, self._light(nodes, node, *wanted)
        return last[1]

    def _light(
        self, nodes: Nodes, node: Node, node_m: float, site_m: float, directions: int, split: Split
    ) -> Light:
        longitude, latitude = (float(degrees[node]) for degrees in nodes.grid.positions)
        (daylight, track), values = (
            self._sun_at(longitude, latitude, directions),
            nodes.series(node),
        )
        rise_m = np.full(1, valid_height(site_m) - valid_height(node_m))
        sky = OpenSky(*map(_twice, open_sky(values, daylight, Ladder(node_m, rise_m), split)))
        temp_air = values.temp_air + LAPSE_C_PER_M * (site_m - node_m)
        ladder = Ladder(node_m, np.repeat(rise_m, 2))
        return _LevelLight(sky, ladder, daylight, track, self._weights, temp_air)


@dataclass(frozen=True, eq=False)
class _LevelLight(Light):
    """The light at one height. A ladder has two levels at least, so both are that one."""

    known_parts: dict[Sky, SkyParts] = field(default_factory=dict)

    def parts(self, model: Sky) -> SkyParts:
        if model not in self.known_parts:
            bhi, dhi, dni = (part[:, :1] for part in self.sky)
            parts = sky_parts(bhi, dhi, dni, self.daylight, model)
            self.known_parts[model] = SkyParts(*map(_twice, parts))
        return self.known_parts[model]


def _sun_at(
    sun: SunPath, longitude: float, latitude: float, directions: int
) -> tuple[Daylight, Track]:
    return sun.daylight(longitude, latitude), track_sun(sun, longitude, latitude, directions)


def _twice(column: Array) -> Array:
    return np.hstack([column, column])
