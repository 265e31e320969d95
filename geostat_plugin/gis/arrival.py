"""Puts a run's layers in a group of their own, right beside the points."""

from __future__ import annotations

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
from .layer_properties import HEADING, OUTPUT, RANK, RUN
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
        group = self._new_group(root, all(_holds(one, _POINTS) for one in layers))
        maps = [layer for layer in layers if isinstance(layer, QgsRasterLayer)]
        for node in nodes:
            group.addChildNode(node.clone())
            # The other rasters lie under the first, and so would their legends.
            group.children()[-1].setExpanded(node.layer() not in maps[1:])
        for node in nodes:
            _remove(node)
        others = [other for other in run_groups() if other is not group]
        for other in others:
            other.setExpanded(False)
            if maps or any(_holds(one, _POLYGONS) for one in layers):
                _hide_labelled_lines(other)
        names = numbered(self.title)
        group.setName(next(n for n in names if n not in [other.name() for other in others]))
        shown: QgsLayerTreeNode | None = group
        while shown is not None:
            shown.setExpanded(True)
            shown.setItemVisibilityChecked(True)
            shown = shown.parent()

    def _new_group(self, root: QgsLayerTree, over: bool) -> QgsLayerTreeGroup:
        """Just under the points, which stay visible; or ``over`` an input that would hide it."""
        points = root.findLayer(self.under)
        parent, source = root if points is None else points.parent(), points and points.layer()
        over = over or bool(
            source and (isinstance(source, QgsRasterLayer) or _holds(source, _POLYGONS))
        )
        place = 0 if points is None else parent.children().index(points) + (not over)
        group = parent.insertGroup(place, "")
        group.setCustomProperty(RUN, True)
        return group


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
        if node.layer() and node.layer().customProperty(OUTPUT) in ("CONTOURS", "LINES"):
            node.setItemVisibilityChecked(False)


def _remove(node: QgsLayerTreeNode) -> None:
    """With its run's group, if that is left empty: its name would tell of a result that is gone."""
    group = node.parent()
    group.removeChildNode(node)
    if not group.children() and group.customProperty(RUN):
        group.parent().removeChildNode(group)
