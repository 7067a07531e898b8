"""The engine. It never imports QGIS or Qt, so it also runs in plain Python."""
