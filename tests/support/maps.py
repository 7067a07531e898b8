"""Running the atlas and reading what it made."""

import tempfile
from pathlib import Path

import numpy as np

from .rasters import centred, read_raster, write_raster
from .running import run


def atlas(dem, archive, layers="GHI", log=None, **parameters):
    """Return the maps of the layers named, with spaces between; for one layer, just its map."""
    with tempfile.TemporaryDirectory() as folder:
        paths = {name: Path(folder, f"{name}.tif") for name in layers.split()}
        run("atlas", log, DEM=dem, ARCHIVE=archive, **paths, **parameters)
        maps = [read_raster(path) for path in paths.values()]
    return maps[0] if len(maps) == 1 else maps


def horizons(dem, log=None, **parameters):
    with tempfile.TemporaryDirectory() as folder:
        run("horizon", log, DEM=dem, OUTPUT=Path(folder, "horizon.tif"), **parameters)
        return read_raster(Path(folder, "horizon.tif"))


def write_dem(path, heights, cell=100, longitude=9.0, latitude=47.0, **more):
    """Write heights in UTM around a place."""
    zone = f"EPSG:{(32601 if latitude >= 0 else 32701) + int((longitude + 180) // 6)}"
    heights = np.asarray(heights, np.float32)
    return write_raster(
        path, heights, centred(heights.shape, cell, longitude, latitude, zone), zone, **more
    )


def write_flat(path, height_m=500, **more):
    return write_dem(path, np.full((5, 5), height_m), **more)


def offsets(shape, cell=100):
    """Return metres east and north of the middle of a north-up grid."""
    width, height = np.broadcast_to(cell, 2)
    row, column = np.indices(shape)
    return (column - (shape[1] - 1) / 2) * width, ((shape[0] - 1) / 2 - row) * height


def hills(shape, seed=0, relief_m=1500):
    """Return rough, seeded ground."""
    frequency = np.hypot(*np.meshgrid(*(np.fft.fftfreq(side) for side in shape), indexing="ij"))
    noise = np.fft.fft2(np.random.default_rng(seed).normal(size=shape))
    ground = np.fft.ifft2(noise / (frequency + 0.01) ** 2.2).real
    return 400 + relief_m * (ground - ground.min()) / np.ptp(ground)
