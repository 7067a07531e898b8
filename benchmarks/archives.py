"""Time and memory of ``ingest``, against the number of files and the length of an archive.

scripts/python benchmarks/archives.py [files] [rasters] [length]
"""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

import numpy as np
from measuring import measure_algorithm
from osgeo import gdal, gdal_array

HOUR = np.timedelta64(3600, "s")
NODE_STEP_DEG = 0.05


def weather(times: np.ndarray, side: int) -> np.ndarray:
    """Return W/m2 near 11 N on the meridian of Greenwich, with clouds and 1 % of gaps."""
    random = np.random.default_rng(times[0].astype("i8"))
    sun = np.maximum(-np.cos(2 * np.pi * (times.astype("i8") % 86400) / 86400), 0)
    ghi = 900 * sun[:, None, None] * random.uniform(0.3, 1, (len(times), side, side))
    return np.where(random.random(ghi.shape) < 0.01, np.nan, ghi).astype("f4")


def write_netcdf(path: Path, name: str, times: np.ndarray, side: int) -> None:
    """Write packed, compressed netCDF-4, as the providers do."""
    root = gdal.GetDriverByName("netCDF").CreateMultiDimensional(str(path)).GetRootGroup()

    def put(label: str, axes: list, values: np.ndarray, unit: str, *options: str) -> gdal.MDArray:
        kind = gdal.ExtendedDataType.Create(gdal_array.NumericTypeCodeToGDALTypeCode(values.dtype))
        array = root.CreateMDArray(label, axes, kind, list(options))
        array.SetUnit(unit)
        if values.dtype == "i2":
            array.SetNoDataValueDouble(-32768)
            array.SetScale(0.1)
        array.WriteArray(values)
        return array

    degrees, axes = np.arange(side) * NODE_STEP_DEG, []
    for label, values, unit in (
        ("time", times.astype("i8") * 1.0, "seconds since 1970-01-01"),
        ("lat", 11 + degrees, "degrees_north"),
        ("lon", degrees - degrees.mean(), "degrees_east"),
    ):
        axes.append(root.CreateDimension(label, None, None, len(values)))
        put(label, axes[-1:], values, unit)
    packed = np.nan_to_num(weather(times, side) * 10, nan=-32768).astype("i2")
    put(name, axes, packed, "W m-2", "COMPRESS=DEFLATE", "ZLEVEL=1", f"BLOCKSIZE=1,{side},{side}")
    if name == "ssi":
        put("ssi_confidence_level", axes, np.full(packed.shape, 5, "u1"), "1")


def hours(count: int) -> np.ndarray:
    return np.datetime64("2001-01-01", "s") + np.arange(count) * HOUR


def ingest(label: str, folder: Path, **more: object) -> None:
    output = folder.with_suffix(".nc")
    print(
        f"{label}: {measure_algorithm('ingest', SOURCE=folder, OUTPUT=output, **more)}", flush=True
    )
    output.unlink()


def files(folder: Path) -> None:
    """Hourly instants, one to a file, as OSI SAF gives them."""
    for number, time in enumerate(hours(8760), 1):
        name = f"{time.item():%Y%m%d%H%M%S}-OSISAF-RADFLX-01H-METEOSAT11.nc"
        write_netcdf(folder / name, "ssi", np.array([time]), 50)
        if number in (24, 876, 8760):  # the first also compiles the kernels
            ingest(f"{number} netCDF files of 50 x 50 nodes", folder)


def rasters(folder: Path) -> None:
    """Hourly GeoTIFF files, dated by their names."""
    for number, time in enumerate(hours(8760), 1):
        path = folder / f"ghi_{time.item():%Y%m%d_%H%M}.tif"
        raster = gdal.GetDriverByName("GTiff").Create(str(path), 50, 50, 1, gdal.GDT_Float32)
        raster.SetGeoTransform((-1.25, NODE_STEP_DEG, 0, 13.5, 0, -NODE_STEP_DEG))
        raster.SetProjection("EPSG:4326")
        raster.GetRasterBand(1).WriteArray(weather(np.array([time]), 50)[0])
        del raster
        if number in (876, 8760):
            ingest(f"{number} GeoTIFF files of 50 x 50 nodes", folder)


def length(folder: Path) -> None:
    """Hourly means with gaps, in files of 730 hours."""
    for number, times in enumerate(hours(87600).reshape(-1, 730), 1):
        write_netcdf(folder / f"{number}.nc", "ssrd", times, 60)
        if number in (12, 120):
            values = 730 * number * 60**2 / 1e6
            ingest(f"{number // 12} years of 60 x 60 nodes, {values:.0f} million values", folder)


if __name__ == "__main__":
    for subject in (files, rasters, length):
        if subject.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            with tempfile.TemporaryDirectory() as scratch:
                Path(scratch, "source").mkdir()
                subject(Path(scratch, "source"))
