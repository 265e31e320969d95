"""Turns GDAL's failures, however it reports them, into one error."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal

from .problems import cannot_write


@contextmanager
def quiet_gdal() -> Iterator[None]:
    """For an attempt that is allowed to fail."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()


@contextmanager
def checked_writing(path: Path | str) -> Iterator[None]:
    """GDAL raises or only reports, depending on a switch that belongs to the whole of QGIS, and
    QGIS passes over some of its reports, such as a Shapefile's table on a full disk.
    """
    failures: list[str] = []

    def handler(level: int, _number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    gdal.PushErrorHandler(handler)
    try:
        yield
    except RuntimeError as error:
        failures.append(str(error))
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise cannot_write(path, failures[0])
