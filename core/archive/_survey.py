"""What an archive holds: its missing and filled shares, counted as it is read."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..raster.grid import Window
from ..text import tr
from ._steps import usual_step
from .model import Archive, Values


class Survey:
    """Counts the values of an archive, each of which must be read once through ``archive``."""

    def __init__(self, archive: Archive) -> None:
        self._load = archive.load
        self.archive = replace(archive, load=self._count)
        self._known = np.zeros(len(archive.intervals), np.int64)
        self._filled = np.zeros(len(archive.intervals), np.int64)
        self._joules = np.zeros(archive.grid.shape)
        self._seconds = np.zeros(archive.grid.shape)

    @property
    def nodes(self) -> int:
        """How many nodes have any data. The rest, such as the sea's, count in no share."""
        return int(np.count_nonzero(self._seconds))

    @property
    def missing(self) -> Array:
        """The share of the nodes that lack each interval."""
        return 1 - self._known / max(self.nodes, 1)

    @property
    def filled(self) -> Array:
        """The share of the nodes at which each interval was made up."""
        return self._filled / max(self.nodes, 1)

    def facts(self) -> dict[str, str]:
        """Return what was found, in words."""
        archive, (rows, columns) = self.archive, self.archive.grid.shape
        held = [
            (tr("global radiation"), True),
            (tr("beam"), archive.has_beam),
            (tr("air temperature"), archive.has_temperature),
            (tr("node height"), archive.height_m is not None),
        ]
        undated = tr(" (an undated year)") if archive.is_climatology else ""
        size = tr(
            "{rows} x {columns}, {count} with data", rows=rows, columns=columns, count=self.nodes
        )
        return {
            tr("Product"): archive.product,
            tr("Source"): archive.source,
            tr("Span"): f"{archive.intervals}{undated}",
            tr("Step"): str(usual_step(archive.intervals)),
            tr("Footprint"): str(archive.grid.footprint()),
            tr("Nodes"): size,
            tr("Holds"): ", ".join(name for name, is_held in held if is_held),
            tr("Mean GHI"): f"{self._joules.sum() / self._seconds.sum():.1f} W/m2",
            tr("Missing"): f"{100 * self.missing.mean():.2f} %",
            tr("Filled"): f"{100 * self.filled.mean():.2f} %",
        }

    def _count(self, times: slice, nodes: Window) -> Values:
        values = self._load(times, nodes)
        known, seconds = np.isfinite(values.ghi), self.archive.intervals[times].seconds
        self._known[times] += known.sum(axis=(1, 2))
        if values.filled is not None:
            self._filled[times] += values.filled.sum(axis=(1, 2))
        self._seconds[nodes.slices] += np.einsum("t,tij->ij", seconds, known)
        self._joules[nodes.slices] += np.einsum("t,tij->ij", seconds, np.nan_to_num(values.ghi))
        return values
