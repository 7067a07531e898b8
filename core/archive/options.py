"""What the user may say about a source whose files leave it unsaid."""

from __future__ import annotations

from dataclasses import dataclass

STAMPS = ("auto", "start", "middle", "end", "instant")


@dataclass(frozen=True)
class SourceOptions:
    """Each field that is set overrides what the files say."""

    variable: str | None = None  #: the variable or column that holds global irradiance
    unit: str | None = None  #: of the radiation, such as "W/m2" or "kWh/m2/day"
    stamp: str = "auto"  #: one of ``STAMPS``: where in its interval a time stamp lies
