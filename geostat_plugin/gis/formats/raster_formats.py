"""Refuses a raster format that would change the values, the empty cells, the place or the CRS."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterFileWriter

from ...engine.runtime.progress import SILENT
from ...engine.survey.grid import Grid
from ..crs import crs_wkt
from ..gdal_failures import quiet_gdal
from ..local_grids import is_local
from ..problems import InputError, WriteError
from ..rasters import GDAL_TYPES, GEOTIFFS, RasterFile, RasterWriter
from ..translation import tr
from .placement import Placement, crs_read_from
from .trials import UnfitFormat, moved, needs_degrees, not_readable, not_writable, trial_path

# For each type: values that need all of it, and the relative error that they may come back with.
_SPECIMENS: dict[str, tuple[list[float], float]] = {
    "uint8": ([0, 1, 2, 7, 100, 254], 0),
    "float32": ([0, 1.234567e-9, -0.7654321, 31.41593, -9999, 8.765432e12], 1e-6),
    "float64": (
        [0, 1.23456789012e-9, -0.76543210987, 31.4159265359, -9999, 8.76543210987e12],
        1e-11,
    ),
}
_ROWS, _COLUMNS, _MOST_BANDS = 4, 6, 5
# The share of a cell by which a raster may move, as some headers round their numbers.
_SHIFT = 0.01


def raster_driver(path: Path, chosen: str, key: str) -> str:
    """The format that was ``chosen``, or else the one that the extension names."""
    is_tiff = path.suffix.lower() in (".tif", ".tiff")
    name = chosen or ("GTiff" if is_tiff else QgsRasterFileWriter.driverForExtension(path.suffix))
    if not name or gdal.GetDriverByName(name) is None:
        message = tr("The format of “{path}” is unknown. Use .tif.")
        raise InputError(message.format(path=path.name), key)
    if name == "VRT":
        raise UnfitFormat(path, tr("a VRT only points to other files"), tr("Use .tif."), key)
    return str(name)


def require_raster_format(
    file: RasterFile, placement: Placement, key: str, geotransform: tuple[float, ...] = ()
) -> None:
    """Without a ``geotransform``, the trial has square cells at the data's place."""
    if file.driver in GEOTIFFS:
        return
    cells = geotransform or Grid(placement.x, placement.y, 2.5, _ROWS, _COLUMNS).geotransform

    def fault(**changes: Any) -> str:
        return _fault(replace(file, **changes), placement, cells)

    cause = fault()
    if not cause:
        return
    # GDAL's own reasons are seldom clear, so the cause is sought by asking for less.
    first = file.bands[:1]
    if len(file.bands) > 1 and not fault(bands=first):
        cause = tr("it has several bands, and that format keeps only one")
    elif file.data_type == "float64" and not fault(bands=first, data_type="float32"):
        cause = tr("its values need more than the seven digits which that format keeps")
    elif file.data_type != "uint8" and _has_only_whole_numbers(file.driver):
        cause = tr("that format keeps only whole numbers")
    raise UnfitFormat(file.final, cause, tr("Use .tif."), key)


def _has_only_whole_numbers(driver: str) -> bool:
    types = gdal.GetDriverByName(driver).GetMetadataItem("DMD_CREATIONDATATYPES")
    return bool(types) and "Float" not in types


def _fault(file: RasterFile, placement: Placement, geotransform: tuple[float, ...]) -> str:
    """What goes wrong with a small raster of this kind. Empty if nothing does."""
    bands, (some, error) = file.bands[:_MOST_BANDS], _SPECIMENS[file.data_type]
    values = np.resize([*some, np.nan], (len(bands), _ROWS, _COLUMNS))
    with trial_path(file.final.name) as path, quiet_gdal():
        trial = replace(file, path=path, bands=bands)
        writer = RasterWriter(trial, (_ROWS, _COLUMNS), geotransform, crs_wkt(placement.crs), {})
        try:
            for band, layer in enumerate(values):
                writer.write(layer, band=band)
            writer.finish(SILENT)
        except WriteError as failure:
            return not_writable(failure, path)
        finally:
            writer.close()
        with suppress(RuntimeError):
            return _difference(moved(path), values, error, placement, geotransform)
    return not_readable()


def _difference(
    path: Path,
    values: np.ndarray,
    error: float,
    placement: Placement,
    geotransform: tuple[float, ...],
) -> str:
    raster = gdal.Open(str(path))
    if raster is None or not raster.RasterCount:
        return not_readable()
    # NetCDF calls its axes longitude and latitude unless they are projected.
    if is_local(placement.crs) and "degrees_east" in raster.GetMetadata().values():
        return needs_degrees()
    shape = raster.RasterCount, raster.RasterYSize, raster.RasterXSize
    cell = np.hypot(geotransform[1], geotransform[4])
    reach = np.array([1, _COLUMNS, _ROWS] * 2)
    shift = np.abs(np.subtract(raster.GetGeoTransform(), geotransform)) * reach
    if shape != values.shape or shift.max() > _SHIFT * cell:
        return tr("that format would move its cells")
    read = np.array([_values_of(raster.GetRasterBand(n + 1)) for n in range(len(values))])
    known = np.isfinite(values)
    if not np.allclose(read[known], values[known], rtol=error, atol=0):
        return tr("that format would change its values")
    if np.isfinite(read[~known]).any():
        return tr("that format would turn its empty cells into values")
    if not placement.is_kept_by(placement._replace(crs=crs_read_from(raster.GetSpatialRef()))):
        return tr("that format would not keep its CRS")
    return ""


def _values_of(band: gdal.Band) -> np.ndarray:
    """As QGIS reads them: a cell is empty only if it holds the no-data code exactly."""
    data = band.ReadRaster(buf_type=GDAL_TYPES["float64"])
    if data is None:
        raise RuntimeError(gdal.GetLastErrorMsg())
    values, code = np.frombuffer(data).reshape(band.YSize, band.XSize), band.GetNoDataValue()
    if code is not None and band.DataType == GDAL_TYPES["float32"]:
        with np.errstate(over="ignore"):
            code = float(np.float32(code))
    return np.where(
        values == code, np.nan, values * (band.GetScale() or 1) + (band.GetOffset() or 0)
    )
