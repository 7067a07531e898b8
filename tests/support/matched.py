"""Real stations with an archive beside them, as the parameters of ``validate``."""

import numpy as np
import pandas as pd
from osgeo import gdal

from sunatlas.core import libraries
from sunatlas.core.raster.crs import WGS84, transform

from .data import real
from .rasters import UTM
from .stations import save_archive, station_list

ARGENTINA = {
    "yuto": (-23.5844, -64.5066),
    "la_quiaca": (-22.1039, -65.5999),
    "san_carlos": (-25.8951, -65.925),
}


def _single(folder, name, file, position, hourly, bhi=None, **fields):
    """List one station, and store an hourly series as the archive at its position."""
    latitude, longitude = position
    where = {"name": name, "file": file, "latitude": latitude, "longitude": longitude}
    parameters = {"STATIONS": station_list(folder / f"{name}.csv", {**where, **fields})}
    if hourly is not None:
        hourly = hourly.asfreq("3600s")
        bhi = None if bhi is None else bhi.reindex(hourly.index)
        path = folder / f"{name}.nc"
        parameters["ARCHIVE"] = save_archive(path, hourly, [longitude], [latitude], bhi)
    return parameters


def gobabeb(folder):
    """CAMS against BSRN."""
    path = real("points/matched/gobabeb_bsrn_cams_2013-2016.csv")
    table = pd.read_csv(path, index_col=0, parse_dates=True)
    table.index = table.index.floor("3600s")
    cams, beam = table["GHI.mod"], table["GHI.mod"] - table["DHI.mod"]
    return _single(folder, "Gobabeb", path, (-23.5614, 15.042), cams, beam, variable="GHI.obs")


def argentina(folder, name, product):
    """One of cams, lsasaf, era and merra against one of the stations in ``ARGENTINA``."""
    path = real(f"points/matched/{name}_hourly.csv")
    table = pd.read_csv(path, index_col=0, parse_dates=True)
    return _single(folder, name, path, ARGENTINA[name], table[product], time_zone="UTC")


def davos(folder):
    path = real("grids/alps_matched/davos_2020.csv")
    return {
        **_single(folder, "Davos", path, (46.8153, 9.8559), None),
        "ARCHIVE": real("grids/davos_era5/SURF_202001.nc"),
        "DEM": real("grids/davos_era5/dem_SRTM1.tif"),
    }


def samedan(folder):
    """Its hours run from 20 minutes before their stamps to 40 after, as the file's header says."""
    path = real("grids/alps_matched/samedan_2014_2015.dat")
    fields = {"time_zone": "UTC-00:40", "stamp": "end", "altitude": 1709}
    return {
        **_single(folder, "Samedan", path, (46.5264, 9.8782), None, **fields),
        "ARCHIVE": real("grids/alps_matched/era5_201501.nc"),
        "DEM": next(real("grids/srtm/alps").glob("N46E009*")),
    }


def guttannen(folder, snow_free=True):
    """A day is snowy if more light is reflected than arrives: the sensor is then covered."""
    source = real("grids/alps_matched")
    files = sorted(source.glob("guttannen_?.dat"))
    options = {"skiprows": [0, 2, 3], "index_col": 0, "parse_dates": True, "na_values": "NAN"}
    records = pd.concat(pd.read_csv(file, **options) for file in files)[["SW_IN", "SW_OUT"]]
    days = records.groupby(records.index.date).transform("sum")
    if snow_free:
        records.loc[days["SW_OUT"] > days["SW_IN"]] = np.nan
    records["SW_IN"].to_csv(folder / "records.csv")
    files = sorted(source.glob("era5_guttannen_*.csv"))
    era5 = pd.concat(pd.read_csv(file, index_col=0, parse_dates=True) for file in files)
    era5 = era5["2021-11":"2022-01"].shift(-1, "3600s") / 3600
    position, fields = (46.65549, 8.29149), {"altitude": 1048, "unit": "W/m2"}
    return {
        **_single(folder, "Guttannen", "records.csv", position, era5.ssrd, era5.fdir, **fields),
        "DEM": next(real("grids/srtm/alps").glob("N46E008*")),
    }


def rofental(folder):
    """Three stations on their clear days of 2020, against a clear sky at the DEM's mean height.

    No hourly archive covers them. A day is clear at a station if, from 10 to 14 h solar time, it
    has at least 90 % of the model's light, and that share varies by under 0.1.
    """
    source, pvlib = real("grids/rofental"), libraries.pvlib()
    dem = gdal.Translate(
        str(folder / "dem.tif"), str(source / "dem_rofental_50.asc"), outputSRS=UTM
    )
    dem.FlushCache()
    height_m, centre = float(dem.ReadAsArray().mean()), (46.82, 10.82)
    times = pd.date_range("2020-01-01 00:05", "2020-12-31 23:55", freq="600s", tz="UTC")
    clear = pvlib.location.Location(*centre, altitude=height_m).get_clearsky(times)
    clear = clear.tz_localize(None).resample("3600s").mean()
    stations = []
    for _, row in pd.read_csv(source / "stations.csv", encoding="utf-8-sig").iterrows():
        ghi = pd.read_csv(source / f"{row.id}.csv", index_col=0, parse_dates=True)["sw_in"]
        ghi = ghi.shift(-2, "3600s").reindex(clear.index)
        noon = (ghi / clear.ghi).between_time("09:00", "12:00").resample("D")
        is_clear = (noon.min() >= 0.9) & (noon.max() - noon.min() < 0.1)
        ghi[is_clear.reindex(ghi.index, method="ffill")].to_csv(folder / f"{row.id}.csv")
        longitude, latitude = transform(row.x, row.y, UTM, WGS84)
        where = {"latitude": latitude, "longitude": longitude, "altitude": row.alt}
        clock = {"time_zone": "UTC", "stamp": "start"}
        stations.append({"name": row["name"], "file": f"{row.id}.csv", **where, **clock})
    node = [centre[1]], [centre[0]], clear.ghi - clear.dhi
    return {
        "STATIONS": station_list(folder / "stations.csv", *stations),
        "ARCHIVE": save_archive(folder / "a.nc", clear.ghi, *node, height_m=np.array([[height_m]])),
        "DEM": folder / "dem.tif",
    }


def la_rioja(folder):
    """Six stations' totals of 2005, against CM SAF's map of that year."""
    source, stations = real("grids/la_rioja"), []
    for _, row in pd.read_csv(real("points/matched/la_rioja_annual_2005.csv")).iterrows():
        (folder / f"{row.Est}.csv").write_text(f"year,GHI (kWh/m2)\n2005,{row.GHImed}\n")
        where = {"latitude": row.lat, "longitude": row.lon}
        stations.append({"name": row.Est, "file": f"{row.Est}.csv", **where})
    return {
        "STATIONS": station_list(folder / "stations.csv", *stations),
        "ARCHIVE": source / "SISa2005.grd",
        "UNIT": "kWh/m2",
        "DEM": source / "elev.grd",
    }
