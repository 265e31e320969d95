"""The More page: every other algorithm, on the same points."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QListWidget, QStackedWidget

from ...algorithms.framework.declare import Parameter
from ...gis.problems import Remark
from ...gis.translation import tr
from ..settings import BASE, WINDOW, algorithm_named, owner_of
from ..study import Study
from ..widgets.form import Form
from .page import Page, side_by_side

TOOLS = (
    "predict",
    "series",
    "classes",
    "cleantracks",
    "cokriging",
    "indicatorkriging",
    "simulation",
    "nextsamples",
    "extremevalues",
    "heavytails",
    "detectionpower",
    "wombling",
    "variogram",
    "crossvalidation",
    "compare",
)


class ToolsPage(Page):
    tool_changed = pyqtSignal()

    def __init__(self, study: Study, iface: Any) -> None:
        super().__init__("tools", study, iface)
        self.form.hide()
        self.list, self._stack = (
            QListWidget(
                objectName="tool_list", toolTip=tr("Run starts the tool that is chosen here.")
            ),
            QStackedWidget(),
        )
        self.list.addItems([algorithm_named(name).displayName() for name in TOOLS])
        self.list.setSpacing(2)
        self.left.addWidget(self.list)
        self.body.addLayout(side_by_side(self._stack, self.notes))
        self._forms: dict[str, Form] = {}
        self.list.currentRowChanged.connect(
            lambda row: self.settings.set(WINDOW, "TOOL", TOOLS[row])
        )

    @property
    def algorithm(self) -> str:  # type: ignore[override]
        chosen = self.settings.get(WINDOW, "TOOL")
        return chosen if chosen in TOOLS else TOOLS[0]

    def title(self) -> str:
        return tr("More")

    def about(self) -> list[str]:
        return algorithm_named(self.algorithm).about()

    def depends_on(self, owner: str, key: str) -> bool:
        if key in ("TOOL", ""):
            self.tool_changed.emit()
        return key in ("TOOL", "")

    def refresh(self) -> None:
        name = self.algorithm
        if name not in self._forms:
            self._forms[name] = self._form_for(name)
            self._stack.addWidget(self._forms[name])
        self.form = self._forms[name]
        self._stack.setCurrentWidget(self.form)
        self.list.setCurrentRow(TOOLS.index(name))
        algorithm = algorithm_named(name)
        borrowed = [
            d.description()
            for d in algorithm.parameterDefinitions()
            if owner_of(name, d.name()) == BASE
        ]
        shared = tr("Taken from the other pages: {parameters}.").format(
            parameters=", ".join(borrowed)
        )
        self.notes.tell([algorithm.displayName()], map(Remark, [*algorithm.about(), shared]))

    def _form_for(self, name: str) -> Form:
        form = Form(self.settings, self.iface.mapCanvas())
        own = [
            d
            for d in algorithm_named(name).parameterDefinitions()
            if owner_of(name, d.name()) != BASE
        ]
        expert = [d.name() for d in own if d.flags() & Parameter.Flag.FlagAdvanced]
        form.add(name, *(d.name() for d in own if d.name() not in expert))
        if expert:
            form.fold(tr("Expert options"))
            form.add(name, *expert)
        return form
