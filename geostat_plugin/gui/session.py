"""What the panel and the workbench share: settings, live fit, study, and the run under way."""

from __future__ import annotations

from typing import Any, NamedTuple

from qgis.core import Qgis, QgsMapLayer, QgsProcessing, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ..gis.problems import InputError, Remark
from ..gis.results import group_of_layer
from ..gis.study.recipe import Recipe
from ..gis.study.run_tree import group_of
from ..gis.translation import tr
from ..gis.wording import method_labels
from .layers import describe, keep_shapes, layer_of, show_whole
from .live_fit import LiveFit
from .overwriting import agreed_files, saved_files
from .runner import Run
from .sample_menu import load_sample_data
from .settings import BASE, PREPARING, WINDOW, Settings, algorithm_named
from .storage import Storage
from .study.notices import Notices
from .study.plans import draft, earlier_run
from .study.updating import Update
from .study.watcher import Watcher
from .table_dialog import TableDialog
from .widgets.displays import add_message

# Each value, and the output that it is typed for.
_ASKS_FOR = {"THRESHOLD": "PROBABILITY", "QUANTILE_LEVEL": "QUANTILE"}
_MAPPING_CHANCES = (BASE, "cokriging", "simulation")


class Outcome(NamedTuple):
    """Of a run. ``problem`` says why it gave nothing, unless it was cancelled.

    ``run`` is its name in the study.
    """

    done: bool
    answers: list[str]
    remarks: list[Remark]
    problem: str = ""
    run: str = ""
    mapped: bool = False

    @property
    def state(self) -> list[str]:
        """In words, where no problem says it."""
        return [] if self.problem else [tr("Done.") if self.done else tr("The run was cancelled.")]

    @property
    def warnings(self) -> list[Remark]:
        return [remark for remark in self.remarks if remark.warning]


class Session(QObject):
    """``views`` are the windows that show its outcomes."""

    run_changed = pyqtSignal()
    ended = pyqtSignal(object)
    # A text, and the level of a message.
    told = pyqtSignal(str, object)

    def __init__(
        self, iface: Any, parent: QObject | None = None, notices: Notices | None = None
    ) -> None:
        """The plugin passes the ``notices`` that it has had since QGIS started."""
        super().__init__(parent)
        self._own_notices = notices is None
        self.notices = notices or Notices.start(iface, self)
        self.keeper = self.notices.keeper
        self.watcher = Watcher(self.keeper, self)
        # Whether the next run leaves the one that it would replace.
        self.keeps_both = False
        self.iface, self.views = iface, list[QWidget]()
        self.run: Run | Update | None = None
        self.outcome: Outcome | None = None
        self.settings = Settings(self, remembers=True)
        # Before the live fit listens, so that it never sees new data with the old model.
        self.settings.changed.connect(self._follow)
        self.live, self.storage = LiveFit(self.settings, self), Storage(self.settings, self)
        self.storage.warned.connect(lambda text: self.told.emit(text, Qgis.MessageLevel.Warning))
        self.storage.project_closed.connect(self._on_closing)
        self.storage.read_project()

    def label_of_run(self, algorithm: str) -> str:
        name = algorithm_named(algorithm).displayName()
        if algorithm == BASE:
            name = method_labels()[self.settings.meaning(BASE, "METHOD")]
        return tr("Run: {tool}").format(tool=name)

    def parameters(self, algorithm: str) -> dict[str, Any]:
        parameters = self.settings.parameters(algorithm)
        for definition in algorithm_named(algorithm).parameterDefinitions():
            optional = definition.flags() & type(definition).Flag.FlagOptional
            if definition.name() not in parameters and not optional:
                message = tr("“{parameter}” is needed.")
                raise InputError(
                    message.format(parameter=definition.description()), definition.name()
                )
        return parameters

    def replaced_by(self, algorithm: str, parameters: dict[str, Any]) -> Recipe | None:
        return earlier_run(draft(algorithm, parameters), self.keeper.recipes())

    def start(self, algorithm: str, parameters: dict[str, Any], window: QWidget) -> None:
        """Unless the user, asked in ``window``, will not have a file replaced."""
        try:
            files = saved_files(algorithm, parameters)
            agreed = agreed_files(window, files, self.keeper.recipes())
            if agreed is None or self.run is not None:
                return
            for key, path in agreed.items() - files.items():
                self.settings.set(algorithm, key, str(path))
            parameters = parameters | {key: str(path) for key, path in agreed.items()}
            plan = draft(algorithm, parameters)
            earlier = None if self.keeps_both else earlier_run(plan, self.keeper.recipes())
            self.watcher.read_changed_files(plan)
            run = Run(self.keeper, plan, parameters, earlier.name if earlier else "")
        except InputError as error:
            self._conclude(Outcome(False, [], [], str(error)))
        else:
            self.keeps_both = False
            self._begin(run)

    def update(self, window: QWidget) -> None:
        if self.run is None:
            self._begin(Update(self.keeper, self.watcher, window))

    def _begin(self, run: Run | Update) -> None:
        self.run, self.outcome = run, None
        run.ended.connect(self._finish)
        run.start()
        self.run_changed.emit()

    def select_run(self, name: str) -> None:
        """In the Layers panel."""
        group = group_of(name) if name else None
        if group is not None and group is not group_of_layer(self.iface.activeLayer()):
            layers = [node.layer() for node in group.findLayers() if node.layer()]
            self.iface.setActiveLayer(next(iter(layers), None))

    def forget_outcome(self) -> None:
        self.outcome = None
        self.run_changed.emit()

    def report_of(self, outcome: Outcome | None) -> str:
        """Its path, or nothing. It is looked up, as the study moves when the project is saved."""
        recipe = outcome and self.keeper.recipe(outcome.run)
        return str(recipe.report or "") if recipe else ""

    def cancel(self) -> None:
        if self.run is not None:
            self.run.cancel()

    def shut_down(self) -> None:
        """Stop all work, so that none of it outlives the plugin."""
        self.cancel()
        self.live.set_active(False)
        self.live.channel.wait(3)
        if self.run is not None:
            self.run.wait(3000)
        self.watcher.channel.cancel()
        self.watcher.channel.wait(3)
        if self._own_notices:
            self.notices.shut_down()

    def _on_closing(self) -> None:
        self.cancel()
        self.forget_outcome()

    def _finish(self, results: dict[str, Any] | None) -> None:
        run, self.run = self.run, None
        if run is None:
            return
        said = run.feedback
        # Printing takes the run of the selected layer, which must not be an older one.
        if group_of_layer(self.iface.activeLayer()) is not None:
            self.select_run(run.name)
        problem = "" if results else " ".join(said.errors[:1])
        mapped = any(isinstance(layer, QgsRasterLayer) for layer in run.layers)
        self._conclude(
            Outcome(bool(results), said.answers, said.remarks, problem, run.name, mapped)
        )

    def _conclude(self, outcome: Outcome) -> None:
        self.outcome, problem = outcome, outcome.problem
        self.run_changed.emit()
        self.ended.emit(outcome)
        texts = [problem] if problem else [remark.text for remark in outcome.warnings]
        if texts and not any(view.isVisible() for view in self.views):
            level = Qgis.MessageLevel.Critical if problem else Qgis.MessageLevel.Warning
            add_message(self.iface.messageBar(), " ".join(["Geostat.", *texts]), level)

    def use_active_layer(self) -> None:
        """If it holds points, and none was chosen yet."""
        active, points = self.iface.activeLayer(), QgsWkbTypes.GeometryType.PointGeometry
        suits = isinstance(active, QgsVectorLayer) and active.geometryType() == points
        if suits and layer_of(self.settings.get(BASE, "INPUT")) is None:
            self.settings.set(BASE, "INPUT", describe(active))

    def use_sample_data(self) -> None:
        if layers := load_sample_data(self.iface, self.keeper):
            self.settings.set(BASE, "INPUT", describe(layers["meuse"]))
            self.settings.set(BASE, "FIELD", "zinc")
            self.settings.set(BASE, "MASK", describe(layers["meuse_area"]))
            show_whole(self.iface, layers["meuse_area"])

    def open_table(self, path: str, window: QWidget) -> None:
        if path:
            dialog = TableDialog(path, self.keeper, self.iface.mapCanvas(), window)
            dialog.opened.connect(self._use_table)
            dialog.open()

    def _use_table(self, layer: QgsMapLayer, warnings: list[Remark]) -> None:
        self.settings.set(BASE, "INPUT", describe(layer))
        for warning in warnings:
            self.notices.warn(warning.text)
        keep_shapes(layer)
        show_whole(self.iface, layer)

    def _follow(self, owner: str, key: str) -> None:
        settings = self.settings
        if not key:
            self.outcome = None
        if key in _ASKS_FOR and owner in _MAPPING_CHANCES:
            wanted = settings.get(owner, key) is not None
            if wanted != bool(settings.get(owner, _ASKS_FOR[key])):
                settings.set(
                    owner, _ASKS_FOR[key], QgsProcessing.TEMPORARY_OUTPUT if wanted else None
                )
        if owner == BASE and key in PREPARING | {"CRS", "BARRIERS"} and settings.get(BASE, "MODEL"):
            text = tr("The data changed, so the model is automatic again. It was: {model}")
            self.told.emit(text.format(model=settings.get(BASE, "MODEL")), Qgis.MessageLevel.Info)
            settings.set(WINDOW, "LOCKS", None)
            settings.set(BASE, "MODEL", None)
