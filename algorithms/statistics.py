"""``sunatlas:statistics``"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterDefinition as Parameter
from qgis.core import QgsProcessingParameterField

from ..core.outputs import atomic_outputs
from ..core.planning.settings import StatisticsSettings, parse_list
from ..core.progress import Progress
from ..core.text import listed, tr
from . import declare, features, shapes
from .arguments import Arguments
from .base import Algorithm, Group
from .results import write_results


class Statistics(Algorithm):
    ID = "statistics"
    GROUP = Group.PLANNING

    def displayName(self) -> str:
        return tr("Statistics of a map")

    def explanation(self) -> str:
        return tr(
            "Gives the minimum, maximum, mean and standard deviation of each band, over the whole "
            "map and in each zone, with the share of the land above any thresholds, the total "
            "energy and a histogram. Each cell counts by its true area, in any coordinate system."
            "\n\nA cell belongs to the zones in which its centre lies. Polygons with the same name "
            "are one zone.\n\n"
            "To see what the terrain does, give as the second map the same layer made with no "
            "shading, no elevation correction and 'nearest' blending. Both are then summed up "
            "over the cells that they share."
        )

    def declare(self) -> list[Parameter]:
        thresholds = declare.text("THRESHOLDS", tr("Thresholds, in the map's unit"))
        return [
            declare.raster("INPUT", tr("Map")),
            declare.polygons("ZONES", tr("Zones")),
            QgsProcessingParameterField(
                "ZONE_FIELD", tr("Field that names the zones"), None, "ZONES", optional=True
            ),
            declare.explained(thresholds, tr("With spaces between them, such as 4.5 5.5.")),
            declare.raster("WITHOUT_TERRAIN", tr("The same map without terrain"), optional=True),
            *declare.advanced(
                declare.integer("BINS", tr("Bins of the histogram, at most"), 50, 2, 200),
                declare.text("UNIT", tr("Unit, if the map does not state it")),
            ),
            features.table_output("OUTPUT", tr("Statistics")),
            features.table_output("HISTOGRAM", tr("Histogram"), by_default=False),
            declare.report_output(),
        ]

    def compute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.planning.statistics import map_statistics
        from ..core.planning.statistics_report import statistics_report

        wanted = features.wanted_outputs(arguments, ("OUTPUT", "HISTOGRAM", "REPORT"))
        raster, other = arguments.raster("INPUT"), arguments.optional_raster("WITHOUT_TERRAIN")
        settings = StatisticsSettings(
            thresholds=parse_list(arguments.text("THRESHOLDS"), "THRESHOLDS"),
            bins=0 if wanted == ["OUTPUT"] else arguments.integer("BINS"),
            unit=arguments.text("UNIT"),
        )
        progress.info(listed({"THRESHOLDS": list(settings.thresholds), "BINS": settings.bins}))
        field = arguments.text("ZONE_FIELD")
        zones = shapes.read_polygons(arguments, "ZONES", raster.grid.crs, progress, field)
        found = map_statistics(raster, settings, zones.wkb, zones.names, other, progress)
        inputs = [*raster.files, *features.layer_files(arguments, "ZONES")]
        with atomic_outputs([*inputs, *(other.files if other else ())]) as outputs:
            tables = {"OUTPUT": found.table, "HISTOGRAM": found.histogram}
            return write_results(arguments, outputs, tables, lambda: statistics_report(found))
