"""Short ways to declare Processing parameters."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterString,
)

from ...gis.translation import tr

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

Parameter: TypeAlias = QgsProcessingParameterDefinition

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
ANY_GEOMETRY = QgsProcessing.SourceType.TypeVectorAnyGeometry
TABLE = QgsProcessing.SourceType.TypeVector
# The upper limit of a number that has no natural one.
LARGEST = 1e15


def helped(parameter: Parameter, text: str) -> Parameter:
    parameter.setHelp(text)
    return parameter


def advanced(*parameters: Parameter) -> list[Parameter]:
    for parameter in parameters:
        parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return list(parameters)


def layer(key: str, label: str, kind: Any, about: str = "", optional: bool = False) -> Parameter:
    """``kind`` is one kind of layer, or a list of them."""
    kinds = kind if isinstance(kind, list) else [kind]
    return helped(QgsProcessingParameterFeatureSource(key, label, kinds, optional=optional), about)


def field(
    key: str,
    label: str,
    about: str = "",
    of: str = "INPUT",
    optional: bool = False,
    several: bool = False,
) -> Parameter:
    """Of any type, since text often holds numbers."""
    parameter = QgsProcessingParameterField(
        key, label, parentLayerParameterName=of, allowMultiple=several, optional=optional
    )
    return helped(parameter, about)


def number(
    key: str,
    label: str,
    about: str = "",
    default: float | None = None,
    limits: tuple[float, float] | None = None,
    whole: bool = False,
    optional: bool = True,
) -> Parameter:
    kind = (
        QgsProcessingParameterNumber.Type.Integer
        if whole
        else QgsProcessingParameterNumber.Type.Double
    )
    parameter = QgsProcessingParameterNumber(
        key, label, kind, default, optional and default is None
    )
    if limits:
        parameter.setMinimum(limits[0])
        parameter.setMaximum(limits[1])
    return helped(parameter, about)


def text(key: str, label: str, about: str = "", optional: bool = True) -> Parameter:
    return helped(QgsProcessingParameterString(key, label, optional=optional), about)


def at_most(most: int, parameter: Parameter) -> Parameter:
    """Every list has a limit, which its help states."""
    parameter.setMetadata({"most": most})
    return helped(
        parameter, f"{parameter.help()} {tr('At most {count}.').format(count=most)}".strip()
    )


def numbers(
    key: str, label: str, about: str, most: int, optional: bool = True, several: bool = False
) -> Parameter:
    """A list of numbers, typed as text. If it is meant for ``several``, 0,90 is taken as two."""
    parameter = at_most(most, text(key, label, about, optional))
    parameter.setMetadata({**parameter.metadata(), "several": several})
    return parameter


def codes(key: str, label: str, about: str) -> Parameter:
    """A list of numbers or words, typed as text."""
    parameter = numbers(key, label, about, 100)
    parameter.setMetadata({**parameter.metadata(), "words": True})
    return parameter


def switch(key: str, label: str, about: str = "", default: bool = False) -> Parameter:
    return helped(QgsProcessingParameterBoolean(key, label, default), about)


def choice(
    key: str, label: str, options: dict[Any, str], about: str = "", default: int = 0
) -> Parameter:
    """``options`` maps what the code receives to its label. Only ever add to the end of it."""
    parameter = QgsProcessingParameterEnum(key, label, list(options.values()), defaultValue=default)
    parameter.setMetadata({"meanings": ["" if meaning is None else meaning for meaning in options]})
    return helped(parameter, about)


def raster_output(
    key: str, label: str, about: str = "", first: bool = False, usual: bool = False
) -> Parameter:
    """Only the ``first`` output is required. The dialog makes ``usual`` ones unless told not to."""
    return helped(
        QgsProcessingParameterRasterDestination(key, label, None, not first, first or usual), about
    )


def layer_output(
    key: str, label: str, kind: Any, about: str = "", first: bool = False, usual: bool = False
) -> Parameter:
    return helped(
        QgsProcessingParameterFeatureSink(key, label, kind, None, not first, first or usual), about
    )


def report_output(first: bool = False) -> Parameter:
    formats = tr("HTML files") + " (*.html)"
    return QgsProcessingParameterFileDestination(
        "REPORT", tr("Report"), formats, None, not first, True
    )
