"""From people, power lines and sun to ranked sites: the whole of ``ranksites``."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import nullcontext

import numpy as np

from ..arrays import Array
from ..outputs import Outputs
from ..progress import SILENT, Progress, Remembering
from ..raster.grid import Window
from ..raster.reader import Raster
from ..raster.writer import TILE, RasterContent, create_raster
from ..tables.writing import Table
from ..text import tr
from ._candidates import Cells, Search
from ._notes import log_facts
from ._people import People
from ._preview import Preview
from ._ranking_report import write_report
from ._sites import TRIAL_NEED_SHARES, Ranking, Trial, cells_in
from ._sunshine import Sunshine
from .network import Network
from .ranking_results import RankingResult, RankingSettings

_SUSPICIOUS_DISTANCE_M = 500_000


def rank_sites(
    people: Raster,
    network: Network,
    solar: Raster,
    settings: RankingSettings,
    outputs: Outputs,
    paths: Mapping[str, str],
    progress: Progress = SILENT,
) -> RankingResult:
    """Rank the cells of ``people``. ``paths`` may name SCORE, DISTANCE and REPORT."""
    notes = Remembering(progress)
    log_facts(settings.facts(), notes)
    outputs.protect([*people.files, *solar.files])
    sunshine = Sunshine(solar, people.grid, notes)
    limits = 1000 * settings.min_distance_km, settings.exclusions, settings.area
    search = Search(People(people), network, sunshine, *limits, settings.area.window(people))
    grid, content = search.grid, RasterContent("GRID_DISTANCE", "m", [tr("Distance to the grid")])
    with (
        create_raster(outputs, paths["DISTANCE"], grid, content, notes)
        if "DISTANCE" in paths
        else nullcontext()
    ) as distances:
        cells, tally = search.run(distances, notes.part(0, 0.6))
    _check_network(network, cells, tally.near_grid, notes)

    ranking = Ranking(grid, cells, settings.need, 1000 * settings.site_radius_km)
    scores = ranking.scores(settings.need_share)
    sites, trials = _pick(ranking, scores, settings, notes.part(0.6, 0.9))
    table = _site_table(ranking, sites, scores, trials, sunshine, settings)
    result = RankingResult(settings, grid, cells, scores, tally, table, trials, notes.warnings)
    log_facts(result.facts(), notes)
    if "SCORE" in paths:
        _write_scores(result, outputs, paths["SCORE"], notes.part(0.9, 1))
    if "REPORT" in paths:
        preview = Preview(grid)
        for window in grid.whole.tiles(TILE):
            preview.add(window, _score_tile(result, window))
        write_report(result, preview, network, sunshine, outputs, paths["REPORT"])
    return result


def _check_network(network: Network, cells: Cells, near_grid: float, progress: Progress) -> None:
    if not near_grid and cells.distance_m.min() > _SUSPICIOUS_DISTANCE_M:
        progress.warn(
            tr(
                "The power lines ({extent}) are {distance:,.0f} km or more from everyone. Check "
                "that they are of this region, and their coordinate reference system.",
                extent=network.extent,
                distance=cells.distance_m.min() / 1000,
            )
        )


def _pick(
    ranking: Ranking, scores: Array, settings: RankingSettings, progress: Progress
) -> tuple[Array, list[Trial]]:
    sites, trials = ranking.pick(scores, settings.site_count, progress), []
    if len(sites) < settings.site_count:
        progress.warn(tr("The suitable areas have room for only {count} sites.", count=len(sites)))
    for done, share in enumerate(TRIAL_NEED_SHARES):
        progress.step(done, len(TRIAL_NEED_SHARES))
        trials.append(ranking.trial(share, sites, settings.site_count, progress))
    return sites, trials


def _site_table(
    ranking: Ranking,
    sites: Array,
    scores: Array,
    trials: list[Trial],
    sunshine: Sunshine,
    settings: RankingSettings,
) -> Table:
    longitude, latitude = ranking.grid.positions(*ranking.places(sites))
    people, sun = ranking.served(sites), ranking.cells.sun[sites]
    pv_yield = sunshine.pv_yield(sun, settings.performance_ratio)
    return {
        "rank": np.arange(1, len(sites) + 1),
        "longitude": longitude,
        "latitude": latitude,
        "score": scores[sites],
        "people": people,
        "distance_m": ranking.cells.distance_m[sites],
        "sun": sun,
        "yield": pv_yield,
        "demand_kwh": people * settings.demand_kwh,
        "kwp": people * settings.demand_kwh / np.where(pv_yield > 0, pv_yield, np.nan),
        "stability": np.mean([trial.kept for trial in trials], axis=0),
    }


def _write_scores(result: RankingResult, outputs: Outputs, path: str, progress: Progress) -> None:
    settings, windows = result.settings, result.grid.whole.tiles(TILE)
    tags = {
        "NEED": settings.need.value,
        "NEED_SHARE": f"{settings.need_share:g}",
        "MIN_DISTANCE_KM": f"{settings.min_distance_km:g}",
    }
    content = RasterContent("SITE_SCORE", "1", [tr("Score for off-grid solar")], tags)
    with create_raster(outputs, path, result.grid, content, progress) as writer:
        for done, window in enumerate(windows):
            progress.step(done, len(windows))
            writer.write(window, _score_tile(result, window))


def _score_tile(result: RankingResult, window: Window) -> Array:
    inside = cells_in(result.cells, result.grid, window)
    row, column = np.divmod(result.cells.number[inside], result.grid.columns)
    values = np.full(window.shape, np.nan, np.float32)
    values[row - window.row, column - window.column] = result.scores[inside]
    return values
