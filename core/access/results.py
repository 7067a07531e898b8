"""What ``estimate_access`` is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..raster.area import Area
from ..tables.writing import Table, from_rows
from ..text import tr
from ._design import Design
from ._mapping import Count, MapSummary
from ._matern import SMOOTHNESSES
from ._validation import Folds, Scores
from .choices import Validation
from .covariates import CovariateRasters
from .fitting import FitSettings, Sample
from .laplace import Counts
from .model import Model
from .survey import Survey, SurveyFields


@dataclass(frozen=True)
class AccessSettings:
    """All that shapes a model and its maps. Areas and zones are in the CRS of the maps' grid.

    That is the grid of the first of ``rasters.all``, or with no raster one in WGS 84.
    """

    fields: SurveyFields
    rasters: CovariateRasters = field(default_factory=CovariateRasters)
    fit: FitSettings = field(default_factory=FitSettings)  #: its range is in kilometres
    validation: Validation = Validation.AUTO
    population_is_covariate: bool = True
    year: float | None = None  #: of the maps; by default the last survey's
    national_percent: float | None = None  #: the share of the mapped people who have access
    area: Area = field(default_factory=Area)
    cell_size_km: float = 2.0  #: of a map that has no raster to follow
    zones: Sequence[tuple[str, bytes]] = ()  #: names and WKB polygons

    def __post_init__(self) -> None:
        if self.fit.smoothness not in SMOOTHNESSES:
            value = self.fit.smoothness
            raise InputError(tr("SMOOTHNESS is {value:g}. Give 0.5, 1 or 1.5.", value=value))
        if self.national_percent is not None and not 1 <= self.national_percent < 100:
            raise InputError(
                tr(
                    "NATIONAL_RATE is {value:g}. Give a percentage from 1 to under 100.",
                    value=self.national_percent,
                )
            )

    def facts(self) -> dict[str, object]:
        """Return the settings in words, for the log and the report."""
        facts = {
            tr("Households with electricity"): self.fields.successes,
            tr("Households asked"): self.fields.trials,
            tr("Year of the survey"): self.fields.year,
            tr("Covariate fields"): ", ".join(self.fields.covariates),
            tr("Covariate fields as log(1 + x)"): ", ".join(self.fields.logged),
            tr("Rasters"): ", ".join(raster.path for raster in self.rasters.all),
            tr("Buffer (km)"): self.rasters.buffer_km if self.rasters.all else None,
            tr("Smoothness"): self.fit.smoothness,
            tr("Fixed range (km)"): self.fit.range,
            tr("Nugget"): tr("estimated") if self.fit.nugget else tr("none"),
            tr("Estimation"): self.fit.estimation.value,
            tr("National rate (%)"): self.national_percent,
        }
        return {name: value for name, value in facts.items() if value not in (None, "")}


class Fitted(NamedTuple):
    survey: Survey
    design: Design
    sample: Sample
    model: Model

    def coefficients(self) -> Table:
        return {
            "term": ["intercept", *self.design.terms],
            "estimate": self.model.coefficients,
            "std_error": self.model.standard_errors,
        }


class Validated(NamedTuple):
    folds: Folds
    counts: Counts  #: of the tested clusters
    predicted: Mapping[str, Array]  #: their probabilities, by model

    def scores(self) -> dict[str, Scores]:
        return {name: Scores.of(values, self.counts) for name, values in self.predicted.items()}


@dataclass
class AccessResult:
    """A run's findings. Those that were not asked for are None."""

    settings: AccessSettings
    fitted: Fitted
    mapped: Fitted  #: the same, unless there are maps and some covariates are fields
    year: float | None
    warnings: Sequence[str]
    validated: Validated | None = None
    summary: MapSummary | None = None
    unscaled_percent: float | None = None  #: the access rate before it was scaled

    def metrics(self) -> Table:
        rows = []
        if self.validated:
            method = self.validated.folds.method.value
            rows = [(name, method, *scores) for name, scores in self.validated.scores().items()]
        return from_rows(("model", "validation", *Scores._fields), rows)

    def zone_totals(self) -> Table:
        """Return a row for each name of a zone. Polygons of one name are summed."""
        totals: dict[str, Array] = {}
        for (name, _), counts in zip(
            self.settings.zones, self.summary.counts if self.summary else ()
        ):
            totals[name] = totals.get(name, np.zeros(3)) + counts
        rows = [(name, *counts, Count(*counts).access_percent) for name, counts in totals.items()]
        return from_rows(("zone", *Count._fields, "access_percent"), rows)

    def numbers(self) -> dict[str, float | None]:
        model, counted = self.fitted.model, self.settings.rasters.population and self.summary
        return {
            "FIELD_VARIANCE": model.spread.variance,
            "FIELD_RANGE_KM": model.spread.range,
            "NUGGET_VARIANCE": model.spread.nugget,
            "LOG_LIKELIHOOD": model.log_likelihood,
            "PEOPLE_WITHOUT_ACCESS": counted.total.without_access if counted else None,
        }

    def facts(self) -> dict[str, object]:
        """Return the main findings in words, for the log and the report."""
        survey, model = self.fitted.survey, self.fitted.model
        successes, trials = (count.sum() for count in survey.counts)
        facts: dict[str, object] = {
            tr("Clusters"): len(survey),
            tr("Households with electricity"): tr(
                "{count:,.0f} of {total:,.0f} ({share:.1%})",
                count=successes,
                total=trials,
                share=successes / trials,
            ),
        }
        labels = tr("Variance of the field"), tr("Range of the field (km)"), tr("Nugget variance")
        facts.update(zip(labels, map(_with_interval, model.spread, model.spread_error)))
        facts[tr("Log-likelihood")] = f"{model.log_likelihood:.2f}"
        if self.summary and self.year is not None:
            facts[tr("Year of the maps")] = f"{self.year:g}"
        if self.summary and self.settings.rasters.population:
            total = self.summary.total
            facts[tr("People")] = f"{total.people:,.0f}"
            facts[tr("People without access")] = f"{total.without_access:,.0f}"
            facts[tr("Access rate")] = f"{total.access_percent:.1f} %"
        if self.unscaled_percent is not None:
            facts[tr("Access rate before scaling")] = f"{self.unscaled_percent:.1f} %"
        return facts


def _with_interval(value: float, log_error: float) -> str:
    if np.isnan(log_error):
        return tr("{value:.4g} (fixed, or at a limit of the search)", value=value)
    if log_error > 2:
        return tr("{value:.4g} (hardly determined by the survey)", value=value)
    low, high = value * np.exp([-1.645 * log_error, 1.645 * log_error])
    return tr("{value:.4g} (90 %: {low:.4g} to {high:.4g})", value=value, low=low, high=high)
