"""Short ways to declare a parameter that work from QGIS 3.22 to 4."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from enum import Enum
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ..core.text import tr

_Number = QgsProcessingParameterNumber.Type


def advanced(*parameters: Parameter) -> list[Parameter]:
    """Move parameters into the dialog's folded section."""
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return list(parameters)


def explained(parameter: Parameter, text: str) -> Parameter:
    """Give a parameter the help that its tooltip and ``qgis_process help`` show."""
    parameter.setHelp(text)
    return parameter


def choice(name: str, label: str, options: Sequence[str] | type[Enum]) -> Parameter:
    """One of some words, or of an enumeration's values. The first is the default."""
    words = [option.value if isinstance(option, Enum) else option for option in options]
    return QgsProcessingParameterEnum(
        name, label, words, defaultValue=words[0], usesStaticStrings=True
    )


def flag(name: str, label: str, default: bool) -> Parameter:
    return QgsProcessingParameterBoolean(name, label, default)


def integer(name: str, label: str, default: int | None, low: int, high: int) -> Parameter:
    """A whole number. With no default it is optional."""
    optional = default is None
    return QgsProcessingParameterNumber(name, label, _Number.Integer, default, optional, low, high)


def number(
    name: str,
    label: str,
    default: float | None,
    low: float = -sys.float_info.max,
    high: float = sys.float_info.max,
) -> Parameter:
    """A real number. With no default it is optional."""
    optional = default is None
    return QgsProcessingParameterNumber(name, label, _Number.Double, default, optional, low, high)


def text(name: str, label: str, optional: bool = True) -> Parameter:
    """A line of text."""
    return QgsProcessingParameterString(name, label, optional=optional)


def _are_files(value: Any) -> bool:
    values = value if isinstance(value, list) and value else [value]
    return all(isinstance(one, str) and os.path.isfile(one) for one in values)  # noqa: PTH113


# qgis_process checks each value by opening it as a layer, which saves statistics beside the file.
class _Raster(QgsProcessingParameterRasterLayer):
    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return _are_files(value) or super().checkValueIsAcceptable(value, context)


class _Rasters(QgsProcessingParameterMultipleLayers):
    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return _are_files(value) or super().checkValueIsAcceptable(value, context)


def raster(name: str, label: str, optional: bool = False) -> Parameter:
    return _Raster(name, label, optional=optional)


def rasters(name: str, label: str, optional: bool = False) -> Parameter:
    return _Rasters(name, label, QgsProcessing.SourceType.TypeRaster, optional=optional)


def polygons(name: str, label: str) -> Parameter:
    """An optional polygon layer."""
    kinds = [QgsProcessing.SourceType.TypeVectorPolygon]
    return QgsProcessingParameterFeatureSource(name, label, kinds, optional=True)


def files(name: str, label: str, optional: bool = False) -> Parameter:
    """A file, a folder or a wildcard pattern."""
    # QGIS's own filter, *.*, turns away every name without a dot, and so most folders.
    anything = tr("All files") + " (*)"
    parameter = QgsProcessingParameterFile(name, label, optional=optional, fileFilter=anything)
    return explained(parameter, tr("A file, a folder, or a pattern such as era5/2020-*.nc."))


def extent() -> Parameter:
    return QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True)


def time(name: str, label: str, optional: bool = True) -> Parameter:
    """A time.

    It is text, because QGIS's own date parameter takes the machine's time zone, loses the hour
    that summer time skips, and lets a misspelt date pass for none.
    """
    hint = tr("A date or a time in UTC, such as 2020-01-31 or 2020-01-31T12:00.")
    return explained(text(name, label, optional), hint)


def span() -> list[Parameter]:
    return [time("START", tr("Start (UTC)")), time("END", tr("End (UTC, exclusive)"))]


def raster_output(name: str, label: str, by_default: bool = True) -> Parameter:
    return QgsProcessingParameterRasterDestination(
        name, label, optional=True, createByDefault=by_default
    )


def file_output(name: str, label: str, file_filter: str, by_default: bool = True) -> Parameter:
    return QgsProcessingParameterFileDestination(
        name, label, file_filter, optional=True, createByDefault=by_default
    )


def report_output() -> Parameter:
    return file_output("REPORT", tr("Report"), tr("HTML files (*.html)"))
