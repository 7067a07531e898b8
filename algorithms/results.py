"""Writing those of an algorithm's tables, and its report, that are asked for."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Callable

from qgis.core import QgsProcessing

from ..core.outputs import Outputs
from ..core.progress import SILENT, Progress
from ..core.tables.writing import Table
from . import features
from .arguments import Arguments

if TYPE_CHECKING:
    from ..core.report import Report


def write_results(
    arguments: Arguments,
    outputs: Outputs,
    tables: Mapping[str, Callable[[], Table]],
    report: Callable[[], Report],
    progress: Progress = SILENT,
) -> dict[str, str]:
    """Make and write what is asked for, and return the outputs' values. Call it last."""
    results = {}
    if arguments.is_given("REPORT"):
        results = arguments.outputs(["REPORT"])
        report().write(outputs, results["REPORT"])
    for name, table in tables.items():
        if not arguments.is_given(name):
            continue
        kind = arguments.algorithm.parameterDefinition(name).dataType()
        if kind == QgsProcessing.SourceType.TypeVectorPoint:
            results[name] = features.write_points(arguments, name, outputs, table())
        else:
            results[name] = features.write_table(arguments, name, outputs, table(), progress)
    return results
