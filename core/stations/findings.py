"""Faults of a series as a whole: its clock, its position and its zero."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ..arrays import Array
from ..solar.sun import Daylight
from ..tables.clock import TimeZone
from ..tables.series import Series
from ..tables.sunfit import Shift, SunFit
from ..text import tr
from .quality import Flag, night_offset

_CLOCK_TOLERANCE_S = 20 * 60  # clouds and mountains move the estimate by up to about 15 minutes
_MONTH_TOLERANCE_S = 40 * 60
_CLEAR = 0.97  # the correlation with the sun that only clear days reach
_RECORDS_A_MONTH = 1000
_USUAL_NIGHT = (-10.0, 2.0)  # W/m2
_LIGHT = 30.0  # W/m2; more is no sensor's offset


def clock_shift(series: Series, position: tuple[float, float]) -> Shift:
    """Return what must be added to the series' times for its light to follow the sun."""
    if np.median(series.intervals.seconds) > 3 * 3600:
        return Shift(0.0, 0.0)
    return _fit(series, position, slice(None)).best_shift()


def findings(
    series: Series, position: tuple[float, float], sun: Daylight, flags: Array, shift: Shift
) -> Iterator[str]:
    """Yield a sentence for each fault."""
    clock = list(_clock(series, position, shift)) if shift.is_sure else []
    yield from clock
    offset = night_offset(series.ghi, sun)
    if not clock and offset > _LIGHT:
        yield tr(
            "There is light at night, {offset:.0f} W/m2. Check the position, above all the sign "
            "of the latitude, and VARIABLE.",
            offset=offset,
        )
    elif not clock and (offset < _USUAL_NIGHT[0] or offset > _USUAL_NIGHT[1]):
        yield tr("The sensor has a night offset of {offset:+.1f} W/m2.", offset=offset)
    faults = {
        Flag.GHI_STUCK: tr("The sensor is stuck"),
        Flag.GHI_DEAD: tr("The sensor is dead or covered"),
        Flag.COPIED: tr("Earlier values are copied"),
    }
    for flag, fault in faults.items():
        days = series.intervals.middle[(flags & int(flag)) > 0].astype("datetime64[D]")
        if len(days) and not (clock and flag is Flag.GHI_DEAD):  # a wrong clock puts night at noon
            yield tr(
                "{fault} in {count} records, from {first} to {last}.",
                fault=fault,
                count=len(days),
                first=days[0],
                last=days[-1],
            )


def _clock(series: Series, position: tuple[float, float], shift: Shift) -> Iterator[str]:
    stretches = _stretches(series, position)
    if len(stretches) > 1:
        for first, last, seconds in stretches[:12]:
            if abs(seconds) > _MONTH_TOLERANCE_S:
                yield tr(
                    "From {first} to {last} the clock is off: the estimated shift is "
                    "{minutes:+.0f} minutes. If that is summer time, give a TIME_ZONE that fits, "
                    "such as Europe/Madrid for a clock that changes.",
                    first=first,
                    last=last,
                    minutes=seconds / 60,
                )
    elif abs(shift.seconds) > _CLOCK_TOLERANCE_S:
        yield _wrong_clock(series, position, shift)
    elif (curve := _by_curve(series, position)).correlation > _CLEAR and (
        abs(curve.seconds) > _CLOCK_TOLERANCE_S
    ):
        yield tr(
            "The clock may be off: by the day's whole curve the estimated shift is {minutes:+.0f} "
            "minutes. Dawn and dusk fit better, so the sensor may instead be tilted or shaded.",
            minutes=curve.seconds / 60,
        )


def _by_curve(series: Series, position: tuple[float, float]) -> Shift:
    return _fit(series, position, slice(None)).best_shift(by_edges=False)


def _wrong_clock(series: Series, position: tuple[float, float], shift: Shift) -> str:
    message = tr(
        "The clock is off: the estimated shift is {minutes:+.0f} minutes, to be added to the "
        "stamps for the light to follow the sun. Check TIME_ZONE, STAMP and the position.",
        minutes=shift.seconds / 60,
    )
    curve = _by_curve(series, position)
    if curve.correlation > _CLEAR and abs(curve.seconds - shift.seconds) > 600:
        message += " " + tr(
            "That is by dawn and dusk; by the day's whole curve it is {minutes:+.0f} minutes.",
            minutes=curve.seconds / 60,
        )
    zone = series.options.time_zone
    if zone and not zone.region:
        better = TimeZone(zone.offset_s - round(shift.seconds / 300) * 300)
        message += " " + tr("The series fits {zone}.", zone=better)
    if abs(position[0]) <= 90:
        swapped = clock_shift(series, (position[1], position[0]))
        if (
            abs(swapped.seconds) < _CLOCK_TOLERANCE_S
            and swapped.correlation > shift.correlation - 0.01
        ):
            message += " " + tr("It also fits if latitude and longitude are swapped.")
    return message


def _stretches(
    series: Series, position: tuple[float, float]
) -> list[tuple[np.datetime64, np.datetime64, float]]:
    """Return the runs of months in which the clock is right, ahead or behind, and their shifts."""
    months = series.intervals.start.astype("datetime64[M]")
    edges = np.flatnonzero(np.concatenate([[True], months[1:] != months[:-1], [True]]))
    shifts = []
    for first, stop in zip(edges, edges[1:]) if len(edges) > 2 else ():
        fit = _fit(series, position, slice(first, stop), _RECORDS_A_MONTH)
        if fit.days >= 5 and (shift := fit.best_shift()).correlation > 0.7:
            shifts.append((months[first], shift.seconds))
    if not shifts or np.ptp([seconds for _, seconds in shifts]) < _MONTH_TOLERANCE_S:
        return []
    runs = [list(run) for _, run in groupby(shifts, lambda pair: round(pair[1] / 3600))]
    return [(run[0][0], run[-1][0], float(np.median([pair[1] for pair in run]))) for run in runs]


def _fit(series: Series, position: tuple[float, float], rows: slice, most: int = 12_000) -> SunFit:
    intervals = series.intervals[rows]
    return SunFit.of(intervals.middle, intervals.seconds, series.ghi[rows], position, most)
