"""Does what the tutorial says, in the real QGIS desktop, with mouse and keys.

A sentence of a numbered step that has words in bold is an order, which must be known here.
What the step has in “quotes” must then be on the screen.
"""

from __future__ import annotations

import re
import shutil
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QLabel,
    QMenu,
    QPushButton,
    QTableWidget,
    QTextBrowser,
    QTreeWidget,
    QWidget,
)

from .build_zip import ROOT
from .desktop import Steps

_LEFT = Qt.MouseButton.LeftButton


class Reader:
    def __init__(self, iface: Any) -> None:
        from geostat_plugin.gis.translation import tr

        self._iface, self._main, self._tr = iface, iface.mainWindow(), tr
        self._orders: dict[str, Callable[..., None]] = {
            r"Choose \*\*Geostat › (.+)\*\*": self.choose_in_menu,
            r"Press \*\*(.+)\*\*": self.press,
            r"Open the \*\*(.+)\*\* page": self.open_page,
            r"Under \*\*(.+)\*\*, choose `(.+)`": self.choose,
            r"Under \*\*(.+)\*\*, type `(.+)`": self.type_in,
            r"Under \*\*(.+)\*\*, tick `(.+)`": self._tick,
            r"Drop `(.+)` on it": self._drop,
            r"Untick `(.+)`": self._untick,
            r"Pick `(.+)`": self._pick_tool,
            r"Filter `(.+)` with `(.+)`": self._filter,
            r"In the table, type the rates `(.+)`": self._type_rates,
            r"Click the middle of the map": self._click_the_map,
            r"Close the layout": lambda: iface.openLayoutDesigners()[0].close(),
        }

    def follow(
        self, picture: Callable[[str], Steps] | None = None, page: str = "tutorial"
    ) -> Steps:
        """``picture`` is called with the name of each picture, where it stands."""
        text = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
        for step, name in re.findall(r"^\d+\. (.*(?:\n  .*)*)(?:\n\n!.*/(\w+)\.png)?", text, re.M):
            words = " ".join(step.split())
            for sentence in re.split(r"(?<=[^.])\.(?: |$)", words):
                if sentence == "Close the layout" and picture:
                    yield from picture(name)
                    name = ""
                yield from self._obey(sentence)
            in_english = self._tr("Data") == "Data"
            for quoted in re.findall("“(.*?)”", words) if in_english else ():
                if quoted not in self.on_screen():
                    raise AssertionError(f"“{quoted}” is not on the screen: {self.on_screen()}")
            if name and picture:
                yield from picture(name)

    def _obey(self, sentence: str) -> Steps:
        for pattern, act in self._orders.items():
            if order := re.fullmatch(pattern, sentence):
                act(*map(self._translated, order.groups()))
                yield from self.settle()
                return
        if "**" in sentence:
            raise AssertionError(f"Not an order that can be followed: {sentence}")

    def _translated(self, label: str) -> str:
        if tool := label.partition("Run: ")[2]:
            return str(self._tr("Run: {tool}").format(tool=self._tr(tool)))
        if self._tr(label) == label and (made := re.fullmatch(r"(\w+) (tracks|estimate)", label)):
            return str(self._tr("{field} " + made[2]).format(field=made[1]))
        return str(self._tr(label))

    def settle(self) -> Steps:
        def is_idle() -> bool:
            return (
                not any(window.busy for window in self._windows())
                and not self._iface.mapCanvas().isDrawing()
            )

        # Twice, as the end of one piece of work may start the next.
        yield is_idle
        yield is_idle

    def _windows(self) -> list[QWidget]:
        """The one in front first."""
        # Among the main window's own children: a search of all would slow down every poll.
        children = {child.objectName(): child for child in self._main.children()}
        found = (children.get(f"geostat_{name}") for name in ("workbench", "panel"))
        return [window for window in found if window is not None and window.isVisible()]

    def _visible(self, kind: Any) -> list[Any]:
        return [
            one
            for window in self._windows()
            for one in window.findChildren(kind)
            if one.isVisible()
        ]

    def _showing(self, kind: Any, text: str) -> Any:
        found = [one for one in self._visible(kind) if one.text() == text and one.isEnabled()]
        if not found:
            raise AssertionError(f"There is no “{text}” on the screen.")
        return found[0]

    def on_screen(self) -> str:
        texts = [box.toPlainText() for box in self._visible(QTextBrowser)]
        texts += [label.text() for label in self._visible(QLabel)]
        for model in (view.model() for view in self._visible(QAbstractItemView)):
            columns = range(3) if model.inherits("QAbstractTableModel") else [0]
            texts += [
                str(model.index(row, n).data()) for row in range(model.rowCount()) for n in columns
            ]
        nodes = QgsProject.instance().layerTreeRoot().findLayers()
        return " ".join([*texts, *(one.name() for node in nodes for one in (node, node.parent()))])

    def choose_in_menu(self, text: str) -> None:
        actions = self._main.findChild(QMenu, "geostat_menu").actions()
        next(action for action in actions if action.text() == text).trigger()

    def press(self, text: str) -> None:
        QTest.mouseClick(self._showing(QPushButton, text), _LEFT)

    def open_page(self, title: str) -> None:
        tabs = self._windows()[0].tabs
        place = [tabs.tabText(index) for index in range(tabs.count())].index(title)
        QTest.mouseClick(tabs.tabBar(), _LEFT, pos=tabs.tabBar().tabRect(place).center())

    def choose(self, label: str, entry: str) -> None:
        buddy = self._showing(QLabel, label).buddy()
        box = buddy if isinstance(buddy, QComboBox) else buddy.focusProxy()
        row = [box.itemText(index) for index in range(box.count())].index(entry)
        box.showPopup()
        box.view().setCurrentIndex(box.model().index(row, 0))
        QTest.keyClick(box.view(), Qt.Key.Key_Return)

    def type_in(self, label: str, text: str) -> None:
        box = self._showing(QLabel, label).buddy()
        box.selectAll()
        QTest.keyClicks(box, text)
        QTest.keyClick(box, Qt.Key.Key_Return)

    def _tick(self, label: str, entry: str) -> None:
        box = self._showing(QLabel, label).buddy()
        box.toggleItemCheckState([box.itemText(row) for row in range(box.count())].index(entry))

    def _drop(self, name: str) -> None:
        """A copy of the file that ships with the installed plugin, as the tutorial advises."""
        from geostat_plugin.gis.resources import shipped_file

        window = self._windows()[0]
        window.session.open_table(
            shutil.copy(shipped_file(f"resources/{name}"), Path.cwd()), window
        )

    def _pick_tool(self, name: str) -> None:
        (tools,) = self._visible(QTreeWidget)
        (item,) = tools.findItems(name, Qt.MatchFlag.MatchRecursive)
        QTest.mouseClick(tools.viewport(), _LEFT, pos=tools.visualItemRect(item).center())

    def _untick(self, name: str) -> None:
        project = QgsProject.instance()
        project.layerTreeRoot().findLayer(
            project.mapLayersByName(name)[0]
        ).setItemVisibilityChecked(False)

    def _filter(self, layer: str, condition: str) -> None:
        QgsProject.instance().mapLayersByName(layer)[0].setSubsetString(condition)

    def _type_rates(self, rates: str) -> None:
        (table,) = self._visible(QTableWidget)
        for row, rate in enumerate(rates.split("; ")):
            table.item(row, 1).setText(rate)

    def _click_the_map(self) -> None:
        canvas = self._iface.mapCanvas()
        raster = next(layer for layer in canvas.layers() if isinstance(layer, QgsRasterLayer))
        pixel = canvas.getCoordinateTransform().transform(raster.extent().center())
        if not canvas.extent().contains(raster.extent().center()):
            raise AssertionError("The map is not in view.")
        QTest.mouseClick(canvas.viewport(), _LEFT, pos=pixel.toQPointF().toPoint())
