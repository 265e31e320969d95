"""Gives a layer that was made again its new legend, with what the user changed in the old one."""

from __future__ import annotations

import json
from typing import Any

from qgis.core import QgsMapLayer, QgsPalettedRasterRenderer, QgsRasterLayer

from .layer_properties import GIVEN, set_text

# The value, the label and the colour of each class.
Classes = list[list[Any]]

# Their classes are ranges of the values themselves, so the user's own stay true.
_BY_VALUE = ("singlebandpseudocolor", "graduatedSymbol")


def note_legend(layer: QgsMapLayer) -> None:
    """As Geostat gave it."""
    set_text(layer, GIVEN, json.dumps(_legend(layer)))


def _legend(layer: QgsMapLayer) -> list[Any]:
    """Rounded, as saving a project does."""
    renderer = layer.renderer()
    kind, classes = renderer.type() if renderer else "", []
    if kind == "singlebandpseudocolor":
        items = renderer.shader().rasterShaderFunction().colorRampItemList()
        classes = [[f"{one.value:.6g}", one.label, one.color.name()] for one in items]
    elif kind == "paletted":
        classes = [[one.value, one.label, one.color.name()] for one in renderer.classes()]
    elif kind == "graduatedSymbol":
        classes = [
            [f"{one.lowerValue():.6g} {one.upperValue():.6g}", one.label(), _colour(one)]
            for one in renderer.ranges()
        ]
    elif kind == "categorizedSymbol":
        classes = [[str(one.value()), one.label(), _colour(one)] for one in renderer.categories()]
    elif kind == "RuleRenderer":
        rules = renderer.rootRule().children()
        classes = [[one.filterExpression(), one.label(), _colour(one)] for one in rules]
    return [kind, classes]


def _colour(entry: Any) -> str:
    return str(entry.symbol().color().name()) if entry.symbol() else ""


def renew_legend(layer: QgsMapLayer, fresh: QgsMapLayer) -> bool:
    """``fresh`` is the same file in Geostat's style. Returns whether the user's classes stay."""
    now, new = _legend(layer), _legend(fresh)
    given = json.loads(layer.customProperty(GIVEN) or "null")
    kept = False
    if given is None:
        _take(layer, fresh.renderer().clone())
    elif given == new:
        return False
    elif given == now or (now[0] == new[0] and new[0] not in _BY_VALUE):
        _take(layer, _in_users_symbols(layer, fresh, given[1]))
    else:
        kept = True
        if now[0] == new[0] == "graduatedSymbol":
            _widen(layer.renderer(), fresh.renderer())
    set_text(layer, GIVEN, json.dumps(new))
    return kept


def _take(layer: QgsMapLayer, renderer: Any) -> None:
    if isinstance(layer, QgsRasterLayer) and layer.renderer():
        renderer.setOpacity(layer.renderer().opacity())
    if renderer is not None:
        layer.setRenderer(renderer)


def _in_users_symbols(layer: QgsMapLayer, fresh: QgsMapLayer, given: Classes) -> Any:
    """The new classes, in the colours, labels and outlines that the user gave to the old ones."""
    old, new = layer.renderer(), fresh.renderer().clone()
    kind, classes = _legend(fresh)
    changes = _users_changes(given, _legend(layer)[1], classes)
    if kind == "paletted":
        table, colours = new.classes(), [one.color for one in old.classes()]
        for entry, (place, label, recoloured) in zip(table, changes):
            entry.label, entry.color = label, colours[place] if recoloured else entry.color
        return QgsPalettedRasterRenderer(layer.dataProvider(), new.band(), table)
    if kind == "singlebandpseudocolor":
        return new
    old_items = [one for one in old.legendSymbolItems() if one.symbol()]
    for index, (item, (place, label, recoloured)) in enumerate(
        zip(new.legendSymbolItems(), changes)
    ):
        if place < len(old_items):
            symbol = old_items[place].symbol().clone()
            # Rules keep their colours, and a new one would reach the halo too.
            if not recoloured and kind != "RuleRenderer":
                symbol.setColor(item.symbol().color())
            new.setLegendSymbolItem(item.ruleKey(), symbol)
        if kind == "categorizedSymbol":
            new.updateCategoryLabel(index, label)
        elif kind == "RuleRenderer":
            new.rootRule().children()[index].setLabel(label)
    return new


def _users_changes(given: Classes, now: Classes, new: Classes) -> list[tuple[int, str, bool]]:
    """For each new class: the place of its old one, its label, and whether the user coloured it.

    A class is known by its label, as its code may shift, and else by its code. The user's label
    stays only if the class still means the same.
    """
    by_label = {one[1]: one for one in given}
    by_code = {one[0]: one for one in given if one[1] not in {other[1] for other in new}}
    places = {one[0]: place for place, one in enumerate(now)}
    changes = []
    for code, label, _ in new:
        before = by_label.get(label) or by_code.get(code)
        if before is None or before[0] not in places:
            changes.append((0, label, False))
        else:
            _, own_label, colour = now[places[before[0]]]
            shown = own_label if before[1] == label else label
            changes.append((places[before[0]], shown, colour != before[2]))
    return changes


def _widen(renderer: Any, fresh: Any) -> None:
    """A feature beyond the outer classes would not be drawn at all."""
    own, new = renderer.ranges(), fresh.ranges()
    if own and new:
        renderer.updateRangeLowerValue(0, min(own[0].lowerValue(), new[0].lowerValue()))
        renderer.updateRangeUpperValue(
            len(own) - 1, max(own[-1].upperValue(), new[-1].upperValue())
        )
