"""What a time stamp means: the words of ``STAMP`` and ``TIME_ZONE``."""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Enum

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..intervals import HOUR, SECOND, Intervals
from ..text import tr


class Stamp(Enum):
    """Where in its interval a value is stamped."""

    AUTO = "auto"
    START = "start"
    MIDDLE = "middle"
    END = "end"
    INSTANT = "instant"

    @property
    def position(self) -> float:
        """The share of the interval before the stamp. An instant stands for the time around it."""
        return {Stamp.START: 0.0, Stamp.END: 1.0}.get(self, 0.5)

    def intervals(self, times: Array, seconds: Array | float) -> Intervals:
        """Return the intervals, ``seconds`` long, that are stamped ``times``."""
        start = times - np.round(seconds * self.position).astype(np.int64) * SECOND
        return Intervals(start, start + np.round(seconds).astype(np.int64) * SECOND)


def parse_stamp(text: str | None) -> Stamp:
    """Read the setting ``STAMP``."""
    words = {stamp.value: stamp for stamp in Stamp}
    word = (text or "auto").strip().lower()
    if word not in words:
        raise InputError(
            tr("STAMP is '{text}'. Give one of {words}.", text=text, words=", ".join(words))
        )
    return words[word]


_ABBREVIATIONS = {
    -10: "HST",
    -9: "AKST",
    -8: "PST",
    -7: "MST PDT",
    -6: "MDT",
    -5: "EST CDT",
    -4: "EDT",
    -3: "BRT",
    0: "UTC GMT UT Z",
    1: "CET MEZ WAT",
    2: "CEST MESZ EET SAST",
    3: "EEST EAT",
    9: "JST",
    10: "AEST",
}
#: Hours east of Greenwich, for those abbreviations that have one usual meaning.
ABBREVIATIONS = {word: hours for hours, words in _ABBREVIATIONS.items() for word in words.split()}
_OFFSET = re.compile(r"(?:UTC|GMT)?([+-]?)(\d\d?)(?::?([0-5]\d)|([.,]\d+))?H?")


@dataclass(frozen=True)
class TimeZone:
    """A fixed offset from UTC, or a region whose clocks may change in summer."""

    offset_s: int = 0  #: east of Greenwich
    region: str | None = None  #: such as "Europe/Madrid"

    def __str__(self) -> str:
        if self.region or not self.offset_s:
            return self.region or "UTC"
        hours, minutes = divmod(abs(self.offset_s) // 60, 60)
        sign = "+" if self.offset_s > 0 else "-"
        return f"UTC{sign}{hours:02}:{minutes:02}" if minutes else f"UTC{sign}{hours}"

    def to_utc(self, local: Array) -> Array:
        """Convert clock times, in the order of their recording.

        In the hour that autumn repeats, a time is summer time until the clock is seen to go back.
        """
        local = np.asarray(local, "datetime64[s]")
        if self.region is None:
            return local - self.offset_s * SECOND
        import pandas as pd  # slow to load, and the toolbox needs only the words above

        clock = pd.DatetimeIndex(local)
        early, late = (
            clock.tz_localize(self.region, np.full(len(local), summer), pd.Timedelta(HOUR))
            .tz_convert(None)
            .to_numpy("datetime64[s]")
            for summer in (True, False)
        )
        early, late = np.minimum(early, late), np.maximum(early, late)
        seen: set[np.datetime64] = set()
        latest: dict[np.datetime64, np.datetime64] = {}
        for index in np.flatnonzero(early != late):
            day = local[index].astype("datetime64[D]")
            if day in seen or (day in latest and local[index] <= latest[day]):
                seen.add(day)
                early[index] = late[index]
            latest[day] = local[index]
        return early


UTC = TimeZone()


def parse_time_zone(text: str | None) -> TimeZone | None:
    """Read the setting ``TIME_ZONE``. Nothing, or ``auto``, leaves the zone to the file."""
    if not text or text.strip().lower() == "auto":
        return None
    zone = find_time_zone(text)
    if zone is None:
        raise InputError(
            tr(
                "TIME_ZONE is '{text}'. Write it like UTC, UTC+3, UTC-03:30 or Europe/Madrid.",
                text=text,
            )
        )
    return zone


def find_time_zone(text: str) -> TimeZone | None:
    """Return the zone that ``text`` names, or None."""
    word = re.sub(r"\s", "", text).upper().replace("\N{MINUS SIGN}", "-")
    if word in ABBREVIATIONS:
        return TimeZone(ABBREVIATIONS[word] * 3600)
    match = _OFFSET.fullmatch(word)
    if not match:
        return _region(text.strip().replace(" ", "_")) if "/" in text else None
    sign, hours, minutes, fraction = match.groups()
    east = int(hours) + int(minutes or 0) / 60 + float((fraction or "0").replace(",", "."))
    return TimeZone(round(east * 60) * (-60 if sign == "-" else 60)) if east <= 15 else None


def _region(name: str) -> TimeZone | None:
    import pandas as pd

    try:
        return TimeZone(region=str(pd.Timestamp(0, tz=name).tz))
    except (KeyError, ValueError, OSError):
        return None
