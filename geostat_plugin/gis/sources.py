"""Snapshots of layers: taken on the main thread, safe on any other, and outliving the layer."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from osgeo import ogr
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsMapLayer,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from .problems import InputError
from .translation import tr


class Source:
    def __init__(self, layer: QgsMapLayer) -> None:
        self.name, self.crs, self.layer_id = layer.name(), layer.crs(), layer.id()
        self.provider, self.uri = layer.providerType(), layer.source()
        # Without any password, as it is stored with the results.
        self.public_uri = layer.publicSource()
        parts = QgsProviderRegistry.instance().decodeUri(self.provider, self.uri)
        self.file = Path(parts["path"]) if parts.get("path") else None
        self._table = parts.get("layerName") or ""

    def table_name(self) -> str:
        """Within its file. A source that names none means the first."""
        with suppress(RuntimeError, AttributeError):
            store = None if self._table else ogr.Open(str(self.file))
            return self._table or store.GetLayer(0).GetName()  # type: ignore[union-attr]
        return ""


class VectorSource(Source):
    def __init__(
        self, layer: QgsVectorLayer, selected_only: bool = False, limit: int = -1, where: str = ""
    ) -> None:
        super().__init__(layer)
        self.fields, self.wkb_type = QgsFields(layer.fields()), layer.wkbType()
        self.selected_only = selected_only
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
    def __init__(self, layer: QgsRasterLayer) -> None:
        super().__init__(layer)
        ranges = layer.dataProvider().userNoDataValues(1)
        self.declared_missing = [(span.min(), span.max()) for span in ranges]
