"""The one raster writer."""

from __future__ import annotations

import html
import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

from ..engine.runtime.progress import SILENT, Progress
from ..engine.survey.grid import TILE_SIZE, Grid, Tile, round_size
from .gdal_failures import checked_writing, quiet_gdal
from .problems import InputError, cannot_write
from .translation import tr

NO_DATA = float(np.finfo(np.float32).min)
NO_CLASS = 255
GEOTIFFS = ("GTiff", "COG")
# Many other formats round the code in their header, so it is one that survives that.
# An ASCII grid is read in double precision only if its code needs that.
_SHORT_NO_DATA = {"float32": float(np.float32(-1e30)), "float64": -1e300}
# Cells times bands: twenty gigabytes, as for the realisations of a simulation.
MAX_VALUES, _QUICK_VALUES = 5_000_000_000, 20_000_000
GDAL_TYPES = {"float32": gdal.GDT_Float32, "float64": gdal.GDT_Float64, "uint8": gdal.GDT_Byte}
# Cells along the longer side. Each overview is a quarter as wide as the one before.
_OVERVIEWS_FROM, _SMALLEST_OVERVIEW = 1024, 128
_COG_OPTIONS = ["COMPRESS=DEFLATE", "PREDICTOR=YES", "BIGTIFF=IF_SAFER", "RESAMPLING=NEAREST"]
_WHATEVER_AXIS_ORDER = ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES"]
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


def require_size(grid: Grid, bands: int, has_own_cells: bool = True) -> None:
    """Refuse a raster that no ordinary disk would hold, with a size that is quick to make.

    A raster without its own cells lies on those of an input.
    """
    cells = grid.rows * grid.columns
    if cells * bands <= MAX_VALUES:
        return
    cause = tr(
        "{bands:,} bands of {cells:,} cells are {values:,} values, and the limit is {limit:,}."
    )
    cause = cause.format(bands=bands, cells=cells, values=cells * bands, limit=MAX_VALUES)
    if not has_own_cells:
        remedy = tr("Ask for {count} at most, or clip the raster to a smaller part.")
        raise InputError(f"{cause} {remedy.format(count=MAX_VALUES // cells)}")
    size = round_size(grid.pixel_size * math.sqrt(cells * bands / _QUICK_VALUES))
    remedy = tr("Use a larger cell size, such as {size:g}, or a smaller extent.")
    raise InputError(f"{cause} {remedy.format(size=size)}", "PIXEL_SIZE")


@dataclass(frozen=True)
class RasterFile:
    """Where and how a raster is written. ``final`` is only for messages."""

    path: Path
    final: Path
    driver: str
    data_type: str
    bands: list[str]

    @property
    def no_data(self) -> float:
        if self.data_type == "uint8":
            return NO_CLASS
        return NO_DATA if self.driver in GEOTIFFS else _SHORT_NO_DATA[self.data_type]


def _complete(raster: gdal.Dataset | None) -> None:
    """Newer GDAL swallows a failure in the destructor, so it must be met before that."""
    if raster is not None:
        getattr(raster, "Close", raster.FlushCache)()


def _stack_bands(raster: gdal.Dataset) -> None:
    """NetCDF would make a variable of each band, and QGIS cannot open those as one layer."""
    numbers, integer = range(1, raster.RasterCount + 1), 4
    raster.SetMetadataItem("NETCDF_DIM_EXTRA", "{band}")
    raster.SetMetadataItem("NETCDF_DIM_band_DEF", f"{{{len(numbers)},{integer}}}")
    raster.SetMetadataItem("NETCDF_DIM_band_VALUES", "{" + ",".join(map(str, numbers)) + "}")


def _note_crs_beside(path: Path, wkt: str) -> None:
    """Many formats know only a few CRSs. GDAL, and so QGIS, also looks for one in the .aux.xml."""
    with quiet_gdal(), suppress(RuntimeError):
        copy = gdal.Open(str(path))
        stored = copy.GetSpatialRef() if copy else None
        if stored and stored.IsSame(osr.SpatialReference(wkt), _WHATEVER_AXIS_ORDER):
            return
    copy, notes, root = None, path.with_name(path.name + ".aux.xml"), b"<PAMDataset>"
    text = notes.read_bytes() if notes.exists() else root + b"</PAMDataset>"
    notes.write_bytes(text.replace(root, root + f"<SRS>{html.escape(wkt)}</SRS>".encode(), 1))


class RasterWriter:
    """Streams tiles into a tiled, compressed GeoTIFF, converted at the end if need be."""

    def __init__(
        self,
        file: RasterFile,
        shape: tuple[int, int],
        geotransform: tuple[float, ...],
        wkt: str,
        metadata: dict[str, str],
    ) -> None:
        self._file, self._shape, self._wkt = file, shape, wkt
        self._tiff = file.path if file.driver == "GTiff" else file.path.with_name("whole.partial")
        self._no_data = file.no_data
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
                *shape[::-1],
                len(file.bands),
                GDAL_TYPES[file.data_type],
                options,
            )
        self._raster.SetGeoTransform(geotransform)
        self._raster.SetProjection(wkt)
        self._raster.SetMetadata(metadata)
        for number, name in enumerate(file.bands, 1):
            self._raster.GetRasterBand(number).SetNoDataValue(self._no_data)
            self._raster.GetRasterBand(number).SetDescription(name)

    def add_metadata(self, key: str, text: str) -> None:
        self._raster.SetMetadataItem(key, text)

    def write(self, values: np.ndarray, tile: Tile | None = None, band: int = 0) -> None:
        """One band of a tile, or of the whole grid. NaN is no-data."""
        tile = tile or Tile(0, 0, *self._shape)
        known = np.isfinite(values)
        if self._file.data_type == "float32":
            values = values.clip(self._no_data / 2, -NO_DATA / 2)
        stored = np.where(known, values, self._no_data).astype(self._file.data_type)
        self._count(stored[known].astype(float), band)
        with self._checked():
            target = self._raster.GetRasterBand(band + 1)
            target.WriteRaster(tile.column, tile.row, tile.columns, tile.rows, stored.tobytes())
            # Left in GDAL's cache, tiles would fill the memory and then all be compressed at once.
            # Only small rasters come in tiles smaller than the file's own.
            if max(tile.rows, tile.columns) >= TILE_SIZE or values.shape == self._shape:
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
                if self._file.driver == "netCDF" and len(self._file.bands) > 1:
                    _stack_bands(self._raster)
                self._raster.FlushCache()
                driver = gdal.GetDriverByName(self._file.driver)
                options = _COG_OPTIONS if self._file.driver == "COG" else []
                _complete(
                    driver.CreateCopy(
                        str(self._file.path), self._raster, options=options, callback=going
                    )
                )
            elif max(self._shape) > _OVERVIEWS_FROM:
                levels = int(math.log(max(self._shape) / _SMALLEST_OVERVIEW, 4))
                factors = [4**level for level in range(1, levels + 1)]
                self._raster.BuildOverviews("NEAREST", factors, callback=going)
            self._release()
        if self._tiff != self._file.path:
            self._tiff.unlink()
        if self._wkt and self._file.driver not in GEOTIFFS:
            try:
                _note_crs_beside(self._file.path, self._wkt)
            except OSError as error:
                raise cannot_write(self._file.final, error.strerror) from error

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
