"""The report of a map's statistics."""

from __future__ import annotations

from pathlib import PurePath
from typing import Any

import numpy as np

from ..report import COLOURS, Report, new_figure, plain
from ..text import tr
from .statistics import MapStatistics

_MOST_ROWS = 400
_MOST_CURVES = 12


def statistics_report(found: MapStatistics) -> Report:
    raster = found.raster
    report = Report(tr("Statistics of {name}", name=PurePath(raster.path).name))
    facts = {
        tr("Quantity"): raster.tags.get("QUANTITY"),
        tr("Unit"): found.unit,
        tr("Archive"): raster.tags.get("SOURCE"),
        tr("Area with values (km²)"): found.own.area_m2[0].max() / 1e6,
    }
    report.facts({name: value for name, value in facts.items() if value})
    report.paragraph(tr("Each cell counts by its true area, and for the zone of its centre."))
    report.heading(tr("Whole map"))
    _table(report, found, [(0, band) for band in range(len(found.bands))])
    if len(found.edges):
        caption = tr("The share of the land in each range of values, and above each value.")
        report.figure(_distribution(found), caption)
    if len(found.bands) > 1:
        report.figure(_by_band(found), tr("The mean of each band, within its range."))
    if found.without_terrain is not None:
        _comparison(report, found)
    if len(found.zones) > 1:
        report.heading(tr("Zones"))
        _table(report, found, list(np.ndindex(found.own.cells.shape))[len(found.bands) :])
    return report


def _table(report: Report, found: MapStatistics, rows: list[Any]) -> None:
    own, (energy, unit) = found.own, found.energy()
    columns = {tr("Area (km²)"): own.area_m2 / 1e6, **dict(zip(_names(), own.columns().values()))}
    for threshold, area_m2 in zip(found.thresholds, found.above_m2):
        columns[tr("Above {value:g} (%)", value=threshold)] = 100 * own.over_area(area_m2)
    if unit:
        columns[tr("Energy (G{unit})", unit=unit[1:])] = energy / 1e6
    _rows(report, found, rows, columns)


def _comparison(report: Report, found: MapStatistics) -> None:
    report.heading(tr("With and without terrain"))
    columns = {}
    for name, own, other in zip(
        _names(), *(m.columns().values() for m in (found.own, found.other))
    ):
        columns[tr("{name}, without", name=name)] = other
        columns[tr("{name}, with", name=name)] = own
    columns[tr("Change of the mean (%)")] = found.change_percent().round(2)
    _rows(report, found, list(np.ndindex(found.own.cells.shape)), columns)


def _names() -> list[str]:
    return [tr("Minimum"), tr("Maximum"), tr("Mean"), tr("Deviation")]


def _rows(report: Report, found: MapStatistics, rows: list[Any], columns: dict[str, Any]) -> None:
    skipped = 0 if rows[-1][0] else 1  # the whole map alone needs no column of zones
    body = [
        [found.zones[zone], found.bands[band].name, *(one[zone, band] for one in columns.values())]
        for zone, band in rows[:_MOST_ROWS]
    ]
    report.table([tr("Zone"), tr("Band"), *columns][skipped:], [row[skipped:] for row in body])
    if len(rows) > _MOST_ROWS:
        report.paragraph(tr("The table output holds all {count:,} rows.", count=len(rows)))


def _distribution(found: MapStatistics) -> Any:
    figure, edges = new_figure(), found.edges
    within, above = figure.subplots(1, 2)
    shares = 100 * found.own.over_area(found.binned_m2)[:, 0].T
    shown = np.unique(np.linspace(0, len(shares) - 1, _MOST_CURVES).round().astype(int))
    for index, band in enumerate(shown):
        style = {"color": COLOURS[index % 6], "linestyle": "-" if index < 6 else "--"}
        if len(shown) == 1:
            within.stairs(shares[band], edges, fill=True, **style)
        else:
            within.plot((edges[:-1] + edges[1:]) / 2, shares[band], **style)
        higher = 100 - np.append(0, np.cumsum(shares[band]))
        above.plot(edges, higher, label=plain(found.bands[band].name[:24]), **style)
    within.set(xlabel=plain(found.unit), ylabel=tr("Share of the land (%)"))
    above.set(xlabel=plain(found.unit), ylabel=tr("Land above the value (%)"), ylim=(0, 102))
    above.grid(alpha=0.25)
    if len(shown) > 1:
        above.legend(frameon=False, fontsize=8, loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def _by_band(found: MapStatistics) -> Any:
    figure, own, bands = new_figure(height_in=3.5), found.own, np.arange(len(found.bands))
    axes = figure.subplots()
    axes.fill_between(bands, own.minimum[0], own.maximum[0], color=COLOURS[0], alpha=0.15, lw=0)
    axes.plot(bands, own.mean[0], color=COLOURS[0], label=tr("Mean"))
    if found.without_terrain is not None:
        axes.plot(bands, found.other.mean[0], "--", color=COLOURS[1], label=tr("Without terrain"))
        axes.legend(frameon=False)
    ticks = bands[:: -(-len(bands) // 12)]
    names = [plain(found.bands[band].name[:24]) for band in ticks]
    axes.set_xticks(ticks, names, rotation=30, ha="right")
    axes.set(ylabel=plain(found.unit))
    axes.grid(alpha=0.25)
    return figure
