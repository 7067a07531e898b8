"""The parameters of an archive, for every algorithm that takes one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition as Parameter

from ..core.archive.options import STAMPS, SourceOptions
from ..core.progress import Progress
from ..core.text import tr
from . import declare
from .arguments import Arguments

if TYPE_CHECKING:
    from ..core.archive.model import Archive


def archive_parameters(name: str = "ARCHIVE") -> list[Parameter]:
    """Return the source, then the advanced parameters for what its files leave unsaid.

    Those of a source with another name than ARCHIVE or SOURCE carry it, as in ``MODEL_UNIT``.
    """
    prefix = _prefix(name)
    unsaid = [
        declare.text("VARIABLE", tr("Variable or column of global radiation")),
        declare.text("UNIT", tr("Unit of the radiation")),
        declare.choice("STAMP", tr("What a time stamp marks"), STAMPS),
    ]
    for parameter in unsaid if prefix else ():
        parameter.setName(prefix + parameter.name())
        parameter.setDescription(f"{parameter.description()} ({name})")
    return [declare.files(name, tr("Radiation archive")), *declare.advanced(*unsaid)]


def read_archive(arguments: Arguments, progress: Progress, name: str = "ARCHIVE") -> Archive:
    """Open the archive that ``archive_parameters(name)`` describe."""
    from ..core.archive.opening import open_archive

    prefix = _prefix(name)
    options = SourceOptions(
        variable=arguments.text(f"{prefix}VARIABLE"),
        unit=arguments.text(f"{prefix}UNIT"),
        stamp=arguments.word(f"{prefix}STAMP"),
    )
    return open_archive(arguments.path(name), options, progress)


def _prefix(name: str) -> str:
    return "" if name in ("ARCHIVE", "SOURCE") else f"{name}_"
