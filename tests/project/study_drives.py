"""A study's life in the real QGIS. FOLDER is the project's, and KIND that of the coordinates."""

import os
import re
import signal
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateTransform,
    QgsProcessing,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtWidgets import QAction, QPushButton, QWidget

FIRST, LATER = 108, 132
_ORIGIN_AND_SCALE = {
    "metres": ((500_000, 5_000_000), 1),
    "degrees": ((5.7, 50.9), 1e-5),
    # These could be read as degrees.
    "local": ((0, 0), 0.1),
}


def write_table(folder, kind, count):
    """Passes 40 m apart, over a field with a step. The later rows widen it."""
    random, (origin, scale) = np.random.default_rng(5), _ORIGIN_AND_SCALE[kind]
    line, place = np.divmod(np.arange(LATER), 12)
    xy = np.c_[40 * line, 25 * np.where(line % 2, 11 - place, place)] + random.normal(
        0, 2, (LATER, 2)
    )
    clay = 20 + 3 * np.sin(xy[:, 0] / 70) + 12 * (xy[:, 1] > 140) + random.normal(0, 0.6, LATER)
    sand = 70 - clay + random.normal(0, 1, LATER)
    rows = [
        f"{x:.7f},{y:.7f},{a:.2f},{b:.2f},{'loam' if a > 26 else 'silt'}"
        for (x, y), a, b in zip(origin + scale * xy, clay, sand)
    ]
    names = "longitude,latitude" if kind == "degrees" else "x,y"
    (folder / "plot.csv").write_text("\n".join([f"{names},clay,sand,soil", *rows[:count]]))


def _settings_by_tool(describe):
    """Functions, as some read the layers of the tools before them."""

    def layer(name):
        return describe(QgsProject.instance().mapLayersByName(name)[0])

    kept = QgsProcessing.TEMPORARY_OUTPUT
    return {
        "kriging": lambda: {"THRESHOLD": 26.0, "CLASSES": kept},
        "predict": lambda: {"TARGETS": layer("plot")},
        "series": lambda: {"FIELDS": ["clay", "sand"], "TABLE": kept},
        "classes": lambda: {"FIELD": "soil"},
        "cokriging": lambda: {"SECONDARY_FIELDS": ["sand"]},
        "indicatorkriging": lambda: {"THRESHOLDS": "22; 30"},
        "correlation": lambda: {"OTHER_FIELD": "sand"},
        "knownboundary": lambda: {"CLASS_FIELD": "soil"},
        "managementzones": lambda: {"RASTERS": [layer("sand estimate")], "COUNT": 2},
        "wombling": lambda: {"FIELDS": ["clay"]},
        "extremevalues": lambda: {"THRESHOLD": 33.0},
        "simulation": lambda: {"REALISATIONS": 10},
        "errorpropagation": lambda: {
            "INPUT": layer("plot"),
            "ERROR": 0.1,
            "RANGE": 0.0,
            "COPIES": 10,
        },
        "nextsamples": lambda: {"COUNT": 3},
    }


def _open_panel(iface):
    # Drawing all the layers after each run would take longer than the runs.
    iface.mapCanvas().setRenderFlag(False)
    iface.mainWindow().findChild(QAction, "geostat_map").trigger()
    return iface.mainWindow().findChild(QWidget, "geostat_panel")


def _open_table(panel):
    kind, folder = os.environ["KIND"], Path(os.environ["FOLDER"])
    panel.session.open_table(str(folder / "plot.csv"), panel)
    dialog = panel.findChild(QWidget, "table_dialog")
    for key, value in {"metres": {"CRS": "EPSG:32631"}, "local": {"LOCAL": True}}.get(
        kind, {}
    ).items():
        dialog.settings.set("importsamples", key, value)
    yield lambda: not panel.busy
    dialog.findChild(QPushButton, "open").click()
    yield lambda: not panel.busy


def _layout_of(group, points):
    from geostat_plugin.gis.print_layout import make_layout
    from geostat_plugin.gis.results import result_of_layer

    layers = [node.layer() for node in group.findLayers() if node.isVisible()]
    maps = [one for one in layers if isinstance(one, QgsRasterLayer)]
    return maps and make_layout(QgsProject.instance(), result_of_layer(maps[0]), points)


def run_every_tool_and_save(iface):
    panel, project = _open_panel(iface), QgsProject.instance()
    from geostat_plugin.algorithms.provider import ALGORITHMS
    from geostat_plugin.gis.arrival import run_groups
    from geostat_plugin.gui.layers import describe
    from geostat_plugin.gui.settings import definition_of

    yield from _open_table(panel)
    session, own = panel.session, _settings_by_tool(describe)
    cell = 1.5 if os.environ["KIND"] == "local" else 15.0
    for tool in [one.identifier for one in ALGORITHMS if one.identifier != "importsamples"]:
        for key, value in {"FIELD": "clay", "PIXEL_SIZE": cell, **own.get(tool, dict)()}.items():
            if key not in ("FIELD", "PIXEL_SIZE") or definition_of(tool, key):
                session.settings.set(tool, key, value)
        session.start(tool, session.parameters(tool), panel)
        yield lambda: not panel.busy
        assert session.outcome.done, (tool, session.outcome.problem)
    assert len(session.keeper.recipes()) == len(ALGORITHMS)
    for group in run_groups():
        _layout_of(group, project.mapLayersByName("plot")[0])
    iface.mapCanvas().setRenderFlag(True)
    yield None
    project.setFileName(str(Path(os.environ["FOLDER"]) / "plot.qgz"))
    iface.actionSaveProject().trigger()
    assert not project.isDirty()
    iface.actionExit().trigger()
    yield lambda: False


def _assert_layers_whole(count):
    from geostat_plugin.gis.layer_properties import HEADING, TITLE

    project, kind = QgsProject.instance(), os.environ["KIND"]
    (samples,) = project.mapLayersByName("plot")
    assert samples.featureCount() == count
    assert len(project.mapLayers()) > 35
    assert not project.crs().isGeographic()
    for layer in project.mapLayers().values():
        name = layer.name()
        assert layer.isValid(), name
        assert Path(layer.source()).is_relative_to(os.environ["FOLDER"]), layer.source()
        assert layer.customProperty(TITLE) == name
        if isinstance(layer, QgsRasterLayer):
            assert layer.renderer().type() in ("singlebandpseudocolor", "paletted"), name
            assert layer.customProperty(HEADING) is not None, name
        elif not (layer.isSpatial() and layer.featureCount()):
            continue
        box = layer.extent()
        if kind == "local":
            assert not layer.crs().isValid(), name
        else:
            assert layer.crs().isValid(), name
            box = QgsCoordinateTransform(layer.crs(), samples.crs(), project).transformBoundingBox(
                box
            )
        assert samples.extent().buffered(samples.extent().height()).contains(box), name


def _texts(layout):
    return [layout.itemById(name).text() for name in ("title", "subtitle", "methods")]


def reopen_and_update(iface):
    folder, project = Path(os.environ["FOLDER"]), QgsProject.instance()
    iface.messageBar().clearWidgets()
    assert iface.addProject(str(folder / "plot.qgz"))
    yield None
    # QGIS 3.22 says so of any project in local coordinates.
    assert all("No transform" in item.text() for item in iface.messageBar().items())
    assert iface.mapCanvas().scale() < 20_000
    _assert_layers_whole(FIRST)
    panel = _open_panel(iface)
    from geostat_plugin.gis.layer_properties import MAP_LAYER
    from geostat_plugin.gis.print_layout import make_layout
    from geostat_plugin.gis.results import result_of_layer

    yield lambda: not panel.busy
    assert panel.runs.status.text() == "Results: up to date"
    layouts = project.layoutManager().printLayouts()
    before, total = list(map(_texts, layouts)), len(panel.session.keeper.recipes())
    assert len(layouts) >= 10
    write_table(folder, os.environ["KIND"], LATER)
    yield lambda: panel.runs.status.text() == f"Out of date: {total} of {total}"
    panel.findChild(QPushButton, "update").click()
    yield lambda: not panel.busy
    assert panel.session.outcome.done, panel.session.outcome.problem
    assert panel.runs.status.text() == "Results: up to date"
    _assert_layers_whole(LATER)

    samples = project.mapLayersByName("plot")[0]
    for layout, old in zip(layouts, before):
        main = project.mapLayer(layout.customProperty(MAP_LAYER))
        assert _texts(layout) == _texts(make_layout(project, result_of_layer(main), samples))
        assert _texts(layout) != old or not old[-1], layout.name()
        assert f"{FIRST} samples" not in _texts(layout)[-1]
        assert layout.itemById("map").extent().contains(main.extent()), layout.name()
    assert sum(f"{LATER} samples" in _texts(layout)[-1] for layout in layouts) >= 1
    reports = [file.read_text("utf-8") for file in folder.glob("plot_geostat/*/*.html")]
    counts = [found for text in reports for found in re.findall(r"Points</strong> (\d+)", text)]
    assert len(counts) >= 10
    assert set(counts) == {str(LATER)}


def map_and_crash(iface):
    panel = _open_panel(iface)
    yield from _open_table(panel)
    panel.settings.set("kriging", "FIELD", "clay")
    panel.settings.set("kriging", "MODEL", "nugget(1) + spherical(sill=30, range=200)")
    panel.findChild(QPushButton, "run").click()
    yield lambda: not panel.busy
    yield None
    os.kill(os.getpid(), signal.SIGKILL)


def recover(iface):
    project = QgsProject.instance()
    iface.messageBar().findChildren(QPushButton, "recover")[-1].click()
    yield lambda: project.mapLayersByName("clay estimate")
    panel = _open_panel(iface)
    assert "spherical" in panel.settings.get("kriging", "MODEL")
    assert project.isDirty()
    assert project.write(str(Path(os.environ["FOLDER"]) / "plot.qgz"))
    for layer in project.mapLayers().values():
        assert layer.isValid()
        assert "plot_geostat" in layer.source()
