"""``sunatlas:siteseries``"""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsProcessingParameterDefinition as Parameter

from ..core.outputs import atomic_outputs
from ..core.progress import Progress, Remembering
from ..core.text import tr
from . import declare, features, site_input
from .arguments import Arguments
from .base import Algorithm, Group
from .results import write_results


class SeriesAtPoints(Algorithm):
    ID = "siteseries"
    GROUP = Group.PLANNING

    def displayName(self) -> str:
        return tr("Series at sites")

    def explanation(self) -> str:
        return tr(
            "Gives the whole series of an archive at any points, by the physics of the atlas: "
            "GHI, DNI, DHI and the irradiance of a tilted plane in W/m2, and PV power in W for "
            "each kWp. Monthly totals, a yearly summary and a plot come with it.\n\n"
            "A DEM gives each point its height and its horizon. A horizon file, from a survey, "
            "PVGIS or PVsyst, takes the place of the DEM's horizon. With neither, the ground is "
            "open and flat.\n\n"
            "The plane may also track the sun: 'one-axis' turns up to 60 degrees about a level "
            "north-south axis, and 'two-axis' faces the sun. Rows do not shade each other."
        )

    def declare(self) -> list[Parameter]:
        return [
            *site_input.study_parameters(with_plant=True),
            features.table_output("OUTPUT", tr("Series")),
            features.table_output("MONTHLY", tr("Monthly totals")),
            features.points_output("SUMMARY", tr("Summary at the points"), by_default=False),
            declare.report_output(),
        ]

    def compute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.planning.series import site_series
        from ..core.planning.series_report import series_report

        wanted = features.wanted_outputs(arguments, ("OUTPUT", "MONTHLY", "SUMMARY", "REPORT"))
        log = Remembering(progress)
        study = site_input.read_study(arguments, log.part(0, 0.05), with_plant=True)
        found = site_series(study, "OUTPUT" in wanted, log.part(0.05, 0.8))
        tables = {
            "OUTPUT": found.table,
            "MONTHLY": found.monthly_table,
            "SUMMARY": found.summary_table,
        }
        with atomic_outputs(study.files) as outputs:
            report = partial(series_report, study, found, log.warnings)
            return write_results(arguments, outputs, tables, report, progress.part(0.8, 1))
