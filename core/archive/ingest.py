"""Storing any product, or a part of it, as one archive file."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..intervals import Span
from ..outputs import PathLike, atomic_outputs
from ..progress import SILENT, Progress
from ..raster.crs import Extent
from .file import write_archive
from .model import Archive
from .selection import around, during, resolve_span


@dataclass(frozen=True)
class IngestSettings:
    """What to keep, and where to put it."""

    output: PathLike | None = None
    span: Span = field(default_factory=Span)
    extent: Extent | None = None


def ingest(archive: Archive, settings: IngestSettings, progress: Progress = SILENT) -> None:
    """Write the part of an archive that the settings ask for."""
    if settings.extent is not None:
        archive = around(archive, settings.extent, "EXTENT", progress)
    archive = during(archive, resolve_span(archive, settings.span, progress))
    with atomic_outputs(archive.files) as outputs:
        if settings.output is not None:
            write_archive(outputs, settings.output, archive, progress)
