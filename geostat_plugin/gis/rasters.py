"""The one raster writer."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr
from qgis.core import QgsRasterFileWriter

from ..engine.runtime.progress import SILENT, Progress
from ..engine.survey.grid import TILE_SIZE, Grid, Tile
from .gdal_failures import checked_writing
from .problems import InputError
from .translation import tr

NO_DATA = float(np.finfo(np.float32).min)
NO_CLASS = 255
_GDAL_TYPES = {"float32": gdal.GDT_Float32, "float64": gdal.GDT_Float64, "uint8": gdal.GDT_Byte}
# Cells along the longer side. Each overview is a quarter as wide as the one before.
_OVERVIEWS_FROM, _SMALLEST_OVERVIEW = 1024, 128
_COG_OPTIONS = ["COMPRESS=DEFLATE", "PREDICTOR=YES", "BIGTIFF=IF_SAFER", "RESAMPLING=NEAREST"]
# Without some CRS on its scratch layers, GDAL warns at every tile.
_PLANE = 'LOCAL_CS["plane",UNIT["metre",1]]'


def memory_raster(grid: Grid, data_type: int) -> gdal.Dataset:
    raster = gdal.GetDriverByName("MEM").Create("", grid.columns, grid.rows, 1, data_type)
    raster.SetGeoTransform(grid.geotransform)
    raster.SetProjection(_PLANE)
    return raster


def memory_layer() -> tuple[Any, ogr.Layer]:
    """A layer, after the data source that must be kept for as long as it is used."""
    # GDAL 3.11 merged the Memory driver into MEM.
    store = (ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")).CreateDataSource("")
    return store, store.CreateLayer("shapes", osr.SpatialReference(_PLANE))


def lossless_type(values: np.ndarray) -> str:
    """Single precision, unless it would blur these values or overflow their squares."""
    size, spread = float(np.abs(values).max()), float(values.std())
    return "float32" if size < 1e15 and spread > 1e-15 and size < 1000 * spread else "float64"


def raster_driver(path: Path, chosen: str, key: str) -> str:
    """The format that was ``chosen``, or else the one that the extension names."""
    is_tiff = path.suffix.lower() in (".tif", ".tiff")
    name = chosen or ("GTiff" if is_tiff else QgsRasterFileWriter.driverForExtension(path.suffix))
    if not name or name == "VRT" or gdal.GetDriverByName(name) is None:
        raise _unfit(path, key)
    return str(name)


def require_room(file: RasterFile, key: str) -> None:
    """Refuse a format that cannot hold these values."""
    types = gdal.GetDriverByName(file.driver).GetMetadata().get("DMD_CREATIONDATATYPES", "").split()
    fits = file.driver == "AAIGrid" or gdal.GetDataTypeName(_GDAL_TYPES[file.data_type]) in types
    one_band = file.driver in ("AAIGrid", "GPKG", "SAGA", "GSAG", "GSBG", "GS7BG", "XYZ")
    if not fits or (len(file.bands) > 1 and one_band):
        raise _unfit(file.final, key)


def _unfit(path: Path, key: str) -> InputError:
    message = tr("The format of “{path}” is unknown, or cannot hold these values whole. Use .tif.")
    return InputError(message.format(path=path.name), key)


@dataclass(frozen=True)
class RasterFile:
    """Where and how a raster is written. ``final`` is only for messages."""

    path: Path
    final: Path
    driver: str
    data_type: str
    bands: list[str]


def _complete(raster: gdal.Dataset | None) -> None:
    """Newer GDAL swallows a failure in the destructor, so it must be met before that."""
    if raster is not None:
        getattr(raster, "Close", raster.FlushCache)()


class RasterWriter:
    """Streams tiles into a tiled, compressed GeoTIFF, converted at the end if need be."""

    def __init__(self, file: RasterFile, grid: Grid, wkt: str, metadata: dict[str, str]) -> None:
        self._file, self._grid = file, grid
        self._tiff = file.path if file.driver == "GTiff" else file.path.with_name("whole.partial")
        self._no_data = NO_CLASS if file.data_type == "uint8" else NO_DATA
        # Per band: lowest, highest, count, and the sum and sum of squares around a first value.
        self._totals = np.tile([np.inf, -np.inf, 0, 0, 0], (len(file.bands), 1))
        self._centre: float | None = None
        options = [
            "TILED=YES",
            "COMPRESS=DEFLATE",
            "ZLEVEL=1",
            "BIGTIFF=IF_SAFER",
            "INTERLEAVE=BAND",
        ]
        options += [f"BLOCKXSIZE={TILE_SIZE}", f"BLOCKYSIZE={TILE_SIZE}"]
        options += [] if file.data_type == "uint8" else ["PREDICTOR=3"]
        with self._checked():
            self._raster = gdal.GetDriverByName("GTiff").Create(
                str(self._tiff),
                grid.columns,
                grid.rows,
                len(file.bands),
                _GDAL_TYPES[file.data_type],
                options,
            )
        self._raster.SetGeoTransform(grid.geotransform)
        self._raster.SetProjection(wkt)
        self._raster.SetMetadata(metadata)
        for number, name in enumerate(file.bands, 1):
            self._raster.GetRasterBand(number).SetNoDataValue(self._no_data)
            self._raster.GetRasterBand(number).SetDescription(name)

    def add_metadata(self, key: str, text: str) -> None:
        self._raster.SetMetadataItem(key, text)

    def place(self, geotransform: tuple[float, ...]) -> None:
        """For a result that must lie on an input raster's cells, which may not be square."""
        self._raster.SetGeoTransform(geotransform)

    def write(self, values: np.ndarray, tile: Tile | None = None, band: int = 0) -> None:
        """One band of a tile, or of the whole grid. NaN is no-data."""
        tile = tile or Tile(0, 0, *self._grid.shape)
        known = np.isfinite(values)
        if self._file.data_type == "float32":
            values = values.clip(NO_DATA / 2, -NO_DATA / 2)
        stored = np.where(known, values, self._no_data).astype(self._file.data_type)
        self._count(stored[known].astype(float), band)
        with self._checked():
            target = self._raster.GetRasterBand(band + 1)
            target.WriteRaster(tile.column, tile.row, tile.columns, tile.rows, stored.tobytes())
            # Left in GDAL's cache, tiles would fill the memory and then all be compressed at once.
            # Only small rasters come in tiles smaller than the file's own.
            if max(tile.rows, tile.columns) >= TILE_SIZE or values.shape == self._grid.shape:
                target.FlushCache()

    def _count(self, values: np.ndarray, band: int) -> None:
        if values.size:
            self._centre = float(values[0]) if self._centre is None else self._centre
            totals, offsets = self._totals[band], values - self._centre
            totals[:2] = min(totals[0], values.min()), max(totals[1], values.max())
            totals[2:] += values.size, offsets.sum(), (offsets * offsets).sum()

    def finish(self, progress: Progress) -> None:
        def going(*_: object) -> bool:
            return not (progress.cancelled and progress.cancelled())

        with self._checked(progress):
            for number, (low, high, count, total, squares) in enumerate(self._totals.tolist(), 1):
                if count:
                    mean, deviation = (
                        total / count,
                        max(squares / count - (total / count) ** 2, 0) ** 0.5,
                    )
                    self._raster.GetRasterBand(number).SetStatistics(
                        low, high, mean + (self._centre or 0), deviation
                    )
            if self._file.driver != "GTiff":
                self._raster.FlushCache()
                driver = gdal.GetDriverByName(self._file.driver)
                options = _COG_OPTIONS if self._file.driver == "COG" else []
                _complete(
                    driver.CreateCopy(
                        str(self._file.path), self._raster, options=options, callback=going
                    )
                )
            elif max(self._grid.shape) > _OVERVIEWS_FROM:
                levels = int(math.log(max(self._grid.shape) / _SMALLEST_OVERVIEW, 4))
                factors = [4**level for level in range(1, levels + 1)]
                self._raster.BuildOverviews("NEAREST", factors, callback=going)
            self._release()
        if self._tiff != self._file.path:
            self._tiff.unlink()

    def close(self) -> None:
        """Let go of the file, whole or not."""
        with suppress(RuntimeError):
            self._release()

    def _release(self) -> None:
        raster, self._raster = self._raster, None
        _complete(raster)

    @contextmanager
    def _checked(self, progress: Progress = SILENT) -> Iterator[None]:
        try:
            with checked_writing(self._file.final):
                yield
        except InputError:
            # To GDAL, being cancelled is one more failure.
            progress.check()
            raise
