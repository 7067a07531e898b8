"""``sunatlas:clearsky``."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterDefinition as Parameter

from ..core.errors import InputError
from ..core.outputs import atomic_outputs
from ..core.progress import Progress
from ..core.raster.crs import WGS84
from ..core.retrieval.settings import ClearSkySettings
from ..core.tables.places import Place, Places
from ..core.text import tr
from . import declare, features, terrain_input
from .arguments import Arguments
from .base import Algorithm, Group
from .sky_input import read_sky, site_parameters, sky_parameters


class ClearSky(Algorithm):
    ID = "clearsky"
    GROUP = Group.ARCHIVES

    def displayName(self) -> str:
        return tr("Make a clear-sky archive")

    def explanation(self) -> str:
        return tr(
            "Models GHI, DNI and DHI under a cloudless sky, over a DEM or an extent, or at sites. "
            "An atlas from this archive is the clear-sky atlas: a first map from a DEM alone, and "
            "an upper bound of the real one.\n\n"
            "Aerosol, ozone and water vapour come from CAMS or MERRA-2 grids (a series or monthly "
            "means), or from constants, which count first. With no aerosol given, it follows "
            "pvlib's climatology of Linke turbidity.\n\n"
            "'auto' takes REST2 if an atmosphere is given, else Ineichen. Choose rest2-v9 in very "
            "dusty regions. With no start and end, the archive covers a dated atmosphere's span, "
            "or else one undated year."
        )

    def declare(self) -> list[Parameter]:
        return [
            *terrain_input.dem_parameters(optional=True),
            declare.extent(),
            features.points("POINTS", tr("Sites"), optional=True),
            *declare.span(),
            *sky_parameters(),
            *declare.advanced(
                *site_parameters(),
                declare.number(
                    "RESOLUTION", tr("Distance between nodes (degrees)"), None, 1e-3, 10
                ),
            ),
            declare.file_output("OUTPUT", tr("Clear-sky archive"), tr("netCDF files (*.nc)")),
            features.table_output("TABLE", tr("Clear sky at the sites"), by_default=False),
        ]

    def compute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        from ..core.archive.file import write_archive
        from ..core.retrieval.clearsky import ClearSkies

        wanted = features.wanted_outputs(arguments, ["OUTPUT", "TABLE"])
        settings = ClearSkySettings(
            read_sky(arguments),
            arguments.span(),
            arguments.integer("STEP"),
            arguments.optional_number("RESOLUTION"),
        )
        dem = terrain_input.read_optional_dem(arguments)
        extent = arguments.extent(dem.grid.crs if dem else WGS84)
        skies = ClearSkies(settings, extent, dem, _sites(arguments), progress)
        table = skies.table() if "TABLE" in wanted else None
        results = arguments.outputs(["OUTPUT"]) if "OUTPUT" in wanted else {}
        with atomic_outputs(skies.files) as outputs:
            if results:
                write_archive(outputs, results["OUTPUT"], skies.archive(), progress)
            if table:
                results["TABLE"] = features.write_table(arguments, "TABLE", outputs, table)
        return results


def _sites(arguments: Arguments) -> Places | None:
    if arguments.is_given("POINTS"):
        return features.read_places(arguments, "POINTS")
    longitude, latitude, altitude = map(
        arguments.optional_number, ("LONGITUDE", "LATITUDE", "ALTITUDE")
    )
    if longitude is None and latitude is None:
        return None
    if longitude is None or latitude is None:
        raise InputError(tr("Give both LATITUDE and LONGITUDE."))
    return Places([Place(tr("site"), longitude, latitude, {"altitude": altitude})])
