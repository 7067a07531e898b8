"""The Laplace approximation for binomial counts whose logits have a Gaussian prior.

The notation is that of Rasmussen and Williams, "Gaussian Processes for Machine Learning", 3.4 and
5.5.1: the logits are eta = offset + S a, W = n p (1 - p), B = I + W^0.5 S W^0.5, and
R = W^0.5 B^-1 W^0.5. Nothing inverts S, so clusters may share a position.
"""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_solve, cholesky, lapack
from scipy.special import expit, gammaln

from ..arrays import Array

_TOLERANCE = 1e-5  # of a logit
_FACTORISATIONS = 40
_STEPS_A_FACTORISATION = 6


class Counts(NamedTuple):
    """Successes out of trials, one of each for a cluster."""

    successes: Array
    trials: Array

    @property
    def all_or_none(self) -> Array:
        return (self.successes == 0) | (self.successes == self.trials)

    def log_likelihood(self, logit: Array) -> float:
        """Return the binomial log-likelihood without its constant."""
        return float(self.successes @ logit - self.trials @ np.logaddexp(0, logit))

    def log_constant(self) -> float:
        y, n = self
        return float(np.sum(gammaln(n + 1) - gammaln(y + 1) - gammaln(n - y + 1)))

    def residual(self, logit: Array) -> Array:
        return self.successes - self.trials * expit(logit)

    def information(self, logit: Array) -> Array:
        return self.trials * expit(logit) * expit(-logit)

    def empirical_logit(self) -> Array:
        return np.log((self.successes + 0.5) / (self.trials - self.successes + 0.5))


class NoModeError(ArithmeticError):
    """Newton's method did not settle. ``unsettled`` marks the clusters that still moved."""

    def __init__(self, unsettled: Array) -> None:
        super().__init__()
        self.unsettled = unsettled


class Posterior:
    """The Gaussian around the most probable logits, which are sought from ``start``."""

    def __init__(self, counts: Counts, covariance: Array, offset: Array, start: Array) -> None:
        self._counts, self._covariance, self._offset = counts, covariance, offset
        self._factorise(start)
        self._a = self._damp(self._root_w**2 * (start - offset) + counts.residual(start))
        self.logit: Array = offset + covariance @ self._a
        if self._height(self._a, self.logit) < counts.log_likelihood(offset):
            self._a, self.logit = np.zeros_like(offset), offset
        self._find_mode(start)

    @property
    def log_evidence(self) -> float:
        """The log-probability of the counts, with the logits integrated out."""
        half_log_determinant = np.log(self._factor.diagonal()).sum()
        height = self._height(self._a, self.logit)
        return float(height - half_log_determinant + self._counts.log_constant())

    @cached_property
    def weights(self) -> Array:
        """The evidence's derivative by the offset.

        ``offset + S weights`` is the posterior mean to second order. The mode itself lies too near
        to even odds where a cluster has few trials.
        """
        skew = -0.5 * (1 - self._lower_inverse.diagonal()) * (1 - 2 * expit(self.logit))
        return self._a + self._damp(skew)

    def precision(self) -> Array:
        """Return R, the inverse of the covariance of the logits as the counts show them."""
        lower = self._lower_inverse
        full = lower + np.tril(lower, -1).T
        full *= self._root_w
        full *= self._root_w[:, None]
        return full

    def slope(self, change: Array) -> float:
        """Return the evidence's derivative along a symmetric ``change`` of the covariance."""
        lower, root_w = self._lower_inverse, self._root_w
        trace = 2 * root_w @ np.einsum("ij,ij,j->i", lower.T, change, root_w)
        trace -= root_w**2 @ (lower.diagonal() * change.diagonal())
        return float((self.weights - self._a / 2) @ (change @ self._a) - trace / 2)

    def diagonal_slope(self) -> float:
        """Return ``slope`` along the identity matrix."""
        trace = self._root_w**2 @ self._lower_inverse.diagonal()
        return float((self.weights - self._a / 2) @ self._a - trace / 2)

    @cached_property
    def _lower_inverse(self) -> Array:
        """The lower triangle of B^-1, with zeros above it."""
        return lapack.dpotri(self._factor, lower=True)[0]

    def _find_mode(self, factorised_at: Array) -> None:
        """Run Newton's method. A factorisation costs many steps, so each serves for several."""
        for _ in range(_FACTORISATIONS):
            for _ in range(_STEPS_A_FACTORISATION):
                if self._step() < _TOLERANCE / 10:
                    break
            unsettled = ~(np.abs(self.logit - factorised_at) < _TOLERANCE)
            if not unsettled.any():
                return
            factorised_at = self.logit
            self._factorise(factorised_at)
        raise NoModeError(unsettled)

    def _step(self) -> float:
        """Climb, halving a step that would descend, and return the largest change of a logit."""
        step = self._damp(self._counts.residual(self.logit) - self._a)
        move = self._covariance @ step
        floor = self._height(self._a, self.logit) - 1e-9
        for share in 0.5 ** np.arange(30):
            a, logit = self._a + share * step, self.logit + share * move
            if self._height(a, logit) >= floor:
                self._a, self.logit = a, logit
                return float(share * np.abs(move).max())
        return 0.0

    def _height(self, a: Array, logit: Array) -> float:
        return self._counts.log_likelihood(logit) - float(a @ (logit - self._offset)) / 2

    def _factorise(self, logit: Array) -> None:
        self._root_w = np.sqrt(self._counts.information(logit))
        b = self._covariance * self._root_w
        b *= self._root_w[:, None]
        b[np.diag_indices_from(b)] += 1
        try:
            self._factor = cholesky(b.T, lower=True, overwrite_a=True, check_finite=False)
        except np.linalg.LinAlgError as error:
            raise NoModeError(self._root_w == self._root_w.max()) from error

    def _damp(self, vector: Array) -> Array:
        """Return (I - R S) vector."""
        scaled = self._root_w * (self._covariance @ vector)
        return vector - self._root_w * cho_solve((self._factor, True), scaled, check_finite=False)
