"""Making small radiation files with scipy alone."""

import numpy as np
from scipy.io import netcdf_file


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
