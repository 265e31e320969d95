"""A run as the study keeps it: enough to show it, to tell that it is out of date, to remake it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict, dataclass, field, is_dataclass
from pathlib import Path
from typing import Any

from ..band_files import file_with_the_data
from ..problems import InputError, Remark
from ..translation import tr
from . import stored_paths
from .addresses import Address

FORMAT = 1
RECIPE_FILE = "recipe.json"


@dataclass(frozen=True)
class Input:
    """A layer, or without a ``layer_id`` a table's file. ``digest`` stands for what it held."""

    name: str
    layer_id: str = ""
    address: Address | None = None
    selected_only: bool = False
    band: int = 1
    digest: str = ""


@dataclass(frozen=True)
class RunLayer:
    """One layer of a run. A map of several has the name of its ``group``, and its ``band``.

    ``last_change`` is a GeoPackage's own time stamp, which tells of later edits.
    ``is_new``: the run that this one replaced did not have it.
    """

    key: str
    name: str
    rank: int
    address: Address
    style: Path
    group: str = ""
    band: int = 0
    period: list[str] = field(default_factory=list)
    shown: bool = True
    last_change: str = ""
    is_new: bool = True


@dataclass(frozen=True)
class Recipe:
    """``folder`` is the run's own. ``stamp`` is new each time that the run is made.

    ``parameters`` are the plain ones, ``inputs`` those that are layers or files, and ``outputs``
    the files that were asked for. ``listed`` has a digest of the place of each sample that a
    parameter names by its feature id. A ``frozen`` run is neither replaced nor updated.
    """

    folder: Path
    algorithm: str
    parameters: dict[str, Any]
    inputs: dict[str, list[Input]]
    outputs: dict[str, Path]
    listed: dict[str, str] = field(default_factory=dict)
    title: str = ""
    made: str = ""
    stamp: str = ""
    layers: list[RunLayer] = field(default_factory=list)
    answers: list[str] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    frozen: bool = False

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def label(self) -> str:
        """Opened samples have no group, and so no title."""
        return self.title or self.name

    @property
    def all_inputs(self) -> list[Input]:
        return [one for several in self.inputs.values() for one in several]

    @property
    def outside_files(self) -> dict[str, Path]:
        """The outputs that the user sent to files of their own choice."""
        return {key: file for key, file in self.outputs.items() if not self.holds(file)}

    @property
    def report(self) -> Path | None:
        file = self.outputs.get("REPORT")
        return file if file and file.is_file() else None

    def holds(self, file: Path) -> bool:
        return stored_paths.lies_in(file, self.folder)

    def text(self) -> str:
        stored = {key: _plain(value) for key, value in vars(self).items() if key != "folder"}
        return stored_paths.dump({"format": FORMAT, **stored}, self.folder.parent)


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return asdict(value) if is_dataclass(value) and not isinstance(value, type) else value


def from_newer_version(folder: Path) -> InputError:
    message = tr("“{path}” was made by a newer Geostat. Update the plugin to use it.")
    return InputError(message.format(path=folder))


def read_recipe(folder: Path) -> Recipe:
    file = folder / RECIPE_FILE
    try:
        stored = stored_paths.load(file.read_text(encoding="utf-8"), folder.parent)
        if stored.pop("format") > FORMAT:
            raise from_newer_version(folder)
        stored["inputs"] = {
            key: [Input(**_with_address(one)) for one in several]
            for key, several in stored["inputs"].items()
        }
        stored["layers"] = [RunLayer(**_with_address(one)) for one in stored["layers"]]
        stored["remarks"] = [Remark(*one) for one in stored["remarks"]]
        return _in_folder(Recipe(folder, **stored))
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        message = tr(
            "“{path}” is damaged or cannot be read, so its maps cannot be updated. They are left "
            "as they are. Run the tool again."
        )
        raise InputError(message.format(path=file)) from error


def recipe_of_file(file: Path) -> Recipe | None:
    """That of the run whose folder holds this output, in whichever study."""
    with suppress(InputError):
        recipe = read_recipe(file_with_the_data(file).parent)
        return recipe if file_with_the_data(file) in recipe.outputs.values() else None
    return None


def _with_address(stored: dict[str, Any]) -> dict[str, Any]:
    return {**stored, "address": stored["address"] and Address(**stored["address"])}


def _in_folder(recipe: Recipe) -> Recipe:
    """A run's folder that was copied or renamed by hand still names the files of the original."""
    if not all(layer.style.is_relative_to(recipe.folder) for layer in recipe.layers):
        raise ValueError(recipe.folder)
    return recipe
