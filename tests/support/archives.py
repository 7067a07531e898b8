"""Making small radiation files with scipy alone, and opening them."""

import numpy as np
from scipy.io import netcdf_file

from sunatlas.core import libraries
from sunatlas.core.archive.options import SourceOptions
from sunatlas.core.progress import Progress


def write_netcdf(path, variables, **attributes):
    """Write a classic file from ``{name: (dimensions, values, attributes)}``."""
    with netcdf_file(str(path), "w", version=2) as file:
        for name, value in attributes.items():
            setattr(file, name, value)
        for name, (dimensions, values, about) in variables.items():
            values = np.asarray(values)
            values = values.astype("i4") if values.dtype == "i8" else values
            for dimension, size in zip(dimensions, values.shape):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            variable = file.createVariable(name, values.dtype, dimensions)
            variable[...] = values
            for key, value in about.items():
                setattr(variable, key, np.float64(value) if type(value) is float else value)
    return path


def write_era5(
    path, ghi, *, start="2021-01-01", longitudes, latitudes, bhi=None, height_m=None, temp_air=None
):
    """Write hourly means in W/m2, (hour, row, column), as ERA5. The first hour begins at ``start``.

    NaN is missing. The other fields are broadcast; ``temp_air`` is in degrees C.
    """
    shape = (len(ghi), len(latitudes), len(longitudes))
    first = (np.datetime64(start, "s") - np.datetime64("1900-01-01")) / np.timedelta64(1, "h")
    hours = first + 1 + np.arange(len(ghi))
    variables = {
        "time": (("time",), hours, {"units": "hours since 1900-01-01 00:00:00.0"}),
        "latitude": (("latitude",), np.array(latitudes, float), {"units": "degrees_north"}),
        "longitude": (("longitude",), np.array(longitudes, float), {"units": "degrees_east"}),
    }
    for name, values, scale, offset, unit in [
        ("ssrd", ghi, 3600, 0, "J m**-2"),
        ("fdir", bhi, 3600, 0, "J m**-2"),
        ("z", height_m, 9.80665, 0, "m**2 s**-2"),
        ("t2m", temp_air, 1, 273.15, "K"),
    ]:
        if values is not None:
            stored = np.broadcast_to(np.asarray(values, float) * scale + offset, shape).astype("f4")
            variables[name] = (("time", "latitude", "longitude"), stored, {"units": unit})
    return write_netcdf(path, variables, Conventions="CF-1.6")


class Heard(Progress):
    """Keeps the warnings that it is given."""

    def __init__(self):
        self.warnings = []

    def warn(self, message):
        self.warnings.append(message)


def opened(source, heard=None, **options):
    """Open an archive, with options given by name."""
    from sunatlas.core.archive.opening import open_archive

    return open_archive(source, SourceOptions(**options), heard or Heard())


def stamps(first, minutes, count):
    return np.datetime64(first, "s") + np.arange(count) * np.timedelta64(60 * minutes, "s")


def cos_zenith(times, longitude, latitude):
    """Return the sine of the sun's true height, by pvlib alone; 0 at night."""
    import pandas as pd

    index = pd.DatetimeIndex(np.ravel(times).astype("datetime64[ns]"), tz="UTC")
    zenith = libraries.pvlib().solarposition.spa_python(index, latitude, longitude)["zenith"]
    return np.maximum(np.cos(np.radians(zenith.to_numpy())), 0).reshape(np.shape(times))


def sunshine(times, longitude=8.0, latitude=47.0):
    """Return instants of a sky of constant clearness, in W/m2."""
    return 900 * cos_zenith(times, longitude, latitude)


def mean_sunshine(starts, minutes=60, longitude=8.0, latitude=47.0):
    """Return the means of ``sunshine`` over intervals."""
    within = ((np.arange(12) + 0.5) * minutes * 5).astype("timedelta64[s]")
    return sunshine(starts[:, None] + within, longitude, latitude).mean(axis=1)


def write_grid(path, fields, times, x=(8.0, 8.05), y=(47.0, 47.05), bounds=None, **attributes):
    """Write ``{name: (series or (time, row, column), attributes)}`` with plain CF coordinates."""
    variables = {
        "time": (("time",), times.astype("i8") * 1.0, {"units": "seconds since 1970-01-01"}),
        "lat": (("lat",), np.array(y, float), {"units": "degrees_north"}),
        "lon": (("lon",), np.array(x, float), {"units": "degrees_east"}),
    }
    if bounds is not None:
        variables["time"][2]["bounds"] = "bounds"
        variables["bounds"] = (("time", "two"), np.column_stack(bounds).astype("i8") * 1.0, {})
    for name, (values, about) in fields.items():
        values = np.asarray(values)
        values = values[:, None, None] if values.ndim == 1 else values
        full = np.broadcast_to(values, (len(times), len(y), len(x)))
        variables[name] = (("time", "lat", "lon"), full, about)
    return write_netcdf(path, variables, **attributes)
