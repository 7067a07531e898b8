"""The series at one point, by the physics of the atlas."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..archive.blending import blend
from ..archive.hourly import at_most_hourly
from ..archive.model import Archive
from ..archive.selection import around, resolve_span
from ..arrays import Array
from ..errors import InputError
from ..intervals import Intervals, Span
from ..progress import SILENT, Progress
from ..raster.crs import Extent
from ..raster.grid import Window
from ..solar.elevation import valid_height
from ..solar.sun import SunPath
from ..terrain.dem import Dem
from ..terrain.profile import ground_height, horizon_profile
from ..terrain.skyview import sky_view
from ..text import tr
from .direct import SkySteps
from .heights import node_heights
from .series import Node, Series
from .settings import Downscaling, Resampling
from .sky import Ladder, open_sky
from .sums import Weights, empty_sums, layers_from, track_sun


@dataclass(frozen=True, eq=False)
class Site:
    """A point in degrees. What it leaves as None is taken from the DEM, if there is one."""

    name: str
    longitude: float
    latitude: float
    altitude_m: float | None = None
    sensor_height_m: float = 0.0  #: above the DEM, for the horizon
    horizon_deg: Array | None = None  #: at even azimuths, clockwise from north


@dataclass(frozen=True, eq=False)
class SiteSeries:
    """Mean irradiance in W/m2 under the site's horizon. A wholly missing day stays NaN."""

    intervals: Intervals  #: an hour long at most
    ghi: Array
    dni: Array
    dhi: Array
    filled: Array  #: whether any node's value was filled within its day
    horizon_deg: Array  #: the one that was used


def downscale_site(
    archive: Archive,
    site: Site,
    dem: Dem | None = None,
    settings: Downscaling = Downscaling(),
    span: Span = Span(),
    node_height: Dem | None = None,
    progress: Progress = SILENT,
) -> SiteSeries:
    """Return an archive's series at a site: blended, corrected to its height, split and shaded."""
    point = Extent(site.longitude, site.latitude, site.longitude, site.latitude)
    span = resolve_span(archive, span, progress)
    archive = at_most_hourly(around(archive, point, site.name, progress))
    wanted = archive.intervals.within(span)
    times = slice(max(wanted.start - 1, 0), wanted.stop + 1)  # DIRINT looks at the neighbours
    sun = SunPath.through(archive.intervals[times])
    horizon_deg = _horizon(site, dem, settings, progress)
    nodes_m, rises_m = _heights(archive, site, dem, node_height, settings, progress)

    located = np.array(archive.grid.locate(np.array([site.longitude]), np.array([site.latitude])))
    series = _read_nodes(archive, times, located)
    usable = np.zeros(archive.grid.shape, bool)
    for node, values in series.items():
        usable[node] = not np.isnan(values.ghi).all()
    shares = blend(located, usable, settings.resampling is Resampling.NEAREST)
    if not shares:
        raise InputError(
            tr(
                "{source} has no values at {name} ({place}) in {span}. Choose another archive.",
                source=archive.source,
                name=site.name,
                place=point,
                span=span,
            )
        )

    longitude, latitude = archive.grid.positions
    count = len(sun.intervals)
    sums, weights = empty_sums(count, 1), Weights(np.arange(count), np.ones(count), count)
    for share in shares:
        place = longitude[share.node], latitude[share.node]
        ladder = Ladder(nodes_m[share.node], np.full(2, rises_m[share.node]))
        sky = open_sky(series[share.node], sun.daylight(*place), ladder, settings.split)
        track = track_sun(sun, *place, len(horizon_deg))
        steps = SkySteps.of(sky, ladder, track, weights, len(horizon_deg))
        steps.add_to(sums, share, np.zeros(1, np.float32), horizon_deg)
    own = slice(wanted.start - times.start, wanted.stop - times.start)
    layers = layers_from(sums[own], sky_view(horizon_deg))
    filled = np.any([series[share.node].filled[own] for share in shares], axis=0)
    ghi, dni, dhi = (layers[name][:, 0] for name in ("GHI", "DNI", "DIF"))
    return SiteSeries(archive.intervals[wanted], ghi, dni, dhi, filled, horizon_deg[:, 0])


def _horizon(site: Site, dem: Dem | None, settings: Downscaling, progress: Progress) -> Array:
    """Return the angles that shade the site, as (direction, 1)."""
    angles = np.zeros(settings.search.directions)
    if settings.shading and site.horizon_deg is not None:
        angles = np.clip(np.nan_to_num(site.horizon_deg), 0, 90)
    elif settings.shading and dem is not None:
        place = site.longitude, site.latitude
        angles = horizon_profile(
            dem, *place, settings.search, site.sensor_height_m, progress
        ).shading_deg
    return np.ascontiguousarray(angles[:, None], np.float32)


def _heights(
    archive: Archive,
    site: Site,
    dem: Dem | None,
    node_height: Dem | None,
    settings: Downscaling,
    progress: Progress,
) -> tuple[Array, Array]:
    """Return each node's height and the site's rise above it, which is 0 if either is unknown."""
    site_m = site.altitude_m
    if site_m is None:
        site_m = np.nan if dem is None else ground_height(dem, site.longitude, site.latitude)
    nodes_m = node_heights(archive, dem, node_height, 0, progress)
    rises_m = np.nan_to_num(valid_height(site_m) - valid_height(nodes_m))
    known_m = np.nan_to_num(np.where(np.isnan(nodes_m), site_m, nodes_m))
    return known_m, rises_m * settings.elevation_correction


def _read_nodes(archive: Archive, times: slice, located: Array) -> dict[Node, Series]:
    """Read the nodes around a point."""
    nodes = [share.node for share in blend(located, np.ones(archive.grid.shape, bool))]
    if not nodes:
        return {}
    row, column = np.min(nodes, axis=0).tolist()
    window = Window(row, column, 2, 2).overlap(archive.grid.whole)
    ghi, bhi, _, filled = archive.read(times, window)[:4]
    fields = (
        ghi,
        np.full_like(ghi, np.nan) if bhi is None else bhi,
        np.zeros(ghi.shape, bool) if filled is None else filled,
    )
    return {
        (i, j): Series(*(field[:, i - window.row, j - window.column] for field in fields))
        for i, j in nodes
    }
