"""A DEM and a year of weather to try the plugin on, from data that its dependencies ship."""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib import cbook

from . import libraries
from .outputs import PathLike, atomic_outputs, writing
from .progress import SILENT, Progress
from .raster.crs import WGS84
from .raster.grid import RasterGrid
from .raster.writer import RasterContent, create_raster
from .text import tr


class Example(NamedTuple):
    dem: Path  #: real relief near Jacksboro, Tennessee, from matplotlib's sample data
    archive: Path  #: the typical year of Greensboro, North Carolina, from pvlib


def example_caveat() -> str:
    """Return what must be said wherever the example is shown."""
    return tr(
        "The relief is real (Jacksboro, Tennessee), but the weather is borrowed from Greensboro, "
        "North Carolina, some 400 km away. These maps show the method, not that place's sunlight."
    )


def make_example(folder: PathLike, progress: Progress = SILENT) -> Example:
    """Write the example's two inputs into a folder, which is made if need be."""
    example = Example(Path(folder, "jacksboro_dem.tif"), Path(folder, "greensboro_tmy3.csv"))
    with np.load(cbook.get_sample_data("jacksboro_fault_dem.npz", asfileobj=False)) as sample:
        heights = sample["elevation"]
        west, north = float(sample["xmin"]), max(float(sample["ymin"]), float(sample["ymax"]))
        geotransform = (west, float(sample["dx"]), 0.0, north, 0.0, -float(sample["dy"]))
    grid = RasterGrid(heights.shape[0], heights.shape[1], geotransform, WGS84)
    weather = Path(libraries.pvlib().__file__).parent / "data" / "723170TYA.CSV"
    with writing(folder), atomic_outputs() as outputs:
        Path(folder).mkdir(parents=True, exist_ok=True)
        shutil.copyfile(weather, outputs.draft(example.archive))
        with create_raster(
            outputs, example.dem, grid, RasterContent("HEIGHT", "m", ["height"])
        ) as dem:
            dem.write(grid.whole, heights)
    progress.warn(example_caveat())
    return example
