"""A fitted model of access, and what it predicts at new places.

    successes ~ Binomial(trials, p),   logit p = covariates . coefficients + field + nugget

The field is Gaussian with a Matern covariance; the nugget is each cluster's own departure from it.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas
from scipy.spatial.distance import cdist
from scipy.special import expit

from ..arrays import Array
from ._matern import Matern

# The trapezoid rule over a normal density. It errs by under 1e-4 for deviations up to 4 logits.
_NODES = np.linspace(-5, 5, 21)
_NODE_WEIGHTS = np.exp(-(_NODES**2) / 2) / np.exp(-(_NODES**2) / 2).sum()
# The variance costs the square of the clusters used, and takes the square of a small correlation,
# so it uses only those within this share of the field's reach.
_VARIANCE_REACH = 0.6


class Spread(NamedTuple):
    """How the logit varies beyond what the covariates explain."""

    variance: float  #: of the field
    range: float  #: of the field, in the unit of the positions
    nugget: float  #: the variance that each cluster has to itself


class Logit(NamedTuple):
    """A normal distribution of the logit at each of some places."""

    mean: Array
    deviation: Array

    def probability(self) -> tuple[Array, Array]:
        """Return the mean and the standard deviation of the probability."""
        first, second = np.zeros((2, *np.shape(self.mean)))
        for node, weight in zip(_NODES, _NODE_WEIGHTS):
            p = expit(self.mean + node * self.deviation)
            first += weight * p
            second += weight * p * p
        return first, np.sqrt(np.maximum(second - first**2, 0))


@dataclass(frozen=True)
class Model:
    """The result of ``fitting.fit``. The first coefficient is the intercept."""

    coefficients: Array  #: in the covariates' own units
    spread: Spread
    spread_error: Spread  #: standard errors of the logarithms; NaN where fixed or undetermined
    smoothness: float
    log_likelihood: float  #: at these estimates, with the field integrated out
    _positions: Array
    _weights: Array
    _precision: Array
    _precise_design: Array  #: the precision times the standardised design
    _standardise: Array  #: takes a row (1, covariates) to standard units
    _covariance: Array  #: of the standardised coefficients

    @property
    def standard_errors(self) -> Array:
        return np.sqrt(np.diag(self._standardise @ self._covariance @ self._standardise.T))

    def predict(self, positions: Array, covariates: Array) -> Logit:
        """Return the logit of a new cluster at each position (place, axis)."""
        return self.combine(self.field(positions), covariates)

    def field(self, positions: Array) -> Array:
        """Return all that a prediction takes from the position, as (place, 2 + coefficients).

        The columns are the field's mean, its variance, and the standardised covariates that the
        clusters nearby stand for. All vary smoothly, so a map may interpolate them. Clusters out
        of reach are skipped, so a call is quickest for positions that lie close together.
        """
        matern = Matern(self.smoothness, self.spread.range)
        centre = positions.mean(axis=0, keepdims=True)
        gap = cdist(centre, self._positions)[0] - cdist(centre, positions).max()
        near = np.flatnonzero(gap < matern.reach)
        k = self.spread.variance * matern.correlation(cdist(positions, self._positions[near]))
        close = gap[near] < _VARIANCE_REACH * matern.reach
        precision = self._precision.take(near[close], 0).take(near[close], 1)
        variance = self.spread.variance - _quadratic_forms(k.compress(close, 1), precision)
        return np.column_stack([k @ self._weights[near], variance, k @ self._precise_design[near]])

    def combine(self, field: Array, covariates: Array) -> Logit:
        """Add the covariates (place, covariate) to ``field``, as universal kriging does."""
        design = with_intercept(covariates)
        unexplained = design @ self._standardise - field[:, 2:]
        variance = np.einsum("ij,ij->i", unexplained @ self._covariance, unexplained)
        variance += np.maximum(field[:, 1], 0) + self.spread.nugget
        return Logit(design @ self.coefficients + field[:, 0], np.sqrt(variance))


def _quadratic_forms(rows: Array, symmetric: Array) -> Array:
    """Return r S r for each row, from one triangle of S, which halves the work. S is spoilt."""
    if not rows.size:
        return np.zeros(len(rows))
    symmetric[np.diag_indices_from(symmetric)] /= 2
    return 2 * np.einsum("ij,ji->i", rows, blas.dtrmm(1, symmetric.T, rows.T))


def with_intercept(covariates: Array) -> Array:
    return np.column_stack([np.ones(len(covariates)), covariates])
