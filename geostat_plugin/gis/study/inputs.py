"""Finds the inputs of a recipe in the project, and tells what they hold now."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer

from ..problems import InputError
from ..sources import RasterSource
from ..translation import tr
from .addresses import Address, layers_by_file
from .digests import Digester, data_files, digest_of, file_digester, layer_digester, settings_of
from .recipe import Input
from .stored_paths import real

_LISTED_IDS = re.compile(r"\$id\s*(?:IN\s*\(([-\d,\s]+)\)|=\s*(-?\d+))", re.IGNORECASE)


def layer_input(layer: QgsMapLayer, selected_only: bool = False) -> Input:
    band = RasterSource(layer).band if isinstance(layer, QgsRasterLayer) and layer.isValid() else 1
    return Input(layer.name(), layer.id(), Address.of_layer(layer), selected_only, band)


def file_input(file: Path) -> Input:
    return Input(file.name, address=Address("", file))


def layer_of_input(given: Input) -> QgsMapLayer | None:
    """By its id; or by its file and table, if the user has removed it and added it again."""
    layer, address = QgsProject.instance().mapLayer(given.layer_id), given.address
    if layer is not None or address is None or not given.layer_id:
        return layer
    for other in layers_by_file().get(real(address.file), []):
        found = Address.of_layer(other)
        if found and _part(found) == _part(address):
            return other
    return None


def _part(address: Address) -> list[Any]:
    """Which of a file's tables, and which of its rows. A file's only table needs no name."""
    table = address.options.get("layerName") or address.file.stem
    return [address.provider, table, address.options.get("subset") or ""]


def present_file(given: Input) -> Path | None:
    layer = layer_of_input(given)
    address = given.address if layer is None else Address.of_layer(layer)
    return address.file if address else None


def present_source(given: Input) -> QgsMapLayer | Path:
    """Raises the error that says what is missing, and what to do."""
    layer, file = layer_of_input(given), present_file(given)
    if not given.layer_id and file is not None:
        if os.path.isfile(file):
            return file
        message = tr(
            "The table “{path}” is missing. Its samples and maps are kept. Put it back, or "
            "right-click it in Geostat's list and choose “Find the table…”."
        )
        raise InputError(message.format(path=file))
    if layer is None:
        message = tr("Layer “{layer}” is not in the project. Add it, or choose another.")
    elif not layer.isValid() or (file is not None and not os.path.exists(file)):
        message = tr(
            "The data of layer “{layer}” are missing. Put them back, or right-click the layer "
            "and choose “Repair Data Source…”."
        )
    elif layer.providerType() == "memory" and not layer.featureCount():
        message = tr(
            "Layer “{layer}” was temporary, and QGIS did not keep its features. Run the tool "
            "again on a saved layer."
        )
    elif isinstance(layer, QgsRasterLayer) and RasterSource(layer).band != given.band:
        message = tr("Layer “{layer}” now shows another band. Show band {band} again.")
    else:
        return layer
    raise InputError(message.format(layer=given.name, band=given.band))


def digester(source: QgsMapLayer | Path) -> Digester:
    return file_digester(source) if isinstance(source, Path) else layer_digester(source)


def outward_state(source: QgsMapLayer | Path) -> list[Any]:
    """Quick to take. While it stays the same, the digest need not be made again."""
    if isinstance(source, Path):
        return [source, file_state(source)]
    address = Address.of_layer(source)
    return [source.source(), settings_of(source), address and file_state(address.file)]


def file_state(file: Path) -> list[tuple[int, int]]:
    """The time and the size of each of its parts."""
    state = []
    # SQLite may hold the latest edits in its write-ahead log.
    for part in *data_files(file), file.with_name(f"{file.name}-wal"):
        with suppress(OSError):
            status = part.stat()
            state += [(status.st_mtime_ns, status.st_size)] if status.st_size else []
    return state


def listed_places(layer: QgsMapLayer | None, parameters: dict[str, Any]) -> dict[str, str]:
    """Where each sample lies that an expression names by its feature id.

    The ids of a table are its row numbers, which shift when a row is put in above.
    """
    if not isinstance(layer, QgsVectorLayer):
        return {}
    texts = " ".join(value for value in parameters.values() if isinstance(value, str))
    lists = " ".join(several or one for several, one in _LISTED_IDS.findall(texts))
    return {
        number: digest_of([bytes(layer.getFeature(int(number)).geometry().asWkb())])
        for number in re.findall(r"-?\d{1,18}", lists)
    }
