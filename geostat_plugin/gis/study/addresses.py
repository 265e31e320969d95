"""The sources of layers, taken apart so that their files can be followed when they move."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry

from ..holders import point_at
from .stored_paths import real

_FILE_PROVIDERS = ("ogr", "gdal", "delimitedtext", "spatialite")


@dataclass(frozen=True)
class Address:
    """``options`` are the rest of a file's source, such as its table and its filter."""

    provider: str
    file: Path
    options: dict[str, Any] = field(default_factory=dict)

    # The panel asks again every few seconds, and a series may have hundreds of layers.
    @classmethod
    @lru_cache(4_096)
    def of_source(cls, provider: str, source: str) -> Address | None:
        """None for what is not in a file of its own."""
        if provider not in _FILE_PROVIDERS:
            return None
        parts = QgsProviderRegistry.instance().decodeUri(provider, source)
        options = {
            key: value for key, value in parts.items() if isinstance(value, (str, int, list))
        }
        path = options.pop("path", "")
        return (
            cls(provider, Path(str(path)), options) if path and "vsiPrefix" not in options else None
        )

    @classmethod
    def of_layer(cls, layer: QgsMapLayer) -> Address | None:
        return cls.of_source(layer.providerType(), layer.source())

    @property
    def source(self) -> str:
        parts = {**self.options, "path": self.file.as_posix()}
        return str(QgsProviderRegistry.instance().encodeUri(self.provider, parts))


def layers_by_file() -> dict[Path, list[QgsMapLayer]]:
    """The project's layers, by the real path of their file."""
    found, real_folder = defaultdict(list), cache(real)
    for layer in QgsProject.instance().mapLayers().values():
        if address := Address.of_layer(layer):
            found[real_folder(address.file.parent) / address.file.name].append(layer)
    return dict(found)


def layers_in_folder(folder: Path) -> dict[Path, list[QgsMapLayer]]:
    inside = real(folder)
    return {file: found for file, found in layers_by_file().items() if file.is_relative_to(inside)}


def follow_folder(old: Path, new: Path) -> None:
    """Open the layers of one folder from the same files in another."""
    for file, layers in layers_in_folder(old).items():
        for layer in layers:
            if address := Address.of_layer(layer):
                read_again(layer, replace(address, file=new / file.relative_to(real(old))).source)


def read_again(layer: QgsMapLayer, source: str) -> None:
    """It keeps the CRS that the user may have given it."""
    crs = layer.crs()
    point_at(layer, source)
    layer.setCrs(crs)
