import gc

import pytest

import sunatlas


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_app, qgis_processing):
    """The plugin, loaded as QGIS loads it."""
    loaded = sunatlas.classFactory(None)
    loaded.initGui()
    yield loaded
    loaded.unload()
    gc.collect()  # a dataset that a failed test still holds must close before QGIS shuts GDAL down
