"""A made-up country with two archives and stations that follow known regressions."""

import numpy as np
import pandas as pd

from support.archives import write_grid

X, Y = np.arange(30, 40.1, 0.5), np.arange(-2, -11.1, -0.5)
MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
DAYS = np.array([17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344])
DECLINATION = np.radians(23.45 * np.sin(np.radians(360 * (284 + DAYS) / 365)))
COEFFICIENTS = np.array(
    [[-0.5, 0.5, 0.3, -0.6, 1.0, 0.8], [1.2, 0.4, 0.4, 0.2, -1.5, -0.7], [0.9, 0.7, 0.2, 0.5, 2, 1]]
)
PLACES = [
    (west + x, y)
    for west in (30.5, 34, 37.5)
    for x, y in ((0, -3), (2, -4), (0.5, -7), (1.5, -10), (1, -5.5))
]


def field(phase, x=X, y=Y[:, None]):
    """Return (12, row, column) in kWh/m2/day."""
    month = np.arange(12)[:, None, None] * np.pi / 6
    return (
        5.4
        + 0.4 * np.sin(2 * month + phase)
        + 0.3 * np.sin(x / 2 + phase)
        + 0.2 * np.cos(y / 2 + month)
    )


def save_months(path, maps, x=X, y=Y, years=1):
    edges = (np.datetime64("2010-01") + np.arange(12 * years + 1)).astype("datetime64[s]")
    about = {"units": "W m-2", "standard_name": "surface_downwelling_shortwave_flux_in_air"}
    fields = {"rsds": (np.tile(maps, (years, 1, 1)) / 0.024, about)}
    return write_grid(path, fields, edges[:-1], x, y, bounds=(edges[:-1], edges[1:]))


def regression(b, x, y):
    satellite, model = (field(phase, x, y).ravel() for phase in (0, 1.5))
    return b[0] + b[1] * satellite + b[2] * model + b[3] * DECLINATION + b[4:] @ np.radians([y, x])


def save_stations(path, means=None, places=PLACES):
    if means is None:
        means = [regression(COEFFICIENTS[n // 5], *place) for n, place in enumerate(places)]
    table = pd.DataFrame(np.hstack([places, means]), columns=["longitude", "latitude", *MONTHS])
    table.assign(name=[f"S{number}" for number in table.index]).to_csv(path, index=False)
    return path
