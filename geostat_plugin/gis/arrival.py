"""Puts a run's layers in a group of their own, right beside the points."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import (
    QgsLayerTree,
    QgsLayerTreeGroup,
    QgsLayerTreeLayer,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsProject,
    QgsRasterLayer,
    QgsWkbTypes,
)

from .file_names import numbered
from .layer_properties import HEADING, HIDDEN, OUTPUT, RANK, RUN, TITLE, set_text
from .translation import tr

_POINTS, _POLYGONS = (
    QgsWkbTypes.GeometryType.PointGeometry,
    QgsWkbTypes.GeometryType.PolygonGeometry,
)


class Arrival:
    """``under`` is the id of the points. Without a ``title``, the layers stay where they are."""

    def __init__(self, title: str = "", under: str = "") -> None:
        self.title, self.under = title, under
        self.layer_ids: list[str] = []
        self._arranged = 0

    def arrange(self) -> None:
        """Once the layers are in the tree. It may be called again as more arrive."""
        root = QgsProject.instance().layerTreeRoot()
        nodes = [node for node in map(root.findLayer, self.layer_ids) if node and node.layer()]
        if len(nodes) <= self._arranged:
            return
        self._arranged = len(nodes)
        nodes.sort(key=lambda node: int(node.layer().customProperty(RANK)))
        for node in nodes:
            head_legend(node)
        if not self.title:
            return
        layers = [node.layer() for node in nodes]
        group = new_run_group(self.under, layers)
        maps = [layer for layer in layers if isinstance(layer, QgsRasterLayer)]
        for node in nodes:
            group.addChildNode(node.clone())
            # The other rasters lie under the first, and so would their legends.
            group.children()[-1].setExpanded(node.layer() not in maps[1:])
        for node in nodes:
            remove_node(node)
        name_group(group, self.title)
        bring_forward(group)


def place_of_run(under: str, layers: Sequence[QgsMapLayer]) -> tuple[QgsLayerTreeGroup, int]:
    """Just under the points, which stay visible; or over an input that would hide these layers."""
    root = QgsProject.instance().layerTreeRoot()
    points = root.findLayer(under)
    if points is None:
        return root, 0
    source = points.layer()
    opaque = source and (isinstance(source, QgsRasterLayer) or _holds(source, _POLYGONS))
    over = opaque or all(_holds(one, _POINTS) for one in layers)
    return points.parent(), points.parent().children().index(points) + (not over)


def new_run_group(under: str, layers: Sequence[QgsMapLayer]) -> QgsLayerTreeGroup:
    parent, place = place_of_run(under, layers)
    group = parent.insertGroup(place, "")
    group.setCustomProperty(RUN, True)
    return group


def name_group(group: QgsLayerTreeGroup, title: str) -> None:
    """With a number, if another run has that name."""
    taken = [other.name() for other in run_groups() if other is not group]
    group.setName(next(name for name in numbered(title) if name not in taken))
    set_text(group, TITLE, title)


def bring_forward(group: QgsLayerTreeGroup) -> None:
    """Open and show a run, and fold the others."""
    layers = [node.layer() for node in group.findLayers() if node.layer()]
    covers = any(isinstance(one, QgsRasterLayer) or _holds(one, _POLYGONS) for one in layers)
    for other in run_groups():
        if other is not group:
            other.setExpanded(False)
            if covers:
                _hide_labelled_lines(other)
    for node in group.findLayers():
        if node.customProperty(HIDDEN):
            node.removeCustomProperty(HIDDEN)
            node.setItemVisibilityChecked(True)
    shown: QgsLayerTreeNode | None = group
    while shown is not None:
        set_expanded(shown, True)
        shown.setItemVisibilityChecked(True)
        shown = shown.parent()


def set_expanded(node: QgsLayerTreeNode, expanded: bool) -> None:
    """The Layers panel hears only of a change, and may show a new node otherwise than it is."""
    node.setExpanded(not expanded)
    node.setExpanded(expanded)


def run_groups(parent: QgsLayerTreeGroup | None = None) -> list[QgsLayerTreeGroup]:
    """From the top of the tree down."""
    found = []
    for group in (QgsProject.instance().layerTreeRoot() if parent is None else parent).findGroups():
        found += [group] * bool(group.customProperty(RUN)) + run_groups(group)
    return found


def head_legend(node: QgsLayerTreeLayer) -> None:
    """QGIS starts a raster's legend with the band's name, such as "Band 1 (Gray)"."""
    layer = node.layer()
    if isinstance(layer, QgsRasterLayer):
        heading = layer.customProperty(HEADING) or tr("Value")
        QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, 0, str(heading))
        layer.legendChanged.emit()


def _holds(layer: QgsMapLayer, kind: QgsWkbTypes.GeometryType) -> bool:
    return not isinstance(layer, QgsRasterLayer) and layer.geometryType() == kind


def _hide_labelled_lines(group: QgsLayerTreeGroup) -> None:
    """Labels are drawn over every layer, so an older map's would be read as the new one's."""
    for node in filter(QgsLayerTree.isLayer, group.children()):
        labelled = node.layer() and node.layer().customProperty(OUTPUT) in ("CONTOURS", "LINES")
        if labelled and node.itemVisibilityChecked():
            node.setCustomProperty(HIDDEN, 1)
            node.setItemVisibilityChecked(False)


def remove_node(node: QgsLayerTreeNode) -> None:
    """With its run's group, if that is left empty: its name would tell of a result that is gone."""
    group = node.parent()
    group.removeChildNode(node)
    if not group.children() and (group.customProperty(RUN) or group.customProperty(OUTPUT)):
        remove_node(group)
