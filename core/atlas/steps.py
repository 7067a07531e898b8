"""The atlas in single steps, for one interval: raster in and raster out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Callable

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..intervals import Span
from ..outputs import PathLike, atomic_outputs
from ..progress import SILENT, Progress
from ..raster.grid import Window
from ..raster.reader import Raster
from ..raster.tiling import Tile, create_maps
from ..solar.elevation import valid_height, wahab
from ..solar.models import HOURLY_SPLITS, Split
from ..solar.split import modelled_beam, normal_beam, possible_beam
from ..terrain.dem import Dem
from ..terrain.horizon import Horizons
from ..terrain.settings import HorizonSearch
from ..terrain.skyview import sky_view
from ..text import listed, tr
from .direct import lit_shares
from .light import track_sun
from .moment import Moment, window_in
from .sums import BEAM, NORMAL, OPEN_BEAM, OPEN_DIFFUSE, empty_sums, layers_from


def correct_elevation(
    ghi: Raster,
    dem: Dem,
    node_height: Dem,
    path: PathLike,
    span: Span = Span(),
    progress: Progress = SILENT,
) -> None:
    """Move a map of GHI from the heights in ``node_height`` to those of the DEM."""
    moment = Moment.of(ghi, span)

    def make(tile: Window) -> Tile:
        ground_m, nodes_m = (
            valid_height(one.heights(window_in(one.raster, ghi.grid, tile))).ravel()
            for one in (dem, node_height)
        )
        given, rise_m = moment.irradiance(ghi, tile), ground_m - nodes_m
        known = np.isfinite(given + rise_m)
        moved = np.where(known, 0.0, np.nan)
        for (_, cells, weights), place in moment.places(tile, known):
            ghi_extra = moment.sun.daylight(*place).ghi_extra
            moved[cells] += weights * wahab(given[cells], ghi_extra, rise_m[cells])
        return {"GHI": moment.irradiation(moved)}

    settings = {"ELEVATION_CORRECTION": "true"}
    _run(moment, make, {"GHI": path}, settings, [ghi], [dem, node_height], progress)


def split_global(
    ghi: Raster,
    model: Split,
    paths: Mapping[str, PathLike],
    span: Span = Span(),
    progress: Progress = SILENT,
) -> None:
    """Split a map of GHI into ``BHI``, ``DIF`` and ``DNI``, as ``paths`` asks."""
    if model not in HOURLY_SPLITS:
        raise InputError(
            tr("SPLIT={name} needs the hours around. Choose another model.", name=model.value)
        )
    moment = Moment.of(ghi, span)

    def make(tile: Window) -> Tile:
        given = moment.irradiance(ghi, tile)
        bhi, dni = 0 * given, 0 * given
        for (_, cells, weights), place in moment.places(tile, np.isfinite(given)):
            daylight = moment.sun.daylight(*place)
            beam = modelled_beam(given[None, cells], daylight, np.zeros(len(cells)), model)
            bhi[cells] += weights * beam[0]
            dni[cells] += weights * normal_beam(beam, daylight)[0]
        parts = {"BHI": bhi, "DIF": np.maximum(given - bhi, 0), "DNI": dni}
        return {name: moment.irradiation(part) for name, part in parts.items()}

    _run(moment, make, paths, {"SPLIT": model.value}, [ghi], [], progress)


def shade(
    beam: Raster,
    diffuse: Raster,
    dem: Dem,
    paths: Mapping[str, PathLike],
    search: HorizonSearch = HorizonSearch(),
    span: Span = Span(),
    progress: Progress = SILENT,
) -> None:
    """Shade maps of beam and diffuse on the horizontal, giving any of the atlas's layers."""
    moment = Moment.of(beam, span)
    _check_pair(beam, diffuse)
    horizons = Horizons(dem, search, progress)

    def make(tile: Window) -> Tile:
        horizon_deg = horizons.angles(window_in(dem.raster, beam.grid, tile)).reshape(-1, tile.size)
        bhi = moment.irradiance(beam, tile)
        ghi = bhi + moment.irradiance(diffuse, tile)
        known = np.isfinite(ghi + horizon_deg[0])
        sums = empty_sums(1, tile.size)
        sums[..., ~known] = np.nan
        for (_, cells, weights), place in moment.places(tile, known):
            sums[0][:, cells] += weights * _shaded(moment, place, bhi, ghi, horizon_deg, cells)
        return layers_from(moment.irradiation(sums), sky_view(horizon_deg))

    settings = {"SHADING": "true", **search.described()}
    _run(moment, make, paths, settings, [beam, diffuse], [dem], progress)


def _shaded(
    moment: Moment,
    place: tuple[float, float],
    bhi: Array,
    ghi: Array,
    horizon_deg: Array,
    cells: Array,
) -> Array:
    """Return the sums of some cells under the sun of one place, as (quantity, cell)."""
    daylight = moment.sun.daylight(*place)
    beam = possible_beam(bhi[None, cells], ghi[None, cells], daylight)
    lit = lit_shares(track_sun(moment.sun, *place, len(horizon_deg)), 0, horizon_deg, cells)
    sums = empty_sums(1, len(cells))[0]
    sums[[BEAM, NORMAL]] = normal_beam(beam, daylight) * lit
    sums[[OPEN_BEAM, OPEN_DIFFUSE]] = beam[0], ghi[cells] - beam[0]
    return sums


def _check_pair(beam: Raster, diffuse: Raster) -> None:
    """Refuse maps of ours that are the wrong quantity, or that are for different times."""
    for raster, quantity in ((beam, "BHI"), (diffuse, "DIF")):
        if (found := raster.tags.get("QUANTITY", quantity)) != quantity:
            raise InputError(
                tr(
                    "{path} holds {found} where {quantity} is needed. "
                    "Give the {quantity} output of Split.",
                    path=raster.path,
                    found=found,
                    quantity=quantity,
                )
            )
    if len({raster.tags["START"] for raster in (beam, diffuse) if "START" in raster.tags}) > 1:
        raise InputError(
            tr(
                "{beam} and {diffuse} are for different times. Give two maps of one interval.",
                beam=beam.path,
                diffuse=diffuse.path,
            )
        )


def _run(
    moment: Moment,
    make: Callable[[Window], Tile],
    paths: Mapping[str, PathLike],
    settings: dict[str, str],
    rasters: Sequence[Raster],
    dems: Sequence[Dem],
    progress: Progress,
) -> None:
    progress.info(moment.summary())
    progress.info(tr("Settings: {settings}", settings=listed(settings)))
    contents = {
        name: moment.content(name, settings, "%" if name == "SHADING_LOSS" else "kWh/m2")
        for name in paths
    }
    inputs = [file for raster in (*rasters, *(dem.raster for dem in dems)) for file in raster.files]
    with atomic_outputs(inputs) as outputs:
        with create_maps(
            outputs, paths, contents, moment.grid, moment.grid.whole, progress
        ) as maps:
            maps.fill(make, 0, progress)
        for dem in dems:
            dem.vet(progress)
