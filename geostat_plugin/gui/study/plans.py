"""Between Processing's parameters and a study's recipes: what a run is of, and what it is named."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessing, QgsProcessingFeatureSourceDefinition, QgsProject

from ...algorithms.preparing.importsamples import ImportSamples
from ...algorithms.provider import ALGORITHMS
from ...gis.file_names import file_name
from ...gis.problems import InputError
from ...gis.study.inputs import (
    file_input,
    layer_input,
    layer_of_input,
    listed_places,
    present_file,
    present_source,
)
from ...gis.study.recipe import Input, Recipe, from_newer_version
from ...gis.study.stored_paths import real
from ...gis.translation import tr
from ..commands import EXTENSIONS
from ..overwriting import saved_files
from ..settings import algorithm_named, definition_of

IMPORT = ImportSamples.identifier
_LAYER_TYPES = ("source", "raster", "multilayer")
# Two runs of a tool are of the same thing if these parameters agree.
_SUBJECT_INPUTS = ("INPUT", "RASTER", "RASTERS", "OTHER_RASTER", "TARGETS", "UNITS")
_SUBJECT_FIELDS = ("FIELD", "FIELDS", "OTHER_FIELD", "CLASS_FIELD", "SHEET", "GROUP_FIELD")


def draft(algorithm: str, parameters: dict[str, Any]) -> Recipe:
    """A recipe without a folder yet. The outputs that the study will hold have bare names."""
    plain, inputs, asked = {}, {}, []
    for key, value in parameters.items():
        definition = definition_of(algorithm, key)
        if definition.isDestination():
            asked.append(key)
        elif definition.type() == "file":
            inputs[key] = [file_input(Path(value).absolute())]
        elif definition.type() in _LAYER_TYPES:
            inputs[key] = [_input(one) for one in (value if isinstance(value, list) else [value])]
        else:
            plain[key] = value
    recipe = Recipe(Path(), algorithm, plain, inputs, {})
    outputs = {key: Path(output_name(recipe, key)) for key in asked}
    outputs |= saved_files(algorithm, parameters)
    return replace(recipe, outputs=outputs, listed=_listed(recipe))


def _input(value: Any) -> Input:
    selected = isinstance(value, QgsProcessingFeatureSourceDefinition)
    layer_id = value.source.staticValue() if selected else value
    return layer_input(QgsProject.instance().mapLayer(layer_id), selected)


def _listed(recipe: Recipe) -> dict[str, str]:
    points = recipe.inputs.get("INPUT")
    return listed_places(layer_of_input(points[0]) if points else None, recipe.parameters)


def _subject_name(recipe: Recipe) -> str:
    """Its maps, or its fields, or else its layer."""
    values = [recipe.parameters.get(key) or [] for key in _SUBJECT_FIELDS if key != "GROUP_FIELD"]
    fields = [name for value in values for name in ([value] if isinstance(value, str) else value)]
    sources = [one.name for key in _SUBJECT_INPUTS for one in recipe.inputs.get(key, [])]
    if recipe.algorithm == IMPORT:
        return " ".join([Path(sources[0]).stem, *fields])
    maps = [one.name for one in recipe.inputs.get("RASTERS", [])]
    return " ".join(maps or fields or sources[:1])


def folder_name(recipe: Recipe) -> str:
    tool = algorithm_named(recipe.algorithm).displayName()
    parts = tr("Samples") if recipe.algorithm == IMPORT else tool, _subject_name(recipe)
    return file_name(" - ".join(filter(None, parts)))


def output_name(recipe: Recipe, key: str) -> str:
    """Such as zinc_estimate.tif, which still says what it is when it is sent on alone."""
    main = "samples" if recipe.algorithm == IMPORT else recipe.algorithm
    subject = file_name(_subject_name(recipe)[:24] or recipe.algorithm)
    stem = f"{subject} {main if key == 'OUTPUT' else key.lower()}".replace(" ", "_").replace(
        ".", "_"
    )
    # The name of a GeoPackage's table may not start with these.
    stem = f"_{stem}" if stem.lower().startswith(("gpkg", "sqlite", "rtree")) else stem
    return f"{stem}.{EXTENSIONS[definition_of(recipe.algorithm, key).type()]}"


def _subject(recipe: Recipe) -> list[Any]:
    def identity(given: Input) -> Any:
        layer, file = layer_of_input(given), present_file(given)
        return layer.id() if layer else given.layer_id or (file and real(file))

    sources = [[identity(one) for one in recipe.inputs.get(key, [])] for key in _SUBJECT_INPUTS]
    return [recipe.algorithm, sources, [recipe.parameters.get(key) for key in _SUBJECT_FIELDS]]


def chosen_files(plan: Recipe) -> set[Path]:
    """Of a draft: those that the user named."""
    return {real(file) for file in plan.outputs.values() if file.is_absolute()}


def earlier_run(plan: Recipe, recipes: Sequence[Recipe]) -> Recipe | None:
    """The latest run of the same thing, unless the new one reads it or is saved elsewhere."""
    subject, read = _subject(plan), list(filter(None, map(present_file, plan.all_inputs)))
    for recipe in reversed(recipes):
        if recipe.frozen or recipe.algorithm != plan.algorithm or _subject(recipe) != subject:
            continue
        replaced = set(map(real, recipe.outside_files.values())) <= chosen_files(plan)
        if replaced and not any(map(recipe.holds, read)):
            return recipe
    return None


def _require_known(recipe: Recipe) -> None:
    known = any(kind.identifier == recipe.algorithm for kind in ALGORITHMS)
    keys = [*recipe.parameters, *recipe.inputs, *recipe.outputs]
    if not (known and all(definition_of(recipe.algorithm, key) for key in keys)):
        raise from_newer_version(recipe.folder)


def parameters_of(recipe: Recipe) -> dict[str, Any]:
    """What Processing takes to make it again. Raises an error if that would not be the same run."""
    _require_known(recipe)
    parameters = dict(recipe.parameters)
    for key, inputs in recipe.inputs.items():
        if any(one.selected_only for one in inputs):
            raise InputError(
                tr("It was made from selected features. Select them again, and press Run.")
            )
        sources = [str(x) if isinstance(x, Path) else x.id() for x in map(present_source, inputs)]
        several = definition_of(recipe.algorithm, key).type() == "multilayer"
        parameters[key] = sources if several else sources[0]
    if _listed(recipe) != recipe.listed:
        raise InputError(
            tr(
                "It names samples by their row, and those rows have moved. Choose the samples "
                "again in the workbench, and press Run."
            )
        )
    outside = recipe.outside_files
    for key in recipe.outputs:
        parameters[key] = str(outside[key]) if key in outside else QgsProcessing.TEMPORARY_OUTPUT
    return parameters


def settings_of(recipe: Recipe) -> dict[str, Any]:
    """The same as the workbench holds it, where a layer is a dictionary that describes it."""
    _require_known(recipe)
    values = dict(recipe.parameters)
    for key, inputs in recipe.inputs.items():
        several = definition_of(recipe.algorithm, key).type() == "multilayer"
        values[key] = list(map(_described, inputs)) if several else _described(inputs[0])
    asked = dict.fromkeys(recipe.outputs, QgsProcessing.TEMPORARY_OUTPUT)
    asked |= {key: str(file) for key, file in recipe.outside_files.items()}
    outputs = algorithm_named(recipe.algorithm).destinationParameterDefinitions()
    return values | {one.name(): asked.get(one.name()) for one in outputs}


def _described(given: Input) -> dict[str, Any]:
    layer, address = layer_of_input(given), given.address
    return {
        "id": layer.id() if layer else given.layer_id,
        "name": given.name,
        "provider": address.provider if address else "",
        "source": address.source if address else "",
        "selected_only": given.selected_only,
        **({"band": given.band} if given.band > 1 else {}),
    }
