"""Reads rasters at points: as they are, or as the drift functions of kriging."""

from __future__ import annotations

import threading
from contextlib import suppress

import numpy as np
from osgeo import gdal

from ..engine.survey.partition import groups_of
from .area import note_missing_crs
from .crs import Workspace
from .problems import InputError, Remarks
from .sources import RasterSource
from .translation import tr

_BLOCK = 512
MAX_CLASSES = 30


class RasterReader:
    """The first band of a raster, with NaN for no-data. It may be asked from any thread."""

    def __init__(self, source: RasterSource, key: str, remarks: Remarks) -> None:
        self.source, self._lock, self._raster = source, threading.Lock(), None
        with suppress(RuntimeError):
            self._raster = gdal.Open(source.uri) if source.provider == "gdal" else None
        if self._raster is None or not self._raster.RasterCount:
            message = tr("Raster “{layer}” cannot be read as numbers. Save it as a GeoTIFF first.")
            raise InputError(message.format(layer=source.name), key)
        if self._raster.RasterCount > 1:
            remarks.say(
                tr("Only the first band of raster “{layer}” was used.").format(layer=source.name)
            )
        self.geotransform = self._raster.GetGeoTransform()
        self.shape = self._raster.RasterYSize, self._raster.RasterXSize
        self._band = self._raster.GetRasterBand(1)

    def metadata(self, item: str) -> str | None:
        return self._raster.GetMetadataItem(item) if self._raster else None

    def window(self, row: int, column: int, rows: int, columns: int) -> np.ndarray:
        band, frame = self._band, (column, row, columns, rows)
        with self._lock:
            values: np.ndarray = np.frombuffer(band.ReadRaster(*frame, buf_type=gdal.GDT_Float64))
            known = np.frombuffer(band.GetMaskBand().ReadRaster(*frame), np.uint8) > 0
            values = values * (band.GetScale() or 1) + (band.GetOffset() or 0)
        for low, high in self.source.declared_missing:
            known &= ~((values >= low) & (values <= high))
        return np.where(known & np.isfinite(values), values, np.nan).reshape(rows, columns)

    def centres(self, cells: np.ndarray) -> np.ndarray:
        """Of the cells at these rows and columns (m, 2), in the raster's CRS."""
        left, a, b, top, c, d = self.geotransform
        row, column = (cells + 0.5).T
        return np.column_stack([left + a * column + b * row, top + c * column + d * row])

    def at(self, xy: np.ndarray) -> np.ndarray:
        """The value of the cell that holds each point, given in the raster's CRS."""
        left, a, b, top, c, d = self.geotransform
        column, row = np.floor(np.linalg.inv([[a, b], [c, d]]) @ (xy - (left, top)).T + 1e-9)
        inside = np.flatnonzero(
            (row >= 0) & (row < self.shape[0]) & (column >= 0) & (column < self.shape[1])
        )
        row, column = row[inside].astype(np.intp), column[inside].astype(np.intp)
        block = row // _BLOCK * self.shape[1] + column // _BLOCK
        values = np.full(len(xy), np.nan)
        for group in groups_of(block):
            rows, columns = row[group] - row[group].min(), column[group] - column[group].min()
            frame = row[group].min(), column[group].min(), rows.max() + 1, columns.max() + 1
            values[inside[group]] = self.window(*map(int, frame))[rows, columns]
        return values


class RasterCovariates:
    """A column for each continuous raster, and for each class of the others but their first.

    ``names`` gives the raster of each column.
    """

    def __init__(
        self,
        continuous: list[RasterSource],
        classed: list[RasterSource],
        xy: np.ndarray,
        workspace: Workspace,
        remarks: Remarks,
    ) -> None:
        self._workspace = workspace
        self._readers = [
            RasterReader(source, "COVARIATES", remarks) for source in continuous + classed
        ]
        at_samples = self._read(xy)
        for reader, values in zip(self._readers, at_samples):
            note_missing_crs(reader.source, workspace, remarks)
            if np.isnan(values).all():
                message = tr(
                    "Covariate “{layer}” has no value at any point. Check its extent and its CRS."
                )
                raise InputError(message.format(layer=reader.source.name), "COVARIATES")
        usable = np.isfinite(at_samples).all(axis=0)
        self._classes = {
            i: np.unique(at_samples[i][usable]) for i in range(len(continuous), len(at_samples))
        }
        for index, classes in self._classes.items():
            if not 2 <= len(classes) <= MAX_CLASSES:
                message = tr(
                    "Raster “{layer}” has {count} class(es) at the points, and 2 to {limit} are "
                    "needed. "
                    "If its values are measurements, give it as a continuous covariate."
                )
                name = self._readers[index].source.name
                raise InputError(
                    message.format(layer=name, count=len(classes), limit=MAX_CLASSES),
                    "CLASS_COVARIATES",
                )
        self.names = [source.name for source in continuous]
        for index, classes in self._classes.items():
            self.names += [self._readers[index].source.name] * (len(classes) - 1)

    def _read(self, xy: np.ndarray) -> list[np.ndarray]:
        return [
            reader.at(self._workspace.points_to(xy, reader.source.crs)) for reader in self._readers
        ]

    def by_name(self, xy: np.ndarray) -> dict[str, np.ndarray]:
        """The same columns, each under a name of its own."""
        named = self.names[: len(self._readers) - len(self._classes)]
        for index, (first, *others) in self._classes.items():
            text, layer = tr("{layer}: {one:g} against {other:g}"), self._readers[index].source.name
            named += [text.format(layer=layer, one=one, other=first) for one in others]
        named = [f"{one} ({k + 1})" if named.count(one) > 1 else one for k, one in enumerate(named)]
        return dict(zip(named, self(xy).T))

    def __call__(self, xy: np.ndarray) -> np.ndarray:
        columns = []
        for index, values in enumerate(self._read(xy)):
            if index in self._classes:
                member = values[:, None] == self._classes[index]
                values = np.where(member.any(axis=1, keepdims=True), member[:, 1:], np.nan)
            columns.append(values)
        return np.column_stack(columns)
