"""The printed atlas, as a QGIS print layout."""
