"""A crystalline-silicon module, compiled. Each model has the defaults of its namesake in pvlib."""

from __future__ import annotations

import math

import numpy as np

from ..arrays import Float32
from ..jit import kernel

_ANGULAR_LOSS = 0.16
_HEAT_LOSS_W_M2_K = 25.0 + 6.84 * 1.0  # in a wind of 1 m/s
_HULD = (-0.017237, -0.040465, -0.004702, 0.000149, 0.000170, 0.000005)


@kernel
def martin_ruiz(cos_incidence: Float32) -> Float32:
    """Return the share of a beam that the glass lets in, against one that meets it squarely.

    Martin and Ruiz, "Calculation of the PV modules angular losses under field conditions by means
    of an analytical model" (2001).
    """
    # exp(-x) is taken as the eighth power of a series in x / 8, which, unlike exp, vectorises.
    x, one = cos_incidence * np.float32(1 / (8 * _ANGULAR_LOSS)), np.float32(1)
    root = one - x * np.float32(1 / 7)
    for order in (6, 5, 4, 3, 2, 1):
        root = one - x * root * np.float32(1 / order)
    fourth = (root * root) * (root * root)
    return (one - fourth * fourth) * np.float32(1 / (1 - math.exp(-1 / _ANGULAR_LOSS)))


@kernel
def faiman(poa_global: float, temp_air: float) -> float:
    """Return the module's temperature in C.

    Faiman, "Assessing the outdoor operating temperature of photovoltaic modules" (2008).
    """
    return temp_air + poa_global / _HEAT_LOSS_W_M2_K


@kernel
def huld(effective_irradiance: float, temp_module: float) -> float:
    """Return DC power in W for each kW of rating, never below 0.

    Huld and others, "A power-rating model for crystalline silicon PV modules" (2011).
    """
    if effective_irradiance <= 0:
        return 0.0
    k1, k2, k3, k4, k5, k6 = _HULD
    g, t = math.log(effective_irradiance / 1000), temp_module - 25
    efficiency = 1 + g * (k1 + k2 * g) + t * (k3 + g * (k4 + k5 * g) + k6 * t)
    return effective_irradiance * max(efficiency, 0.0)
