"""Tables as people save them."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from osgeo import ogr
from qgis.core import QgsProcessingException, QgsVectorLayer

from geostat_plugin.engine.runtime.progress import SILENT
from geostat_plugin.gis.problems import InputError, Remarks
from geostat_plugin.gis.tables.axes import named_axes
from geostat_plugin.gis.tables.degrees import read_angle
from geostat_plugin.gis.tables.sheets import sheets_of
from geostat_plugin.gis.tables.survey_table import SurveyTable, TableOptions
from tests.layers import DUTCH, make_layer, read_columns

PLAIN = "site,lon,lat,zinc\nPrés,5.25,50.5,1022.5\n007,5.5,50.75,80\nC,5.75,50.25,9.5\n"
PLACES = [(5.25, 50.5), (5.5, 50.75), (5.75, 50.25)]
FRENCH = PLAIN.replace(",", ";").replace(".", ",")


@pytest.fixture
def load(run, tmp_path):
    def load(content, name="table.csv", **options):
        if content is not None:
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return QgsVectorLayer(run("importsamples", str(tmp_path / name), **options)["OUTPUT"])

    return load


def places(layer):
    shapes = [feature.geometry() for feature in layer.getFeatures()]
    return [None if shape.isEmpty() else tuple(shape.asPoint()) for shape in shapes]


VARIANTS = {
    "plain": PLAIN,
    "mark": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.replace(",", "\t").encode("utf-16"),
    "bare utf-16": PLAIN.encode("utf-16-be"),
    "code page": FRENCH.replace("\n", "\r\n").encode("cp1252"),
    "declared": "sep=;\n" + FRENCH.replace("1022", "1.022"),
    "spaces": FRENCH.replace(";", "   ").replace("\n", "\r"),
    "quoted": '"' + FRENCH.replace(";", '","').replace("\n", '"\n"')[:-1],
    "dressed": "Survey of 2024, 3 sites\n\n"
    + PLAIN.replace("zinc\n", "zinc\n,°,°,ppm\n").replace("C,", "site,lon,lat,zinc\nC,")
    + "Total,16.5,151.5,1112\n\nSource: us\n",
}


@pytest.mark.parametrize("name", VARIANTS)
def test_every_variant_gives_the_clean_points(load, run, name):
    layer = load(VARIANTS[name])
    found = read_columns(layer)
    assert places(layer) == PLACES
    assert layer.crs().authid() == "EPSG:4326"
    assert found["zinc"].tolist() == [1022.5, 80, 9.5]
    assert found["site"].tolist() == ["Prés", "007", "C"]
    assert "WGS 84" in run.log.told
    assert not run.log.warnings
    assert ("Total" in run.log.told) == (name == "dressed")


@pytest.mark.parametrize("kind", ["XLSX", "ODS"])
def test_the_sheet_that_has_coordinates_is_found(load, run, tmp_path, kind):
    name = f"book.{kind.lower()}"
    book = ogr.GetDriverByName(kind).CreateDataSource(str(tmp_path / name))
    for title, text in ("Notes", "about,by\nsoil,us"), ("Data", PLAIN):
        header, *rows = (line.split(",") for line in text.split())
        sheet = book.CreateLayer(title, geom_type=ogr.wkbNone)
        for column in header:
            sheet.CreateField(
                ogr.FieldDefn(column, ogr.OFTReal if "l" in column else ogr.OFTString)
            )
        for row in rows:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for index, cell in enumerate(row):
                feature.SetField(index, cell)
            sheet.CreateFeature(feature)
    del sheet, book
    assert places(load(None, name)) == PLACES
    assert "“Data”" in run.log.told
    with pytest.raises(QgsProcessingException, match="Its sheets are: Notes, Data"):
        load(None, name, SHEET="Other")


@given(st.integers(0, 179), st.integers(0, 59), st.integers(0, 599), st.sampled_from("EW"))
def test_every_way_to_write_an_angle(degrees, minutes, tenths, side):
    decimal = minutes + tenths / 600
    angle = (degrees + decimal / 60) * (1 if side == "E" else -1)
    for text in (
        f"{degrees}°{minutes}′{tenths / 10}″{side}",
        f"{side} {degrees} {decimal:.7f}".replace(".", ","),
        f"{degrees:03}{decimal:010.7f}{side}",
        f"{'-' * (side == 'W')}{degrees}:{minutes}:{tenths / 10}",
    ):
        assert read_angle(text)[0] == pytest.approx(angle, abs=1e-8)


@pytest.mark.parametrize(
    "text",
    [
        "lat,lon,v\n5330.0000N,00615.0000W,1\n",
        "lat,ns,lon,ew,v\n5330.0000,N,00615.0000,W,1\n",
        "lat_deg,lat_min,lon_deg,lon_min,v\n53,30,-6,15,1\n",
    ],
)
def test_degrees_and_minutes_in_one_column_or_several(load, text):
    assert places(load(text)) == [(-6.25, 53.5)]


def test_columns_by_their_names():
    names = ["N", "Y Offset(m)", "GPSLatitude", "Longitude (°)", "X_L93", "Y_L93", "P"]
    assert named_axes(names) == [(3, 2, True), (4, 5, False)]
    assert named_axes(["x", "N", "P", "K"]) == []


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("x,y,v\n181072,333611,1\n", {}, "does not say which CRS"),
        ("a,b,v\n1,2,3\n", {}, "cannot be told from their names: a, b, v"),
        ("lon,lat,v\n5,50,1,5\n", {}, "Row 2 has 4 cells"),
        ("lon,lat,v\n40,-100,1\n", {}, "X and Y swapped"),
        ("lon,lat,v\n5330.0N,00615.0W,1\n", {}, "Swap them"),
        ('lon,lat,v\n5,50,"a\n' + "5,50,b\n" * 9, {}, "quotation mark"),
        (PLAIN, {"X_FIELD": "east"}, "no column “east”"),
        (PLAIN, {"ENCODING": "ascii"}, "cannot be read as ascii"),
        (b"PK\x03\x04 broken", {}, "not a table"),
        ("", {}, "empty"),
    ],
)
def test_what_cannot_be_known_is_refused_with_its_cause(load, text, options, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        load(text, **options)


def test_lengths_take_a_crs_or_none_and_no_row_is_lost(load, run):
    text = "FID,x,y,v\n1,181072,333611,<5\n1,lost,333558,7\n"
    layer = load(text, CRS=DUTCH)
    assert places(layer) == [(181072, 333611), None]
    assert "row 3 with “lost”" in run.log.warnings
    assert read_columns(layer)["v"].tolist() == ["<5", "7"]
    assert not load(text, LOCAL=True).crs().authid()
    load("x,y,v\n5400000,500000,1\n", CRS="EPSG:32631")
    assert "X and Y swapped" in run.log.warnings


def test_the_table_is_never_overwritten(load, tmp_path):
    with pytest.raises(QgsProcessingException, match="would overwrite"):
        load(PLAIN, OUTPUT=str(tmp_path / "table.csv"))
    assert (tmp_path / "table.csv").read_bytes() == PLAIN.encode()


def test_a_table_goes_straight_into_a_tool_with_its_filter(run, tmp_path):
    (tmp_path / "t.csv").write_bytes(FRENCH.encode())
    table = QgsVectorLayer(str(tmp_path / "t.csv"))
    table.setSubsetString("site <> 'Prés'")
    targets = make_layer(PLACES, "EPSG:4326")
    found = run("predict", table, FIELD="zinc", MODEL="nugget(1)", TARGETS=targets)["OUTPUT"]
    np.testing.assert_allclose(read_columns(found)["estimate"], [44.75, 80, 9.5])


@pytest.mark.parametrize(
    "rows", ["Total,0,0,0", "Mean,5.2,50.1,7\nMax,5.3,50.2,9\nSource: us", ",°,°,ppm\nSum,,3,4"]
)
def test_a_table_of_totals_alone_has_no_samples(load, run, tmp_path, rows):
    with pytest.raises(QgsProcessingException, match="has no samples"):
        load(f"site,lon,lat,v\n{rows}\n")
    run.refuses("has no samples", str(tmp_path / "table.csv"))


ODD_ROWS = [
    *("Total,0,0,0", "Total,,,3", "Mean,,4,5", ",°,°,ppm", "# 1,2,3,4", "Source: us", ",,,"),
    *("site,lon,lat,v", "site,x,y,v", "A,,,7", "B,NA,NA,NA", "1,,,2", "C,5.5,50.5,", "D,<1,<1,2"),
]


@settings(max_examples=60)
@given(st.sampled_from(["site,lon,lat,v", "site,x,y,v"]), st.lists(st.sampled_from(ODD_ROWS)))
def test_any_table_gives_points_or_a_plain_refusal(qapp, tmp_path, header, rows):
    path = tmp_path / "odd.csv"
    path.write_text("\n".join([header, *rows]), encoding="utf-8")
    with suppress(InputError):
        assert len(SurveyTable(sheets_of(path), TableOptions(), Remarks()).points(SILENT))
