"""What every Geostat algorithm shares."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProperty,
)
from qgis.PyQt.QtGui import QIcon

from ...gis.dependencies import missing_library_advice
from ...gis.problems import InputError
from ...gis.resources import plugin_icon
from ...gis.translation import tr
from .declare import Parameter
from .request import Request
from .values import READERS, in_plain_types, is_unset

if TYPE_CHECKING:
    from .job import Job


def group_names() -> dict[str, str]:
    return {
        "interpolation": tr("Interpolation"),
        "models": tr("Models and validation"),
        "boundaries": tr("Boundaries"),
        "outliers": tr("Outliers and extremes"),
        "preparing": tr("Preparing data"),
        "planning": tr("Simulation and sampling"),
    }


class RasterContents(NamedTuple):
    """The least that a raster output asks of its format."""

    data_type: str = "float32"
    bands: int = 1
    has_crs: bool = True


class GeostatAlgorithm(QgsProcessingAlgorithm):
    """A subclass gives its names and help, declares its parameters, and runs a job."""

    identifier: ClassVar[str]
    section: ClassVar[str]
    # Whether it returns the text of a model.
    has_model: ClassVar[bool] = True

    def about(self) -> list[str]:
        """The paragraphs of the help."""
        raise NotImplementedError

    def declare(self) -> list[Parameter]:
        raise NotImplementedError

    def numbers(self) -> dict[str, str]:
        """The keys and labels of the numbers that the algorithm returns."""
        return {}

    def raster_contents(self, request: Request) -> dict[str, RasterContents]:
        """By key, of the outputs that are not one band of decimals. It is known before the work."""
        return {}

    def work(self, job: Job) -> None:
        raise NotImplementedError

    def labels(self) -> dict[str, str]:
        """Of the parameters, by key."""
        return {one.name(): one.description() for one in self.parameterDefinitions()}

    def name(self) -> str:
        return self.identifier

    def groupId(self) -> str:
        return self.section

    def group(self) -> str:
        return group_names()[self.section]

    def icon(self) -> QIcon:
        return plugin_icon()

    def tags(self) -> list[str]:
        return tr("kriging,geostatistics,interpolation,variogram").split(",")

    def shortHelpString(self) -> str:
        return "\n".join(self.about())

    def createInstance(self) -> GeostatAlgorithm:
        return type(self)()

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        for parameter in self.declare():
            self.addParameter(parameter)
        for key, label in self.numbers().items():
            self.addOutput(QgsProcessingOutputNumber(key, label))
        if self.has_model:
            self.addOutput(QgsProcessingOutputString("FITTED_MODEL", tr("Fitted model")))

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """QGIS's own check says only “Incorrect parameter value”, and takes no list or array."""
        plain = {key: in_plain_types(value) for key, value in parameters.items()}
        for definition in self.parameterDefinitions():
            key, read = definition.name(), READERS.get(definition.type())
            if read and not is_unset(plain.get(key)) and not isinstance(plain[key], QgsProperty):
                try:
                    plain[key] = read(definition, plain[key])
                except InputError as error:
                    return False, str(error)
        accepted, message = super().checkParameterValues(plain, context)
        return accepted, message

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        self._request: Request | InputError
        try:
            self._request = Request(self, parameters, context)
        except InputError as error:
            # Raised from here, it would reach a script only as "there were errors".
            self._request = error
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        # Dropped with the run, so that the input files are not held open after it.
        request = self._request
        del self._request
        advice = missing_library_advice()
        if advice or isinstance(request, InputError):
            raise QgsProcessingException(advice or str(request))
        from .job import Job

        return Job(self, request, context, feedback or QgsProcessingFeedback()).perform(self.work)
