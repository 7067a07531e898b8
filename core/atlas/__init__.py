"""From an archive and a DEM to maps."""
