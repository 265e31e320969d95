"""The More page: every other algorithm, on the same points."""

from __future__ import annotations

from html import escape
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QLineEdit, QStackedWidget, QTreeWidget, QTreeWidgetItem

from ...algorithms.framework.declare import Parameter
from ...gis.problems import Remark
from ...gis.translation import tr
from ...gis.wording import words_of
from ..live_fit import LiveFit
from ..settings import BASE, BORROWERS, PREPARING, WINDOW, algorithm_named, definition_of, owner_of
from ..widgets.form import Form
from .page import Page, own_model_sentence, side_by_side

_NAME = Qt.ItemDataRole.UserRole


def tools_by_question() -> dict[str, tuple[str, ...]]:
    return {
        tr("What is at my places or parcels?"): ("predict",),
        tr("How do I map other kinds of data?"): ("series", "classes", "cleantracks", "cokriging"),
        tr("How much is above a limit?"): ("simulation", "indicatorkriging"),
        tr("Are my maps related, or exact?"): ("correlation", "errorpropagation"),
        tr("Where do I sample next?"): ("nextsamples", "detectionpower"),
        tr("What about extremes and edges?"): (
            "knownboundary",
            "wombling",
            "extremevalues",
            "heavytails",
        ),
        tr("Can I have the checks as reports?"): ("variogram", "crossvalidation", "compare"),
    }


TOOLS = tuple(name for names in tools_by_question().values() for name in names)


class ToolsPage(Page):
    tool_changed = pyqtSignal()

    def __init__(self, live: LiveFit, iface: Any) -> None:
        super().__init__("tools", live, iface)
        self.form.hide()
        tip = tr("Run starts the tool that is chosen here.")
        self.list, self._stack = QTreeWidget(objectName="tool_list", toolTip=tip), QStackedWidget()
        self.list.setHeaderHidden(True)
        self.list.setRootIsDecorated(False)
        self.list.setItemsExpandable(False)
        self.list.setIndentation(12)
        self._items: dict[str, QTreeWidgetItem] = {}
        bold = self.list.font()
        bold.setBold(True)
        for question, names in tools_by_question().items():
            heading = QTreeWidgetItem(self.list, [question])
            heading.setFlags(Qt.ItemFlag.ItemIsEnabled)
            heading.setFont(0, bold)
            for name in names:
                item = self._items[name] = QTreeWidgetItem(
                    heading, [algorithm_named(name).displayName()]
                )
                item.setData(0, _NAME, name)
                item.setToolTip(0, f"<p>{escape(algorithm_named(name).about()[0])}</p>")
        self.list.expandAll()
        search = QLineEdit(objectName="tool_search", placeholderText=tr("Search the tools"))
        search.setClearButtonEnabled(True)
        search.textChanged.connect(self._filter)
        self.left.addWidget(search)
        self.left.addWidget(self.list)
        self.body.addLayout(side_by_side(self._stack, self.notes))
        self._forms: dict[str, Form] = {}
        self.list.currentItemChanged.connect(self._choose)

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and item.data(0, _NAME):
            self.settings.set(WINDOW, "TOOL", item.data(0, _NAME))

    def _filter(self, text: str) -> None:
        for name, item in self._items.items():
            about = [item.parent().text(0), item.text(0), *algorithm_named(name).about()]
            known = " ".join(words_of(" ".join(about)))
            item.setHidden(not all(word in known for word in words_of(text)))
        for heading in map(self.list.topLevelItem, range(self.list.topLevelItemCount())):
            heading.setHidden(all(heading.child(n).isHidden() for n in range(heading.childCount())))

    @property
    def algorithm(self) -> str:  # type: ignore[override]
        chosen = self.settings.get(WINDOW, "TOOL")
        return chosen if chosen in TOOLS else TOOLS[0]

    @property
    def forms(self) -> list[Form]:
        return list(self._forms.values())

    def title(self) -> str:
        return tr("More")

    def about(self) -> list[str]:
        return algorithm_named(self.algorithm).about()

    def depends_on(self, owner: str, key: str) -> bool:
        if key in ("TOOL", ""):
            self.tool_changed.emit()
        return key in ("TOOL", "", "MODEL", *PREPARING)

    def refresh(self) -> None:
        name = self.algorithm
        if name not in self._forms:
            self._forms[name] = self._form_for(name)
            self._stack.addWidget(self._forms[name])
        self.form = self._forms[name]
        self._stack.setCurrentWidget(self.form)
        self.list.setCurrentItem(self._items[name])
        algorithm = algorithm_named(name)
        borrowed = [
            d.description()
            for d in algorithm.parameterDefinitions()
            if owner_of(name, d.name()) == BASE
        ]
        shared = tr("Taken from the other pages: {parameters}.").format(
            parameters=", ".join(borrowed)
        )
        said = [*algorithm.about(), *[shared] * bool(borrowed), *self._about_the_model(name)]
        self.notes.tell([algorithm.displayName()], map(Remark, said))

    def _about_the_model(self, name: str) -> list[str]:
        if not definition_of(name, "MODEL") or owner_of(name, "MODEL") == BASE:
            return []
        if name not in BORROWERS:
            return [own_model_sentence()]
        if self.settings.get(BASE, "MODEL") and "MODEL" not in self.settings.borrowed(name):
            return [
                tr(
                    "The model of the Variogram page is not used: this tool has its own, or "
                    "cannot take its trend or passes."
                )
            ]
        return [
            tr("It uses the Transform and the model of the other pages, unless you set its own.")
        ]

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
