"""Making archives: the clear sky, and irradiance from satellite images."""
