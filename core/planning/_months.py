"""The calendar months, in messages, tables and figures."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..arrays import Array
from ..text import tr

#: As tables and bands spell them, in any language of the interface.
MONTHS = tuple(
    "January February March April May June July August September October November December".split()  # noqa: SIM905
)


def month_names() -> list[str]:
    """Return the months in the user's language."""
    return tr(
        "January February March April May June July August September October November December"
    ).split()


def calendar_month(times: Array) -> Array:
    """Return the month of each time, with 0 for January."""
    return np.asarray(times).astype("datetime64[M]").astype(int) % 12


def label_months(axes: Any, positions: Array = np.arange(12)) -> None:
    axes.set_xticks(positions, [name[:3] for name in month_names()])
