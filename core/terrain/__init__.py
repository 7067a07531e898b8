"""The ground: DEM access, horizons and sky view."""
