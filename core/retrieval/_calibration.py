"""From the numbers of an image to reflectance."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ..errors import InputError
from ..text import tr
from .settings import ImageOptions, Signal

SEVIRI_BAND_IRRADIANCE = 21.21  #: mW/m2/sr/cm-1, at 0.6 micrometres on Meteosat-9


class Stated(NamedTuple):
    """What a file says of its numbers. The coefficients may be arrays, one for each scan."""

    signal: Signal = Signal.AUTO
    offset: Any = 0.0
    slope: Any = None
    band_irradiance: Any = None
    kappa: Any = None  #: turns radiance into a reflectance factor on that very day


class Calibration(NamedTuple):
    """Reflectance is (offset + gain * number), divided by what is still in it."""

    offset: Any
    gain: Any
    holds_distance: bool  #: it still varies with the distance of the sun
    holds_sun_height: bool


def signal_in(label: str) -> Stated:
    """Tell the signal from a variable's name, unit and description."""
    label = label.lower()
    if "reflect" in label or "albedo" in label or "%" in label:
        is_normalised = re.search("sunz|normali[sz]ed", label)
        signal = Signal.NORMALISED if is_normalised else Signal.REFLECTANCE
        return Stated(signal, slope=0.01 if re.search("%|percent", label) else None)
    if re.search(r"(?<!ir)radiance|\bsr\b", label):
        return Stated(Signal.RADIANCE)
    return Stated(Signal.COUNTS if "count" in label else Signal.AUTO)


def calibration(stated: Stated, options: ImageOptions, path: str) -> Calibration:
    """Settle a file's calibration. For SEVIRI it is (offset + slope count) / (21.21 nu mu)."""
    signal = stated.signal if options.signal is Signal.AUTO else options.signal
    if stated.signal not in (signal, Signal.AUTO):
        stated = Stated(kappa=stated.kappa)
    if options.slope is not None:
        stated = stated._replace(slope=options.slope, offset=0.0, band_irradiance=None)
        signal = Signal.COUNTS if signal is Signal.AUTO else signal
    if signal is Signal.COUNTS and stated.slope is None:
        raise InputError(
            tr(
                "{path} holds counts and no calibration. Set SLOPE and OFFSET, which turn a count "
                "into radiance, and for a sensor other than SEVIRI set BAND_IRRADIANCE.",
                path=path,
            )
        )
    offset = stated.offset if options.offset is None else options.offset
    slope = 1.0 if stated.slope is None else stated.slope
    if signal not in (Signal.COUNTS, Signal.RADIANCE):
        return Calibration(offset, slope, False, signal is not Signal.NORMALISED)
    if stated.kappa is not None and options.band_irradiance is None:
        return Calibration(offset * stated.kappa, slope * stated.kappa, False, True)
    white = options.band_irradiance or stated.band_irradiance or SEVIRI_BAND_IRRADIANCE
    return Calibration(offset / white, slope / white, True, True)
