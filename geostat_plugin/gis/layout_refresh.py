"""Keeps print layouts true when their maps are made again, with what the user changed in them."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Any

from qgis.core import (
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
)

from .layer_properties import GIVEN, HIDDEN, MAP_FILE, MAP_LAYER, OUTPUT, POINTS_LAYER, set_text
from .layout_texts import label_texts
from .print_layout import fit_scale_bar, frame_layer, head_entry, is_as_framed, list_layer, map_file
from .results import Result, result_of_layer
from .text_merge import merge
from .translation import tr


def note_given_texts() -> None:
    """For layouts of older releases, which did not record what they said, before a map changes."""
    for layout, result in _layouts():
        texts = label_texts(result, _points(layout))
        for label in _items(layout, QgsLayoutItemLabel):
            if label.id() in texts and label.customProperty(GIVEN) is None:
                # A subtitle ends in the day on which it was made.
                dated = label.text()[-10:] if label.id() == "subtitle" else ""
                set_text(label, GIVEN, texts[label.id()][: -len(dated) or None] + dated)


def refresh_layouts(
    renewed: Collection[QgsMapLayer], added: Collection[QgsMapLayer] = ()
) -> list[str]:
    """Those of the ``renewed`` layers, whose run has also ``added`` some. Returns warnings."""
    warnings, renewed = [], [*renewed, *added]
    _find_maps_again(added)
    for layout, result in _layouts():
        if result.main not in renewed:
            continue
        _fill_inset(layout, result)
        _add_overlays(layout, result, [one for one in result.overlays if one in added])
        _frame_again(layout, renewed)
        for legend in _items(layout, QgsLayoutItemLegend):
            _head_again(legend)
        if not _merge_texts(layout, result):
            message = tr(
                "Check the texts of layout “{layout}”: you rewrote a part that has now changed, "
                "and your words were kept."
            )
            warnings.append(message.format(layout=layout.name()))
        layout.refresh()
    return warnings


def layouts_of_maps(layers: Collection[QgsMapLayer]) -> list[str]:
    """The names of those whose main map is one of these layers."""
    ids, layouts = {layer.id() for layer in layers}, _all_layouts()
    return [layout.name() for layout in layouts if layout.customProperty(MAP_LAYER) in ids]


def hide_empty_insets() -> None:
    """QGIS would draw the whole project in a map that has lost its only layer."""
    for layout in _all_layouts():
        for view in _items(layout, QgsLayoutItemMap, "uncertainty"):
            if view.keepLayerSet() and view.isVisible() and not view.layers():
                view.setCustomProperty(HIDDEN, 1)
                view.setVisibility(False)


def swap_points(maps: Collection[QgsMapLayer], points: QgsMapLayer) -> None:
    """The layouts of these maps show other samples from now on."""
    for layout, result in _layouts():
        old = _points(layout)
        if result.main not in maps or old is None:
            continue
        layout.setCustomProperty(POINTS_LAYER, points.id())
        for view in _items(layout, QgsLayoutItemMap):
            view.setLayers([points if layer is old else layer for layer in view.layers()])
        for legend in _items(layout, QgsLayoutItemLegend, "legend"):
            node = legend.model().rootGroup().findLayer(old)
            if node is not None and node.customProperty(GIVEN) is not None:
                node.parent().removeChildNode(node)
                list_layer(legend, points)
        layout.refresh()


def _all_layouts() -> list[QgsPrintLayout]:
    return list(QgsProject.instance().layoutManager().printLayouts())


def _find_maps_again(added: Collection[QgsMapLayer]) -> None:
    """For layouts whose map had been removed from the project."""
    by_file = {map_file(layer): layer for layer in added}
    for layout in _all_layouts():
        main = by_file.get(layout.customProperty(MAP_FILE))
        if main is None or QgsProject.instance().mapLayer(layout.customProperty(MAP_LAYER)):
            continue
        layout.setCustomProperty(MAP_LAYER, main.id())
        for view in _items(layout, QgsLayoutItemMap, "map"):
            view.setLayers([*view.layers(), main])
        _list_in(layout, "legend", main, 0)


def _list_in(layout: QgsPrintLayout, name: str, layer: QgsMapLayer, place: int = -1) -> None:
    for legend in _items(layout, QgsLayoutItemLegend, name):
        # A legend that follows the Layers panel has it already.
        if legend.model().rootGroup().findLayer(layer) is None:
            list_layer(legend, layer, place)


def _fill_inset(layout: QgsPrintLayout, result: Result) -> None:
    for view in _items(layout, QgsLayoutItemMap, "uncertainty"):
        if view.keepLayerSet() and not view.layers() and result.uncertainty is not None:
            view.setLayers([result.uncertainty])
            _list_in(layout, "uncertainty legend", result.uncertainty)
            if view.customProperty(HIDDEN):
                view.removeCustomProperty(HIDDEN)
                view.setVisibility(True)


def _layouts() -> Iterator[tuple[QgsPrintLayout, Result]]:
    project = QgsProject.instance()
    for layout in _all_layouts():
        drawn = [
            layer for view in _items(layout, QgsLayoutItemMap, "map") for layer in view.layers()
        ]
        maps = [
            one for one in drawn if isinstance(one, QgsRasterLayer) and one.customProperty(OUTPUT)
        ]
        main = project.mapLayer(layout.customProperty(MAP_LAYER) or "")
        # The user may have put another map in its place. Older releases did not note which it is.
        main = maps[0] if maps and main not in maps else main
        if main is not None and main.isValid():
            yield layout, result_of_layer(main)


def _items(layout: QgsPrintLayout, kind: Any, name: str | None = None) -> list[Any]:
    return [item for item in layout.items() if isinstance(item, kind) and name in (None, item.id())]


def _points(layout: QgsPrintLayout) -> QgsMapLayer | None:
    return QgsProject.instance().mapLayer(layout.customProperty(POINTS_LAYER) or "")


def _merge_texts(layout: QgsPrintLayout, result: Result) -> bool:
    """Whether every change could be made."""
    texts, whole = label_texts(result, _points(layout)), True
    for label in _items(layout, QgsLayoutItemLabel):
        given = label.customProperty(GIVEN)
        if given is not None and label.id() in texts:
            merged = merge(given, label.text(), texts[label.id()])
            label.setText(merged.text)
            set_text(label, GIVEN, texts[label.id()])
            whole = whole and not merged.conflict
    return whole


def _add_overlays(layout: QgsPrintLayout, result: Result, overlays: list[QgsMapLayer]) -> None:
    """Such as the veil over cells that the new samples no longer reach."""
    for view in _items(layout, QgsLayoutItemMap, "map"):
        drawn = view.layers()
        if result.main in drawn:
            place = drawn.index(result.main)
            view.setLayers([*drawn[:place], *overlays, *drawn[place:]])
    for layer in overlays:
        _list_in(layout, "legend", layer)


def _frame_again(layout: QgsPrintLayout, renewed: Collection[QgsMapLayer]) -> None:
    """New samples may widen the map. A view that the user has moved stays."""
    for view in _items(layout, QgsLayoutItemMap):
        maps = [one for one in view.layers() if isinstance(one, QgsRasterLayer) and one in renewed]
        if maps and is_as_framed(view):
            scale = view.extent().width()
            frame_layer(view, maps[0])
            for bar in _items(layout, QgsLayoutItemScaleBar):
                if bar.linkedMap() == view and view.extent().width() != scale:
                    fit_scale_bar(bar)


def _head_again(legend: QgsLayoutItemLegend) -> None:
    for node in legend.model().rootGroup().findLayers():
        if node.customProperty(GIVEN) is None:
            continue
        if node.layer() is None:
            node.parent().removeChildNode(node)
        else:
            head_entry(legend, node)
