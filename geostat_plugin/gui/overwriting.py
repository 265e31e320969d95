"""Asks before a run of the workbench replaces saved files."""

from __future__ import annotations

import itertools
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessing, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QWidget

from ..gis.places import Place
from ..gis.problems import InputError
from ..gis.study.recipe import Recipe
from ..gis.study.stored_paths import real
from ..gis.translation import tr
from .settings import algorithm_named


def saved_files(algorithm: str, parameters: dict[str, Any]) -> dict[str, Path]:
    """The outputs that go to a file of the user's choice, by key. A bare name is the project's."""
    files = {}
    for definition in algorithm_named(algorithm).destinationParameterDefinitions():
        value = parameters.get(definition.name())
        if value and value != QgsProcessing.TEMPORARY_OUTPUT:
            # Processing adds the extension that is left out.
            ending = "" if Path(value).suffix else f".{definition.defaultFileExtension()}"
            if Place.of_destination(value) is not None:
                message = tr("“{name}” can only be saved to a file. Give a file's name.")
                raise InputError(message.format(name=definition.description()), definition.name())
            home = Path(QgsProject.instance().homePath() or Path.home())
            files[definition.name()] = home / (value + ending)
    return files


def free_names(files: dict[str, Path]) -> dict[str, Path]:
    """The same number for all the files of a run, so that they are seen to belong together."""
    for number in itertools.count(2):
        names = {key: _numbered(path, number) for key, path in files.items()}
        if len(set(names.values())) < len(set(files.values())):
            names = {k: p.with_name(f"{p.stem} ({number}){p.suffix}") for k, p in files.items()}
        if not any(path.exists() for path in names.values()):
            break
    return names


def _numbered(path: Path, number: int) -> Path:
    return path.with_name(f"{re.sub(r' [(][0-9]+[)]$', '', path.stem)} ({number}){path.suffix}")


def agreed_files(
    parent: QWidget, files: dict[str, Path], recipes: Sequence[Recipe]
) -> dict[str, Path] | None:
    """The same files, or new ones beside them. None if the user would rather not run.

    ``recipes`` are the study's runs, which the files may belong to.
    """
    existing = [path for path in files.values() if path.exists()]
    if not existing:
        return files
    others, box = free_names(files), QMessageBox(parent)
    box.setObjectName("overwrite")
    box.setWindowTitle(tr("Replace the saved results?"))
    box.setIcon(QMessageBox.Icon.Question)
    box.setTextFormat(Qt.TextFormat.PlainText)
    text = tr(
        "These files exist already:\n{files}\n\nIf you replace them, their layers will show the "
        "new results. If you keep both, the new ones get names such as “{name}”."
    )
    box.setText(
        text.format(files="\n".join(map(str, existing)), name=next(iter(others.values())).name)
    )
    taken = set(map(real, existing))
    owners = [one for one in recipes if taken & set(map(real, one.outputs.values()))]
    if owners:
        runs = ", ".join(f"“{one.label}”" for one in owners)
        box.setText(f"{box.text()}\n\n{tr('They hold the results of {runs}.').format(runs=runs)}")
    replace = box.addButton(tr("Replace"), QMessageBox.ButtonRole.DestructiveRole)
    keep = box.addButton(tr("Keep both"), QMessageBox.ButtonRole.AcceptRole)
    box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole)
    replace.setObjectName("replace")
    replace.setEnabled(not any(one.frozen for one in owners))
    keep.setObjectName("keep_both")
    box.setDefaultButton(keep)
    box.exec()
    box.deleteLater()
    return {replace: files, keep: others}.get(box.clickedButton())
