"""What each release stored opens whole. docs/releasing.md says how it was recorded.

The expected values are read from the recorded files themselves, without the plugin or QGIS.
"""

import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsLayoutItemLabel, QgsLayoutItemMap, QgsRasterLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QPushButton

from benchmarks.headless import BareInterface
from benchmarks.public_data import ROOT
from geostat_plugin.engine import Model
from geostat_plugin.gui.layers import describe, layer_of
from geostat_plugin.gui.workbench import Workbench
from scripts.record_models import predictions

RELEASED = ROOT / "tests" / "released"
RELEASES = sorted(path.parent.name for path in RELEASED.glob("*/survey"))
RECORDED_IN = "/srv/survey"
MODELS = {
    f"{release} {name}": case
    for release in RELEASES
    for name, case in json.loads((RELEASED / release / "models.json").read_text()).items()
}
RASTERS = [
    (release, path.name)
    for release in RELEASES
    for path in sorted((RELEASED / release / "survey").glob("*.tif"))
    if path.name != "river.tif"
]


def test_the_records_hold_both_releases_and_every_term():
    assert set(RELEASES) >= {"3d19333", "ece4e07"}
    terms = set(re.findall(r"(\w+)\(", " ".join(case["text"] for case in MODELS.values())))
    assert terms >= {"warp", "log", "box_cox", "normal_scores", "limits", "censored"}
    assert terms >= {"covariate", "passes", "calibrated"}


@pytest.mark.parametrize("name", MODELS)
def test_a_models_text_predicts_what_it_did(name):
    case = MODELS[name]
    found = predictions(case["text"], np.array(case["rows"]))
    for quantity, recorded in case["predictions"].items():
        np.testing.assert_allclose(found[quantity], recorded, rtol=1e-6, err_msg=quantity)
    assert Model.parse(str(Model.parse(case["text"]))) == Model.parse(case["text"])


@pytest.fixture
def bench(qtbot, project):
    """Open, as when a user goes from one project to another."""
    window = Workbench(BareInterface())
    window.open_window()
    _wait(qtbot, window)
    yield window
    window.shut_down()
    sip.delete(window)


def _wait(qtbot, bench):
    qtbot.waitUntil(lambda: not bench.busy, timeout=120_000)


def _recorded(release):
    return ElementTree.parse(RELEASED / release / "survey" / "survey.qgs").getroot()


def _metadata(raster):
    return json.loads(gdal.Open(str(raster)).GetMetadataItem("GEOSTAT_SETTINGS"))


def _moved(release, tmp_path):
    """A copy of the project's folder, whose absolute paths lead nowhere."""
    return shutil.copytree(RELEASED / release / "survey", tmp_path / "relevé 2")


def _unmoved(release, tmp_path):
    """A copy whose stored paths are its own, as if it had been saved there."""
    folder = shutil.copytree(RELEASED / release / "survey", tmp_path / "survey")
    saved = folder / "survey.qgs"
    saved.write_text(saved.read_text("utf-8").replace(RECORDED_IN, folder.as_posix()), "utf-8")
    for raster in (gdal.Open(str(path), gdal.GA_Update) for path in folder.glob("*.tif")):
        if text := raster.GetMetadataItem("GEOSTAT_SETTINGS"):
            raster.SetMetadataItem("GEOSTAT_SETTINGS", text.replace(RECORDED_IN, folder.as_posix()))
    return folder


@pytest.fixture(params=["unmoved", "moved", "saved again and moved"])
def folder(request, release, bench, project, tmp_path):
    """That of the release's project, which is now open."""
    place = (_moved if request.param == "moved" else _unmoved)(release, tmp_path)
    assert project.read(str(place / "survey.qgs"))
    if request.param == "saved again and moved":
        assert project.write()
        project.clear()
        place = place.rename(tmp_path / "archive")
        assert project.read(str(place / "survey.qgs"))
    return place


def _comparable(value):
    """A layer by its name and a file by its name, since both may have moved."""
    if isinstance(value, list):
        return [_comparable(item) for item in value]
    if isinstance(value, dict):
        return value["name"], value["selected_only"]
    is_a_path = isinstance(value, str) and re.search(r"[/\\]\w+\.[a-z]+$", value)
    return Path(value).name if is_a_path else value


def _assert_settings(bench, stored):
    """``stored`` is by tool, then by key."""
    keys = [(tool, key) for tool, own in stored.items() for key in own if key != "MEMORY"]
    found = {(tool, key): bench.settings.get(tool, key) for tool, key in keys}
    assert {name: _comparable(value) for name, value in found.items()} == {
        (tool, key): _comparable(stored[tool][key]) for tool, key in keys
    }
    for value in found.values():
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, dict):
                assert layer_of(item).name() == item["name"]


def _band(path, number=1):
    raster = gdal.Open(str(path))
    band = raster.GetRasterBand(number)
    return np.ma.masked_equal(band.ReadAsArray(), band.GetNoDataValue()).filled(np.nan)


def _assert_raster(layer, saved, file):
    drawn, renderer = saved.find("pipe/rasterrenderer"), layer.renderer()
    assert renderer.type() == drawn.get("type")
    shown = _band(layer.source(), renderer.usesBands()[0])
    np.testing.assert_array_equal(shown, _band(file, int(drawn.get("band", 1))))
    if classes := drawn.findall(".//colorrampshader/item"):
        items = renderer.shader().rasterShaderFunction().colorRampItemList()
        assert [(item.color.name(), item.label) for item in items] == [
            (item.get("color"), item.get("label")) for item in classes
        ]


def _assert_vector(layer, saved, file):
    assert layer.renderer().type() == saved.find("renderer-v2").get("type")
    assert layer.labelsEnabled() == (saved.get("labelsEnabled") == "1")
    # A table that was opened without a file of its own was saved without its rows.
    if saved.findtext("provider") != "memory":
        rows = gdal.OpenEx(str(file), gdal.OF_VECTOR)
        assert len(list(layer.getFeatures())) == rows.GetLayer().GetFeatureCount() > 0


@pytest.mark.parametrize("release", RELEASES)
def test_a_project_opens_with_its_layers_styles_layout_and_settings(
    release, folder, bench, project, qtbot
):
    _wait(qtbot, bench)
    recorded = _recorded(release)
    layers = recorded.findall("projectlayers/maplayer")
    assert len(layers) == len(project.layerTreeRoot().findLayers()) >= 5
    for saved in layers:
        layer = project.mapLayer(saved.findtext("id"))
        assert layer.isValid()
        assert (layer.name(), layer.crs().authid()) == (saved.findtext("layername"), "EPSG:28992")
        name = saved.findtext("datasource").partition("?")[0].rpartition("/")[2]
        check = _assert_raster if isinstance(layer, QgsRasterLayer) else _assert_vector
        check(layer, saved, RELEASED / release / "survey" / name)

    (layout,) = project.layoutManager().printLayouts()
    items = recorded.findall("Layouts/Layout/LayoutItem")
    texts = [item.text() for item in layout.items() if isinstance(item, QgsLayoutItemLabel)]
    assert sorted(texts) == sorted(one.get("labelText") for one in items if one.get("labelText"))
    frames = [item for item in layout.items() if isinstance(item, QgsLayoutItemMap)]
    in_frames = sorted(layer.id() for frame in frames for layer in frame.layers())
    assert in_frames == sorted(one.text for item in items for one in item.findall("LayerSet/Layer"))
    assert len(in_frames) >= 2

    settings = json.loads(recorded.findtext("properties/geostat/workbench"))
    _assert_settings(bench, settings["parameters"])
    assert {Path(file).parent for file in bench.settings.output_files()} == {folder}


@pytest.mark.parametrize("release", ["ece4e07"])
def test_the_settings_of_other_fields_and_layers_come_back(folder, bench, project):
    settings = bench.settings
    settings.set("kriging", "FIELD", "lead")
    assert settings.get("kriging", "THRESHOLD") == 200
    assert settings.get("kriging", "MODEL") == "nugget(2000) + exponential(sill=11000, range=1200)"
    settings.set("kriging", "INPUT", describe(*project.mapLayersByName("spring")))
    assert [settings.get("kriging", key) for key in ("FIELD", "NEIGHBOURS")] == ["copper", 12]


@pytest.mark.parametrize("release", RELEASES)
def test_every_tools_settings_come_back_and_outlast_a_look_at_each_page(
    release, bench, project, qtbot, tmp_path
):
    text = (RELEASED / release / "every_tool.json").read_text(encoding="utf-8")
    stored, saved = json.loads(text)["parameters"], _recorded(release)
    assert len(stored) >= 15
    saved.find("properties/geostat/workbench").text = text
    path = _moved(release, tmp_path) / "survey.qgs"
    ElementTree.ElementTree(saved).write(path, "utf-8")
    assert project.read(str(path))
    _assert_settings(bench, stored)
    for tool in sorted(stored.keys() - {"workbench"}):
        bench.show_algorithm(tool)
        _wait(qtbot, bench)
    # Showing a tool stores it as the one in view.
    bench.show_algorithm(stored["workbench"]["TOOL"])
    _assert_settings(bench, stored)


@pytest.mark.parametrize(("release", "name"), RASTERS)
def test_a_raster_alone_reopens_the_workbench_with_its_inputs(release, name, bench, tmp_path):
    path = _unmoved(release, tmp_path) / name
    stored = _metadata(path)
    bench.reopen(QgsRasterLayer(str(path)))
    assert bench.tabs.currentWidget().algorithm == stored["algorithm"]
    _assert_settings(bench, {stored["algorithm"]: stored["parameters"]})


@pytest.mark.parametrize("release", RELEASES)
def test_a_reopened_raster_is_made_again_as_it_was(release, folder, bench, project, qtbot):
    import processing

    bench.settings.set("kriging", "FIELD", "copper")
    bench.reopen(*project.mapLayersByName("zinc estimate"))
    _wait(qtbot, bench)
    names = {"ESTIMATE": "zinc.tif", "STD_ERROR": "zinc_error.tif"}
    outputs = {key: str(folder / f"new {name}") for key, name in names.items()}
    processing.run("geostat:kriging", bench.settings.parameters("kriging") | outputs)
    for key, name in names.items():
        before, now = _band(RELEASED / release / "survey" / name), _band(outputs[key])
        mapped = np.isfinite(before)
        assert mapped.sum() > 400
        np.testing.assert_allclose(now[mapped], before[mapped], rtol=1e-5)


def test_an_older_layout_follows_its_map_into_the_study(bench, project, qtbot, tmp_path):
    folder = _moved("ece4e07", tmp_path)
    assert project.read(str(folder / "survey.qgs"))
    (layout,) = project.layoutManager().printLayouts()
    (estimate,), methods = project.mapLayersByName("zinc estimate"), layout.itemById("methods")
    methods.setText(f"For the council. {methods.text()}")
    bench.reopen(estimate)
    samples = layer_of(bench.settings.get("kriging", "INPUT"))
    assert samples.setSubsetString("zinc < 700")
    assert f" {samples.featureCount()} samples" not in methods.text()
    _wait(qtbot, bench)
    QTimer.singleShot(0, lambda: bench.findChild(QPushButton, "replace").click())
    bench.findChild(QPushButton, "run").click()
    _wait(qtbot, bench)
    assert methods.text().startswith("For the council. ")
    assert f" {samples.featureCount()} samples" in methods.text()
    assert layout.itemById("map").layers()[-1] is estimate
    assert project.mapLayersByName("zinc estimate") == [estimate]
    assert [one.algorithm for one in bench.session.keeper.recipes()] == ["kriging"]
