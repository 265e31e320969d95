"""However the same points are stored, they give the same map."""

import numpy as np
import pytest
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsVectorLayer, QgsVectorLayerJoinInfo
from qgis.PyQt.QtCore import QUrl

from geostat_plugin.gis.features import make_field
from tests.layers import DUTCH, LOG_ZINC, MEUSE_XY, box, make_layer, meuse, read_columns, save

EXTRA_XY = np.vstack([MEUSE_XY, MEUSE_XY[:20] + 30])
EXTRA_VALUES = np.append(LOG_ZINC, np.full(20, 50.0))


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson", "sqlite"])
def test_files_and_databases(run, clean, tmp_path, ending):
    assert run.map(save(meuse(), tmp_path / f"points.{ending}")) == clean
    assert not run.log.warnings


def test_the_spatialite_provider(run, clean, tmp_path):
    path = save(meuse(), tmp_path / "points.sqlite", datasourceOptions=["SPATIALITE=YES"])
    assert (
        run.map(QgsVectorLayer(f"dbname='{path}' table=\"points\" (geometry)", "db", "spatialite"))
        == clean
    )


@pytest.mark.parametrize("ending", ["xlsx", "ods"])
def test_a_spreadsheet_is_mapped_as_it_is(run, clean, tmp_path, ending):
    sheet = save(
        make_layer([None] * 155, kind="None", x=MEUSE_XY[:, 0], y=MEUSE_XY[:, 1], v=LOG_ZINC),
        tmp_path / f"sheet.{ending}",
    )
    assert run.map(sheet, CRS=DUTCH) == clean


def test_filters_selections_limits_and_edits(run, clean, project):
    layer = project.addMapLayer(make_layer(EXTRA_XY, v=EXTRA_VALUES))
    run.refuses("is selected", QgsProcessingFeatureSourceDefinition(layer.id(), True))
    layer.selectByExpression("v < 10")
    assert run.map(QgsProcessingFeatureSourceDefinition(layer.id(), True)) == clean
    assert run.map(QgsProcessingFeatureSourceDefinition(layer.id(), False, 155)) == clean
    assert run.map(layer) != clean
    layer.setSubsetString("v < 10")
    assert run.map(layer) == clean
    layer.setSubsetString("")
    layer.startEditing()
    layer.deleteFeatures(list(range(156, 176)))
    assert run.map(layer) == clean
    layer.rollBack()


def test_joined_and_virtual_fields(run, clean, project):
    layer = project.addMapLayer(make_layer(MEUSE_XY, key=range(155)))
    values = project.addMapLayer(
        make_layer(
            [None] * 155, kind="None", name="lab", key=range(155), zinc=np.exp(LOG_ZINC), v=LOG_ZINC
        )
    )
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(values)
    join.setJoinFieldName("key")
    join.setTargetFieldName("key")
    layer.addJoin(join)
    layer.addExpressionField("ln(lab_zinc)", make_field("virtual", np.zeros(1)))
    assert run.map(layer, FIELD="lab_v") == clean
    assert run.map(layer, FIELD="virtual") == clean


@pytest.mark.parametrize(
    ("kind", "form"),
    [
        ("PointZ", "({} {} 7)"),
        ("PointM", "({} {} 7)"),
        ("PointZM", "({} {} 7 8)"),
        ("MultiPoint", "(({} {}))"),
    ],
)
def test_other_kinds_of_point(run, clean, kind, form):
    assert (
        run.map(make_layer([kind + form.format(*xy) for xy in MEUSE_XY], kind=kind, v=LOG_ZINC))
        == clean
    )


def test_each_point_of_a_multipoint_is_a_sample(run, tmp_path):
    shapes = ["MultiPoint(({} {}), ({} {}))".format(*xy, *(xy + 25)) for xy in MEUSE_XY]
    several = save(make_layer(shapes, kind="MultiPoint", v=LOG_ZINC), tmp_path / "several.gpkg")
    expected = run.map(make_layer(np.vstack([MEUSE_XY, MEUSE_XY + 25]), v=np.tile(LOG_ZINC, 2)))
    np.testing.assert_allclose(run.map(several), expected, rtol=1e-6)
    assert "155 feature(s) have several points" in run.log.warnings
    assert (
        len(
            read_columns(run("crossvalidation", several, FIELD="v", MODEL="nugget(1)")["OUTPUT"])[
                "v"
            ]
        )
        == 310
    )


def test_the_value_from_z(run, clean):
    layer = make_layer(
        [f"PointZ({x} {y} {z})" for (x, y), z in zip(MEUSE_XY, LOG_ZINC)], kind="PointZ"
    )
    assert run.map(layer, FIELD=None) == clean
    assert "the Z of the points" in run.log.warnings
    run.refuses("Choose the field", meuse(), FIELD=None)


def test_missing_values_and_geometries_are_skipped_and_counted(run, clean):
    shapes = [*MEUSE_XY, None, "Point EMPTY", (180000, 331000), (180001, 331000), (180002, 331000)]
    assert (
        run.map(make_layer(shapes, v=[*LOG_ZINC.tolist(), 1.0, 2.0, None, np.nan, np.inf])) == clean
    )
    assert "no location: 2" in run.log.warnings
    assert "(NULL): 3" in run.log.warnings


def test_other_layers_are_named_for_what_they_are(run):
    run.refuses(
        "holds polygons",
        make_layer([f"Polygon({box(0, 0, 1, 1)})"], kind="Polygon", v=[1.0]),
        "compare",
    )
    run.refuses("no field “w”. Its fields are: v", meuse(), FIELD="w")


def csv_text(separator=",", mark="."):
    rows = [f"{x:.1f};{y:.1f};{v!r};Prés" for (x, y), v in zip(MEUSE_XY, LOG_ZINC.tolist())]
    return "\r\n".join(["x;y;v;lieu_dit", *rows, ""]).replace(".", mark).replace(";", separator)


def delimited(path, options=""):
    return QgsVectorLayer(
        f"{QUrl.fromLocalFile(str(path)).toString()}?type=csv&xField=x&yField=y&crs={DUTCH}{options}",
        "text",
        "delimitedtext",
    )


@pytest.mark.parametrize(
    ("text", "encoding", "options"),
    [
        (csv_text(), "utf-8", ""),
        (csv_text(), "utf-8-sig", ""),
        (csv_text("\t"), "utf-16", "&delimiter=%5Ct&encoding=UTF-16"),
        (csv_text(), "cp1252", ""),
        (csv_text(";", ","), "cp1252", "&delimiter=;&decimalPoint=,"),
        (csv_text(";", ",").replace(",0;", ";"), "utf-8", "&delimiter=;"),
        (csv_text().replace("\r\n", "\r\n\r\n,,,\r\n"), "utf-8", ""),
    ],
    ids=["plain", "mark", "utf-16", "code-page", "commas", "commas-as-text", "blank-rows"],
)
def test_csv_as_people_save_it(run, clean, tmp_path, text, encoding, options):
    path = tmp_path / "meuse.csv"
    path.write_bytes(text.encode(encoding))
    assert run.map(delimited(path, options)) == clean
    # Dropped on the canvas, the same file is a table.
    if "utf-16" not in encoding:
        assert run.map(QgsVectorLayer(str(path)), CRS=DUTCH) == clean


def test_csv_whose_coordinates_were_not_understood(run, tmp_path):
    path = tmp_path / "meuse.csv"
    path.write_text(csv_text(";", ","))
    run.refuses("decimal comma", delimited(path, "&delimiter=;&geomType=point"))


def test_csv_rows_that_qgis_left_out_are_pointed_out(run, tmp_path):
    path = tmp_path / "meuse.csv"
    path.write_text(csv_text(";").replace("181072.0", "181072,5"))
    run.map(delimited(path, "&delimiter=;"))
    assert "1 row(s)" in run.log.warnings


def test_awkward_names_stay_text(run, clean, tmp_path):
    folder, field = tmp_path / "données d'été 土 & co", "Zn \"total\" <b>'µg'</b> {0} 亜鉛"
    folder.mkdir()
    source = save(make_layer(MEUSE_XY, **{field: LOG_ZINC}), folder / "prés salés.gpkg")
    assert run.map(source, FIELD=field, ESTIMATE=str(folder / "carte 地図.tif")) == clean
    report = run(
        "crossvalidation", source, FIELD=field, MODEL="nugget(1)", REPORT=str(folder / "é.html")
    )["REPORT"]
    html = (folder / report).read_text(encoding="utf-8")
    assert "<b>" not in html
    assert "Zn &quot;total&quot; &lt;b&gt;&#x27;µg&#x27;&lt;/b&gt; {0} 亜鉛" in html


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson"])
def test_new_fields_never_overwrite_and_fit_a_shapefile(run, tmp_path, ending):
    targets = make_layer(
        MEUSE_XY[:2], ESTIMATE=[1.0, 2.0], estimate_2=[3.0, 4.0], std_error=[5.0, 6.0]
    )
    found = read_columns(
        run(
            "predict",
            meuse(),
            FIELD="v",
            MODEL="nugget(1)",
            TARGETS=targets,
            OUTPUT=str(tmp_path / f"out.{ending}"),
        )["OUTPUT"]
    )
    assert [found[name][1] for name in ("ESTIMATE", "estimate_2", "std_error", "std_erro_2")] == [
        2,
        4,
        6,
        pytest.approx(0, abs=1e-6),
    ]
    assert found["estimate_3"] == pytest.approx(LOG_ZINC[:2])
    assert "named “estimate_3”" in run.log.warnings


def test_text_does_not_become_a_formula_in_a_csv(run, tmp_path):
    targets = make_layer(MEUSE_XY[:3], note=["=1+1", "-5", "@x"])
    run(
        "predict",
        meuse(),
        FIELD="v",
        MODEL="nugget(1)",
        TARGETS=targets,
        OUTPUT=str(tmp_path / "out.csv"),
    )
    assert [
        line.split(",")[0].strip('"')
        for line in (tmp_path / "out.csv").read_text().splitlines()[1:]
    ] == ["'=1+1", "-5", "'@x"]
