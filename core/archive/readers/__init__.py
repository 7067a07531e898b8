"""One module for each product. They are internal: ``opening.open_archive`` is the way in.

A reader is a function ``read(file, options)`` that returns the parts in a ``SourceFile``, or none
if the file is not of its product. To add a product, write one and list it here.
"""

from . import (
    cams,
    cf,
    epw,
    era5,
    era5_grib,
    lsasaf,
    merra2,
    meteoswiss,
    nsrdb,
    osisaf,
    psm,
    pvgis,
    rasters,
    sarah,
    stored,
    tmy3,
    wrf,
)

_NETCDF = (stored, era5, meteoswiss, sarah, lsasaf, osisaf, merra2, wrf, nsrdb, cf)

#: The first that knows a file reads it. ``table`` takes what is left, if nothing else is found.
READERS = tuple(one.read for one in (*_NETCDF, era5_grib, tmy3, epw, pvgis, cams, psm, rasters))
