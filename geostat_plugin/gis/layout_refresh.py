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

from .layer_properties import GIVEN, MAP_LAYER, OUTPUT, POINTS_LAYER, set_text
from .layout_texts import label_texts
from .print_layout import fit_scale_bar, frame_layer, head_entry, is_as_framed, list_layer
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
    warnings = []
    for layout, result in _layouts():
        if result.main not in renewed:
            continue
        _add_overlays(layout, result, [one for one in result.overlays if one in added])
        _frame_again(layout, renewed)
        for legend in _items(layout, QgsLayoutItemLegend):
            _head_again(legend, renewed)
        if not _merge_texts(layout, result):
            message = tr(
                "Check the texts of layout “{layout}”: you rewrote a part that has now changed, "
                "and your words were kept."
            )
            warnings.append(message.format(layout=layout.name()))
        layout.refresh()
    return warnings


def _layouts() -> Iterator[tuple[QgsPrintLayout, Result]]:
    project = QgsProject.instance()
    for layout in project.layoutManager().printLayouts():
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
    for legend in _items(layout, QgsLayoutItemLegend, "legend"):
        tree = legend.model().rootGroup()
        # A legend that follows the Layers panel has them already.
        for layer in (one for one in overlays if tree.findLayer(one) is None):
            list_layer(legend, layer)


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


def _head_again(legend: QgsLayoutItemLegend, renewed: Collection[QgsMapLayer]) -> None:
    for node in legend.model().rootGroup().findLayers():
        if node.customProperty(GIVEN) is None:
            continue
        if node.layer() is None:
            node.parent().removeChildNode(node)
        elif node.layer() in renewed:
            head_entry(legend, node)
