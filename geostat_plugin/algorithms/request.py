"""The values of a run's parameters, resolved while it is still safe to touch layers."""

from __future__ import annotations

import re
from typing import Any

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from ..gis.problems import InputError
from ..gis.sources import RasterSource, Source, VectorSource
from ..gis.translation import tr
from .declare import Parameter

_BARE_EXTENT = re.compile(r"[-+0-9.eE\s]+(,[-+0-9.eE\s]+){3}")


def is_unset(value: Any) -> bool:
    """Zero and False are values."""
    return (
        value is None
        or (isinstance(value, str) and not value.strip())
        or (type(value) is type(NULL) and value == NULL)
    )


class Request:
    """Plain values and layer snapshots by key. An empty or undeclared parameter is None.

    ``typed`` holds the same as a person would enter them, with a list's choice as its index.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self.algorithm_name = algorithm.name()
        self.transform_context = context.transformContext()
        self.values: dict[str, Any] = {}
        self.typed: dict[str, Any] = {}
        for definition in algorithm.parameterDefinitions():
            key = definition.name()
            if definition.isDestination():
                continue
            if is_unset(parameters.get(key)):
                if is_unset(definition.defaultValue()):
                    continue
                parameters = {**parameters, key: definition.defaultValue()}
            value = self.typed[key] = _resolve(algorithm, definition, parameters, context)
            if definition.type() == "enum":
                value = definition.metadata()["meanings"][value]
            self.values[key] = None if is_unset(value) else value

    def __getitem__(self, key: str) -> Any:
        return self.values.get(key)

    def given(self, **keys: str) -> dict[str, Any]:
        """Keyword arguments for the parameters that have a value: ``name="KEY"``."""
        return {name: self[key] for name, key in keys.items() if self[key] is not None}

    @property
    def sources(self) -> list[Source]:
        values = [
            v
            for value in self.values.values()
            for v in (value if isinstance(value, list) else [value])
        ]
        return [value for value in values if isinstance(value, Source)]


def _resolve(
    algorithm: QgsProcessingAlgorithm,
    definition: Parameter,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
) -> Any:
    key, kind = definition.name(), definition.type()
    asked = (parameters, key, context)
    if kind == "source":
        return _vector_source(parameters[key], key, context)
    if kind in ("raster", "multilayer"):
        layers = (
            algorithm.parameterAsLayerList(*asked)
            if kind == "multilayer"
            else [algorithm.parameterAsRasterLayer(*asked)]
        )
        listed = parameters[key] if isinstance(parameters[key], list) else [parameters[key]]
        if len(layers) < len(listed) or not all(
            isinstance(x, QgsRasterLayer) and x.isValid() for x in layers
        ):
            raise _unreadable(parameters[key], key)
        sources = [RasterSource(layer) for layer in layers]
        return sources if kind == "multilayer" else sources[0]
    if kind == "extent":
        return _extent(algorithm, parameters, key, context)
    if kind == "field" and definition.allowMultiple():
        # Renamed in QGIS 3.32.
        return (getattr(algorithm, "parameterAsStrings", None) or algorithm.parameterAsFields)(
            *asked
        )
    if kind == "number":
        whole = definition.dataType() == type(definition).Type.Integer
        return algorithm.parameterAsInt(*asked) if whole else algorithm.parameterAsDouble(*asked)
    readers = {
        "enum": algorithm.parameterAsEnum,
        "boolean": algorithm.parameterAsBool,
        "crs": algorithm.parameterAsCrs,
    }
    value = readers.get(kind, algorithm.parameterAsString)(*asked)
    if kind == "crs" and not value.isValid() and isinstance(parameters[key], str):
        raise InputError(
            tr("“{crs}” is not a known CRS. Write one such as EPSG:32631.").format(
                crs=parameters[key]
            ),
            key,
        )
    return value


def _vector_source(value: Any, key: str, context: QgsProcessingContext) -> VectorSource:
    options: tuple[Any, ...] = ()
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        options = (
            value.selectedFeaturesOnly,
            value.featureLimit,
            getattr(value, "filterExpression", ""),
        )
        value = value.source
    value = getattr(value, "sink", value)
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    layer = (
        value
        if isinstance(value, QgsMapLayer)
        else QgsProcessingUtils.mapLayerFromString(str(value), context)
    )
    if not isinstance(layer, QgsVectorLayer) or not layer.isValid():
        raise _unreadable(value, key)
    return VectorSource(layer, *options)


def _unreadable(value: Any, key: str) -> InputError:
    name = value.name() if isinstance(value, QgsMapLayer) else value
    return InputError(
        tr("“{layer}” cannot be opened as a layer of the right kind. Check that it exists.").format(
            layer=name
        ),
        key,
    )


def _extent(
    algorithm: QgsProcessingAlgorithm,
    parameters: dict[str, Any],
    key: str,
    context: QgsProcessingContext,
) -> QgsReferencedRectangle:
    """Bare numbers get no CRS here. QGIS would give them the project's, whatever the data's is."""
    value = parameters[key]
    bare = type(value) is QgsRectangle or (isinstance(value, str) and _BARE_EXTENT.fullmatch(value))
    crs = (
        QgsCoordinateReferenceSystem()
        if bare
        else algorithm.parameterAsExtentCrs(parameters, key, context)
    )
    return QgsReferencedRectangle(algorithm.parameterAsExtent(parameters, key, context), crs)
