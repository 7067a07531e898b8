"""An inspected site in words, as a figure, and as files."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..outputs import PathLike, atomic_outputs, unwritable, writing
from ..report import COLOURS, Report
from ..stations.profiles_report import draw_sun_paths
from ..tables.places import Place
from ..tables.writing import Table, write_csv
from ..text import month_names, tr
from .picture import Size, as_png, place_axes, sized_figure
from .site import Inspection

_EXPORTED = Size(1000, 340, 2)


def site_facts(found: Inspection) -> dict[str, str]:
    """Return the headline figures, under their names."""
    site, (tilt, azimuth) = found.site, found.series.plane_deg or (0, 180)
    side = tr("facing south") if 90 < azimuth < 270 else tr("facing north")
    times = found.series.intervals.middle.astype("datetime64[D]")[found.series.ghi > 0]
    span = tr("{first} to {last}", first=times[0], last=times[-1]) if len(times) else ""
    return {
        tr("Position"): f"{site.latitude:.4f}°, {site.longitude:.4f}°",
        tr("Height"): f"{found.profile.ground_m:.0f} m",
        tr("Period"): tr("Mean year") if found.is_year else span,
        "GHI": f"{found.total('ghi'):.0f} kWh/m²",
        "DNI": f"{found.total('dni'):.0f} kWh/m²",
        tr("Best tilt"): f"{tilt:.0f}°, {side}",
        "GTI": f"{found.total('gti'):.0f} kWh/m²",
        tr("PV yield"): f"{found.total('pv'):.0f} kWh/kWp",
    }


def site_figure(found: Inspection, size: Size) -> Figure:
    """Draw the horizon under the sun's paths, and beside it the months."""
    figure, middle = sized_figure(size), 0.56 * size.width
    _draw_horizon(place_axes(figure, 36, middle, 24, -26), found)
    _draw_months(place_axes(figure, middle + 36, -8, 24, -26), found)
    return figure


def monthly_table(found: Inspection) -> Table:
    units = {name: "kwh_kwp" if name == "pv" else "kwh_m2" for name in found.daily}
    columns = {f"{name}_{units[name]}_day": found.daily[name].round(4) for name in found.daily}
    return {"month": np.arange(1, 13), **columns}


def export_site(found: Inspection, path: PathLike) -> None:
    """Write a report (.html), the table of months (.csv) or the figure (.png)."""
    suffix = Path(path).suffix.lower()
    with atomic_outputs(found.files) as outputs, writing(path):
        if suffix == ".html":
            _report(found).write(outputs, path)
        elif suffix == ".csv":
            write_csv(outputs, path, monthly_table(found))
        elif suffix == ".png":
            outputs.draft(path).write_bytes(as_png(site_figure(found, _EXPORTED)))
        else:
            raise unwritable(path, tr("its name must end in .html, .csv or .png"))


def _report(found: Inspection) -> Report:
    report = Report(tr("Site report"))
    report.facts(site_facts(found))
    caption = tr("The sun's paths are those of the 21st of each month, in true solar time.")
    report.figure(site_figure(found, _EXPORTED), caption)
    report.heading(tr("A mean day (kWh/m², PVOUT in kWh/kWp)"))
    names = {"GHI": "ghi", "BHI": "bhi", "DIF": "dhi", "DNI": "dni", "GTI": "gti", "PVOUT": "pv"}
    columns = (found.daily[name].round(2) for name in names.values())
    report.table([tr("Month"), *names], zip(month_names(), *columns))
    report.heading(tr("Horizon"))
    header = [tr("Azimuth (°)"), tr("Elevation (°)")]
    report.table(header, zip(found.profile.azimuth_deg, found.profile.angle_deg.round(1)))
    return report


def _draw_horizon(axes: Any, found: Inspection) -> None:
    site, profile = found.site, found.profile
    left = 0 if site.latitude >= 0 else -180
    highest = draw_sun_paths(axes, Place("", site.longitude, site.latitude), left)
    for hour in axes.texts:
        hour.set(fontsize=7, zorder=2)
    azimuth = np.linspace(left, left + 360, 361)
    angle = np.interp(azimuth, profile.azimuth_deg, profile.shading_deg, period=360)
    axes.fill_between(azimuth, 0, angle, color="#2f4f6f", alpha=0.85, lw=0, zorder=3)
    ticks, points = np.arange(left, left + 361, 90), (tr("N"), tr("E"), tr("S"), tr("W"))
    axes.set(xlim=(left, left + 360), ylim=(0, min(max(highest, angle.max()) + 9, 94)))
    axes.set(xticks=ticks, xticklabels=[points[tick % 360 // 90] for tick in ticks])
    axes.yaxis.set_major_formatter("{x:.0f}°")
    axes.set_title(tr("Horizon and sun paths"), loc="left", fontsize=9, y=1)


def _draw_months(axes: Any, found: Inspection) -> None:
    months, diffuse = np.arange(12), np.nan_to_num(found.daily["dhi"])
    beam = np.nan_to_num(found.daily["bhi"])
    axes.bar(months, beam, bottom=diffuse, color=COLOURS[1], label=tr("Beam"))
    axes.bar(months, diffuse, color=COLOURS[5], label=tr("Diffuse"))
    axes.set(xticks=months, xticklabels=[name[0].upper() for name in month_names()])
    axes.set_ylim(0, 1.2 * (beam + diffuse).max() or 1)
    axes.set_title(tr("kWh/m² a day"), loc="left", fontsize=9, y=1)
    axes.locator_params("y", nbins=5)
    axes.tick_params("x", labelsize=7, length=0)
    where = {"loc": "upper center", "borderaxespad": 0, "handletextpad": 0.4}
    axes.legend(ncol=2, frameon=False, fontsize=8, handlelength=1, columnspacing=1, **where)
