import threading

import pytest
from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject

from geostat_plugin.gui.background import Channel
from tests.user import results


@pytest.fixture
def running(zinc):
    """A run of some seconds is under way."""
    zinc.open("map")
    zinc.type("PIXEL_SIZE", "4")
    zinc.bench.settings.set("kriging", "ESTIMATE", str(zinc.folder / "map.tif"))
    for key in "FADED", "CONTOURS", "REPORT":
        zinc.bench.settings.set("kriging", key, None)
    zinc.click("run")
    zinc.qtbot.waitUntil(lambda: zinc.bench.bar.run.feedback.progress() > 5, timeout=60_000)
    yield zinc
    _let_tasks_end(zinc)
    assert not list(zinc.folder.glob(".geostat*"))


def _let_tasks_end(user):
    tasks = QgsApplication.taskManager()
    user.qtbot.waitUntil(lambda: not tasks.countActiveTasks(), timeout=60_000)


def test_cancel_writes_nothing(running):
    running.click("cancel")
    running.wait()
    assert running.message == "The run was cancelled."
    assert not results()
    assert not (running.folder / "map.tif").exists()


def test_removing_the_layer_costs_no_result(running, project):
    project.removeMapLayer(running.layer)
    running.wait()
    assert len(results()[0].findLayers()) == 2
    assert running.bench.live.data is None


def test_closing_the_window_lets_the_run_finish(running):
    running.click("close")
    running.wait()
    assert not running.bench.isVisible()
    assert len(results()[0].findLayers()) == 2


def test_closing_the_project_leaves_the_next_one_empty(running, project):
    project.clear()
    running.wait()
    assert not project.mapLayers()
    assert running.bench.settings.get("kriging", "PIXEL_SIZE") is None


def test_unloading_stops_the_run(running):
    running.bench.shut_down()
    sip.delete(running.bench)
    _let_tasks_end(running)
    assert not results()
    assert not (running.folder / "map.tif").exists()


@pytest.mark.parametrize("page", ["variogram", "validate", "map", "abrupt", "outliers"])
def test_removing_the_layer_during_a_preview_clears_the_page(zinc, project, page):
    from geostat_plugin.gui.widgets.plot_view import PlotView

    zinc.bench.tabs.setCurrentWidget(zinc.bench.pages[page])
    zinc.page._refresh_now()
    assert zinc.page.busy
    project.removeMapLayer(zinc.layer)
    zinc.wait()
    assert not any(view.plot for view in zinc.page.findChildren(PlotView))


def test_a_newer_preview_supersedes_an_older_one_off_the_main_thread(qtbot):
    owner, started, release, shown = QObject(), threading.Event(), threading.Event(), []
    channel = Channel(owner)

    def slow(progress):
        started.set()
        release.wait(30)
        return "old"

    channel.submit(slow, shown.append, shown.append)
    started.wait(30)
    channel.submit(lambda _: "skipped", shown.append, shown.append)
    channel.submit(lambda _: threading.get_ident(), shown.append, shown.append)
    release.set()
    qtbot.waitUntil(lambda: not channel.busy, timeout=30_000)
    (worker,) = shown
    assert isinstance(worker, int)
    assert worker != threading.get_ident()


def test_closing_the_project_as_the_results_are_opened_leaves_the_next_one_empty(zinc, project):
    zinc.bench.settings.set("kriging", "PIXEL_SIZE", 200)
    zinc.click("run")
    zinc.bench.bar.run._task.executed.connect(lambda: project.clear())
    zinc.wait()
    assert zinc.message == "The run was cancelled."
    assert not project.mapLayers()
