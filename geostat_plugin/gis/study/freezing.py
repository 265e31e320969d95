"""A run that is kept as it is gets a copy of its samples, which an update would change."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsMapLayer, QgsProject, QgsVectorFileWriter, QgsVectorLayer

from ..holders import close_unused_files
from ..layer_properties import KEPT_SAMPLES
from ..layout_refresh import swap_points
from ..problems import cannot_write
from ..staging import Staging
from .addresses import Address, layers_by_file
from .digests import layer_digester
from .folder import StudyFolder
from .inputs import layer_of_input
from .recipe import Recipe, RunLayer
from .run_files import delete_files
from .run_tree import drop_layers, group_of
from .showing import load_style, open_layer, save_style
from .stored_paths import real

# A layout shows no more than a few thousand, and copying far more would hold the window.
_MOST_SAMPLES = 20_000


def freeze(study: StudyFolder, recipe: Recipe) -> None:
    """Its layouts show the copy from now on."""
    samples, group = _samples(recipe), group_of(recipe.name)
    if samples is None or group is None or not _is_as_read(samples, recipe):
        study.save(replace(recipe, frozen=True))
        return
    file = recipe.folder / "samples_as_mapped.gpkg"
    address, style = Address("ogr", file), file.with_suffix(".qml")
    entry = RunLayer(KEPT_SAMPLES, samples.name(), -1, address, style, shown=False)
    _copy(samples, entry)
    study.save(replace(recipe, frozen=True, layers=[entry, *recipe.layers]))
    if (copy := open_layer(entry, load_style)) is not None:
        QgsProject.instance().addMapLayer(copy, False)
        group.insertLayer(0, copy).setItemVisibilityChecked(False)
        swap_points(_layers(recipe.layers), copy)


def thaw(study: StudyFolder, recipe: Recipe) -> None:
    kept = [entry for entry in recipe.layers if entry.key == KEPT_SAMPLES]
    others = [entry for entry in recipe.layers if entry.key != KEPT_SAMPLES]
    study.save(replace(recipe, frozen=False, layers=others))
    if kept and (samples := _samples(recipe)) is not None:
        swap_points(_layers(others), samples)
    drop_layers(_layers(kept))
    close_unused_files()
    delete_files(replace(recipe, outputs={}, layers=kept), set())


def _samples(recipe: Recipe) -> QgsVectorLayer | None:
    layer = layer_of_input(recipe.inputs["INPUT"][0]) if "INPUT" in recipe.inputs else None
    return layer if isinstance(layer, QgsVectorLayer) and layer.isValid() else None


def _is_as_read(samples: QgsVectorLayer, recipe: Recipe) -> bool:
    few = samples.featureCount() <= _MOST_SAMPLES
    return few and layer_digester(samples)() == recipe.inputs["INPUT"][0].digest


def _layers(entries: list[RunLayer]) -> list[QgsMapLayer]:
    loaded = layers_by_file()
    return [layer for entry in entries for layer in loaded.get(real(entry.address.file), [])]


def _copy(samples: QgsVectorLayer, entry: RunLayer) -> None:
    staging, options = Staging(), QgsVectorFileWriter.SaveVectorOptions()
    # A column of the layer named "fid" need not be fit for a key.
    options.layerOptions = ["FID=row_of_the_copy"]
    context = QgsProject.instance().transformContext()
    try:
        path = str(staging.reserve(entry.address.file))
        error, reason = QgsVectorFileWriter.writeAsVectorFormatV3(samples, path, context, options)[
            :2
        ]
        if error != QgsVectorFileWriter.WriterError.NoError:
            raise cannot_write(entry.address.file, reason)
        staging.commit()
    finally:
        staging.clear()
    save_style(entry, samples)
