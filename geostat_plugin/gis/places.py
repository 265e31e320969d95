"""Where a layer or an output is stored, and what writing there would destroy."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsProviderRegistry

from .band_files import file_with_the_data
from .gdal_failures import quiet_gdal

# Such as ogr: or spatialite://, but not a Windows drive.
_PROVIDER = re.compile(r"(\w{3,}):(?://)?(.*)", re.DOTALL)
_DATABASES = (".gpkg", ".sqlite", ".db", ".spatialite")
_WORKBOOKS = (".xlsx", ".ods")
_SHAPEFILE = (".shp", ".dbf", ".shx", ".prj")
# Formats that keep their CRS in a file with the same stem.
_WITH_PRJ = (".shp", ".asc", ".sdat", ".bil", ".hdr")


@dataclass(frozen=True)
class Place:
    """A whole file, a table in a file, or a table of a server's ``database``."""

    file: Path | None = None
    table: str = ""
    database: str = ""

    @classmethod
    def of_layer(cls, provider: str, uri: str) -> Place:
        parts = QgsProviderRegistry.instance().decodeUri(provider, uri)
        if parts.get("path"):
            return cls(file_with_the_data(Path(parts["path"])), parts.get("layerName") or "")
        return cls() if provider in ("memory", "virtual") else cls._of_table(provider, uri)

    @classmethod
    def of_destination(cls, text: str) -> Place | None:
        """Of an output that names a provider. None for the name of a plain file."""
        match = _PROVIDER.fullmatch(text)
        if match is None:
            return None
        provider, uri = match.groups()
        return cls._of_table(provider, uri) if "table=" in uri else cls.of_layer(provider, uri)

    @classmethod
    def _of_table(cls, provider: str, uri: str) -> Place:
        parts = QgsDataSourceUri(uri)
        if provider in ("ogr", "spatialite"):
            return cls(Path(parts.database()), parts.table())
        table = f"{parts.schema() or 'public'}.{parts.table()}" if parts.table() else ""
        return cls(None, table, parts.database())

    @property
    def is_database_file(self) -> bool:
        return self.file is not None and self.file.suffix.lower() in _DATABASES

    def replaces(self, other: Place) -> bool:
        """Whether writing here would destroy what is stored there."""
        if self.file is None or other.file is None:
            # A connection by service names no database, and may well be to the same one.
            same = self.database == other.database or not (self.database and other.database)
            return (
                bool(self.table) and same and (self.file, self.table) == (other.file, other.table)
            )
        if not _same_file(self.file, other.file):
            return False
        if not (self.table and self.is_database_file):
            return True
        # A layer that names no table is the file's first.
        table = other.table or next(iter(layers_in(other.file)), self.table)
        return table.casefold() == self.table.casefold()

    def shares_crs_file(self, other: Place) -> bool:
        """As map.asc and map.shp do, in map.prj."""
        if self.file is None or other.file is None:
            return False
        both = {self.file.suffix.lower(), other.file.suffix.lower()} <= set(_WITH_PRJ)
        return both and _same_file(self.file.with_suffix(".prj"), other.file.with_suffix(".prj"))


def _same_file(first: Path, second: Path) -> bool:
    if first.suffix.lower() in _SHAPEFILE and second.suffix.lower() in _SHAPEFILE:
        first, second = first.with_suffix(".dbf"), second.with_suffix(".dbf")
    with suppress(OSError):
        return first.samefile(second)
    # Files yet to be made, on a disk that may ignore case.
    return str(first.resolve()).casefold() == str(second.resolve()).casefold()


def layers_in(path: Path) -> dict[str, bool]:
    """The names of a file's layers, each with whether it is a raster."""
    found: dict[str, bool] = {}
    with quiet_gdal(), suppress(RuntimeError):
        store = gdal.OpenEx(str(path)) if path.is_file() else None
        for layer in map(store.GetLayer, range(store.GetLayerCount())) if store else ():
            # A GPX file always lists all its kinds of layer, and a GeoPackage its saved styles.
            if path.suffix.lower() != ".gpx" and layer.GetName() != "layer_styles":
                found[layer.GetName()] = False
        if store and store.GetSubDatasets():
            found.update({name.rsplit(":", 1)[-1]: True for name, _ in store.GetSubDatasets()})
        elif store and store.RasterCount:
            found[store.GetMetadataItem("IDENTIFIER") or path.stem] = True
    return found


def lost_layers(path: Path, raster: bool) -> list[str]:
    """What a file holds besides an older result of this kind, and would lose if replaced."""
    layers = layers_in(path)
    if len(layers) == 1 and path.suffix.lower() not in _DATABASES + _WORKBOOKS:
        return []
    if path.suffix.lower() == ".nc" and all(re.fullmatch(r"Band\d+", name) for name in layers):
        return []
    return [
        name for name, kind in layers.items() if (_bare(name), kind) != (_bare(path.stem), raster)
    ]


def _bare(name: str) -> str:
    """Without what a format may do to a layer's name."""
    return re.sub(r"\W", "_", name.casefold())[:31]
