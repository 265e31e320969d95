"""Makes the runs that are out of date again, each after those that it reads."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ...gis.problems import InputError, Remark
from ...gis.study.freshness import makers_of_inputs
from ...gis.study.recipe import Recipe
from ...gis.study.run_files import edited_files
from ...gis.translation import tr
from ..runner import Feedback, Run
from .keeper import Keeper
from .notices import shown_runs
from .plans import draft, parameters_of
from .questions import ask
from .watcher import Watcher


def runs_to_update(keeper: Keeper, watcher: Watcher) -> list[Recipe]:
    """In order. One whose layers the user removed is left, unless another run reads it."""
    stale = {name for name, state in watcher.states.items() if state.out_of_date}
    if not stale:
        return []
    recipes = {one.name: one for one in keeper.recipes()}
    makers = makers_of_inputs(list(recipes.values()))
    wanted = stale & shown_runs(list(recipes.values()))
    for name in reversed(makers):
        if name in wanted:
            wanted |= stale.intersection(makers[name])
    return [recipes[name] for name in makers if name in wanted]


def _about_rates() -> str:
    return tr(
        "An update draws the zones again, and each rate stays with its zone's number. So a place "
        "may get another rate: check the rates before they are applied."
    )


class Update(QObject):
    """It stands in for a ``Run``, and its ``feedback`` sums up those of its runs."""

    ended = pyqtSignal(object)

    def __init__(self, keeper: Keeper, watcher: Watcher, window: QWidget) -> None:
        super().__init__()
        self._keeper, self._watcher, self._window = keeper, watcher, window
        self.feedback, self.name = Feedback(), ""
        self.layers: list[QgsMapLayer] = []
        self._run: Run | None = None
        self._queue: list[str] = []
        self._made: list[str] = []
        self._failed: list[str] = []
        # Those that the user chose to leave.
        self._left: list[str] = []
        self._count, self._cancelled, self._over = 0, False, False

    def start(self) -> None:
        self._watcher.doubt_servers()
        self._watcher.check(lambda: QTimer.singleShot(0, self._begin))

    def cancel(self) -> None:
        self._cancelled = True
        if self._run is not None:
            self._run.cancel()
        else:
            QTimer.singleShot(0, self._end)

    def wait(self, milliseconds: int) -> None:
        if self._run is not None:
            self._run.wait(milliseconds)

    def _begin(self) -> None:
        if self._cancelled:
            return
        recipes = runs_to_update(self._keeper, self._watcher)
        outside = tr("These files, outside the study, will be replaced:")
        edited = tr("You have edited these. They will be made again, and a copy of each kept:")
        lists: dict[str, list[object]] = {
            outside: [file for one in recipes for file in one.outside_files.values()],
            edited: [file.name for one in recipes for file in edited_files(one)],
        }
        rated = [one.label for one in recipes if one.outside_files and one.parameters.get("RATES")]
        lists[_about_rates()] = list(rated)
        others = [one for one in recipes if not (one.outside_files or edited_files(one))]
        choices = {"agree": tr("Update")} | (
            {"others": tr("Update only the others")} if others else {}
        )
        answer = ask(self._window, lists, **choices)
        if answer == "others":
            self._left = [one.name for one in recipes if one not in others]
            recipes = others
        self._queue, self._count = [one.name for one in recipes], len(recipes)
        self._cancelled = self._cancelled or not answer
        self._next()

    def _next(self) -> None:
        while self._queue and not self._cancelled:
            recipe = self._keeper.recipe(self._queue.pop(0))
            if recipe is not None and self._has_started(recipe):
                return
        self._end()

    def _has_started(self, recipe: Recipe) -> bool:
        makers = makers_of_inputs(self._keeper.recipes())[recipe.name]
        stale = [self._keeper.recipe(name) for name in makers if name in self._failed + self._left]
        if maker := next(filter(None, stale), None):
            reason = tr("It is made from “{run}”, which is still out of date.")
            self._fail(recipe, reason.format(run=maker.label))
            return False
        try:
            self._watcher.read_changed_files(recipe)
            parameters = parameters_of(recipe)
            plan = draft(recipe.algorithm, parameters)
            self._run = Run(self._keeper, plan, parameters, recipe.name, forward=False)
        except InputError as error:
            self._fail(recipe, str(error))
            return False
        if recipe.parameters.get("RATES"):
            self._run.feedback.pushWarning(_about_rates())
        self._run.feedback.progressChanged.connect(self._show_progress)
        self._run.ended.connect(lambda results: self._finish(recipe, results))
        self._run.start()
        return True

    def _show_progress(self, percent: float) -> None:
        done = self._count - len(self._queue) - 1
        self.feedback.setProgress((100 * done + percent) / self._count)

    def _fail(self, recipe: Recipe, reason: str) -> None:
        self._failed.append(recipe.name)
        message = tr("“{run}” was left as it was. {reason}")
        self.feedback.errors.append(message.format(run=recipe.label, reason=reason))

    def _finish(self, recipe: Recipe, results: dict[str, Any] | None) -> None:
        run, self._run = self._run, None
        if run is not None and results:
            said = run.feedback
            self._made.append(recipe.name)
            self.feedback.answers += [f"{recipe.label} – {text}" for text in said.answers[:1]]
            self.feedback.remarks += [
                Remark(f"{recipe.label} – {one.text}", one.warning) for one in said.remarks
            ]
        elif run is not None and not self._cancelled:
            if run.feedback.errors:
                self._fail(recipe, run.feedback.errors[0])
            else:
                # It was cancelled in QGIS's list of tasks.
                self._cancelled = True
        self._next()

    def _end(self) -> None:
        if self._over:
            return
        self._over, said = True, self.feedback
        missing = [state.missing for state in self._watcher.states.values() if state.missing]
        said.remarks += [Remark(text, True) for text in dict.fromkeys(missing)]
        # The verdicts would push a warning out of sight.
        if said.answers and any(remark.warning for remark in said.remarks):
            said.answers[:] = [tr("Click a result in the list for its verdict.")]
        if self._count:
            text = tr("{made} of {count} results were made again.")
            said.answers.insert(0, text.format(made=len(self._made), count=self._count))
        elif not self._cancelled:
            said.answers.append(tr("Nothing is out of date."))
        said.errors[:] = [" ".join(said.errors)] if said.errors else []
        self.ended.emit(None if self._failed or self._cancelled else {"UPDATED": self._made})
