"""Runs an algorithm as a task, and puts its results in a group of the project."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsMapLayer,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..gis.problems import Remark
from .commands import add_to_history
from .stepwise import Stepwise

# A task outlives the window and the plugin, and crashes QGIS if its context goes before it.
_under_way: set[Run] = set()


class _Feedback(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.remarks: list[Remark] = []
        self.answers: list[str] = []
        self.errors: list[str] = []

    def pushAnswer(self, text: str) -> None:
        if text:
            self.answers.append(text)

    def pushInfo(self, text: str) -> None:
        self.remarks.append(Remark(text))

    def pushWarning(self, text: str) -> None:
        self.remarks.append(Remark(text, True))

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text)


class Run(QObject):
    """``ended`` carries the results, or None if the run failed or was cancelled."""

    ended = pyqtSignal(object)

    def __init__(self, algorithm: str, parameters: dict[str, Any]) -> None:
        super().__init__()
        self.algorithm, self._cancelled = algorithm, False
        self.layers: list[QgsMapLayer] = []
        self.feedback, self._context = _Feedback(), QgsProcessingContext()
        project = QgsProject.instance()
        self._context.setProject(project)
        registered = QgsApplication.processingRegistry().algorithmById(f"geostat:{algorithm}")
        add_to_history(registered, parameters, self._context)
        loaded = {
            definition.name(): QgsProcessingOutputLayerDefinition(
                parameters[definition.name()], project
            )
            for definition in registered.destinationParameterDefinitions()
            if definition.name() in parameters and definition.type() != "fileDestination"
        }
        self._task: QgsProcessingAlgRunnerTask | None = QgsProcessingAlgRunnerTask(
            registered, parameters | loaded, self._context, self.feedback
        )
        self._task.executed.connect(self._finish)

    def start(self) -> None:
        _under_way.add(self)
        QgsApplication.taskManager().addTask(self._task)

    def cancel(self) -> None:
        if self in _under_way:
            self._cancelled = True
            if self._task is not None:
                self._task.cancel()

    def wait(self, milliseconds: int) -> None:
        if self in _under_way and self._task is not None:
            self._task.waitForFinished(milliseconds)

    def _finish(self, succeeded: bool, results: dict[str, Any]) -> None:
        self._task = None
        Stepwise(self._arrive(results if succeeded else {}))

    def _arrive(self, results: dict[str, Any]) -> Iterator[None]:
        """The layers are opened one by one, and only then join the project, all together."""
        try:
            for destination in self._context.layersToLoadOnCompletion() if results else ():
                if not self._cancelled:
                    QgsProcessingUtils.mapLayerFromString(destination, self._context)
                    yield
            if results and not self._cancelled:
                self._load_layers()
            else:
                results = {}
        finally:
            _under_way.discard(self)
        self.ended.emit(results or None)

    def _load_layers(self) -> None:
        context, project, layers = self._context, QgsProject.instance(), self.layers
        for destination, details in context.layersToLoadOnCompletion().items():
            # It is open by now, but the user may have removed a layer of the project meanwhile.
            layer = QgsProcessingUtils.mapLayerFromString(destination, context)
            if layer is None:
                continue
            # Else it is the project's layer of an older result, whose file was just replaced.
            if context.temporaryLayerStore().mapLayer(layer.id()):
                layer = project.addMapLayer(
                    context.temporaryLayerStore().takeMapLayer(layer), False
                )
            layer.setName(details.name)
            details.postProcessor().postProcessLayer(layer, context, self.feedback)
            layers.append(layer)
        root = project.layerTreeRoot()
        for layer in layers:
            if root.findLayer(layer) is None:
                root.insertLayer(0, layer)
        if layers:
            details.postProcessor().arrival.arrange()
