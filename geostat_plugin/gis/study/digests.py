"""Digests of what an input holds. Unlike a file's date, they are the same on another machine."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from typing import Any, Callable

from osgeo import gdal
from qgis.core import (
    QgsFeature,
    QgsFields,
    QgsMapLayer,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from ..band_files import file_with_the_data
from ..crs_codes import has_standard_code
from ..gdal_failures import quiet_gdal
from ..sources import RasterSource
from .addresses import Address

# Made on the main thread, and called on any.
Digester = Callable[[], str]

# Seconds.
_MOMENT = 0.005
_BLOCK = 1 << 20
# Of a larger file, so many blocks are read at even steps.
_MOST_BLOCKS = 256
# A larger GeoPackage is judged by its own time stamp, as reading its features would take seconds.
_MOST_FEATURES = 20_000
# Merely opening these changes their bytes.
_DATABASES = (".gpkg", ".sqlite", ".db")
_SHAPEFILE = (".shp", ".dbf", ".prj", ".cpg")


def digest_of(pieces: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for piece in pieces:
        digest.update(piece)
    return digest.hexdigest()[:16]


def digests_in_background(digesters: Iterable[Digester]) -> list[Future[str]]:
    """On a thread that ends with the last of them."""
    worker = ThreadPoolExecutor(1, "Geostat digests")
    digests = [worker.submit(digester) for digester in digesters]
    worker.shutdown(wait=False)
    return digests


def until_done(digests: list[Future[str]]) -> Iterator[None]:
    """Short steps of waiting."""
    while wait(digests, _MOMENT).not_done:
        yield


def is_database(file: Path) -> bool:
    return file.suffix.lower() in _DATABASES


def data_files(file: Path) -> list[Path]:
    """Those whose change is a change of the data."""
    if file.suffix.lower() == ".shp":
        endings = [one.upper() if file.suffix.isupper() else one for one in _SHAPEFILE]
        return [part for part in map(file.with_suffix, endings) if part.exists()]
    return [file_with_the_data(file)]


def file_digester(file: Path) -> Digester:
    return lambda: digest_of(_blocks(data_files(file)))


def layer_digester(layer: QgsMapLayer) -> Digester:
    settings, content = repr(settings_of(layer)).encode(), _content(layer)
    return lambda: digest_of([settings, digest_of(content()).encode()])


def settings_of(layer: QgsMapLayer) -> list[Any]:
    """What the project adds to the data, and a run reads."""
    # The number of a user's own CRS differs from one profile to the next.
    settings: list[Any] = [layer.crs().authid() if has_standard_code(layer.crs()) else ""]
    if isinstance(layer, QgsRasterLayer):
        return [*settings, RasterSource(layer).declared_missing]
    return [*settings, layer.subsetString(), [field.displayName() for field in layer.fields()]]


def _content(layer: QgsMapLayer) -> Callable[[], Iterable[bytes]]:
    address, is_raster = Address.of_layer(layer), isinstance(layer, QgsRasterLayer)
    if address and address.file.is_file() and (is_raster or _is_as_stored(layer)):
        file, table = address.file, address.options.get("layerName", "")
        if not is_database(file):
            return lambda: _blocks(_with_sources(file))
        if file.suffix.lower() == ".gpkg" and (is_raster or layer.featureCount() > _MOST_FEATURES):
            return lambda: [last_change(file, table).encode()]
    if is_raster:
        # A server's raster cannot be read whole, and counts as unchanged.
        return list
    source = QgsVectorLayerFeatureSource(layer)
    return lambda: map(_feature_bytes, source.getFeatures())


def _is_as_stored(layer: QgsVectorLayer) -> bool:
    """Without unsaved edits, joins or virtual fields."""
    fields, own = layer.fields(), QgsFields.FieldOrigin.OriginProvider
    return not layer.isModified() and all(fields.fieldOrigin(n) == own for n in range(len(fields)))


def _with_sources(file: Path) -> list[Path]:
    """A virtual raster is only a list of other files, and GDAL rewrites it with its statistics."""
    if file_with_the_data(file).suffix.lower() == ".vrt":
        with suppress(RuntimeError, AttributeError):
            listed = [Path(name) for name in gdal.Open(str(file)).GetFileList()[1:]]
            return [source for source in listed if source.is_file()]
    return data_files(file)


def _blocks(files: list[Path]) -> Iterator[bytes]:
    for file in files:
        size = file.stat().st_size
        yield str(size).encode()
        with file.open("rb") as stream:
            for start in range(0, size, max(_BLOCK, size // _MOST_BLOCKS)):
                stream.seek(start)
                yield stream.read(_BLOCK)


def _feature_bytes(feature: QgsFeature) -> bytes:
    values = [_plain(value) for value in feature.attributes()]
    return bytes(feature.geometry().asWkb()) + repr(values).encode()


def _plain(value: Any) -> Any:
    """The same under Qt 5 and Qt 6, whose NULL and dates print differently."""
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate)
    return value if isinstance(value, (int, float, str)) else None


def last_change(geopackage: Path, table: str = "") -> str:
    """When its data, or those of one table, were last written. Empty if it cannot be read."""
    stamps = []
    with quiet_gdal(), suppress(RuntimeError, AttributeError, TypeError):
        store = gdal.OpenEx(str(geopackage))
        rows = store.ExecuteSQL("SELECT table_name, '' || last_change FROM gpkg_contents")
        found = {row.GetField(0): row.GetField(1) for row in rows}
        store.ReleaseResultSet(rows)
        found.pop("layer_styles", None)
        stamps = [found[table]] if table in found else list(found.values())
    return max(stamps, default="")
