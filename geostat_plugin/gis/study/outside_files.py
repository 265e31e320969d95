"""Gives a copy of a study its own copies of the outputs that the user saved outside it."""

from __future__ import annotations

import shutil
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from osgeo import gdal

from ..band_files import band_folder, file_with_the_data
from ..gdal_failures import quiet_gdal
from ..problems import cannot_write
from ..staging import files_of
from .addresses import Address, layers_by_file, read_again
from .folder import StudyFolder
from .recipe import Recipe
from .stored_paths import real


def bring_files_inside(study: StudyFolder) -> None:
    """Else an update of the copy would replace the maps of the original."""
    for recipe in study.recipes():
        changed = recipe
        for key, file in recipe.outside_files.items():
            if file.is_file() and not (recipe.folder / file.name).exists():
                _copy(file, recipe.folder)
                changed = _with_file_inside(changed, key)
                study.save(changed)
                _follow(file, recipe.folder)


def _parts(file: Path) -> set[Path]:
    listed = []
    with quiet_gdal(), suppress(RuntimeError, AttributeError, TypeError):
        listed = [Path(name) for name in gdal.OpenEx(str(file)).GetFileList()]
    parts = {*files_of(file), *(one for one in listed if one.parent == file.parent)}
    return {part for part in parts if not part.name.endswith("-shm")}


def _copy(file: Path, folder: Path) -> None:
    try:
        for part in _parts(file):
            if part.is_dir():
                shutil.copytree(part, folder / part.name, dirs_exist_ok=True)
            else:
                shutil.copyfile(part, folder / part.name)
    except OSError as error:
        raise cannot_write(folder / file.name, error.strerror) from error


def _moved(address: Address, folder: Path) -> Address:
    whole = folder / file_with_the_data(address.file).name
    is_band = file_with_the_data(address.file) != address.file
    return replace(address, file=band_folder(whole) / address.file.name if is_band else whole)


def _with_file_inside(recipe: Recipe, key: str) -> Recipe:
    layers = [
        replace(one, address=_moved(one.address, recipe.folder)) if one.key == key else one
        for one in recipe.layers
    ]
    outputs = recipe.outputs | {key: recipe.folder / recipe.outputs[key].name}
    return replace(recipe, outputs=outputs, layers=layers)


def _follow(file: Path, folder: Path) -> None:
    for loaded, layers in layers_by_file().items():
        for layer in layers if file_with_the_data(loaded) == real(file) else []:
            if address := Address.of_layer(layer):
                read_again(layer, _moved(address, folder).source)
