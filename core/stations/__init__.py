"""Ground stations: their files, quality control, validation and site adaptation."""
