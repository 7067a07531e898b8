import pytest
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QCoreApplication, QEvent

from support.desktop import Window, type_into, wait_until, write_ridge, write_weather


@pytest.fixture
def window():
    window = Window()
    yield window
    window.window.close()


@pytest.fixture
def desktop(window):
    from sunatlas.ui.desktop import Desktop  # needs Processing, which a fixture puts on the path

    QgsProject.instance().clear()
    desktop = Desktop(window)
    yield desktop
    desktop.close()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    QgsProject.instance().clear()


@pytest.fixture
def dock(desktop, tmp_path):
    desktop.button.trigger()
    type_into(desktop.dock.maps.folder, tmp_path / "maps")
    return desktop.dock


@pytest.fixture
def filled(dock, tmp_path):
    """The dock with a DEM and an archive, ready to run. Its ``ghi`` is the archive's series."""
    dock.ghi = write_weather(tmp_path / "era5 é.nc")
    dock.ground.open_file(str(write_ridge(tmp_path / "my dem.tif")))
    type_into(dock.archive.path, tmp_path / "era5 é.nc")
    wait_until(dock.footer.run.isEnabled)
    return dock
