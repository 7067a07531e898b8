"""The series at one point, by the physics of the atlas."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..archive.blending import Share, blend
from ..archive.hourly import at_most_hourly
from ..archive.model import Archive
from ..archive.selection import around, resolve_span
from ..arrays import Array
from ..errors import InputError
from ..intervals import Intervals, Span
from ..progress import SILENT, Progress
from ..raster.crs import Extent
from ..raster.grid import Window
from ..raster.reader import Raster
from ..solar.elevation import valid_height
from ..solar.plant import LAPSE_C_PER_M, Plane, Plant
from ..solar.sun import SunPath
from ..terrain.dem import Dem
from ..terrain.planes import ground_normals, plane_normals, tilts_and_azimuths
from ..terrain.profile import ground_height, horizon_profile
from ..terrain.skyview import sky_view
from ..text import tr
from .air import Air
from .direct import SkySteps
from .heights import node_heights
from .light import Light, Weights, track_sun
from .series import Series
from .settings import Downscaling, Resampling
from .site_planes import best_normal, plane_series
from .sky import Ladder, open_sky
from .sums import empty_sums, layers_from


@dataclass(frozen=True, eq=False)
class Site:
    """A point in degrees. What it leaves as None is taken from the DEM, if there is one."""

    name: str
    longitude: float
    latitude: float
    altitude_m: float | None = None
    sensor_height_m: float = 0.0  #: above the DEM, for the horizon
    horizon_deg: Array | None = None  #: at even azimuths, clockwise from north

    @property
    def extent(self) -> Extent:
        return Extent(self.longitude, self.latitude, self.longitude, self.latitude)


@dataclass(frozen=True, eq=False)
class SiteSeries:
    """Mean irradiance in W/m2 under the site's horizon. A wholly missing day stays NaN."""

    intervals: Intervals  #: an hour long at most
    ghi: Array
    dni: Array
    dhi: Array
    filled: Array  #: whether any node's value was filled within its day
    horizon_deg: Array  #: the one that was used
    temp_air: Array  #: C; the archive's at the site's height, or what a plant was given; may be NaN
    gti: Array | None = None  #: with a plant
    pv: Array | None = None  #: with a plant, W/kWp after losses
    plane_deg: tuple[float, float] | None = None  #: tilt and azimuth, unless the plane tracks


def downscale_site(
    archive: Archive,
    site: Site,
    dem: Dem | None = None,
    settings: Downscaling = Downscaling(),
    span: Span = Span(),
    node_height: Dem | None = None,
    progress: Progress = SILENT,
    plant: Plant | None = None,
    air_temperature: Raster | None = None,
) -> SiteSeries:
    """Return an archive's series at a site: blended, corrected to its height, split and shaded.

    With a ``plant`` it also holds the irradiance on its plane and its power.
    """
    span = resolve_span(archive, span, progress)
    archive = at_most_hourly(around(archive, site.extent, site.name, progress))
    wanted = archive.intervals.within(span)
    times = slice(max(wanted.start - 1, 0), wanted.stop + 1)  # DIRINT looks at the neighbours
    own = slice(wanted.start - times.start, wanted.stop - times.start)
    horizon_deg = _horizon(site, dem, settings, progress)
    nodes_m, site_m = _heights(archive, site, dem, node_height, settings, progress)
    shares, series = _read_nodes(archive, times, site, settings)

    sun, (longitude, latitude) = SunPath.through(archive.intervals[times]), archive.grid.positions
    count = len(sun.intervals)
    weights = Weights(np.arange(count), np.ones(count), count)
    sums, lights = empty_sums(count, 1), []
    for share, values in zip(shares, series):
        place, node_m = (longitude[share.node], latitude[share.node]), nodes_m[share.node]
        ladder = Ladder(node_m, np.full(2, valid_height(site_m[share.node]) - valid_height(node_m)))
        daylight, track = sun.daylight(*place), track_sun(sun, *place, len(horizon_deg))
        sky = open_sky(values, daylight, ladder, settings.split)
        temp_air = values.temp_air + LAPSE_C_PER_M * (site_m[share.node] - node_m)
        lights.append(Light(sky, ladder, daylight, track, weights, temp_air))
        SkySteps(lights[-1]).add_to(sums, share, np.zeros(1, np.float32), horizon_deg)

    layers = layers_from(sums[own], sky_view(horizon_deg))
    ghi, dni, dhi = (layers[name][:, 0] for name in ("GHI", "DNI", "DIF"))
    filled = np.any([values.filled[own] for values in series], axis=0)
    temp_air = _blended(shares, [light.temp_air for light in lights])
    result = SiteSeries(
        archive.intervals[wanted], ghi, dni, dhi, filled, horizon_deg[:, 0], temp_air[own]
    )
    if plant is None:
        return result
    air = Air.choose(archive, plant, air_temperature, settings.elevation_correction, progress)
    air_c = _air_at(site, air, temp_air, sun.intervals, archive.source)
    normal = _normal(site, dem, plant, shares, lights, horizon_deg)
    gti, pv = _blended(
        shares, [plane_series(one, normal, horizon_deg, plant, air_c) for one in lights]
    )
    plane_deg = (
        None if normal is None else tuple(angle.item() for angle in tilts_and_azimuths(normal))
    )
    return replace(result, temp_air=air_c[own], gti=gti[own], pv=pv[own], plane_deg=plane_deg)


def _blended(shares: list[Share], values: list[Array]) -> Array:
    return np.tensordot([share.weights[0] for share in shares], values, 1)


def _air_at(site: Site, air: Air, archive_c: Array, intervals: Intervals, source: str) -> Array:
    if air.raster is not None:
        located = np.array(
            air.raster.grid.cells(np.array([site.longitude]), np.array([site.latitude]))
        )
        warming_c = air.warming(np.zeros(1), air.at(located))
    else:
        warming_c = np.zeros(1)
    months = intervals.middle.astype("datetime64[M]")
    return air.series(archive_c, (months - months[0]).astype(int), source) + warming_c


def _normal(
    site: Site,
    dem: Dem | None,
    plant: Plant,
    shares: list[Share],
    lights: list[Light],
    horizon_deg: Array,
) -> Array | None:
    """Return the plane, or None for a tracker."""
    if plant.plane is Plane.OPTIMAL:
        return best_normal(shares, lights, horizon_deg, site.latitude, plant)
    if plant.plane is Plane.FIXED:
        return plane_normals(plant.tilt_deg, plant.facing(np.array(site.latitude)))
    if plant.plane is not Plane.TERRAIN:
        return None
    if dem is None:
        raise InputError(tr("PLANE=terrain needs a DEM. Give one, or choose another PLANE."))
    ground_height(dem, site.longitude, site.latitude)  # refuses a point off the DEM
    row, column = dem.grid.cells(np.array(site.longitude), np.array(site.latitude))
    return ground_normals(dem, Window(round(float(row)), round(float(column)), 1, 1))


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
    """Return each node's height, and the height that its values are moved to.

    The two are equal where either is unknown, or where no correction is wanted.
    """
    site_m = site.altitude_m
    if site_m is None:
        site_m = np.nan if dem is None else ground_height(dem, site.longitude, site.latitude)
    nodes_m = node_heights(archive, dem, node_height, 0, progress)
    nodes_m = np.nan_to_num(np.where(np.isnan(nodes_m), site_m, nodes_m))
    moved = settings.elevation_correction and np.isfinite(site_m)
    return nodes_m, np.full_like(nodes_m, site_m) if moved else nodes_m


def _read_nodes(
    archive: Archive, times: slice, site: Site, settings: Downscaling
) -> tuple[list[Share], list[Series]]:
    """Return the shares of the nodes that serve a site, and the series of each."""
    located = np.array(archive.grid.locate(np.array([site.longitude]), np.array([site.latitude])))
    values = Series.of(archive.read(times))
    usable = ~np.isnan(values.ghi).all(axis=0)
    shares = blend(located, usable, settings.resampling is Resampling.NEAREST)
    if not shares:
        raise InputError(
            tr(
                "{source} has no values at {name} ({place}) in {span}. Choose another archive.",
                source=archive.source,
                name=site.name,
                place=site.extent,
                span=archive.intervals[times],
            )
        )
    return shares, [Series(*(field[:, i, j] for field in values)) for (i, j), _, _ in shares]
