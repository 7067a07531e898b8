"""The diffuse fraction of an hour's global irradiance, from its clearness index ``kt``."""

from __future__ import annotations

import numpy as np
from numpy.polynomial.polynomial import polyval

from ..arrays import Array


def ruiz_arias(kt: Array) -> Array:
    """Ruiz-Arias and others, "Proposal of a regressive model for the hourly diffuse solar
    radiation under all sky conditions" (2010): the form in clearness alone."""
    return np.clip(0.952 - 1.041 * np.exp(-np.exp(2.300 - 4.702 * kt)), 0, 1)


def ruiz_arias_airmass(kt: Array, air_mass: Array) -> Array:
    """The form of ``ruiz_arias`` that also takes the relative air mass, which is capped at 10."""
    m = np.minimum(air_mass, 10)
    exponent = 2.808 - 5.759 * kt + 2.276 * kt**2 - 0.125 * m + 0.013 * m**2
    return np.clip(0.944 - 1.538 * np.exp(-np.exp(exponent)), 0, 1)


def erbs(kt: Array) -> Array:
    """Erbs, Klein and Duffie, "Estimation of the diffuse radiation fraction for hourly, daily and
    monthly-average global radiation" (1982).

    pvlib's function takes no ``kt``: it makes its own, for an instant and another solar constant.
    """
    middle = polyval(kt, (0.9511, -0.1604, 4.388, -16.638, 12.336))
    return np.where(kt <= 0.22, 1 - 0.09 * kt, np.where(kt > 0.8, 0.165, middle))


def climed2(kt: Array) -> Array:
    """de Miguel and others, "Diffuse solar irradiation model evaluation in the North
    Mediterranean Belt area" (2001)."""
    middle = polyval(kt, (0.724, 2.738, -8.32, 4.967))
    return np.where(kt <= 0.21, 0.995 - 0.081 * kt, np.where(kt > 0.76, 0.180, middle))
