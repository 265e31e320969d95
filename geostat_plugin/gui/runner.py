"""Runs an algorithm as a task, keeps its results in the study, and shows them in the project."""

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
    QgsProject,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..algorithms.framework.settings_text import leave_sources_out
from ..gis.problems import InputError, Remark
from ..gis.study.recipe import Recipe
from .commands import add_to_history
from .stepwise import Stepwise
from .study.keeper import Keeper
from .study.keeping import Keeping
from .study.plans import chosen_files

# A task outlives the window and the plugin, and crashes QGIS if its context goes before it.
_under_way: set[Run] = set()


class Feedback(QgsProcessingFeedback):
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
    """``plan`` is the draft of these ``parameters``, and ``replaces`` names an earlier run.

    It raises an ``InputError`` if the study cannot take it. ``ended`` carries the results, or None
    if the run failed or was cancelled. By then it has its ``name`` in the study.
    """

    ended = pyqtSignal(object)

    def __init__(
        self,
        keeper: Keeper,
        plan: Recipe,
        parameters: dict[str, Any],
        replaces: str = "",
        forward: bool = True,
    ) -> None:
        super().__init__()
        self._keeping = Keeping(keeper, plan, replaces)
        self._keeper, self._forward, self.name = keeper, forward, ""
        self._cancelled = self._closed = False
        self._arrival: Stepwise | None = None
        self.layers: list[QgsMapLayer] = []
        # About the files that it replaced.
        self.warnings: list[Remark] = []
        self.feedback, self._context = Feedback(), QgsProcessingContext()
        project = QgsProject.instance()
        self._context.setProject(project)
        if not chosen_files(plan):
            leave_sources_out(self._context)
        registered = QgsApplication.processingRegistry().algorithmById(f"geostat:{plan.algorithm}")
        add_to_history(registered, parameters, self._context)
        files: dict[str, Any] = self._keeping.destinations()
        for key, file in files.items():
            if registered.parameterDefinition(key).type() != "fileDestination":
                files[key] = QgsProcessingOutputLayerDefinition(file, project)
        self._task: QgsProcessingAlgRunnerTask | None = QgsProcessingAlgRunnerTask(
            registered, parameters | files, self._context, self.feedback
        )
        self._task.executed.connect(self._finish)
        keeper.moving.connect(self._finish_showing)
        keeper.destroyed.connect(self._on_closing)
        project.cleared.connect(self._on_closing)

    def start(self) -> None:
        _under_way.add(self)
        QgsApplication.taskManager().addTask(self._task)

    def cancel(self) -> None:
        """Once its files are in place, it is too late."""
        if self in _under_way:
            self._cancelled = True
            if self._task is not None:
                self._task.cancel()

    def wait(self, milliseconds: int) -> None:
        if self in _under_way and self._task is not None:
            self._task.waitForFinished(milliseconds)

    def _on_closing(self) -> None:
        """Of the project, or of the plugin."""
        self._closed = True
        self.cancel()

    def _finish_showing(self) -> None:
        if self._arrival is not None and self.name:
            self._arrival.finish()

    def _finish(self, succeeded: bool, results: dict[str, Any]) -> None:
        self._task = None
        self._arrival = Stepwise(self._arrive(results if succeeded else {}))

    def _arrive(self, results: dict[str, Any]) -> Iterator[None]:
        said, done = self.feedback, False
        try:
            if results:
                yield from self._keeping.wait_for_digests()
            if results and not self._cancelled:
                yield from self._keep(results)
                done = not self._closed
        except InputError as error:
            said.errors.append(str(error))
        finally:
            self._keeping.close()
            _under_way.discard(self)
            said.errors[:] = map(self._keeping.in_users_terms, said.errors)
            self.ended.emit(results if done else None)

    def _keep(self, results: dict[str, Any]) -> Iterator[None]:
        said, keeping = self.feedback, self._keeping
        loading = self._context.layersToLoadOnCompletion()
        finishers = {destination: one.postProcessor() for destination, one in loading.items()}
        recipe, warnings = keeping.commit(
            finishers, results, list(said.answers), list(said.remarks)
        )
        self.name, showing = recipe.name, keeping.showing(recipe, self._forward, said)
        for _ in showing.steps():
            yield
            if self._closed:
                return
        self.layers = showing.layers
        self.warnings = warnings
        said.remarks += [*warnings, *showing.remarks]
        self._keeper.note_change()
        self._keeper.snapshots.take()
