import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsRasterLayer,
    QgsVectorLayer,
)
from scipy import stats

from benchmarks.public_data import ROOT, table
from geostat_plugin.engine import Model, krige
from tests.known import MEUSE_MODEL, MEUSE_TEXT, SIX, SIX_MODEL, gstat, gstat_targets
from tests.layers import (
    DUTCH,
    MEUSE_XY,
    SMALL,
    ZINC,
    Log,
    box,
    cell_centres,
    make_layer,
    meuse,
    projected,
    read_columns,
    read_raster,
    write_raster,
)


def test_each_value_of_the_geotiff_lies_at_its_coordinates(run):
    # A plane, which universal kriging reproduces exactly, over more than one tile each way.
    plane = [1e-2, 1e-3]
    layer = meuse((MEUSE_XY - MEUSE_XY[0]) @ plane)
    path = run("kriging", layer, **{**SMALL, "PIXEL_SIZE": 9}, TREND=1)["ESTIMATE"]
    np.testing.assert_allclose(
        read_raster(path).ravel(), (cell_centres(path) - MEUSE_XY[0]) @ plane, atol=1e-5
    )
    raster = gdal.Open(path)
    assert raster.GetGeoTransform() == (178600, 9, 0, 333600, 0, -9)
    assert (raster.RasterXSize, raster.RasterYSize) == (312, 445)
    assert raster.GetRasterBand(1).GetBlockSize() == [256, 256]
    assert raster.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") == "DEFLATE"
    assert raster.GetMetadataItem("GEOSTAT_MODEL") == MEUSE_TEXT
    assert QgsRasterLayer(path).crs().authid() == DUTCH


def test_a_layer_and_a_field_are_enough_and_the_fitted_model_gives_the_same_map(run):
    first = run("kriging", meuse(ZINC), "VARIANCE", FIELD="v")
    estimate = read_raster(first["ESTIMATE"])
    assert "after a warp" in run.log.told
    assert "outlier" not in run.log.told
    assert np.isnan(estimate[0, 0])
    assert 0.3 < np.isfinite(estimate).mean() < 0.7
    assert np.nanmin(read_raster(first["VARIANCE"])) >= 0
    again = run("kriging", meuse(ZINC), FIELD="v", MODEL=first["FITTED_MODEL"])
    np.testing.assert_allclose(read_raster(again["ESTIMATE"]), estimate, rtol=1e-6)


def test_every_output(run, log_zinc):
    keys = ("VARIANCE", "STD_ERROR", "PROBABILITY", "QUANTILE", "SLOPE", "FLAGS")
    results = run("kriging", meuse(), *keys, **SMALL, THRESHOLD=6, QUANTILE_LEVEL=0.9, METHOD=4)
    found = krige(log_zinc, cell_centres(results["ESTIMATE"]), MEUSE_MODEL, method="plso")
    law = stats.norm(found.estimate, found.std_error)
    for key, expected in zip(
        keys, (found.variance, found.std_error, law.sf(6), law.ppf(0.9), found.slope, found.flag)
    ):
        np.testing.assert_allclose(
            read_raster(results[key]).ravel(), expected, rtol=1e-6, atol=1e-9
        )
    assert "PLSm was used" in run.log.warnings


def test_means_of_cells(run):
    layer = make_layer(SIX.xy, v=SIX.values)
    results = run(
        "kriging",
        layer,
        "VARIANCE",
        FIELD="v",
        MODEL=str(SIX_MODEL),
        EXTENT="1,3,1,3",
        PIXEL_SIZE=2,
        BLOCK=True,
    )
    assert [read_raster(results[key])[0, 0] for key in ("ESTIMATE", "VARIANCE")] == pytest.approx(
        [12.299709, 0.936087], abs=2e-6
    )


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("ordinary", {}),
        ("simple_16", {"MEAN": 5.9, "NEIGHBOURS": 16}),
        ("block", {"BLOCK": 40}),
        ("weighted", {"ERROR_FIELD": "sd"}),
        ("error", {"ERROR": 0.05**0.5, "MODEL": "spherical(sill=0.59, range=900)"}),
        ("mean", {"METHOD": 1}),
    ],
)
def test_predictions_match_gstat(run, name, options):
    layer = meuse(sd=np.sqrt(0.01 + 0.1 * table("meuse")["dist"]))
    found = read_columns(
        run(
            "predict",
            layer,
            **{"FIELD": "v", "MODEL": MEUSE_TEXT, **options},
            TARGETS=make_layer(gstat_targets()),
        )["OUTPUT"]
    )
    for column in "estimate", "variance":
        np.testing.assert_allclose(found[column], gstat("kriging")[f"{name}_{column}"], rtol=1e-6)


def test_raster_covariates_match_gstat(run, tmp_path):
    # Cells of 1 m, so that each sample and each target has its own value.
    xy = np.vstack([MEUSE_XY, gstat_targets()])
    column, row = np.floor((xy - (178400, 333800)) * [1, -1]).astype(int).T
    paths = []
    for name, shape in ("dist", np.sqrt), ("ffreq", np.abs):
        values = np.full((4300, 3200), np.nan, dtype=np.float32).astype(float)
        values[row, column] = shape(np.concatenate([table("meuse")[name], gstat("kriging")[name]]))
        paths.append(write_raster(tmp_path / f"{name}.tif", values, (178400, 1, 0, 333800, 0, -1)))
    targets = make_layer([*gstat_targets(), (180000, 331000)])
    results = run(
        "predict",
        meuse(),
        FIELD="v",
        MODEL=MEUSE_TEXT,
        TARGETS=targets,
        COVARIATES=paths[:1],
        CLASS_COVARIATES=paths[1:],
    )
    estimate = read_columns(results["OUTPUT"])["estimate"]
    np.testing.assert_allclose(
        estimate, [*gstat("kriging")["drift_classes_estimate"], np.nan], rtol=1e-6
    )
    assert "a covariate is missing there" in run.log.warnings


def test_polygons_get_means_and_totals(run, log_zinc):
    square = box(179800, 330800, 180200, 331200)
    targets = make_layer(
        [f"Polygon({square})", f"Polygon({square}, {box(179850, 330850, 180150, 331150)})", None],
        kind="Polygon",
    )
    found = read_columns(
        run("predict", meuse(), FIELD="v", MODEL=MEUSE_TEXT, TARGETS=targets)["OUTPUT"]
    )
    lattice = np.indices((40, 40)).reshape(2, -1).T * 10 + (179805, 330805)
    points = krige(log_zinc, lattice, MEUSE_MODEL)
    ring = np.abs(lattice - (180000, 331000)).max(axis=1) > 150
    assert found["estimate"][:2] == pytest.approx(
        [points.estimate.mean(), points.estimate[ring].mean()], abs=0.01
    )
    assert found["variance"][0] < points.variance.mean() / 5
    np.testing.assert_allclose(found["total"], found["estimate"] * [160_000, 70_000, 0])
    np.testing.assert_allclose(found["total_var"][0], found["variance"][0] * 160_000**2)
    assert "no location: 1" in run.log.warnings


def test_a_line_gets_its_mean_and_targets_keep_their_crs(run, log_zinc):
    ends = np.array([(179500.0, 331000), (180500, 331000)])
    line = make_layer(
        ["LineString({} {}, {} {})".format(*projected(ends, DUTCH, "EPSG:4326").ravel())],
        "EPSG:4326",
        "LineString",
    )
    result = run("predict", meuse(), FIELD="v", MODEL=MEUSE_TEXT, TARGETS=line)["OUTPUT"]
    assert read_columns(result)["estimate"][0] == pytest.approx(
        krige(log_zinc, np.linspace(*ends, 999), MEUSE_MODEL).estimate.mean(), abs=0.003
    )
    assert QgsVectorLayer(result).crs().authid() == "EPSG:4326"


def test_outputs_that_need_a_value_say_so(run, tmp_path):
    run.refuses("needs a threshold", meuse(), PROBABILITY=str(tmp_path / "p.tif"))
    run.refuses("needs its level", meuse(), QUANTILE=str(tmp_path / "q.tif"))
    run.refuses("character 11", meuse(), MODEL="spherical(sil=1)")


@pytest.mark.parametrize(
    "algorithm", ["kriging", "abruptchange", "crossvalidation", "robustkriging"]
)
def test_too_few_points_and_a_constant_field_get_a_plain_message(run, algorithm):
    automatic = {"MODEL": "", "EXTENT": None}
    run.refuses("Too few points", make_layer(MEUSE_XY[:3], v=ZINC[:3]), algorithm, **automatic)
    run.refuses("Too few points", meuse([None] * 155), algorithm, **automatic)
    run.refuses("Too few points", make_layer([], v=[]), algorithm, **automatic)
    if algorithm == "kriging":
        assert np.nanmax(np.abs(run.map(meuse([0.1] * 155), MODEL="") - 0.1)) < 1e-8
        assert "constant" in run.log.warnings
    else:
        run.refuses("constant", meuse([0.1] * 155), algorithm, **automatic)


def test_results_load_named_styled_and_stacked(run, project, qtbot):
    import processing

    outputs = dict.fromkeys(("ESTIMATE", "VARIANCE", "STD_ERROR"), "TEMPORARY_OUTPUT")
    processing.runAndLoadResults("geostat:kriging", {"INPUT": meuse(), **SMALL, **outputs})
    layers = {layer.name(): layer for layer in project.mapLayers().values()}
    first_colours = {
        name: layer.renderer().shader().rasterShaderFunction().colorRampItemList()[0].color.name()
        for name, layer in layers.items()
    }
    assert first_colours == {
        "v estimate": "#440154",
        "v variance": "#fcfdbf",
        "v standard error": "#fcfdbf",
    }
    assert layers["v estimate"].renderer().classificationMax() == pytest.approx(
        np.max(run.map(meuse()))
    )
    qtbot.waitUntil(
        lambda: (
            [node.name() for node in project.layerTreeRoot().children()[0].children()]
            == ["v estimate", "v standard error", "v variance"]
        )
    )


def test_a_saved_model_selects_kriges_and_contours(run, project, tmp_path, log_zinc):
    import processing

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / "tests" / "released" / "select_krige_contour.model3"))
    context, layer = (
        QgsProcessingContext(),
        project.addMapLayer(meuse(flood=table("meuse")["ffreq"])),
    )
    context.setProject(project)
    outputs = {
        output.name(): str(
            tmp_path / ("contours.gpkg" if "contours" in output.name() else "map.tif")
        )
        for output in model.destinationParameterDefinitions()
    }
    processing.run(model, {"points": layer.id(), **outputs}, feedback=Log(), context=context)
    expected = krige(
        log_zinc.take(table("meuse")["ffreq"] == 1),
        cell_centres(str(tmp_path / "map.tif")),
        Model.parse(MEUSE_TEXT),
    )
    estimate = read_raster(str(tmp_path / "map.tif")).ravel()
    np.testing.assert_allclose(
        estimate[np.isfinite(estimate)], expected.estimate[np.isfinite(estimate)], rtol=1e-6
    )
    assert set(read_columns(str(tmp_path / "contours.gpkg"))["ELEV"]) == {5.5, 6, 6.5, 7}
