"""What ``rank_sites`` is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..raster.area import Area
from ..raster.grid import RasterGrid
from ..raster.zones import outline
from ..tables.writing import Table
from ..text import tr
from ._candidates import Cells, Tally
from ._sites import Trial
from .choices import Need


@dataclass(frozen=True)
class RankingSettings:
    """How places are judged. Polygons are WKB in the CRS of the people's raster."""

    min_distance_km: float = 35.0
    need: Need = Need.PEOPLE
    need_weight: float = 0.5
    sun_weight: float = 0.5
    best_percent: float = 10.0  #: of the suitable cells
    site_count: int = 50
    site_radius_km: float = 2.0
    demand_kwh: float = 50.0  #: of one person in a year
    performance_ratio: float = 0.75  #: for a layer of irradiation
    exclusions: Sequence[bytes] = ()
    area: Area = field(default_factory=Area)

    def __post_init__(self) -> None:
        if not self.need_weight + self.sun_weight > 0:
            raise InputError(tr("NEED_WEIGHT and SUN_WEIGHT are both 0. Raise one of them."))

    @property
    def need_share(self) -> float:
        return self.need_weight / (self.need_weight + self.sun_weight)

    def facts(self) -> dict[str, object]:
        """Return the settings in words, for the log and the report."""
        return {
            tr("Least distance from the grid (km)"): self.min_distance_km,
            tr("Polygons excluded"): len(self.exclusions),
            tr("Need"): self.need.value,
            tr("Weights of need and sun"): f"{self.need_share:.0%}, {1 - self.need_share:.0%}",
            tr("Best areas (% of the suitable cells)"): self.best_percent,
            tr("Sites wanted"): self.site_count,
            tr("Radius of a site (km)"): self.site_radius_km,
            tr("Demand (kWh a person a year)"): self.demand_kwh,
            tr("Performance ratio, for a layer of irradiation"): self.performance_ratio,
        }


@dataclass(frozen=True)
class RankingResult:
    """The suitable cells with their scores, and the sites."""

    settings: RankingSettings
    grid: RasterGrid
    cells: Cells
    scores: Array
    tally: Tally
    sites: Table
    trials: Sequence[Trial]
    warnings: Sequence[str]

    @cached_property
    def _classes(self) -> dict[str, Array]:
        """Which cells are in each kind of area. Cells that tie for the best are all in it."""
        count = max(1, round(len(self.scores) * self.settings.best_percent / 100))
        best = self.scores >= np.partition(self.scores, -count)[-count]
        return {"suitable": np.ones(len(best), bool), "best": best}

    def areas(self) -> Table:
        """Return a row for the suitable areas, and one for the best part of them."""
        members = self._classes.values()
        return {
            "class": list(self._classes),
            "people": [self.cells.people[one].sum(dtype=float) for one in members],
            "area_km2": [self.cells.area_km2[one].sum(dtype=float) for one in members],
            "min_score": [self.scores[one].min() for one in members],
        }

    def outlines(self) -> list[bytes]:
        """Return a multipolygon in the grid's CRS for each row of ``areas``."""
        shapes = []
        for members in self._classes.values():
            inside = np.zeros(self.grid.whole.shape, bool)
            inside.flat[self.cells.number[members]] = True
            shapes.append(outline(self.grid, inside))
        return shapes

    def totals(self) -> dict[str, float]:
        """Return the people in all, in the suitable and the best areas, and at the sites."""
        suitable, best = self.areas()["people"]
        return {
            "PEOPLE_TOTAL": sum(self.tally),
            "PEOPLE_SUITABLE": float(suitable),
            "PEOPLE_BEST": float(best),
            "PEOPLE_SERVED": float(self.sites["people"].sum()),
        }

    def facts(self) -> dict[str, object]:
        """Return the main findings in words, for the log and the report."""
        total, suitable, best, served = self.totals().values()
        people = {
            tr("People in all"): total,
            tr("Near the grid"): self.tally.near_grid,
            tr("Far from it, but in excluded areas"): self.tally.excluded,
            tr("Far from it, but off the solar layer"): self.tally.without_sun,
            tr("In the suitable areas"): suitable,
            tr("In the best areas"): best,
            tr("Reached by the {count} sites", count=len(self.sites["rank"])): served,
        }
        return {name: f"{count:,.0f} ({count / total:.1%})" for name, count in people.items()}
