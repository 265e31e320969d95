"""Each layer of a raster with several maps is that one map, to any tool."""

import shutil

import numpy as np
import pytest
from qgis.core import QgsProject, QgsRasterLayer

from tests.layers import LOG_ZINC, MEUSE_XY, ZINC, make_layer, meuse, read_columns, read_raster


def load(qtbot, tool, last, **parameters):
    import processing

    results = processing.runAndLoadResults(f"geostat:{tool}", {"PIXEL_SIZE": 200, **parameters})
    qtbot.waitUntil(lambda: bool(QgsProject.instance().mapLayersByName(last)))
    return results


def sampled(layer):
    import processing

    points = make_layer(MEUSE_XY[40:60])
    parameters = {"INPUT": points, "RASTERCOPY": layer, "OUTPUT": "memory:"}
    return read_columns(processing.run("native:rastersampling", parameters)["OUTPUT"])


def test_qgis_reads_from_each_layer_of_a_series_the_map_that_it_names(qtbot, project, tmp_path):
    outputs = {key: str(tmp_path / f"<{key}> & é.tif") for key in ("ESTIMATE", "STD_ERROR")}
    fields = {"INPUT": meuse(zinc=ZINC), "FIELDS": ["v", "zinc"]}
    load(qtbot, "series", "zinc standard error", **fields, **outputs)
    qtbot.waitUntil(lambda: len(project.mapLayers()) == 6)
    assert len({layer.name() for layer in project.mapLayers().values()}) == 6
    for name, key, band in ("v estimate", "ESTIMATE", 1), ("zinc standard error", "STD_ERROR", 2):
        (layer,) = project.mapLayersByName(name)
        whole = sampled(QgsRasterLayer(outputs[key]))
        assert list(sampled(layer)) == ["SAMPLE_1"]
        np.testing.assert_array_equal(sampled(layer)["SAMPLE_1"], whole[f"SAMPLE_{band}"])
    found = sampled(project.mapLayersByName("v estimate")[0])["SAMPLE_1"]
    assert found.mean() == pytest.approx(LOG_ZINC[40:60].mean(), rel=0.1)

    (layer,) = project.mapLayersByName("zinc estimate")
    copy = shutil.copytree(tmp_path, tmp_path.with_name(f"{tmp_path.name} moved"))
    values, moved = read_raster(layer.source()), layer.source().replace(str(tmp_path), str(copy))
    project.clear()
    shutil.rmtree(tmp_path)
    np.testing.assert_array_equal(read_raster(moved), values)
    assert QgsRasterLayer(moved).crs().authid() == "EPSG:28992"


def test_a_raster_that_is_replaced_leaves_no_map_of_the_old_one(qtbot, project, run, tmp_path):
    asked = {"INPUT": meuse(), "FIELD": "v", "PROBABILITY": str(tmp_path / "chance.tif")}
    load(qtbot, "indicatorkriging", "Chance that v exceeds 6.5", THRESHOLDS="5.5; 6.5", **asked)
    (kept,) = project.mapLayersByName("Chance that v exceeds 6.5")
    before = read_raster(kept.source())
    load(qtbot, "indicatorkriging", "Chance that v exceeds 7", THRESHOLDS="6.5; 7", **asked)
    assert not project.mapLayersByName("Chance that v exceeds 5.5")
    assert np.nanmean(read_raster(kept.source())) == pytest.approx(np.nanmean(before), abs=0.03)
    run.refuses("overwrite the input", meuse(), COVARIATES=[kept], ESTIMATE=asked["PROBABILITY"])
