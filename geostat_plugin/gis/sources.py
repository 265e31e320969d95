"""Snapshots of layers: taken on the main thread, safe on any other, and outliving the layer."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from .places import Place
from .problems import InputError
from .translation import tr


class Source:
    def __init__(self, layer: QgsMapLayer) -> None:
        self.name, self.crs, self.layer_id = layer.name(), layer.crs(), layer.id()
        # ``name`` may come to say more than the layer's own.
        self.layer_name = self.name
        self.provider, self.uri = layer.providerType(), layer.source()
        # Without any password, as it is stored with the results.
        self.public_uri = layer.publicSource()
        self.place = Place.of_layer(self.provider, self.uri)
        self.drawn_on: list[Source] = []


class FileSource(Source):
    """A file that is no layer, and that no output may replace either."""

    def __init__(self, path: str) -> None:
        self.name, self.layer_id, self.provider = Path(path).stem, "", ""
        self.uri = self.public_uri = path
        self.layer_name = self.name
        self.place, self.drawn_on = Place(Path(path)), []


class VectorSource(Source):
    def __init__(
        self, layer: QgsVectorLayer, selected_only: bool = False, limit: int = -1, where: str = ""
    ) -> None:
        super().__init__(layer)
        self.fields, self.wkb_type = QgsFields(layer.fields()), layer.wkbType()
        self.selected_only = selected_only
        self.filters = [text for text in (layer.subsetString(), where) if text]
        # Joined layers, and those of a virtual layer, are inputs too.
        project = layer.project() or QgsProject.instance()
        linked = [join.joinLayer() for join in layer.vectorJoins()]
        linked += [project.mapLayer(one.layerId()) for one in layer.dependencies()]
        self.drawn_on = [Source(other) for other in linked if other is not None]
        self.count = max(layer.selectedFeatureCount() if selected_only else layer.featureCount(), 1)
        self._features = QgsVectorLayerFeatureSource(layer)
        self._request = QgsFeatureRequest().setLimit(limit)
        self.selected_ids = set(layer.selectedFeatureIds())
        if where:
            self._request.setFilterExpression(where)
        elif selected_only:
            self._request.setFilterFids(layer.selectedFeatureIds())
        self._context = layer.createExpressionContext()
        self._request.setExpressionContext(self._context)

    def features(self, attributes: list[int] | None = None) -> Iterator[QgsFeature]:
        """With all attributes, or only those at these indexes."""
        request = QgsFeatureRequest(self._request)
        if attributes is not None:
            request.setSubsetOfAttributes(attributes)
        for feature in self._features.getFeatures(request):
            if not self.selected_only or feature.id() in self.selected_ids:
                yield feature

    def ids_where(self, condition: str, key: str) -> set[int]:
        expression, context, ids = (
            QgsExpression(condition),
            QgsExpressionContext(self._context),
            set(),
        )
        problem = expression.parserErrorString() or (
            "" if expression.prepare(context) else expression.evalErrorString()
        )
        for feature in () if problem else self.features():
            context.setFeature(feature)
            if expression.evaluate(context):
                ids.add(feature.id())
            problem = problem or expression.evalErrorString()
        if problem:
            message = tr("The expression “{expression}” cannot be used: {problem}")
            raise InputError(message.format(expression=condition, problem=problem.strip()), key)
        return ids


class RasterSource(Source):
    """One band: the one that the layer shows, or else the first. ``name`` tells which, if need be.

    Unless it is taken ``as_shown``, the layer only stands for its file, and gives the first band.
    """

    def __init__(self, layer: QgsRasterLayer, as_shown: bool = True) -> None:
        super().__init__(layer)
        shown = bands_shown(layer) if as_shown else []
        self.band, self.mixes_bands = shown[0] if len(shown) == 1 else 1, len(shown) > 1
        ranges = layer.dataProvider().userNoDataValues(self.band) if layer.isValid() else []
        self.declared_missing = [(span.min(), span.max()) for span in ranges]
        if layer.bandCount() > 1:
            # QGIS gives "Band 2", or "Band 2: K" if the file names it.
            band_name = layer.bandName(self.band)
            if band_name.partition(": ")[2] != self.name:
                self.name = f"{self.name} ({band_name})"


def bands_shown(layer: QgsRasterLayer) -> list[int]:
    renderer = layer.renderer()
    return sorted({band for band in renderer.usesBands() if band > 0}) if renderer else []
