"""The values of a run's parameters, resolved while it is still safe to touch layers."""

from __future__ import annotations

import difflib
import re
from typing import Any

from qgis.core import (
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

from ...gis.problems import InputError
from ...gis.sources import FileSource, RasterSource, Source, VectorSource
from ...gis.translation import tr
from ...gis.typed_numbers import typed_list
from .declare import Parameter
from .values import (
    READERS,
    check_length,
    evaluated,
    in_plain_types,
    is_unset,
    list_options,
    refusal,
)

_EXTENT_TEXT = re.compile(r"[-+0-9.eE\s]+(,[-+0-9.eE\s]+){3}(\[(?P<crs>.*)\])?", re.DOTALL)


class Request:
    """Plain values and layer snapshots by key. An empty or undeclared parameter is None.

    ``typed`` holds the same as a person would enter them, with a list's choice as its index.
    ``warnings`` say what was not taken as it was given.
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
        self.parameters = {key: in_plain_types(value) for key, value in parameters.items()}
        self.labels = algorithm.labels()
        self.warnings = [_unknown(key, self.labels) for key in parameters if key not in self.labels]
        for definition in algorithm.parameterDefinitions():
            if not definition.isDestination():
                self._read(algorithm, definition, context)

    def _read(
        self,
        algorithm: QgsProcessingAlgorithm,
        definition: Parameter,
        context: QgsProcessingContext,
    ) -> None:
        key, label, metadata = definition.name(), definition.description(), definition.metadata()
        given = evaluated(definition, self.parameters.get(key), context)
        if is_unset(given):
            data_defined = self.parameters.get(key)
            if isinstance(data_defined, QgsProperty) and data_defined.isActive():
                message = tr("The expression for “{name}” gave no value, so it was left empty.")
                self.warnings.append(message.format(name=label))
            given = definition.defaultValue()
            if is_unset(given):
                return
        value = self.typed[key] = _resolve(algorithm, definition, given, context)
        if definition.type() == "number" and value != float(given):
            message = tr("“{name}” takes a whole number, so {given} was rounded to {value}.")
            self.warnings.append(message.format(name=label, given=given, value=value))
        if "meanings" in metadata:
            value = metadata["meanings"][value]
        if "most" in metadata:
            value = self._entries(definition, value) if isinstance(value, str) else value
            check_length(definition, value)
        self.values[key] = None if is_unset(value) else value

    def _entries(self, definition: Parameter, text: str) -> tuple[float | str, ...]:
        label = definition.description()
        try:
            entries, is_sure = typed_list(text, **list_options(definition))
        except InputError as error:
            raise InputError(f"{label}: {error}", definition.name()) from None
        if not is_sure:
            message = tr(
                "“{text}” was read as {entries}. If that is wrong, put semicolons between the "
                "numbers, and no mark for thousands in them."
            )
            read = "; ".join(one if isinstance(one, str) else f"{one:.12g}" for one in entries)
            self.warnings.append(f"{label}: {message.format(text=text[:200], entries=read[:200])}")
        return entries

    def __getitem__(self, key: str) -> Any:
        return self.values.get(key)

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        """The working CRS that was asked for, or an invalid one."""
        return self["CRS"] or QgsCoordinateReferenceSystem()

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
        given = [value for value in values if isinstance(value, Source)]
        return [*given, *(linked for source in given for linked in source.drawn_on)]


def _unknown(key: str, labels: dict[str, str]) -> str:
    message = tr("This algorithm has no parameter {key}, so it was not used.").format(key=key)
    close = difflib.get_close_matches(str(key).upper(), labels, 1)
    return f"{message} {tr('Did you mean {key}?').format(key=close[0])}" if close else message


def _resolve(
    algorithm: QgsProcessingAlgorithm,
    definition: Parameter,
    value: Any,
    context: QgsProcessingContext,
) -> Any:
    key, kind = definition.name(), definition.type()
    asked = ({key: value}, key, context)
    if kind in READERS:
        return READERS[kind](definition, value)
    if kind == "source":
        return _vector_source(value, key, context)
    if kind == "file":
        return FileSource(str(value))
    if kind == "extent":
        return _extent(algorithm, definition, value, context)
    if kind == "crs":
        crs = algorithm.parameterAsCrs(*asked)
        # The dialog passes an invalid CRS for none.
        if not crs.isValid() and not isinstance(value, QgsCoordinateReferenceSystem):
            message = tr("“{crs}” is not a known CRS. Write one such as EPSG:32631.")
            raise InputError(message.format(crs=value), key)
        return crs
    several = kind == "multilayer"
    layers = (
        algorithm.parameterAsLayerList(*asked)
        if several
        else [algorithm.parameterAsRasterLayer(*asked)]
    )
    listed = value if isinstance(value, list) else [value]
    if len(layers) < len(listed) or not all(
        isinstance(x, QgsRasterLayer) and x.isValid() for x in layers
    ):
        raise _unreadable(value, key)
    # A path gives the same band whether or not the project has a layer of that file.
    texts = {one for one in listed if isinstance(one, str)}
    chosen = {one.id() for one in listed if isinstance(one, QgsMapLayer)} | texts
    sources = [RasterSource(x, x.id() in chosen or x.name() in texts) for x in layers]
    return sources if several else sources[0]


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
    definition: Parameter,
    value: Any,
    context: QgsProcessingContext,
) -> QgsReferencedRectangle:
    """Bare numbers get no CRS here. QGIS would give them the project's, whatever the data's is."""
    asked, text = ({definition.name(): value}, definition.name(), context), str(value).strip()
    rectangle, crs = algorithm.parameterAsExtent(*asked), QgsCoordinateReferenceSystem()
    named = _EXTENT_TEXT.fullmatch(text) if isinstance(value, str) else None
    if named:
        crs = QgsCoordinateReferenceSystem(named["crs"] or "")
    elif type(value) is not QgsRectangle:
        crs = algorithm.parameterAsExtentCrs(*asked)
    unread = rectangle.isNull() and not (named or isinstance(value, QgsRectangle))
    if unread or (named and named["crs"] and not crs.isValid()):
        remedy = tr("Write it as west, east, south, north and a CRS: 0,900,0,500 [EPSG:32631]")
        raise refusal(definition, value, remedy)
    return QgsReferencedRectangle(rectangle, crs)
