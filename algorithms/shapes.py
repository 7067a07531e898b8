"""Lines and polygons in, as WKB for the engine."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsProcessing,
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
    QgsWkbTypes,
)
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ..core.errors import InputError
from ..core.progress import Progress
from ..core.raster.area import Area
from ..core.text import tr
from .arguments import Arguments, wkt

# A straight edge bends in another CRS, so it is cut before it is moved. One length serves a whole
# layer, so that neighbours still share their border.
_PIECES_ACROSS_A_LAYER = 2000


class Shapes(NamedTuple):
    """The features of a layer that have a geometry."""

    wkb: list[bytes]
    names: list[str]
    crs: str


def lines(name: str, label: str) -> Parameter:
    """A layer of lines, or of points along them."""
    kinds = [QgsProcessing.SourceType.TypeVectorLine, QgsProcessing.SourceType.TypeVectorPoint]
    return QgsProcessingParameterFeatureSource(name, label, kinds)


def read_lines(arguments: Arguments, name: str, progress: Progress) -> Shapes:
    """Read a ``lines`` parameter in its own CRS."""
    source = _source(arguments, name, polygons=False)
    found = [bytes(one.geometry().asWkb()) for _, one in _features(source, name, progress)]
    return Shapes(found, [], wkt(source.sourceCrs()))


def read_polygons(
    arguments: Arguments, name: str, crs: str, progress: Progress, field: str | None = None
) -> Shapes:
    """Read an optional polygon layer in ``crs``. Names are from ``field``, or the rows' numbers."""
    shapes = Shapes([], [], crs)
    if not arguments.is_given(name):
        return shapes
    source = _source(arguments, name, polygons=True)
    index = source.fields().lookupField(field) if field else None
    if index == -1:
        known = ", ".join(source.fields().names())
        raise InputError(
            tr(
                "{name} has no field {field}. Choose among: {known}.",
                name=name,
                field=field,
                known=known,
            )
        )
    target = QgsCoordinateReferenceSystem(crs if crs.startswith("EPSG:") else f"WKT:{crs}")
    move = QgsCoordinateTransform(source.sourceCrs(), target, arguments.context.transformContext())
    box = source.sourceExtent()
    step = (box.width() + box.height()) / _PIECES_ACROSS_A_LAYER
    for number, feature in _features(source, name, progress):
        shapes.wkb.append(_moved(feature.geometry(), move, step, name, number))
        shapes.names.append(str(number if index is None else feature[index]))
    return shapes


def read_area(arguments: Arguments, crs: str, progress: Progress) -> Area:
    """Return what EXTENT and MASK ask for, of a grid in ``crs``."""
    polygons = read_polygons(arguments, "MASK", crs, progress).wkb
    if arguments.is_given("MASK") and not polygons:
        raise InputError(tr("MASK holds no polygon. Choose another layer, or leave it out."))
    return Area(arguments.extent(crs), tuple(polygons))


def _source(arguments: Arguments, name: str, polygons: bool) -> Any:
    source = arguments.parse("Source", name)
    if source is None:
        raise InputError(tr("{name} cannot be opened as a layer. Check its name.", name=name))
    if source.featureCount() and not source.sourceCrs().isValid():
        raise InputError(
            tr(
                "{name} ({layer}) has no coordinate reference system. Assign one and run again.",
                name=name,
                layer=source.sourceName(),
            )
        )
    kind = QgsWkbTypes.geometryType(source.wkbType())
    is_mixed = kind == QgsWkbTypes.GeometryType.UnknownGeometry
    if not is_mixed and polygons != (kind == QgsWkbTypes.GeometryType.PolygonGeometry):
        raise InputError(
            tr(
                "{name} ({layer}) is not a layer of {kind}. Choose one that is.",
                name=name,
                layer=source.sourceName(),
                kind=tr("polygons") if polygons else tr("lines"),
            )
        )
    return source


def _features(source: Any, name: str, progress: Progress) -> list[tuple[int, Any]]:
    """Return the features that have a geometry, valid or not, with their rows' numbers."""
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    rows = list(enumerate(source.getFeatures(QgsFeatureRequest(), unchecked), 1))
    kept = [(number, feature) for number, feature in rows if not feature.geometry().isEmpty()]
    if len(kept) < len(rows) or not rows:
        message = tr(
            "{name} has {count} features with a geometry, in {total} rows.",
            name=name,
            count=len(kept),
            total=len(rows),
        )
        progress.warn(message)
    return kept


def _moved(
    shape: QgsGeometry, move: QgsCoordinateTransform, step: float, name: str, number: int
) -> bytes:
    shape.convertToStraightSegment()
    if not move.isShortCircuited():
        shape = shape.densifyByDistance(step)
        try:
            shape.transform(move)
        except QgsCsException as error:
            raise InputError(
                tr(
                    "Row {number} of {name} has no place in the raster's coordinate reference "
                    "system. Check the layer's own, or clip it to the region.",
                    number=number,
                    name=name,
                )
            ) from error
    return bytes(shape.asWkb())
