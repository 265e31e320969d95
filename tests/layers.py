"""Makes layers, runs algorithms on them through Processing, and reads what they wrote."""

import itertools
import re
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsSingleBandGrayRenderer,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from benchmarks.public_data import locations, table
from tests.known import MEUSE_TEXT

DUTCH = "EPSG:28992"
MEUSE_XY, ZINC = locations("meuse"), table("meuse")["zinc"]
LOG_ZINC = np.log(ZINC)
# A quick run on Meuse log zinc, on a grid that does not depend on the points.
SMALL = {
    "FIELD": "v",
    "MODEL": MEUSE_TEXT,
    "PIXEL_SIZE": 200,
    "EXTENT": f"178600,181400,329600,333600 [{DUTCH}]",
}
# The rows and columns of that grid that hold a sample.
AMONG_SAMPLES = tuple(
    np.abs((MEUSE_XY - (178600, 333600)) / 200).astype(int).clip(0, (13, 19)).T[::-1]
)
_TYPES = {str: "string", int: "integer", float: "double(0,0)"}


def make_layer(shapes, crs=DUTCH, kind="Point", name="points", **columns):
    """``shapes`` holds coordinates, WKT, or None."""
    columns = {
        key: c.tolist() if isinstance(c, np.ndarray) else list(c) for key, c in columns.items()
    }
    types = {
        key: _TYPES[type(next((v for v in c if v is not None), 0.0))] for key, c in columns.items()
    }
    layer = QgsVectorLayer(
        f"{kind}?" + "&".join(f"field=f{i}:{t}" for i, t in enumerate(types.values())),
        name,
        "memory",
    )
    layer.dataProvider().renameAttributes(dict(enumerate(columns)))
    layer.updateFields()
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    features = []
    for row, shape in enumerate(shapes):
        features.append(QgsFeature(layer.fields()))
        features[-1].setAttributes([column[row] for column in columns.values()])
        if shape is not None:
            text = shape if isinstance(shape, str) else "Point({} {})".format(*map(float, shape))
            features[-1].setGeometry(QgsGeometry.fromWkt(text))
    assert layer.dataProvider().addFeatures(features)[0]
    layer.updateExtents()
    return layer


def meuse(values=LOG_ZINC, **columns):
    return make_layer(MEUSE_XY, v=values, **columns)


def box(west, south, east, north):
    return f"({west} {south}, {east} {south}, {east} {north}, {west} {north}, {west} {south})"


def polygons(rings, crs=DUTCH, **columns):
    texts = (", ".join(f"{x!r} {y!r}" for x, y in np.vstack([r, r[:1]]).tolist()) for r in rings)
    return make_layer(
        [f"Polygon(({text}))" for text in texts], crs, "Polygon", "parcels", **columns
    )


def save(layer, path, **settings):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = (
        QgsVectorFileWriter.driverForExtension(path.suffix),
        "UTF-8",
    )
    for name, value in settings.items():
        setattr(options, name, value)
    error, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        layer, str(path), QgsProject.instance().transformContext(), options
    )
    assert not error, message
    return str(path)


def projected(xy, source, target):
    transform = QgsCoordinateTransform(
        *map(QgsCoordinateReferenceSystem, (source, target)), QgsProject.instance()
    )
    return np.array([tuple(transform.transform(x, y)) for x, y in np.asarray(xy, float).tolist()])


def write_raster(path, values, geotransform, crs=DUTCH):
    raster = gdal.GetDriverByName("GTiff").Create(
        str(path), *values.shape[::-1], 1, gdal.GDT_Float64
    )
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    raster.SetSpatialRef(reference)
    raster.SetGeoTransform(geotransform)
    raster.GetRasterBand(1).SetNoDataValue(-9999)
    raster.GetRasterBand(1).WriteArray(np.nan_to_num(values.astype(float), nan=-9999))
    return str(path)


def write_bands(path, geotransform, **bands):
    """Each under its name, with no value declared as no-data."""
    shape = next(iter(bands.values())).shape
    raster = gdal.GetDriverByName("GTiff").Create(
        str(path), *shape[::-1], len(bands), gdal.GDT_Float64
    )
    raster.SetProjection(QgsCoordinateReferenceSystem(DUTCH).toWkt())
    raster.SetGeoTransform(geotransform)
    for number, (name, values) in enumerate(bands.items(), 1):
        raster.GetRasterBand(number).SetDescription(name)
        raster.GetRasterBand(number).WriteArray(values.astype(float))
    return str(path)


def showing(layer, band):
    layer.setRenderer(QgsSingleBandGrayRenderer(layer.dataProvider(), band))
    return layer


def read_raster(path):
    raster = gdal.Open(path)
    values = raster.ReadAsArray().astype(float)
    return np.where(values == raster.GetRasterBand(1).GetNoDataValue(), np.nan, values)


def cell_centres(path):
    raster = gdal.Open(path)
    west, width, _, north, _, height = raster.GetGeoTransform()
    row, column = np.indices((raster.RasterYSize, raster.RasterXSize)).reshape(2, -1) + 0.5
    return np.column_stack([west + column * width, north + row * height])


def read_columns(result):
    layer = QgsVectorLayer(result) if isinstance(result, str) else result
    rows = [feature.attributes() for feature in layer.getFeatures()]
    columns = {name: [row[i] for row in rows] for i, name in enumerate(layer.fields().names())}
    return {
        name: np.array([v if isinstance(v, (int, float, str)) else np.nan for v in c])
        for name, c in columns.items()
    }


def report(results):
    """Its opening answer, all its text, and its number of pictures."""
    html = Path(results["REPORT"]).read_text(encoding="utf-8")
    assert not re.search(r'(src|href)="(?!data:)', html)
    return (
        re.search(r'class="answer">(.*?)</p>', html)[1],
        re.sub("<img.*?>", "", html),
        html.count("<img"),
    )


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.told, self.warnings = "", ""

    def pushInfo(self, text):
        self.told += text + "\n"

    def pushWarning(self, text):
        self.warnings += text + "\n"
        self.pushInfo(text)


class Runner:
    """Outputs named in ``outputs``, and any required one, get a fresh file."""

    def __init__(self, folder):
        self.folder, self.log, self._numbers = folder, Log(), itertools.count()

    def __call__(self, algorithm, layer, *outputs, feedback=None, **parameters):
        import processing

        self.log = feedback or Log()
        endings = {"rasterDestination": "tif", "sink": "gpkg", "fileDestination": "html"}
        registered = QgsApplication.processingRegistry().algorithmById(f"geostat:{algorithm}")
        for index, output in enumerate(registered.destinationParameterDefinitions()):
            if index == 0 or output.name() in outputs:
                parameters.setdefault(
                    output.name(),
                    str(self.folder / f"{next(self._numbers)}.{endings[output.type()]}"),
                )
        return processing.run(registered.id(), {"INPUT": layer, **parameters}, feedback=self.log)

    def map(self, layer, **parameters):
        return read_raster(self("kriging", layer, **{**SMALL, **parameters})["ESTIMATE"])

    def refuses(self, message, layer, algorithm="kriging", **parameters):
        with pytest.raises(QgsProcessingException, match=message) as caught:
            self(
                algorithm,
                layer,
                **{**(SMALL if algorithm == "kriging" else {"FIELD": "v"}), **parameters},
            )
        assert "Traceback" not in str(caught.value)
        return str(caught.value)
