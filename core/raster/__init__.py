"""Reading, writing and walking rasters, through GDAL."""
