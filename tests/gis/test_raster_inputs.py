"""Every tool reads the band that a layer shows, and takes no code for a value unsaid."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from osgeo import gdal
from qgis.core import (
    QgsHillshadeRenderer,
    QgsPalettedRasterRenderer,
    QgsRasterLayer,
    QgsRasterRange,
    QgsSingleBandGrayRenderer,
    QgsSingleBandPseudoColorRenderer,
)

from geostat_plugin.algorithms.provider import ALGORITHMS
from geostat_plugin.gis.problems import Remarks
from geostat_plugin.gis.raster_reader import RasterReader
from geostat_plugin.gis.sources import RasterSource
from geostat_plugin.gui.settings import algorithm_named
from tests.layers import make_layer, read_columns, read_raster, report, showing, write_bands

PLACE = (150_000, 25, 0, 401_000, 0, -25)
_RANDOM = np.random.default_rng(0)
ROW, COLUMN = np.indices((40, 40))
PH = 6 + ROW / 40 + _RANDOM.normal(0, 0.02, ROW.shape)
K = 150 + 2 * COLUMN + _RANDOM.normal(0, 1, ROW.shape)
STRIP = COLUMN < 8
# The samples keep off the strip, which only the map's cells reach.
CELLS = _RANDOM.permutation(np.argwhere(~STRIP))[:40]
XY = (150_000, 401_000) + (CELLS[:, ::-1] + 0.5) * (25, -25)
MEASURED = K[tuple(CELLS.T)] / 10 + _RANDOM.normal(0, 0.3, len(XY))
MODEL = "nugget(0.1) + exponential(sill=0.1, range=300)"


def zone_means(run, raster, **more):
    found = run("managementzones", None, RASTERS=[raster], COUNT=2, **more)
    return read_columns(found["OUTPUT"])["mean_1"]


def drift_map(run, raster, **more):
    grid = {"EXTENT": "150000,151000,400000,401000", "PIXEL_SIZE": 125}
    return run.map(make_layer(XY, v=MEASURED), MODEL=MODEL, COVARIATES=[raster], **grid, **more)


def correlation(run, raster, **more):
    points = make_layer(np.vstack([XY, (150_010, 400_510)]), v=[*MEASURED.tolist(), 15.0])
    found = run("correlation", points, FIELD="v", RASTER=raster, SIMULATIONS=19, **more)
    return found["CORRELATION"]


def copies(run, raster, **more):
    errors = {"ERROR": 1, "RANGE": 100, "COPIES": 1}
    found = run("errorpropagation", None, "OUTPUT_RASTER", RASTER=raster, **errors, **more)
    return read_raster(found["OUTPUT_RASTER"])


def residuals(run, raster, **more):
    kinds = algorithm_named("heavytails").parameterDefinition("RASTER_KIND").metadata()["meanings"]
    more.update(RASTER=raster, RASTER_KIND=kinds.index("independent"))
    return read_raster(run("heavytails", None, "RESIDUALS", **more)["RESIDUALS"])


TOOLS = [zone_means, drift_map, correlation, copies, residuals]


def read(layer, codes=(), of_a_field=False):
    """All its values, and the warnings."""
    remarks = Remarks()
    reader = RasterReader(RasterSource(layer), "RASTER", codes, remarks, of_a_field)
    values = reader.window(0, 0, *reader.shape)
    return values, " ".join(one.text for one in remarks.said if one.warning)


@pytest.fixture
def soil(tmp_path):
    return write_bands(tmp_path / "soil.tif", PLACE, pH=PH, K=K)


@pytest.fixture
def layer_of(qapp, tmp_path):
    def layer_of(values, name="one"):
        return QgsRasterLayer(write_bands(tmp_path / f"{name}.tif", PLACE, only=values), name)

    return layer_of


@pytest.mark.parametrize("tool", TOOLS)
def test_the_band_shown_gives_what_it_would_alone(run, soil, layer_of, tool):
    expected = tool(run, layer_of(K))
    np.testing.assert_array_equal(tool(run, showing(QgsRasterLayer(soil, "soil"), 2)), expected)
    assert "Band 2 of raster “soil” was used" in run.log.told


@pytest.mark.parametrize(
    "renderer",
    [
        QgsSingleBandGrayRenderer,
        QgsSingleBandPseudoColorRenderer,
        lambda *band: QgsPalettedRasterRenderer(*band, []),
        lambda *band: QgsHillshadeRenderer(*band, 315, 45),
    ],
)
def test_any_way_to_draw_a_band_with_its_own_no_data(qapp, soil, renderer):
    layer = QgsRasterLayer(soil, "soil")
    layer.setRenderer(renderer(layer.dataProvider(), 2))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 1000)])
    layer.dataProvider().setUserNoDataValue(2, [QgsRasterRange(200, 1000)])
    np.testing.assert_array_equal(read(layer)[0], np.where(K < 200, K, np.nan))


def test_a_band_is_named_truly(run, soil):
    def name(layer_name, band):
        return RasterSource(showing(QgsRasterLayer(soil, layer_name), band)).name

    assert [name("K", 2), name("K", 1)] == ["K", "K (Band 1: pH)"]
    layer = showing(QgsRasterLayer(soil, "soil"), 2)
    assert "soil (Band 2: K)" in report(run("managementzones", None, "REPORT", RASTERS=[layer]))[1]


def test_a_path_or_a_colour_picture_gives_the_first_band(run, project, soil):
    assert zone_means(run, QgsRasterLayer(soil, "picture")).max() < 7
    assert "“picture” is drawn from several bands" in run.log.warnings
    layer = project.addMapLayer(showing(QgsRasterLayer(soil, "shown"), 2))
    assert zone_means(run, soil).max() < 7
    for second in layer.id(), "shown":
        assert zone_means(run, second).min() > 150


@pytest.mark.parametrize("tool", TOOLS)
def test_a_code_is_pointed_out_and_then_is_no_data(run, layer_of, tool):
    expected = tool(run, layer_of(np.where(STRIP, np.nan, K), "declared"))
    coded = layer_of(np.where(STRIP, -9999, K), "coded")
    tool(run, coded)
    assert "“coded” has the value -9999, far from all others" in run.log.warnings
    np.testing.assert_array_equal(tool(run, coded, MISSING_CODES="lost; -9999"), expected)
    assert "“coded”: the code -9999 was taken as missing" in run.log.told
    assert "-9999" not in run.log.warnings


def test_every_tool_that_reads_a_raster_takes_codes(qapp):
    for algorithm in (algorithm_named(kind.identifier) for kind in ALGORITHMS):
        if {one.type() for one in algorithm.parameterDefinitions()} & {"raster", "multilayer"}:
            assert algorithm.parameterDefinition("MISSING_CODES"), algorithm.name()


@given(
    st.sampled_from([-9999, -999.9, -99, -32768, 65535, 9999, -3.4028234663852886e38, 1e20]),
    st.sampled_from([1, 40, 1500]),
)
def test_any_usual_code_in_any_share_of_the_cells(layer_of, code, count):
    cells = np.arange(K.size).reshape(K.shape) < count
    layer = layer_of(np.where(cells, code, K).astype(np.float32), f"{code}_{count}")
    assert "far from all others" in read(layer)[1]
    for of_a_field in False, True:
        values, warnings = read(layer, [code], of_a_field)
        assert (np.isnan(values) == cells).all()
        assert not warnings


@pytest.mark.parametrize(
    "values",
    [
        np.linspace(0, 999, 1600).round(),
        np.linspace(-99, 300, 1600).round(),
        np.arange(1600) % 256,
        np.arange(1600) % 2 * 255,
        np.arange(1600) % 3 - 1,
    ],
    ids=["heights to 999", "depths to -99", "a photograph", "a mask", "classes from -1"],
)
def test_values_that_only_look_like_codes(layer_of, values):
    assert read(layer_of(values.reshape(40, 40)))[1] == ""


def test_a_fill_among_classes_and_a_code_in_a_corner_of_a_large_raster(layer_of):
    assert "value 255" in read(layer_of(np.where(STRIP, 255, ROW % 4), "classes"))[1]
    large = np.add.outer(np.arange(3.0), np.arange(3000))
    large[1, 200] = -9999
    assert "value -9999" in read(layer_of(large, "large"))[1]


@pytest.mark.parametrize(("values", "code"), [(COLUMN, 0), (ROW % 2, 0), (ROW % 3 - 1, -1)])
def test_the_code_of_a_field_leaves_the_true_values_of_a_covariate(layer_of, values, code):
    found, warnings = read(layer_of(values), [code], of_a_field=True)
    np.testing.assert_array_equal(found, values)
    assert "as an ordinary value" in warnings
    assert (np.isnan(read(layer_of(values), [code])[0]) == (values == code)).all()


def test_a_code_under_a_scale(qapp, tmp_path):
    path = write_bands(tmp_path / "packed.tif", PLACE, only=np.where(STRIP, -32768, COLUMN))
    packed = gdal.Open(path, gdal.GA_Update)
    packed.GetRasterBand(1).SetScale(0.01)
    del packed
    assert "value -32768" in read(QgsRasterLayer(path))[1]
    for code in -32768, -327.68:
        found = read(QgsRasterLayer(path), [code])[0]
        np.testing.assert_allclose(found, np.where(STRIP, np.nan, COLUMN / 100))
