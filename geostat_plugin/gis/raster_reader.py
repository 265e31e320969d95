"""Reads the band that a raster layer shows, with NaN for no-data and for codes such as -9999."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from osgeo import gdal

from ..engine.survey.partition import groups_of
from .missing_codes import coded, is_usual_code, lies_apart
from .problems import InputError, Remarks
from .sources import RasterSource
from .translation import tr

_BLOCK = 512
# A code is judged against so many windows along each side of the raster, of so many cells a side.
_WINDOWS, _WINDOW = 8, 128
# So many of the values at each end are kept, which is more than a raster has codes.
_ENDS = 8
# The ends of the integer types, with which programs fill rasters too.
_FILLS = (-128, 127, 255, -32767, -2147483647, 2147483647, 4294967295)


class RasterReader:
    """It may be asked from any thread. ``codes`` are the user's codes for missing values.

    If they are ``of_a_field``, they may be true values here, as 0 is of a distance. Each then
    counts as missing only if the raster's other values show it to be a code.
    """

    def __init__(
        self,
        source: RasterSource,
        key: str,
        codes: Sequence[float | str] | None,
        remarks: Remarks,
        of_a_field: bool = False,
    ) -> None:
        self.source, self._lock, self._raster = source, threading.RLock(), None
        with suppress(RuntimeError):
            self._raster = gdal.Open(source.uri) if source.provider == "gdal" else None
        if self._raster is None or self._raster.RasterCount < source.band:
            message = tr("Raster “{layer}” cannot be read as numbers. Save it as a GeoTIFF first.")
            raise InputError(message.format(layer=source.name), key)
        if source.mixes_bands:
            message = tr(
                "Raster “{layer}” is drawn from several bands, and only the first was used. For "
                "another, draw that band alone."
            )
            remarks.warn(message.format(layer=source.layer_name))
        elif self._raster.RasterCount > 1:
            message = tr("Band {band} of raster “{layer}” was used.")
            remarks.say(message.format(band=source.band, layer=source.layer_name))
        self.geotransform = self._raster.GetGeoTransform()
        self.shape = self._raster.RasterYSize, self._raster.RasterXSize
        self._band = self._raster.GetRasterBand(source.band)
        self._scale, self._offset = self._band.GetScale() or 1, self._band.GetOffset() or 0
        self._codes = [code for code in codes or () if not isinstance(code, str)]
        self._of_a_field, self._remarks = of_a_field, remarks
        self._ordinary: np.ndarray | None = None

    def metadata(self, item: str) -> str | None:
        return self._raster.GetMetadataItem(item) if self._raster else None

    def window(self, row: int, column: int, rows: int, columns: int) -> np.ndarray:
        return self._values(self._stored(row, column, rows, columns))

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
        stored = np.full(len(xy), np.nan)
        for group in groups_of(block):
            rows, columns = row[group] - row[group].min(), column[group] - column[group].min()
            frame = row[group].min(), column[group].min(), rows.max() + 1, columns.max() + 1
            stored[inside[group]] = self._stored(*map(int, frame))[rows, columns]
        return self._values(stored)

    def _stored(self, row: int, column: int, rows: int, columns: int) -> np.ndarray:
        """As the file holds them, before its scale and offset. Declared no-data is NaN."""
        band, frame = self._band, (column, row, columns, rows)
        with self._lock:
            stored: np.ndarray = np.frombuffer(band.ReadRaster(*frame, buf_type=gdal.GDT_Float64))
            known = np.frombuffer(band.GetMaskBand().ReadRaster(*frame), np.uint8) > 0
        for low, high in self.source.declared_missing:
            values = self._scaled(stored)
            known &= ~((values >= low) & (values <= high))
        return np.where(known & np.isfinite(stored), stored, np.nan).reshape(rows, columns)

    def _scaled(self, stored: np.ndarray) -> np.ndarray:
        return stored * self._scale + self._offset

    def _is_coded(self, stored: np.ndarray, code: float) -> np.ndarray:
        """A code may be given as the file holds it, or as QGIS shows it."""
        return coded(stored, code) | coded(self._scaled(stored), code)

    def _values(self, stored: np.ndarray) -> np.ndarray:
        """Scaled, without the user's codes. Any other value that looks like one is pointed out."""
        judged = np.zeros(stored.shape, dtype=bool)
        values = self._scaled(stored)
        for code in self._codes:
            cells = self._is_coded(stored, code)
            if cells.any() and self._takes_as_missing(code, float(stored[cells][0])):
                values[cells] = np.nan
            judged |= cells
        rest = stored[np.isfinite(stored) & ~judged]
        for end in (float(rest.min()), float(rest.max())) if rest.size else ():
            if _looks_like_a_code(end) and self._lies_apart(end):
                message = tr(
                    "Raster “{layer}” has the value {code:.10g}, far from all others. If it is a "
                    "code for missing data, this result is wrong: enter it under “Codes for "
                    "missing values”."
                )
                self._say(message, end, warning=True)
        return values

    def _takes_as_missing(self, code: float, stored: float) -> bool:
        missing = not self._of_a_field or self._lies_apart(stored) or self._is_usual_end(stored)
        if missing:
            message = tr("Raster “{layer}”: the code {code:.10g} was taken as missing.")
        else:
            message = tr(
                "Raster “{layer}” has the code {code:.10g} as an ordinary value, so it was used. "
                "If it means missing there too, make it a no-data value in the layer's properties."
            )
        self._say(message, code, warning=not missing)
        return missing

    def _say(self, message: str, code: float, warning: bool) -> None:
        with self._lock:
            self._remarks.say(message.format(layer=self.source.name, code=code), warning)

    def _lies_apart(self, stored: float) -> bool:
        others = self._others(stored)
        # A raster of two values, such as a mask, has no spread to lie apart from.
        return lies_apart(stored, others) if len(others) > 1 else is_usual_code(stored)

    def _is_usual_end(self, stored: float) -> bool:
        """Whether it is a usual code, and beyond all other values, however widely they spread."""
        others = self._others(stored)
        return is_usual_code(stored) and bool((others > stored).all() or (others < stored).all())

    def _others(self, stored: float) -> np.ndarray:
        """Of the whole raster, so that every tile of a map gets the same verdict."""
        with self._lock:
            if self._ordinary is None:
                self._ordinary = self._ordinary_values()
        return self._ordinary[self._ordinary != stored]

    def _ordinary_values(self) -> np.ndarray:
        """The few lowest and highest values of windows all over the raster, less likely codes."""
        rows, columns = (_spans(length) for length in self.shape)
        windows = [
            self._stored(row, column, height, width).ravel()
            for row, height in rows
            for column, width in columns
        ]
        stored = np.concatenate(windows)
        levels = np.unique(stored[np.isfinite(stored)])
        ends = np.union1d(levels[:_ENDS], levels[-_ENDS:])
        return ends[[not _looks_like_a_code(end) for end in ends.tolist()]]


def _looks_like_a_code(stored: float) -> bool:
    return stored in _FILLS or is_usual_code(stored)


def _spans(length: int) -> list[tuple[int, int]]:
    """The start and the size of each window along one side. A short side is taken whole."""
    if length <= _WINDOWS * _WINDOW:
        return [(0, length)]
    return [(int(start), _WINDOW) for start in np.linspace(0, length - _WINDOW, _WINDOWS)]
