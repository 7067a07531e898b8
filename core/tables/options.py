"""What a user, or a file itself, says about a radiation series."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

from ..errors import InputError
from ..text import tr
from .clock import Stamp, TimeZone
from .units import Unit

DATE_ORDERS = ("auto", "dmy", "mdy", "ymd")


@dataclass(frozen=True)
class SeriesOptions:
    """Each field is None, or ``auto``, where nothing is said."""

    variable: str | None = None  #: the column of global radiation, or "global,direct,diffuse"
    unit: Unit | None = None
    stamp: Stamp = Stamp.AUTO
    time_zone: TimeZone | None = None
    date_order: str = "auto"  #: one of ``DATE_ORDERS``, for dates such as 01/02/03
    interval_s: float | None = None  #: the length of a record; by default, the step of the stamps
    longitude: float | None = None
    latitude: float | None = None
    altitude_m: float | None = None

    def or_else(self, other: SeriesOptions) -> SeriesOptions:
        """Return these options, with ``other``'s for what they leave unsaid."""
        unsaid = [one.name for one in fields(self) if getattr(self, one.name) == one.default]
        return replace(self, **{name: getattr(other, name) for name in unsaid})

    @property
    def position(self) -> tuple[float, float] | None:
        """The longitude and latitude, if both are known."""
        if self.longitude is None or self.latitude is None:
            return None
        return self.longitude, self.latitude


def parse_date_order(text: str | None) -> str:
    """Read the setting ``DATE_ORDER``."""
    word = (text or "auto").strip().lower()
    if word not in DATE_ORDERS:
        raise InputError(tr("DATE_ORDER is '{text}'. Give dmy, mdy or ymd.", text=text))
    return word
