"""The sums for a horizontal receiver that both paths give, and the layers made of them."""

from __future__ import annotations

import numpy as np

from ..arrays import Array

#: The quantities that are summed for each band and cell, as indices of (band, quantity, cell).
BEAM, NORMAL, OPEN_BEAM, OPEN_DIFFUSE = range(4)
QUANTITIES = 4


def empty_sums(bands: int, cells: int) -> Array:
    return np.zeros((bands, QUANTITIES, cells), np.float32)


def layers_from(sums: Array, sky_view: Array) -> dict[str, Array]:
    """Return every layer as (band, cell). The diffuse is shaded as if the sky were even."""
    diffuse = sums[:, OPEN_DIFFUSE] * sky_view
    ghi = sums[:, BEAM] + diffuse
    unshaded = sums[:, OPEN_BEAM] + sums[:, OPEN_DIFFUSE]
    loss = 100 * np.maximum(unshaded - ghi, 0) / np.maximum(unshaded, np.finfo(np.float32).tiny)
    beam, normal = sums[:, BEAM], sums[:, NORMAL]
    return {"GHI": ghi, "DNI": normal, "DIF": diffuse, "BHI": beam, "SHADING_LOSS": loss}
