"""The parts of a page, in one look. Lengths are millimetres on landscape A4."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from qgis.core import (
    QgsBasicNumericFormat,
    QgsFillSymbol,
    QgsLayoutFrame,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemManualTable,
    QgsLayoutItemMap,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutItemShape,
    QgsLayoutMeasurement,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayerLegendUtils,
    QgsPrintLayout,
    QgsRectangle,
    QgsScaleBarSettings,
    QgsTableCell,
    QgsTextFormat,
    QgsUnitTypes,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QFont

INK, NAVY, GREY, SUN = "#1d2730", "#2f4f6f", "#5a6772", "#f2a416"
ROW_MM = 6.2  #: the most that a row of a table takes
LEFT, RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight
BOTTOM = Qt.AlignmentFlag.AlignBottom


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


def literal(text: str) -> str:
    """Keep a label from evaluating a user's text as an expression."""
    return text.replace("[%", "[\N{ZERO WIDTH SPACE}%").replace("$CURRENT", "$\u200bCURRENT")


def _font(points: float, bold: bool = False) -> QFont:
    font = QFont("Arial")
    font.setStyleHint(QFont.StyleHint.SansSerif)
    font.setPointSizeF(points)
    font.setBold(bold)
    return font


def _format(points: float, colour: str = INK, bold: bool = False) -> QgsTextFormat:
    text = QgsTextFormat.fromQFont(_font(points, bold))
    text.setColor(QColor(colour))
    return text


class Page:
    """A new last page of a layout."""

    def __init__(self, layout: QgsPrintLayout) -> None:
        self.layout, self.number = layout, layout.pageCollection().pageCount()
        self.item = QgsLayoutItemPage(layout)
        self.item.setPageSize(QgsLayoutSize(297, 210))
        layout.pageCollection().addPage(self.item)

    def label(
        self, text: str, box: Box, points: float, colour: str = INK, bold: bool = False
    ) -> QgsLayoutItemLabel:
        label = QgsLayoutItemLabel(self.layout)
        label.setText(text)
        if hasattr(label, "setTextFormat"):  # from QGIS 3.24
            label.setTextFormat(_format(points, colour, bold))
        else:
            label.setFont(_font(points, bold))
            label.setFontColor(QColor(colour))
        label.setHAlign(LEFT)
        return self._place(label, box)

    def block(self, box: Box, colour: str) -> None:
        shape = QgsLayoutItemShape(self.layout)
        shape.setShapeType(QgsLayoutItemShape.Shape.Rectangle)
        shape.setSymbol(QgsFillSymbol.createSimple({"color": colour, "outline_style": "no"}))
        self._place(shape, box)

    def map(self, layers: Sequence[Any], crs: Any, extent: QgsRectangle, box: Box) -> Any:
        item = self._place(QgsLayoutItemMap(self.layout), box)
        item.setCrs(crs)
        item.setLayers(list(layers))
        item.setKeepLayerSet(True)
        item.zoomToExtent(extent)
        item.setBackgroundColor(QColor("white"))
        item.setFrameEnabled(True)
        item.setFrameStrokeColor(QColor("#b5bec6"))
        item.setFrameStrokeWidth(QgsLayoutMeasurement(0.2))
        return item

    def legend(self, layer: Any, title: str, x: float, y: float) -> None:
        """Add a raster's colours as one bar, with its highest value on top."""
        legend = QgsLayoutItemLegend(self.layout)
        legend.setAutoUpdateModel(False)
        legend.model().rootGroup().clear()
        node = legend.model().rootGroup().addLayer(layer)
        QgsLegendRenderer.setNodeLegendStyle(node, QgsLegendStyle.Style.Hidden)
        count = len(legend.model().layerLegendNodes(node))
        colours = len(layer.renderer().legendSymbologyItems())  # the other node names the band
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(range(count))[::-1][:colours])
        legend.model().refreshLayerLegend(node)
        legend.setTitle(literal(title))
        legend.setStyleFont(QgsLegendStyle.Style.Title, _font(10, bold=True))
        legend.setStyleFont(QgsLegendStyle.Style.SymbolLabel, _font(9))
        legend.setStyleMargin(QgsLegendStyle.Style.Symbol, QgsLegendStyle.Side.Top, 0)
        legend.setStyleMargin(QgsLegendStyle.Style.Hidden, QgsLegendStyle.Side.Top, 0)
        legend.setSymbolHeight(5.5)
        legend.setSymbolWidth(8)
        legend.setBoxSpace(0)
        legend.setDrawRasterStroke(False)
        legend.setBackgroundEnabled(False)
        self._place(legend, Box(x, y, 30, 10 + 5.5 * colours))

    def scale_bar(self, item: QgsLayoutItemMap, x: float, y: float, most_mm: float) -> None:
        bar, units = QgsLayoutItemScaleBar(self.layout), QgsUnitTypes.DistanceUnit
        is_small = item.scale() * most_mm < 3e6
        bar.setLinkedMap(item)
        bar.setStyle("Single Box")
        bar.setUnits(units.DistanceMeters if is_small else units.DistanceKilometers)
        bar.setUnitLabel("m" if is_small else "km")
        bar.setNumberOfSegmentsLeft(0)
        bar.setNumberOfSegments(2)
        bar.setSegmentSizeMode(QgsScaleBarSettings.SegmentSizeMode.SegmentSizeFitWidth)
        bar.setMinimumBarWidth(most_mm / 2.6)
        bar.setMaximumBarWidth(most_mm)
        bar.setHeight(1.5)
        bar.setLabelBarSpace(1.2)
        bar.setBoxContentSpace(0)
        bar.setTextFormat(_format(8))
        bar.setNumericFormat(QgsBasicNumericFormat())
        self._place(bar, Box(x, y, most_mm, 7))
        bar.refresh()

    def north_arrow(self, item: QgsLayoutItemMap, x: float, y: float) -> None:
        arrow = QgsLayoutItemPicture(self.layout)
        arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
        arrow.setSvgFillColor(QColor(INK))
        arrow.setLinkedMap(item)
        arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)
        self._place(arrow, Box(x, y, 9, 11))

    def table(
        self, rows: Sequence[Sequence[Any]], widths: Sequence[float], words: int, x: float, y: float
    ) -> None:
        """Add rows under a header. Columns after the first ``words`` hold numbers."""
        table = QgsLayoutItemManualTable.create(self.layout)
        self.layout.addMultiFrame(table)
        table.setTableContents(
            [
                [_cell(text, line, column >= words) for column, text in enumerate(row)]
                for line, row in enumerate(rows)
            ]
        )
        table.setShowGrid(False)
        table.setCellMargin(1.4)
        table.setColumnWidths([width - 2.8 for width in widths])
        frame = QgsLayoutFrame(self.layout, table)
        table.addFrame(frame)
        frame.attemptResize(QgsLayoutSize(sum(widths), ROW_MM * len(rows) + 1))
        frame.attemptMove(QgsLayoutPoint(x, y), page=self.number)

    def _place(self, item: Any, box: Box) -> Any:
        self.layout.addLayoutItem(item)
        item.attemptResize(QgsLayoutSize(box.width, box.height))
        item.attemptMove(QgsLayoutPoint(box.x, box.y), page=self.number)
        return item


def _cell(content: Any, line: int, is_number: bool) -> QgsTableCell:
    cell = QgsTableCell(content)
    cell.setTextFormat(_format(9, INK if line else "white", bold=not line))
    cell.setBackgroundColor(QColor(("#eef2f5", "white")[line % 2] if line else NAVY))
    cell.setHorizontalAlignment(RIGHT if is_number else LEFT)
    return cell
