"""Every format that a dialog offers is read back right by QGIS, or refused before the work.

The right answer is the same run's GeoTIFF or GeoPackage, which other tests check.
"""

import csv
import re
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import (
    NULL,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from geostat_plugin.algorithms.framework.base import GeostatAlgorithm
from tests.layers import DUTCH, make_layer, projected, read_columns, read_raster, save

DEGREES = "EPSG:4326"
PLOT = np.random.default_rng(3).uniform(0, 400, (14, 2))
VALUES = PLOT[:, 0] / 100 + np.sin(PLOT[:, 1] / 70) - 1
CORNER = 180_000, 330_000
QUICK = {"FIELD": "v", "MODEL": "exponential(sill=1, range=300)", "PIXEL_SIZE": 40}
# By kind of output: the algorithm, the output's key, and other parameters.
KINDS = {
    "band": ("kriging", "ESTIMATE", {}),
    "bands": ("simulation", "OUTPUT", {"REALISATIONS": 3}),
    "classes": ("classes", "OUTPUT", {"FIELD": "soil"}),
    "points": ("nextsamples", "OUTPUT", {"COUNT": 3}),
    "lines": ("kriging", "CONTOURS", {}),
    "polygons": ("kriging", "CLASSES", {}),
    "table": ("variogram", "TABLE", {"LAGS": 4}),
}


def samples(frame="projected", values=VALUES):
    columns = {"v": values, "soil": np.where(VALUES > 1, "clay", "sand")}
    if frame == "local":
        return make_layer(PLOT, "", **columns)
    if frame == "degrees":
        return make_layer(projected(PLOT + CORNER, DUTCH, DEGREES), DEGREES, **columns)
    return make_layer(PLOT + CORNER, DUTCH, **columns)


def provider():
    return QgsApplication.processingRegistry().providerById("geostat")


def written(run, kind, layer, extension, **more):
    """The output's path, or None if it was refused before the work and for its format."""
    algorithm, key, parameters = KINDS[kind]
    path = run.folder / f"{kind} {extension}" / f"result.{extension}"
    try:
        return run(algorithm, layer, **{**QUICK, **parameters, key: str(path), **more})[key]
    except QgsProcessingException as error:
        refusal = str(error)
    assert re.match(f"“result.{extension}” cannot hold this result: .* Use|.*Working CRS", refusal)
    assert "disk" not in refusal
    assert run.log.progress() <= 8, refusal
    assert not path.parent.exists() or not any(path.parent.iterdir())
    return None


def to_earth(layer):
    """None for a layer that is not on the Earth."""
    earth = QgsCoordinateReferenceSystem(DEGREES)
    transform = QgsCoordinateTransform(layer.crs(), earth, QgsProject.instance())
    return transform if transform.isValid() else None


def on_earth(layer, shape):
    shape = QgsGeometry(shape)
    if transform := to_earth(layer):
        shape.transform(transform)
    return shape


def same_place(layer, shape, other_layer, other_shape):
    """To a metre on the Earth, as datums are converted in several ways. Else to 2 cm."""
    if (to_earth(layer) is None) != (to_earth(other_layer) is None) or shape.isEmpty():
        return False
    distance = on_earth(layer, shape).hausdorffDistance(on_earth(other_layer, other_shape))
    return 0 <= distance < (1e-5 if to_earth(layer) else 0.02)


def cells_in_qgis(layer):
    size = layer.extent(), layer.width(), layer.height()
    blocks = [layer.dataProvider().block(n + 1, *size) for n in range(layer.bandCount())]
    cells = range(layer.width() * layer.height())
    return np.array([[np.nan if b.isNoData(i) else b.value(i) for i in cells] for b in blocks])


def raster_faults(path, right):
    layer = QgsRasterLayer(path)
    if not layer.isValid():
        return ["unreadable"]
    # QGIS shows a format's own mask as one more band.
    found, expected = cells_in_qgis(layer)[: right.bandCount()], cells_in_qgis(right)
    frames = (QgsGeometry.fromRect(one.extent()) for one in (layer, right))
    checks = {
        "values": found.shape == expected.shape
        and np.allclose(found, expected, rtol=1e-6, equal_nan=True),
        "place": same_place(layer, next(frames), right, next(frames)),
    }
    return [name for name, passed in checks.items() if not passed]


@pytest.mark.parametrize(
    ("kind", "frame", "needed"),
    [
        ("band", "projected", "gpkg img nc sdat rst bil grd asc"),
        ("band", "degrees", "gpkg img nc sdat rst bil grd asc"),
        ("band", "local", "gpkg img sdat rst bil grd asc"),
        ("bands", "projected", "img nc bil"),
        ("classes", "projected", "gpkg img nc sdat asc png"),
    ],
)
def test_rasters(run, kind, frame, needed):
    layer = samples(frame)
    right = QgsRasterLayer(written(run, kind, layer, "tif"))
    assert 0 < np.isnan(cells_in_qgis(right)).mean() < 1
    offered = {*provider().supportedOutputRasterLayerExtensions(), "asc", "png", "xyz"} - {"tif"}
    paths = {extension: written(run, kind, layer, extension) for extension in sorted(offered)}
    faults = {extension: raster_faults(path, right) for extension, path in paths.items() if path}
    assert {extension: found for extension, found in faults.items() if found} == {}
    assert set(needed.split()) <= set(faults)


def same_value(found, expected):
    if expected is None or expected == NULL:
        return found is None or found in (NULL, "")
    if isinstance(expected, str):
        return found == expected
    return found is not None and found != NULL and float(found) == pytest.approx(expected, rel=1e-6)


def table_faults(path, right):
    layer, extension = QgsVectorLayer(path), Path(path).suffix
    rows, expected = list(layer.getFeatures()), list(right.getFeatures())
    if not layer.isValid() or len(rows) != len(expected):
        return ["unreadable"]
    # GPX marks the fields that are not its own, and MapInfo and a Shapefile cut names.
    names = {name.lower().removeprefix("ogr_")[:10]: name for name in layer.fields().names()}
    faults = []
    for row, known in zip(rows, expected):
        if extension == ".dxf":
            heights = {vertex.z() for vertex in row.geometry().vertices()}
            flat = row.geometry().hausdorffDistance(known.geometry())
            is_right = heights == {known["level"]} == {float(row["Layer"])} and flat < 1e-6
            faults += [] if is_right else ["contour"]
            continue
        for name in set(right.fields().names()) - {"fid"}:
            if name[:10] not in names or not same_value(row[names[name[:10]]], known[name]):
                faults.append(name)
        if known.geometry().isEmpty():
            continue
        if extension not in (".xlsx", ".ods"):
            placed = same_place(layer, row.geometry(), right, known.geometry())
        elif known.geometry().type() == QgsGeometry.fromWkt("Point(0 0)").type():
            pair = ("longitude", "latitude") if to_earth(right) else ("x", "y")
            place = tuple(on_earth(right, known.geometry()).asPoint())
            placed = (row[pair[0]], row[pair[1]]) == pytest.approx(place, abs=1e-7)
        else:
            placed = True
        faults += [] if placed else ["place"]
    return sorted(set(faults))


@pytest.mark.parametrize(
    ("kind", "frame", "needed"),
    [
        ("points", "projected", "shp csv geojson json gml gpx kml sqlite fgb tab xlsx ods"),
        ("points", "degrees", "shp csv geojson json gml gpx kml sqlite fgb tab xlsx ods"),
        ("points", "local", "shp csv gml sqlite fgb tab xlsx ods"),
        ("lines", "projected", "shp csv geojson gml kml sqlite fgb tab dxf"),
        ("lines", "local", "shp csv gml sqlite fgb tab dxf"),
        ("polygons", "degrees", "shp csv geojson gml kml sqlite fgb xlsx"),
        ("table", "projected", "shp csv geojson sqlite xlsx ods"),
    ],
)
def test_layers_and_tables(run, kind, frame, needed):
    layer = samples(frame)
    right = QgsVectorLayer(written(run, kind, layer, "gpkg"))
    assert right.featureCount() > 1
    offered = {
        *provider().supportedOutputVectorLayerExtensions(),
        *provider().supportedOutputTableExtensions(),
    }
    paths = {extension: written(run, kind, layer, extension) for extension in offered - {"gpkg"}}
    faults = {extension: table_faults(path, right) for extension, path in paths.items() if path}
    assert {extension: found for extension, found in faults.items() if found} == {}
    assert set(needed.split()) <= set(faults)


@pytest.mark.parametrize(
    ("kind", "frame", "extension", "cause"),
    [
        ("band", "projected", "bmp", "only whole numbers"),
        ("band", "projected", "xyz", "empty cells into values"),
        ("band", "projected", "vrt", "only points to other files"),
        ("bands", "projected", "sdat", "several bands"),
        ("band", "local", "nc", "longitude and latitude, and these coordinates have none"),
        ("points", "local", "geojson", "longitude and latitude, and these coordinates have none"),
        ("points", "local", "gpx", "longitude and latitude, and these coordinates have none"),
        ("points", "projected", "dxf", "a DXF has no fields"),
        ("lines", "projected", "gpx", "is for waypoints"),
        ("lines", "degrees", "dxf", "Working CRS"),
        ("polygons", "projected", "tab", "missing values into numbers"),
    ],
)
def test_a_refusal_gives_the_true_cause(run, kind, frame, extension, cause):
    algorithm, key, parameters = KINDS[kind]
    path = str(run.folder / f"result.{extension}")
    run.refuses(
        cause, samples(frame), algorithm, **{**QUICK, **parameters, "EXTENT": None, key: path}
    )


def test_values_that_need_double_precision(run):
    layer = samples(values=5e6 + VALUES / 10)
    right = read_raster(written(run, "band", layer, "tif"))
    for extension in "asc", "sdat", "nc":
        found = cells_in_qgis(QgsRasterLayer(written(run, "band", layer, extension)))
        np.testing.assert_allclose(found.ravel(), right.ravel(), rtol=0, atol=1e-5)
    path = str(run.folder / "map.bil")
    run.refuses("seven digits", layer, **QUICK, EXTENT=None, ESTIMATE=path)


def test_proposed_samples_are_named_waypoints(run):
    store = ogr.Open(written(run, "points", samples(), "gpx"))
    assert [one["name"] for one in store.GetLayerByName("waypoints")] == ["1", "2", "3"]


def test_waypoints_take_the_samples_names_and_leave_out_rows_without_a_place(run, tmp_path):
    (tmp_path / "wells.csv").write_text("soil,well,lon,lat\nclay,A,5,52\nclay,B,,\nsand,C,5.1,52\n")
    path = run("importsamples", str(tmp_path / "wells.csv"), OUTPUT=str(tmp_path / "w.gpx"))
    store = ogr.Open(path["OUTPUT"])
    assert [one["name"] for one in store.GetLayerByName("waypoints")] == ["A", "C"]
    assert "were left out: 1" in run.log.warnings


def test_a_csv_of_points_has_both_pairs_of_coordinates_and_no_other_file(run):
    path = Path(written(run, "points", samples(), "csv"))
    with path.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    xy, degrees = (
        [[float(row[name]) for name in pair] for row in rows]
        for pair in (("x", "y"), ("longitude", "latitude"))
    )
    np.testing.assert_allclose(degrees, projected(xy, DUTCH, DEGREES), atol=1e-9)
    assert list(path.parent.iterdir()) == [path]


def test_a_csv_can_be_the_input_of_another(run, tmp_path):
    targets = written(run, "points", samples(), "csv")
    asked = {"FIELD": "v", "MODEL": QUICK["MODEL"], "OUTPUT": str(tmp_path / "again.csv")}
    again = QgsVectorLayer(run("predict", samples("degrees"), TARGETS=targets, **asked)["OUTPUT"])
    first = QgsVectorLayer(targets)
    assert again.crs().authid() == DUTCH
    assert again.extent() == first.extent()


def test_a_field_name_does_not_become_a_formula_in_a_csv(run, tmp_path):
    table = tmp_path / "lab.csv"
    table.write_text("lon,lat,=1+1,@sum,-2 m,+cmd|x\n5,52,3,4,5,6\n5.1,52,4,5,6,7\n")
    path = run("importsamples", str(table), OUTPUT=str(tmp_path / "out.csv"))["OUTPUT"]
    header = Path(path).read_text(encoding="utf-8").splitlines()[0].split(",")
    assert header[:6] == ["lon", "lat", "'=1+1", "'@sum", "-2 m", "'+cmd|x"]
    assert "leading apostrophe" in run.log.warnings


def test_what_a_format_cuts_or_leaves_out_is_said(run, tmp_path):
    (tmp_path / "notes.csv").write_text(f"x,y,note,fine\n180100,330100,{'long' * 80},a\n")
    targets = run("importsamples", str(tmp_path / "notes.csv"), CRS=DUTCH)["OUTPUT"]
    asked = {"FIELD": "v", "MODEL": QUICK["MODEL"], "TARGETS": targets}
    run("predict", samples(), **asked, OUTPUT=str(tmp_path / "out.shp"))
    assert "cut or changed values of: note." in run.log.warnings
    written(run, "polygons", samples(), "xlsx")
    assert "has only the fields" in run.log.warnings


@pytest.mark.parametrize("name", ["a.sqlite", "z.sqlite", "z.shp"])
def test_a_plain_table_is_the_first_layer_of_its_file(run, tmp_path, name):
    path = run("variogram", samples(), FIELD="v", LAGS=4, TABLE=str(tmp_path / name))["TABLE"]
    assert len(read_columns(path)["gamma"]) == 4


def test_features_without_a_crs_get_the_one_they_were_taken_to_be_in(run, tmp_path):
    layer, path = make_layer(PLOT + CORNER, "", v=VALUES), str(tmp_path / "errors.geojson")
    run("crossvalidation", layer, FIELD="v", MODEL=QUICK["MODEL"], CRS=DUTCH, OUTPUT=path)
    assert QgsVectorLayer(path).crs().authid() == DUTCH


def test_a_database_that_knows_a_crs_only_by_its_code(run, tmp_path):
    path = save(samples(), tmp_path / "survey.sqlite", datasourceOptions=["SPATIALITE=YES"])
    table = f"dbname='{path}' table=\"next\" (geometry)"
    output = QgsProcessingUtils.encodeProviderKeyAndUri("spatialite", table)
    run("nextsamples", samples("degrees"), **QUICK, COUNT=3, OUTPUT=output)
    right = QgsVectorLayer(written(run, "points", samples("degrees"), "gpkg"))
    assert table_faults(f"{path}|layername=next", right) == []
    assert len(read_columns(f"{path}|layername=next")["rank"]) == 3


@pytest.mark.parametrize("kind", ["band", "bands", "classes"])
def test_the_cog_that_qgis_4_asks_for(run, monkeypatch, kind):
    right = QgsRasterLayer(written(run, kind, samples("degrees"), "tiff"))
    monkeypatch.setattr(
        GeostatAlgorithm, "parameterAsOutputRasterFormat", lambda *_: "COG", raising=False
    )
    path = written(run, kind, samples("degrees"), "tif")
    assert gdal.Open(path).GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE") == "COG"
    assert raster_faults(path, right) == []
    assert list(Path(path).parent.iterdir()) == [Path(path)]
