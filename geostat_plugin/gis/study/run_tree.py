"""A run's group in the Layers panel."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsLayerTree,
    QgsLayerTreeGroup,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
)

from ..arrival import (
    bring_forward,
    head_legend,
    name_group,
    new_run_group,
    place_of_run,
    remove_node,
    run_groups,
    set_expanded,
)
from ..band_layers import Period, animate, present_maps
from ..layer_properties import BAND, OUTPUT, RANK, RUN_FOLDER, TITLE, set_text
from .addresses import Address
from .inputs import layer_of_input
from .recipe import Recipe, RunLayer


def group_of(name: str) -> QgsLayerTreeGroup | None:
    return next((one for one in run_groups() if one.customProperty(RUN_FOLDER) == name), None)


def drop_layers(layers: Sequence[QgsMapLayer]) -> None:
    """Take them out of the project, with the run's groups that they leave empty."""
    project = QgsProject.instance()
    ids = [layer.id() for layer in layers]
    for layer_id in ids:
        while (node := project.layerTreeRoot().findLayer(layer_id)) is not None:
            remove_node(node)
    project.removeMapLayers([one for one in ids if project.mapLayer(one) is not None])


def arrange(
    recipe: Recipe,
    renewed: Sequence[QgsMapLayer],
    added: Sequence[tuple[RunLayer, QgsMapLayer]],
    periods: Sequence[Period],
    forward: bool,
) -> None:
    """Put the ``added`` layers among the others. ``periods`` are those of the maps on show."""
    if not recipe.title:
        for _, layer in added:
            QgsProject.instance().layerTreeRoot().insertLayer(0, layer)
        return
    layers, group = [*renewed, *(layer for _, layer in added)], group_of(recipe.name)
    # The user has taken its layers elsewhere, and they can stay there.
    if group is None and not (added or forward):
        return
    source = next(iter(recipe.inputs.get("INPUT") or recipe.inputs.get("RASTER") or []), None)
    points = source and layer_of_input(source)
    under = points.id() if points else ""
    if group is None:
        group = new_run_group(under, layers)
        set_text(group, RUN_FOLDER, recipe.name)
    elif forward:
        group = _raised(group, *place_of_run(under, layers))
    _add(group, added, periods)
    if forward:
        _take_from_other_runs(group, [one for one in renewed if not _lies_in_run(one, recipe)])
    if not group.children():
        remove_node(group)
        return
    if group.customProperty(TITLE) != recipe.title:
        name_group(group, recipe.title)
    if forward:
        bring_forward(group)


def _raised(group: QgsLayerTreeGroup, parent: QgsLayerTreeGroup, place: int) -> QgsLayerTreeGroup:
    """Over the later runs, which would hide it; unless the user has moved it to another group."""
    siblings, runs = parent.children(), run_groups()
    if group not in siblings or not any(
        one in runs for one in siblings[place : siblings.index(group)]
    ):
        return group
    parent.insertChildNode(place, group.clone())
    parent.removeChildNode(group)
    return parent.children()[place]


def _add(
    group: QgsLayerTreeGroup,
    added: Sequence[tuple[RunLayer, QgsMapLayer]],
    periods: Sequence[Period],
) -> None:
    new_groups: dict[str, RunLayer] = {}
    for entry, layer in sorted(added, key=lambda pair: pair[0].rank):
        if entry.group:
            maps = _group_of_maps(group, entry)
            if not maps.children():
                new_groups[entry.key] = entry
            node = maps.insertLayer(_place(maps, BAND, entry.band), layer)
            expanded = False
            node.setItemVisibilityChecked(bool(entry.period))
        else:
            place = _place(group, RANK, entry.rank)
            above = [one.layer() for one in group.children()[:place] if QgsLayerTree.isLayer(one)]
            node = group.insertLayer(place, layer)
            node.setItemVisibilityChecked(entry.shown)
            # The other rasters lie under the first, and so would their legends.
            expanded = not any(isinstance(one, QgsRasterLayer) for one in above)
        head_legend(node)
        set_expanded(node, expanded)
    for entry in new_groups.values():
        dates = periods if entry.period else []
        present_maps(_group_of_maps(group, entry), dates, entry.shown)
    if periods and not new_groups and any(entry.period for entry, _ in added):
        animate(periods)


def _group_of_maps(group: QgsLayerTreeGroup, entry: RunLayer) -> QgsLayerTreeGroup:
    maps = next((x for x in group.findGroups() if x.customProperty(OUTPUT) == entry.key), None)
    if maps is None:
        maps = group.insertGroup(_place(group, RANK, entry.rank), entry.group)
        maps.setCustomProperty(OUTPUT, entry.key)
        maps.setCustomProperty(RANK, entry.rank)
    return maps


def _place(group: QgsLayerTreeGroup, key: str, number: int) -> int:
    """After the last child whose property of this ``key`` is lower."""
    children = group.children()
    for place in range(len(children), 0, -1):
        if _number(children[place - 1], key) <= number:
            return place
    return 0


def _number(node: QgsLayerTreeNode, key: str) -> int:
    owner = node.layer() if QgsLayerTree.isLayer(node) else node
    return int((owner and owner.customProperty(key)) or 0)


def _take_from_other_runs(group: QgsLayerTreeGroup, layers: Sequence[QgsMapLayer]) -> None:
    """Layers whose file, outside the study, this run has replaced."""
    for layer in layers:
        node, runs = QgsProject.instance().layerTreeRoot().findLayer(layer), run_groups()
        # The maps of a series go together.
        if node is not None and node.parent().customProperty(OUTPUT):
            node = node.parent()
        if node is not None and node.parent() is not group and node.parent() in runs:
            group.insertChildNode(_place(group, RANK, _number(node, RANK)), node.clone())
            remove_node(node)


def _lies_in_run(layer: QgsMapLayer, recipe: Recipe) -> bool:
    address = Address.of_layer(layer)
    return address is not None and recipe.holds(address.file)
