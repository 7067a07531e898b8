"""Points in, and tables or vector layers out, between QGIS and the engine's plain records."""

from __future__ import annotations

import math
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from numbers import Integral, Real
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.core import QgsProcessingParameterDefinition as Parameter
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

from ..core.errors import InputError
from ..core.outputs import Outputs, unwritable, writing
from ..core.progress import SILENT, Progress
from ..core.tables.places import LATITUDE_NAMES, Place, Places, place_from
from ..core.tables.writing import Table, plain_value, row_count, write_csv
from ..core.text import tr
from .arguments import Arguments

_Kind = QgsProcessing.SourceType
_WGS84 = "EPSG:4326"
_MOST_ROWS_IN_MEMORY = 200_000  # a longer temporary table is a CSV file


class _Points(QgsProcessingParameterFeatureSource):
    """Takes a text table even if QGIS cannot open it."""

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return _is_text_file(value) or super().checkValueIsAcceptable(value, context)


def points(name: str, label: str, optional: bool = False) -> Parameter:
    """A point layer, or a table with latitude and longitude."""
    parameter = _Points(name, label, [_Kind.TypeVector], None, optional)
    parameter.setHelp(tr("A point layer, or a table with the fields latitude and longitude."))
    return parameter


def table_output(name: str, label: str, by_default: bool = True) -> Parameter:
    return QgsProcessingParameterFeatureSink(name, label, _Kind.TypeVector, None, True, by_default)


def points_output(name: str, label: str, by_default: bool = True) -> Parameter:
    kind = _Kind.TypeVectorPoint
    return QgsProcessingParameterFeatureSink(name, label, kind, None, True, by_default)


def polygons_output(name: str, label: str, by_default: bool = True) -> Parameter:
    kind = _Kind.TypeVectorPolygon
    return QgsProcessingParameterFeatureSink(name, label, kind, None, True, by_default)


def read_places(arguments: Arguments, name: str) -> Places:
    """Read a ``points`` parameter. Call ``Place.check_position`` before using a position."""
    value, source = arguments.values.get(name), arguments.parse("Source", name)
    has_shapes = source is not None and source.wkbType() != QgsWkbTypes.Type.NoGeometry
    if _is_text_file(value) and not has_shapes:
        places = _saved_places(str(value))
    elif source is not None:
        rows = list(_places(arguments, source))
        places = Places(rows, source.sourceName(), _files(arguments, name))
    else:
        raise InputError(
            tr(
                "{name} ({value}) cannot be opened as a layer or a table. Check the name.",
                name=name,
                value=value,
            )
        )
    if all(math.isnan(place.latitude + place.longitude) for place in places):
        raise InputError(
            tr(
                "{name} ({layer}) holds no point. Give a point layer, or a table with the "
                "fields latitude and longitude in degrees.",
                name=name,
                layer=places.source,
            )
        )
    return places


def read_records(arguments: Arguments, name: str) -> list[dict[str, Any]]:
    """Read the rows of a table, with no need for positions. One that cannot be opened has none."""
    source = arguments.parse("Source", name)
    return [] if source is None else [dict(place.fields) for place in _places(arguments, source)]


def layer_files(arguments: Arguments, name: str) -> tuple[str, ...]:
    """Return what a vector parameter is read from, which no output may replace."""
    return _files(arguments, name) if arguments.is_given(name) else ()


def is_temporary(arguments: Arguments, name: str) -> bool:
    """Return whether an output is asked for without a name, as the dialog does by default."""
    return arguments.is_given(name) and _is_temporary(_destination(arguments, name))


def wanted_outputs(arguments: Arguments, names: Iterable[str]) -> list[str]:
    """Return the outputs that are asked for, having checked that their files can be written."""
    names = list(names)
    wanted = [name for name in names if arguments.is_given(name)]
    if not wanted:
        arguments.outputs(names)  # says that none is asked for
    trial = Outputs()
    for name in wanted:
        destination = _destination(arguments, name)
        is_folder = arguments.algorithm.parameterDefinition(name).type() == "folderDestination"
        if _is_file(destination) and Path(destination).suffix and not is_folder:
            trial.draft(destination)
    return wanted


def write_table(
    arguments: Arguments, name: str, outputs: Outputs, table: Table, progress: Progress = SILENT
) -> str:
    """Write a ``table_output`` and return its value.

    A file is one of ``outputs``. A layer in memory or in a database appears at once, so write
    it last in the ``atomic_outputs`` block.
    """
    return _write(arguments, name, outputs, _Layer(table), progress)


def write_points(arguments: Arguments, name: str, outputs: Outputs, table: Table) -> str:
    """Write a ``points_output`` from a table with the columns ``longitude`` and ``latitude``."""
    shapes = [
        QgsGeometry.fromPointXY(QgsPointXY(x, y)) if math.isfinite(x + y) else QgsGeometry()
        for x, y in zip(map(float, table["longitude"]), map(float, table["latitude"]))
    ]
    return _write(arguments, name, outputs, _Layer(table, shapes, QgsWkbTypes.Type.Point, _WGS84))


def write_polygons(
    arguments: Arguments, name: str, outputs: Outputs, table: Table, wkb: Sequence[bytes], crs: str
) -> str:
    """Write a ``polygons_output``, with one polygon or multipolygon for each row."""
    shapes = [QgsGeometry() for _ in wkb]
    for shape, data in zip(shapes, wkb):
        shape.fromWkb(bytes(data))
        shape.convertToMultiType()
    layer = _Layer(table, shapes, QgsWkbTypes.Type.MultiPolygon, crs)
    return _write(arguments, name, outputs, layer)


def _is_text_file(value: Any) -> bool:
    is_named = isinstance(value, str) and value.lower().endswith((".csv", ".tsv", ".txt"))
    return is_named and Path(value).is_file()


def _saved_places(path: str) -> Places:
    """Read a text table ourselves, since QGIS knows only UTF-8 and no title above the header."""
    from ..core.tables.cells import read_named_rows

    rows = read_named_rows(path, *LATITUDE_NAMES)
    return Places([place_from(row, number) for number, row in enumerate(rows, 1)], path, (path,))


def _places(arguments: Arguments, source: Any) -> Iterator[Place]:
    request = QgsFeatureRequest().setDestinationCrs(
        QgsCoordinateReferenceSystem(_WGS84), arguments.context.transformContext()
    )
    names = source.fields().names()
    for number, feature in enumerate(source.getFeatures(request), 1):
        fields = dict(zip(names, map(_python_value, feature.attributes())))
        centre = feature.geometry().centroid() if feature.hasGeometry() else QgsGeometry()
        position = None if centre.isEmpty() else (centre.asPoint().x(), centre.asPoint().y())
        yield place_from(fields, number, position)


def _python_value(value: Any) -> Any:
    if isinstance(value, QVariant):
        return None if value.isNull() else value.value()
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate)
    return value


def _files(arguments: Arguments, name: str) -> tuple[str, ...]:
    value = arguments.values[name]
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        text = value.source.valueAsString(arguments.context.expressionContext())[0]
        layer = QgsProcessingUtils.mapLayerFromString(text, arguments.context)
    else:
        layer = arguments.parse("VectorLayer", name)
    if layer is None:
        return ()
    path = (
        QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    )
    return (path,) if path and Path(path).is_file() else ()


class _Layer(NamedTuple):
    table: Table
    shapes: Sequence[QgsGeometry] = ()
    kind: Any = QgsWkbTypes.Type.NoGeometry
    crs: str = ""

    def definition(self) -> tuple[QgsFields, Any, QgsCoordinateReferenceSystem]:
        fields = QgsFields()
        for name, column in self.table.items():
            fields.append(QgsField(name, _field_type(column)))
        return fields, self.kind, QgsCoordinateReferenceSystem(self.crs)

    def fill(self, sink: Any, destination: str, progress: Progress) -> None:
        fields, total = self.definition()[0], row_count(self.table)
        for index, row in enumerate(zip(*self.table.values())):
            if index % 5000 == 0:
                progress.step(index, total)
            feature = QgsFeature(fields)
            feature.setAttributes([plain_value(cell) for cell in row])
            if self.shapes:
                feature.setGeometry(self.shapes[index])
            if not sink.addFeature(feature):
                raise unwritable(destination, sink.lastError())


def _field_type(column: Any) -> Any:
    if hasattr(column, "dtype") and column.dtype.kind != "O":
        kinds = {"b": QVariant.Bool, "f": QVariant.Double, "i": QVariant.LongLong}
        return kinds.get(column.dtype.kind.replace("u", "i"), QVariant.String)
    cells = [cell for cell in column if cell is not None]
    for python, field in ((bool, QVariant.Bool), (Integral, QVariant.LongLong)):
        if cells and all(isinstance(plain_value(cell), python) for cell in cells):
            return field
    return QVariant.Double if all(isinstance(cell, Real) for cell in cells) else QVariant.String


def _destination(arguments: Arguments, name: str) -> str:
    value = arguments.values[name]
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.valueAsString(arguments.context.expressionContext())[0]
    return str(value)


def _is_temporary(destination: str) -> bool:
    return destination == QgsProcessing.TEMPORARY_OUTPUT or destination.startswith("memory:")


def _is_file(destination: str) -> bool:
    provider = destination.partition(":")[0].replace("postgis", "postgres")
    is_database = ":" in destination and provider in QgsProviderRegistry.instance().providerList()
    return not (is_database or _is_temporary(destination))


def _write(
    arguments: Arguments, name: str, outputs: Outputs, layer: _Layer, progress: Progress = SILENT
) -> str:
    destination = _destination(arguments, name)
    is_long = not layer.shapes and row_count(layer.table) > _MOST_ROWS_IN_MEMORY
    if _is_temporary(destination) and is_long:
        path = _redirected(arguments, name, QgsProcessingUtils.generateTempFilename(f"{name}.csv"))
    elif _is_file(destination):
        suffix = "" if Path(destination).suffix else ".gpkg" if layer.shapes else ".csv"
        path = _redirected(arguments, name, destination + suffix)
    else:
        sink, identifier = arguments.parse("Sink", name, *layer.definition())
        layer.fill(sink, identifier, progress)
        sink.flushBuffer()
        return identifier
    if Path(path).suffix.lower() == ".csv":
        write_csv(outputs, path, layer.table, progress)
    else:
        _write_file(arguments, outputs, Path(path), layer, progress)
    return path


def _redirected(arguments: Arguments, name: str, path: str) -> str:
    """Return ``path``, which QGIS will load at the end if it was asked to load this output."""
    value = arguments.values[name]
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        target = QgsProcessingOutputLayerDefinition(path, value.destinationProject)
        target.destinationName = value.destinationName
        arguments.algorithm.parameterAsOutputLayer({name: target}, name, arguments.context)
    return path


def _write_file(
    arguments: Arguments, outputs: Outputs, path: Path, layer: _Layer, progress: Progress
) -> None:
    """Write in a folder apart, since a format may have several files or name its layer by one."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix.lower())
    options.fileEncoding = "UTF-8"
    if not options.driverName:
        raise unwritable(path, tr("its extension is not that of a table, such as .csv or .gpkg"))
    with writing(path), tempfile.TemporaryDirectory() as folder:
        context = arguments.context.transformContext()
        sink = QgsVectorFileWriter.create(
            str(Path(folder, path.name)), *layer.definition(), context, options
        )
        if sink.hasError():
            raise unwritable(path, sink.errorMessage())
        layer.fill(sink, str(path), progress)
        del sink  # closes the file
        for part in Path(folder).iterdir():
            shutil.copyfile(part, outputs.draft(path.with_name(part.name)))
