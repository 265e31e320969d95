"""Puts a run's files in its folder, all together or not at all, and takes them away again."""

from __future__ import annotations

import glob
import shutil
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Callable

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsProcessingContext

from ..band_files import file_with_the_data
from ..file_names import numbered
from ..holders import Holders, close_unused_files
from ..local_grids import has_crs
from ..places import Place
from ..problems import InputError, Remark, cannot_write
from ..staging import Staging, files_of
from ..translation import tr
from .addresses import layers_by_file, layers_in_folder
from .digests import last_change
from .recipe import RECIPE_FILE, Recipe
from .run_tree import drop_layers
from .stored_paths import real


def own_files(recipe: Recipe) -> list[Path]:
    """Its outputs in the study, whether or not each was written."""
    files = [*recipe.outputs.values(), *(file_with_the_data(x.address.file) for x in recipe.layers)]
    return [file for file in dict.fromkeys(files) if recipe.holds(file)]


def edited_files(recipe: Recipe) -> list[Path]:
    """The tables in which the user has saved edits since the run."""
    files = {one.address.file: one.last_change for one in recipe.layers if one.last_change}
    return [
        file
        for file, stamp in files.items()
        if recipe.holds(file) and last_change(file) not in ("", stamp)
    ]


def _holders(recipe: Recipe) -> Holders:
    return Holders({str(file): Place(file) for file in own_files(recipe)}, QgsProcessingContext())


def refuse_busy_files(recipe: Recipe) -> None:
    """Those that are being edited, or are open in another program."""
    # First, as a file in a read-only folder would seem to be locked.
    staging = Staging()
    try:
        staging.reserve(recipe.folder / RECIPE_FILE)
    finally:
        staging.clear()
    _holders(recipe).refuse_edits()
    _holders(recipe).refuse_locks(set(map(str, own_files(recipe))))


def put_in_place(
    recipe: Recipe,
    written: dict[str, Path],
    earlier: Recipe | None,
    before_replacing: Callable[[Recipe], None],
) -> list[Remark]:
    """``written`` has its outputs' files, by key. They replace those of an ``earlier`` run."""
    staging, remarks = Staging(), []
    try:
        for key, file in written.items():
            reserved = staging.reserve(recipe.outputs[key])
            for part in list(file.parent.glob(f"{glob.escape(file.stem)}.*")):
                shutil.move(str(part), str(reserved.with_name(part.name)))
        staging.reserve(recipe.folder / RECIPE_FILE).write_text(recipe.text(), encoding="utf-8")
        assigned = _assigned_crss(recipe)
        with _holders(earlier or recipe).released(lambda *_: None):
            if earlier:
                before_replacing(earlier)
                remarks = [_set_aside(file) for file in edited_files(earlier)]
            staging.commit()
            if earlier:
                kept = [recipe.outputs[key] for key in written]
                delete_files(earlier, {*kept, *(layer.style for layer in recipe.layers)})
        for layer, crs in assigned:
            layer.setCrs(crs)
    except OSError as error:
        raise cannot_write(recipe.folder, error.strerror) from error
    finally:
        staging.clear()
        remove_if_empty(recipe.folder)
    return remarks


def _assigned_crss(recipe: Recipe) -> list[tuple[QgsMapLayer, QgsCoordinateReferenceSystem]]:
    """The layers of the run to which the user has given another CRS than their file's."""
    layers = [one for several in layers_in_folder(recipe.folder).values() for one in several]
    return [
        (x, x.crs())
        for x in layers
        if x.isValid() and has_crs(x.crs()) and x.crs() != x.dataProvider().crs()
    ]


def _set_aside(file: Path) -> Remark:
    names = numbered(f"{file.stem} edited {date.today().isoformat()}")
    copy = next(one for one in (file.with_name(x + file.suffix) for x in names) if not one.exists())
    for part in files_of(file):
        shutil.copyfile(part, copy.with_name(part.name.replace(file.name, copy.name)))
    message = tr(
        "You had edited “{file}”, and the new one does not have your edits. The edited one is "
        "kept as “{copy}”."
    )
    return Remark(message.format(file=file.name, copy=copy), True)


def remove_run(recipe: Recipe) -> None:
    """With its layers and its files. Files that the user chose, or put in its folder, stay."""
    refuse_busy_files(recipe)
    loaded = layers_by_file()
    files = {real(file) for file in [*own_files(recipe), *(x.address.file for x in recipe.layers)]}
    try:
        (recipe.folder / RECIPE_FILE).unlink()
    except OSError as error:
        message = tr("“{path}” could not be deleted: {reason}. Check that it is not read-only.")
        raise InputError(message.format(path=recipe.folder, reason=error.strerror)) from error
    drop_layers([layer for file in files for layer in loaded.get(file, [])])
    close_unused_files()
    delete_files(recipe, set())
    remove_if_empty(recipe.folder)


def without_outputs(recipe: Recipe, files: set[Path]) -> Recipe:
    """Another run has taken these files outside the study. Update would make them inside it."""
    lost = {key: file for key, file in recipe.outside_files.items() if real(file) in files}
    inside = {key: recipe.folder / f"{key.lower()}{file.suffix}" for key, file in lost.items()}
    layers = [layer for layer in recipe.layers if layer.key not in lost]
    return replace(recipe, outputs=recipe.outputs | inside, layers=layers)


def delete_files(recipe: Recipe, kept: set[Path]) -> None:
    """What stays locked is left, as the run no longer names it."""
    for file in {*own_files(recipe), *(layer.style for layer in recipe.layers)} - kept:
        for part in files_of(file):
            with suppress(OSError):
                if part.is_dir():
                    shutil.rmtree(part)
                else:
                    part.unlink()
        if file.parent != recipe.folder:
            remove_if_empty(file.parent)


def remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
