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
from ..solar.plant import Plane, Plant
from ..terrain.dem import Dem
from ..terrain.planes import ground_normals, plane_normals, tilts_and_azimuths
from ..terrain.profile import ground_height, horizon_profile
from ..terrain.pyramid import Pyramid
from ..terrain.skyview import sky_view
from ..text import tr
from .air import UNNEEDED, Air
from .direct import SkySteps
from .light import Light
from .series import Node
from .settings import Downscaling, Resampling
from .site_nodes import Nodes, SiteNodes
from .site_planes import best_normal, plane_series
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
    inputs = dem, settings, span, node_height, progress, plant, air_temperature
    return Downscaler(archive, *inputs).at(site, progress)


class Downscaler:
    """``downscale_site`` for many sites. Threads may share it.

    The sun's path is followed once, and sites among the same nodes share all that is known of
    those nodes, so take neighbours one after the other.
    """

    def __init__(
        self,
        archive: Archive,
        dem: Dem | None = None,
        settings: Downscaling = Downscaling(),
        span: Span = Span(),
        node_height: Dem | None = None,
        progress: Progress = SILENT,
        plant: Plant | None = None,
        air_temperature: Raster | None = None,
    ) -> None:
        self._archive, self._dem, self._settings, self._plant = archive, dem, settings, plant
        hours = at_most_hourly(archive).intervals
        wanted = hours.within(resolve_span(archive, span, progress))
        times = slice(max(wanted.start - 1, 0), wanted.stop + 1)  # DIRINT looks at the neighbours
        self.intervals = hours[wanted]
        self._own = slice(wanted.start - times.start, wanted.stop - times.start)
        self._nodes = SiteNodes(times, hours[times], dem, node_height)
        self._pyramid = None if dem is None else Pyramid(dem, progress)
        self._air = UNNEEDED
        if plant is not None:
            lapse = settings.elevation_correction
            self._air = Air.choose(archive, plant, air_temperature, lapse, progress)

    def at(self, site: Site, progress: Progress = SILENT) -> SiteSeries:
        """Return the series of one site."""
        nearby = at_most_hourly(around(self._archive, site.extent, site.name, progress))
        horizon_deg, own = self._horizon(site, progress), self._own
        nodes = self._nodes.of(nearby, progress)
        shares = _shares(nodes, site, self._settings, self.intervals)
        site_m = self._height(site)
        lights = [self._light(nodes, share.node, site_m, len(horizon_deg)) for share in shares]
        sums = empty_sums(lights[0].weights.bands, 1)
        for share, light in zip(shares, lights):
            SkySteps(light).add_to(sums, share, np.zeros(1, np.float32), horizon_deg)
        layers = layers_from(sums[own], sky_view(horizon_deg))
        ghi, dni, dhi = (layers[name][:, 0] for name in ("GHI", "DNI", "DIF"))
        filled = np.any([nodes.series(share.node).filled[own] for share in shares], axis=0)
        temp_air = _blended(shares, [light.temp_air for light in lights])
        result = SiteSeries(self.intervals, ghi, dni, dhi, filled, horizon_deg[:, 0], temp_air[own])
        if (plant := self._plant) is None:
            return result
        air_c = _air_at(site, self._air, temp_air, self._nodes.intervals, nearby.source)
        normal = _normal(site, self._dem, plant, shares, lights, horizon_deg)
        gti, pv = _blended(
            shares, [plane_series(one, normal, horizon_deg, plant, air_c) for one in lights]
        )
        plane_deg = (
            None if normal is None else tuple(angle.item() for angle in tilts_and_azimuths(normal))
        )
        return replace(result, temp_air=air_c[own], gti=gti[own], pv=pv[own], plane_deg=plane_deg)

    def _horizon(self, site: Site, progress: Progress) -> Array:
        """Return the angles that shade the site, as (direction, 1)."""
        settings = self._settings
        angles: Array = np.zeros(settings.search.directions)
        if settings.shading and site.horizon_deg is not None:
            angles = np.clip(np.nan_to_num(site.horizon_deg), 0, 90)
        elif settings.shading and self._dem is not None:
            view = site.longitude, site.latitude, settings.search, site.sensor_height_m
            angles = horizon_profile(self._dem, *view, progress, self._pyramid).shading_deg
        return np.ascontiguousarray(angles[:, None], np.float32)

    def _height(self, site: Site) -> float:
        if site.altitude_m is not None or self._dem is None:
            return np.nan if site.altitude_m is None else site.altitude_m
        return ground_height(self._dem, site.longitude, site.latitude, self._pyramid)

    def _light(self, nodes: Nodes, node: Node, site_m: float, directions: int) -> Light:
        """Move a node's sky to the site's height, if both are known and that is wanted."""
        node_m = float(np.nan_to_num(nodes.heights_m[node], nan=np.nan_to_num(site_m)))
        is_moved = self._settings.elevation_correction and np.isfinite(site_m)
        heights_m = node_m, site_m if is_moved else node_m
        return self._nodes.light(nodes, node, *heights_m, directions, self._settings.split)


def _blended(shares: list[Share], values: list[Array]) -> Array:
    return np.sum([share.weights[0] * one for share, one in zip(shares, values)], axis=0)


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


def _shares(nodes: Nodes, site: Site, settings: Downscaling, span: Intervals) -> list[Share]:
    """Return the shares of the nodes that serve a site."""
    located = np.array(nodes.grid.locate(np.array([site.longitude]), np.array([site.latitude])))
    shares = blend(located, nodes.usable, settings.resampling is Resampling.NEAREST)
    if not shares:
        raise InputError(
            tr(
                "{source} has no values at {name} ({place}) in {span}. Choose another archive.",
                source=nodes.source,
                name=site.name,
                place=site.extent,
                span=span,
            )
        )
    return shares
