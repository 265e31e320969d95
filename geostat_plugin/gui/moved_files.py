"""The files that the user named for outputs move with the project, if they lie in its folder."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path, PureWindowsPath
from typing import Any

from qgis.core import QgsProject

from ..gis.layer_properties import OUTPUT
from ..gis.study.addresses import Address
from ..gis.study.stored_paths import lies_in, real
from .layers import layer_of


def relative(file: str, home: Path | None) -> str:
    """As the project stores it."""
    if home is None or not Path(file).is_absolute() or not lies_in(Path(file), home):
        return file
    return f"./{real(Path(file)).relative_to(real(home)).as_posix()}"


def moved(file: str, former: str, home: Path) -> str:
    """Where a stored file lies, now that the project has gone from its ``former`` folder."""
    # Windows's rules take both kinds of slash, and the project may come from either system.
    path = PureWindowsPath(file)
    if file.startswith("./"):
        return str(home / file)
    if former and path.is_relative_to(former):
        return str(home.joinpath(*path.relative_to(former).parts))
    return file


def former_folder(home: Path, layers: Sequence[dict[str, Any]], files: Sequence[str]) -> str:
    """Of a project of an older release, which stored whole paths. Empty if nothing tells of a move.

    QGIS has found the project's layers in its new folder. So a stored path that ends like that of
    one of them shows where the folder was.
    """
    pairs = [(Address.of_source(one["provider"], one["source"]), layer_of(one)) for one in layers]
    stored = [(str(address.file), layer) for address, layer in pairs if address and layer]
    results = [x for x in QgsProject.instance().mapLayers().values() if x.customProperty(OUTPUT)]
    loaded = {address.file for address in map(Address.of_layer, results) if address}
    # An output that is loaded from where it was stored has not moved.
    whole = [file for file in files if not file.startswith("./") and Path(file) not in loaded]
    for file, layer in [*stored, *((file, layer) for file in whole for layer in results)]:
        now = Address.of_layer(layer)
        if now and lies_in(now.file, home):
            tail, parts = real(now.file).relative_to(real(home)).parts, PureWindowsPath(file).parts
            if parts[-len(tail) :] == tail and len(parts) > len(tail):
                return str(PureWindowsPath(*parts[: -len(tail)]))
    return ""
