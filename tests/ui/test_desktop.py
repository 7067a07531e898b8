import gc

import pytest
from qgis.core import QgsApplication, QgsProject, QgsTemporalNavigationObject
from qgis.PyQt.QtCore import QCoreApplication, QEvent
from qgis.PyQt.QtWidgets import QDockWidget

import sunatlas
from sunatlas.core import libraries
from support.desktop import type_into, wait_until, write_ridge, write_weather


def test_the_plugin_unloads_and_reloads_cleanly_in_the_middle_of_a_run(plugin, window, tmp_path):
    registry, items = QgsApplication.processingRegistry(), len(window.canvas.scene().items())
    write_weather(tmp_path / "era5.nc")
    plugin.unload()
    try:
        for is_reloaded in (False, True):
            loaded = sunatlas.classFactory(window)
            loaded.initGui()
            assert [action.text() for action in window.menu.actions()] == ["SunAtlas"]
            window.toolbar.actions()[0].trigger()
            dock = loaded.desktop.dock
            if not is_reloaded:
                dock.ground.open_file(str(write_ridge(tmp_path / "dem.tif")))
                type_into(dock.archive.path, tmp_path / "era5.nc")
                type_into(dock.maps.folder, tmp_path)
            wait_until(dock.footer.run.isEnabled)
            loaded.desktop.show_inspector()
            dock.footer.run.click()
            loaded.unload()
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            gc.collect()
            wait_until(lambda: not QgsApplication.taskManager().countActiveTasks())
            assert registry.providerById("sunatlas") is None
            assert window.menu.actions() == window.toolbar.actions() == []
            assert not window.window.findChildren(QDockWidget)
            assert len(window.canvas.scene().items()) == items
            assert window.canvas.mapTool() is None
            assert len(QgsProject.instance().mapLayers()) == 1
    finally:
        QgsProject.instance().clear()
        plugin.initGui()


@pytest.mark.parametrize(
    ("period", "days", "frames"), [("month", 365, 12), ("each-day", 3, 3), ("each-hour", 1, 24)]
)
def test_bands_step_with_the_temporal_controller(filled, window, tmp_path, period, days, frames):
    controller = QgsTemporalNavigationObject(window.canvas)
    window.canvas.setTemporalController(controller)
    write_weather(tmp_path / "long.nc", days, "2021-01-01")
    type_into(filled.archive.path, tmp_path / "long.nc")
    filled.maps.restore({"layers": ["GHI"], "PERIOD": period, "folder": str(tmp_path)})
    wait_until(filled.footer.run.isEnabled)
    filled.footer.run.click()
    wait_until(lambda: not filled.is_running)
    assert filled.results, filled.footer.note.text()
    wait_until(lambda: controller.temporalExtents().begin().isValid())
    layer = QgsProject.instance().layerTreeRoot().findGroup("Solar atlas").findLayers()[0].layer()
    scale = layer.renderer().classificationMin(), layer.renderer().classificationMax()
    controller.setNavigationMode(controller.NavigationMode.Animated)
    assert controller.totalFrameCount() == frames
    for frame in reversed(range(frames)):
        controller.setCurrentFrameNumber(frame)
        assert layer.renderer().usesBands() == [frame + 1]
        assert layer.temporalProperties().isVisibleInTemporalRange(window.canvas.temporalRange())
    assert (layer.renderer().classificationMin(), layer.renderer().classificationMax()) == scale


def test_missing_packages_are_offered_and_not_installed_unasked(desktop, monkeypatch):
    monkeypatch.setattr(libraries, "missing", lambda: ["numba"])
    dock = desktop.show_dock()
    wait_until(dock.banner.isVisible)
    assert "needs numba." in dock.banner.note.text()
    assert not dock.is_running
    assert not dock.footer.run.isEnabled()
    monkeypatch.undo()
    dock.banner.button.click()
    wait_until(dock.banner.isHidden)
