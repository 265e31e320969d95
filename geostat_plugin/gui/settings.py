"""The workbench's state: the parameters of the algorithms, as plain values that can be stored."""

from __future__ import annotations

import json
from functools import cache
from typing import Any, Callable

from qgis.core import QgsProcessing, QgsProcessingFeatureSourceDefinition, QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..algorithms.framework.base import GeostatAlgorithm
from ..algorithms.framework.declare import Parameter
from ..algorithms.framework.settings_text import read_settings, write_settings
from ..algorithms.provider import ALGORITHMS
from ..gis.problems import InputError
from ..gis.translation import tr
from .memory import Memory

BASE = "kriging"
# The state of the window itself is kept as if it were one more algorithm's.
WINDOW = "workbench"
POSITIONS = ("POSITION_ERROR", "POSITION_ERROR_FIELD")
INTERVALS = ("AT_LEAST_FIELD", "AT_MOST_FIELD")
POLYGON_DATA = ("POLYGON_VALUES", "AREAS", "AREAS_FIELD")
DIPS = ("DIPS", "DIP_FIELD", "DIP_DIRECTION_FIELD", "DIP_ERROR", "DIP_LENGTH")
KINDS = (*POSITIONS, *INTERVALS, *POLYGON_DATA, *DIPS)
SEARCH = ("NEIGHBOURS", "RADIUS", "SECTORS", "FEWEST")
READING = frozenset(
    {
        "INPUT",
        "FIELD",
        "CRS",
        "COINCIDENT",
        "MISSING_CODES",
        "DECIMAL_MARK",
        "BELOW_LIMIT",
        "LIMIT_CODES",
        "DETECTION_LIMIT",
        "LEVEL_PASSES",
        "VALUE_KIND",
        "ERROR",
        "ERROR_FIELD",
        "UNIT",
        *KINDS,
    }
)
PREPARING = frozenset({"TRANSFORM", "TREND", "COVARIATES", "CLASS_COVARIATES"})
BOUNDS = ("LOWER_BOUND", "UPPER_BOUND")
# What else the automatic model depends on.
FITTING = frozenset({"MODEL", "METHOD", "MEAN", *BOUNDS})
_PLACE = READING | {"MASK", "EXTENT", *BOUNDS}
_SETUP = _PLACE | PREPARING | FITTING | {*SEARCH, "IDW_POWER", "BARRIERS", "EDGE_VALUE"}
# What each algorithm takes from kriging's parameters. The rest is its own.
_INHERITED = {
    "variogram": _SETUP,
    "crossvalidation": _SETUP,
    "predict": _SETUP,
    "nextsamples": _SETUP,
    "heavytails": _SETUP,
    # Bounds suit one field, and these map several.
    "series": (_PLACE | {"BARRIERS"}) - {*BOUNDS, "UNIT"},
    # It works on any layer, and not on the samples.
    "errorpropagation": frozenset(),
    "compare": _PLACE | {"COVARIATES", "CLASS_COVARIATES"},
    "simulation": _PLACE | {"BARRIERS", "EDGE_VALUE", "TREND", "COVARIATES", "CLASS_COVARIATES"},
}

# Their lists of transforms start with Automatic.
BORROWERS = ("simulation", "cokriging")


@cache
def algorithm_named(name: str) -> GeostatAlgorithm:
    algorithm = next(kind for kind in ALGORITHMS if kind.identifier == name)()
    algorithm.initAlgorithm()
    return algorithm


def definition_of(algorithm: str, key: str) -> Parameter:
    return algorithm_named(algorithm).parameterDefinition(key)


def owner_of(algorithm: str, key: str) -> str:
    if algorithm == "compare" and key in ("FOLDS", "SPATIAL", "BLOCK_SIZE", "MATCHED", "SEED"):
        return "crossvalidation"
    return BASE if algorithm != WINDOW and key in _INHERITED.get(algorithm, _PLACE) else algorithm


def _is_output(owner: str, key: str) -> bool:
    definition = None if owner == WINDOW else definition_of(owner, key)
    return definition is not None and definition.isDestination()


def _without_sources(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: "" if key == "source" else _without_sources(x) for key, x in value.items()}
    return list(map(_without_sources, value)) if isinstance(value, list) else value


def _is_general(owner: str, key: str) -> bool:
    """Whether a value stays as it is, whatever the layer: the tool in view, and the outputs."""
    if owner == WINDOW:
        return key != "LOCKS"
    definition = definition_of(owner, key)
    return key == "INPUT" or definition is None or definition.isDestination()


class Settings(QObject):
    """A layer is a dictionary that describes it, so nothing here outlives what it points to."""

    # The algorithm that owns the value, and its key. Both are empty when everything changed.
    changed = pyqtSignal(str, str)

    def __init__(self, parent: QObject | None, remembers: bool = False) -> None:
        """If it ``remembers``, each layer and each field has settings of its own."""
        super().__init__(parent)
        self._remembers = remembers
        self._values: dict[str, dict[str, Any]] = {}

    def get(self, algorithm: str, key: str) -> Any:
        own = self._values.get(owner_of(algorithm, key), {})
        if key in own or algorithm == WINDOW:
            return own.get(key)
        definition = definition_of(owner_of(algorithm, key), key)
        if definition.isDestination():
            return QgsProcessing.TEMPORARY_OUTPUT if definition.createByDefault() else None
        default = definition.defaultValue()
        return default if isinstance(default, (bool, int, float)) else None

    def set(self, algorithm: str, key: str, value: Any) -> None:
        if _without_sources(value) != _without_sources(self.get(algorithm, key)):
            owner = owner_of(algorithm, key)
            if self._remembers and owner == BASE and key in ("INPUT", "FIELD"):
                self._switch(key, value)
                self.changed.emit("", "")
            else:
                self._values.setdefault(owner, {})[key] = value
                self.changed.emit(owner, key)

    def _switch(self, key: str, value: Any) -> None:
        """To another layer or field. What was set before the first was chosen is kept for it."""
        memory, values = self._memory(), self._values
        layer, field = self._layer_id, self.get(BASE, "FIELD")
        if key == "FIELD":
            if field:
                memory.put_away(values, layer, field)
            memory.bring_back(values, layer, value or "")
        elif (wanted := value["id"] if value else "") != layer:
            if layer:
                memory.put_away(values, layer)
            memory.bring_back(values, wanted)
            # The next campaign's layer often has the same field.
            new = QgsProject.instance().mapLayer(wanted)
            if new and not self.get(BASE, "FIELD") and field in new.fields().names():
                values.setdefault(BASE, {})["FIELD"] = field
        values.setdefault(BASE, {})[key] = value
        values.setdefault(WINDOW, {})["MEMORY"] = memory.text
        known = QgsProject.instance().mapLayers()
        self._without_layers([one["id"] for one in self.layers() if one["id"] not in known])

    @property
    def _layer_id(self) -> str:
        return str((self.get(BASE, "INPUT") or {}).get("id", ""))

    def _memory(self) -> Memory:
        return Memory(self.get(WINDOW, "MEMORY"), _is_general)

    def meaning(self, algorithm: str, key: str) -> Any:
        """Of a list's present choice."""
        return definition_of(algorithm, key).metadata()["meanings"][self.get(algorithm, key)]

    def choose(self, algorithm: str, key: str, meaning: Any) -> None:
        """Set a list's choice by what it means."""
        self.set(
            algorithm, key, definition_of(algorithm, key).metadata()["meanings"].index(meaning)
        )

    def parameters(self, algorithm: str, without: tuple[str, ...] = ()) -> dict[str, Any]:
        """What Processing takes."""
        found = {}
        for definition in algorithm_named(algorithm).parameterDefinitions():
            key = definition.name()
            value = None if key in without else self.get(algorithm, key)
            if isinstance(value, list):
                value = [
                    _layer_value(item, key) if isinstance(item, dict) else item for item in value
                ] or None
            if value is not None and value != "":
                found[key] = _layer_value(value, key) if isinstance(value, dict) else value
        found.update(self.borrowed(algorithm))
        if algorithm == "heavytails" and "RASTER" in found:
            found = {
                key: value
                for key, value in found.items()
                if key not in ("INPUT", "FIELD", "MODEL", "OUTPUT")
            }
        if algorithm == "correlation" and "RASTER" in found and "OTHER_RASTER" in found:
            found = {key: value for key, value in found.items() if key not in ("INPUT", "FIELD")}
        return found

    def borrowed(self, algorithm: str) -> dict[str, Any]:
        """Kriging's transform and model, for a tool whose own are left automatic."""
        if (
            algorithm not in BORROWERS
            or self.get(algorithm, "MODEL")
            or self.get(algorithm, "TRANSFORM")
        ):
            return {}
        meanings = definition_of(algorithm, "TRANSFORM").metadata()["meanings"]
        found = {"TRANSFORM": meanings.index(self.meaning(BASE, "TRANSFORM"))}
        model = self.get(BASE, "MODEL") or ""
        # Cokriging takes no trend and filters no passes, which such a model counts on.
        needs = any(self.get(BASE, key) for key in PREPARING - {"TRANSFORM"}) or "passes" in model
        if algorithm == "simulation" or not needs:
            found["MODEL"] = model
        return {key: value for key, value in found.items() if value}

    def layers(self) -> list[dict[str, Any]]:
        """Every layer's description, to be read or mended in place."""
        values = [value for own in self._values.values() for value in own.values()]
        flat = [
            item for value in values for item in (value if isinstance(value, list) else [value])
        ]
        return [item for item in flat if isinstance(item, dict)]

    def forget_layers(self, ids: list[str]) -> None:
        if self._layer_id in ids:
            self.set(BASE, "INPUT", None)
        if self.get(WINDOW, "MEMORY"):
            memory = self._memory()
            memory.forget(ids)
            self._values[WINDOW]["MEMORY"] = memory.text
        for owner, key in self._without_layers(ids):
            self.changed.emit(owner, key)

    def _without_layers(self, ids: list[str]) -> list[tuple[str, str]]:
        """Gives the owner and the key of each value that named one."""

        def gone(value: Any) -> bool:
            return isinstance(value, dict) and value["id"] in ids

        changed = []
        for owner, own in self._values.items():
            for key, value in own.items():
                if any(map(gone, value if isinstance(value, list) else [value])):
                    own[key] = None if gone(value) else [one for one in value if not gone(one)]
                    changed.append((owner, key))
        return changed

    def _output_files(self) -> list[tuple[str, str, str]]:
        return [
            (owner, key, value)
            for owner, own in self._values.items()
            for key, value in own.items()
            if _is_output(owner, key) and value not in (None, "", QgsProcessing.TEMPORARY_OUTPUT)
        ]

    def output_files(self) -> list[str]:
        """Those that the user named."""
        return [file for _, _, file in self._output_files()]

    def change_output_files(self, changed: Callable[[str], str]) -> None:
        for owner, key, file in self._output_files():
            self.set(owner, key, changed(file))

    def text(self, stored_name: Callable[[str], str] = str) -> str:
        """For the project, which knows the sources of its layers. ``stored_name`` is of a file."""
        values = _without_sources(self._values)
        for owner, key, file in self._output_files():
            values[owner][key] = stored_name(file)
        if values.get(WINDOW, {}).get("MEMORY"):
            values[WINDOW]["MEMORY"] = json.dumps(_without_sources(json.loads(self._memory().text)))
        return write_settings(WINDOW, values)

    def load(self, text: str) -> str:
        """Replace everything by a project's settings or a raster's, and say whose they were."""
        algorithm, stored = read_settings(text) if text else (WINDOW, {})
        groups = stored if algorithm == WINDOW else {algorithm: stored}
        known = {WINDOW, *(kind.identifier for kind in ALGORITHMS)}
        if not all(name in known and isinstance(own, dict) for name, own in groups.items()):
            raise InputError(tr("The stored Geostat settings are damaged, and were not used."))
        memory = self._memory()
        if self._layer_id:
            memory.put_away(self._values, self._layer_id)
        # A raster's settings replace those of its own layer alone.
        self._values = {} if algorithm == WINDOW else {WINDOW: {"MEMORY": memory.text}}
        for name, own in groups.items():
            for key, value in own.items():
                self._values.setdefault(owner_of(name, key), {})[key] = value
        return algorithm


def _layer_value(layer: dict[str, Any], key: str) -> Any:
    if QgsProject.instance().mapLayer(layer["id"]) is None:
        message = tr("Layer “{layer}” is not in the project. Add it, or choose another.")
        raise InputError(message.format(layer=layer["name"]), key)
    return (
        QgsProcessingFeatureSourceDefinition(layer["id"], True)
        if layer.get("selected_only")
        else layer["id"]
    )
