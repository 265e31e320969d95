"""Builds output features, and writes them to a sink or a file."""

from __future__ import annotations

import glob
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore, sip

from ..engine.runtime.progress import Progress
from .gdal_failures import checked_writing
from .local_grids import crs_or_stand_in, real_crs
from .problems import Remarks, cannot_write
from .translation import tr

_SHAPEFILE_NAME = 10
_FORMULA = re.compile(r"\s*[=@]|\s*[-+][^0-9\s]|\s*[-+].*[(|!]")


def make_field(name: str, values: np.ndarray) -> QgsField:
    """A field of the type of these values."""
    kind = {"b": "Bool", "i": "Int", "u": "Int", "f": "Double"}.get(values.dtype.kind, "String")
    if kind == "Int" and np.abs(values).max(initial=0) >= 2**31:
        kind = "LongLong"
    if Qgis.QGIS_VERSION_INT >= 33800:
        return QgsField(name, getattr(QtCore.QMetaType.Type, kind.replace("String", "QString")))
    return QgsField(name, getattr(QtCore.QVariant, kind))


@dataclass
class Table:
    """Features to write: new ``columns``, after the attributes of any ``originals``."""

    columns: dict[str, Any]
    geometries: Sequence[QgsGeometry] | None = None
    wkb_type: Any = QgsWkbTypes.Type.NoGeometry
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    originals: Sequence[QgsFeature] = ()
    original_fields: QgsFields = field(default_factory=QgsFields)
    # For columns that the user has named.
    exact_names: bool = False

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    @property
    def has_geometry(self) -> bool:
        return bool(self.wkb_type != QgsWkbTypes.Type.NoGeometry)

    @property
    def has_gaps(self) -> bool:
        """Whether any of the new numbers is missing."""
        columns = map(np.asarray, self.columns.values())
        return any(one.dtype.kind == "f" and not np.isfinite(one).all() for one in columns)

    def shapes(self) -> Sequence[QgsGeometry]:
        if self.geometries is not None:
            return self.geometries
        return [feature.geometry() for feature in self.originals]

    def column(self, name: str) -> list[Any]:
        """The values of a field, by the name that it is written under."""
        for wanted, given in self.names().items():
            if given == name:
                return list(np.asarray(self.columns[wanted]).tolist())
        index = self.original_fields.indexOf(name)
        return [feature.attribute(index) for feature in self.originals]

    def names(self) -> dict[str, str]:
        """Each new column's field name: one that no original has, even cut to ten characters."""
        if self.exact_names:
            return {name: name for name in self.columns}
        taken = {name.lower()[:_SHAPEFILE_NAME] for name in self.original_fields.names()}
        names = {}
        for wanted in self.columns:
            name, number = wanted, 1
            while name.lower()[:_SHAPEFILE_NAME] in taken:
                number += 1
                name = f"{wanted[: _SHAPEFILE_NAME - 1 - len(str(number))]}_{number}"
            taken.add(name.lower()[:_SHAPEFILE_NAME])
            names[wanted] = name
        return names

    def fields(self) -> QgsFields:
        fields = QgsFields()
        for original in self.original_fields:
            fields.append(original)
        for wanted, name in self.names().items():
            fields.append(make_field(name, np.asarray(self.columns[wanted])))
        return fields

    @property
    def sink_flags(self) -> Any:
        """A feature that is written more than once cannot keep its primary key."""
        repeats = len({feature.id() for feature in self.originals}) < len(self.originals)
        return (
            QgsFeatureSink.SinkFlag.RegeneratePrimaryKey if repeats else QgsFeatureSink.SinkFlags()
        )

    def features(self, progress: Progress) -> Iterator[QgsFeature]:
        fields = self.fields()
        columns = [np.asarray(column).tolist() for column in self.columns.values()]
        for row, values in enumerate(zip(*columns)):
            if row % 2000 == 0:
                progress.check()
            feature = QgsFeature(fields)
            own = self.originals[row].attributes() if self.originals else []
            feature.setAttributes(
                own + [None if isinstance(v, float) and not math.isfinite(v) else v for v in values]
            )
            if self.geometries is not None:
                feature.setGeometry(self.geometries[row])
            elif self.originals:
                feature.setGeometry(self.originals[row].geometry())
            yield feature


def point_geometries(xy: np.ndarray) -> list[QgsGeometry]:
    return [
        QgsGeometry.fromPointXY(QgsPointXY(x, y)) if math.isfinite(x + y) else QgsGeometry()
        for x, y in xy.tolist()
    ]


def fill_sink(sink: QgsFeatureSink, features: Iterable[QgsFeature], name: Path | str) -> None:
    for feature in features:
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise cannot_write(name, sink.lastError())
    if not sink.flushBuffer():
        raise cannot_write(name, sink.lastError())


def _options(driver: str, table: Table) -> tuple[list[str], list[str]]:
    """For the file and for its layer: QGIS's defaults, but for those that lose something."""
    file, layer = (
        dict(option.split("=", 1) for option in defaults)
        for defaults in (
            QgsVectorFileWriter.defaultDatasetOptions(driver),
            QgsVectorFileWriter.defaultLayerOptions(driver),
        )
    )
    if driver == "GPX":
        # Extensions are where its fields go.
        file["GPX_USE_EXTENSIONS"] = "YES"
    if driver == "FlatGeobuf" and len(table):
        # The index would reorder features, and drop those without a shape. An empty file needs it.
        layer["SPATIAL_INDEX"] = "NO"
    # An empty value is not the same as none: SQLite's empty SRID drops the CRS.
    for_file, for_layer = ([f"{k}={v}" for k, v in own.items() if v] for own in (file, layer))
    return for_file, for_layer


def write_table(
    table: Table, path: Path, final: Path, driver: str, remarks: Remarks, progress: Progress
) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = driver, "UTF-8"
    options.datasourceOptions, options.layerOptions = _options(driver, table)
    fields, features = table.fields(), table.features(progress)
    long_names = [name for name in fields.names() if len(name.encode()) > _SHAPEFILE_NAME]
    if driver == "ESRI Shapefile" and long_names:
        message = tr(
            "A Shapefile cuts field names to ten characters: {fields}. A GeoPackage keeps them."
        )
        remarks.warn(message.format(fields=", ".join(long_names)))
    if driver == "CSV":
        fields = _header_without_formulas(fields, remarks)
        features = _without_formulas(features, remarks)
    writer = QgsVectorFileWriter.create(
        str(path),
        fields,
        table.wkb_type,
        crs_or_stand_in(table.crs) if driver == "GPKG" else real_crs(table.crs),
        QgsCoordinateTransformContext(),
        options,
        table.sink_flags,
    )
    with checked_writing(final):
        try:
            if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
                raise cannot_write(final, writer.errorMessage())
            fill_sink(writer, features, final)
        finally:
            # Only its destructor closes the file.
            sip.delete(writer)
    # QGIS adds its own extension to one that it does not expect, as in map.json.geojson.
    longer = list(path.parent.glob(glob.escape(path.name) + ".*"))
    if len(longer) == 1 and not path.exists():
        longer[0].rename(path)
    verify_table(path, final, len(table))


def _as_text(text: str, remarks: Remarks) -> str:
    """What a spreadsheet shows, and does not run."""
    if not _FORMULA.match(text):
        return text
    remarks.warn(
        tr("Text that a spreadsheet would run as a formula was given a leading apostrophe.")
    )
    return f"'{text}"


def _header_without_formulas(fields: QgsFields, remarks: Remarks) -> QgsFields:
    guarded = QgsFields()
    for one in map(QgsField, fields):
        one.setName(_as_text(one.name(), remarks))
        # The guarded name may be that of another field.
        while not guarded.append(one):
            one.setName(one.name() + "_")
    return guarded


def _without_formulas(features: Iterable[QgsFeature], remarks: Remarks) -> Iterator[QgsFeature]:
    for feature in features:
        for index, value in enumerate(feature.attributes()):
            if isinstance(value, str):
                feature.setAttribute(index, _as_text(value, remarks))
        yield feature


def incomplete() -> str:
    return tr("it is incomplete")


def verify_table(path: Path, final: Path, count: int, name: str = "") -> None:
    """The writer does not report a failure to close, as on a full disk."""
    found = 0
    with suppress(RuntimeError):
        store = ogr.Open(str(path))
        layer = store.GetLayer(name or 0) if store and store.GetLayerCount() else None
        # Each feature is read, as a header may promise more than the file holds.
        for _ in () if layer is None else layer:
            found += 1
    if found < count:
        raise cannot_write(final, incomplete())
