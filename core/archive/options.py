"""What the user may say about a source whose files leave it unsaid."""

from __future__ import annotations

from dataclasses import dataclass

from ..tables.clock import Stamp

STAMPS = tuple(stamp.value for stamp in Stamp)


@dataclass(frozen=True)
class SourceOptions:
    """Each field that is set overrides what the files say. Text is spelt as in the dialog."""

    variable: str | None = None  #: the variable or column that holds global irradiance
    unit: str | None = None  #: of the radiation, such as "W/m2" or "kWh/m2/day"
    stamp: str = "auto"  #: one of ``STAMPS``: where in its interval a time stamp lies
    time_zone: str | None = None  #: of the stamps, such as "UTC+3" or "Europe/Madrid"
    interval: str | None = None  #: that each value stands for, such as "15 min" or "month"
    latitude: float | None = None  #: of a single site
    longitude: float | None = None
    date_order: str = "auto"  #: of a table's dates: "dmy", "mdy" or "ymd"
    scan_delay_minutes: float | None = None  #: by which instants were seen after their stamps
    product: str | None = None  #: part of the name of the one to read, where there are several
    skip_damaged: bool = False  #: count a file that cannot be read as a gap, and go on
