"""The manual that ships with the plugin, in a window of its own."""

from __future__ import annotations

import re
from collections.abc import Sequence

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QImage, QTextCursor
from qgis.PyQt.QtWidgets import QDialog, QTextBrowser, QVBoxLayout, QWidget

from ..gis.problems import Remark
from ..gis.resources import shipped_file
from ..gis.translation import tr
from .widgets.controls import button
from .widgets.displays import NoteBox

_PICTURE_WIDTH = 760


class ManualPage(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(objectName="manual", openLinks=False)
        self._path = shipped_file("docs/tutorial.md")
        self.anchorClicked.connect(self._follow)

    def open_page(self, address: str) -> None:
        """A file's name beside the page in view, and any heading after a #."""
        name, _, heading = address.partition("#")
        path = (self._path.parent / name).resolve() if name else self._path
        if not path.is_file():
            return
        self._path, text = path, path.read_text(encoding="utf-8")
        # Qt before 5.14 reads no Markdown, which is legible as it is.
        (self.setMarkdown if hasattr(self, "setMarkdown") else self.setPlainText)(text)
        block = self.document().begin()
        while heading and block.isValid() and _anchor(block.text()) != heading:
            block = block.next()
        if heading and block.isValid():
            self.moveCursor(QTextCursor.MoveOperation.End)
            self.setTextCursor(QTextCursor(block))

    def open_contents(self) -> None:
        self._path = shipped_file("README.md")
        self.open_page("#manual")

    def loadResource(self, kind: int, address: QUrl) -> QImage:
        picture = QImage(str(self._path.parent / address.path()))
        if picture.width() <= _PICTURE_WIDTH:
            return picture
        return picture.scaledToWidth(_PICTURE_WIDTH, Qt.TransformationMode.SmoothTransformation)

    def _follow(self, address: QUrl) -> None:
        if address.scheme() in ("http", "https"):
            QDesktopServices.openUrl(address)
        else:
            self.open_page(address.toString())


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def show_manual(parent: QWidget, address: str, title: str = "", about: Sequence[str] = ()) -> None:
    """The manual is in English, so what is said ``about`` the page in view comes first."""
    dialog = QDialog(parent, objectName="manual_window", windowTitle=tr("Geostat manual"))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    page, column = ManualPage(), QVBoxLayout(dialog)
    if about:
        notes = NoteBox("notes")
        notes.tell([title], map(Remark, about))
        column.addWidget(notes, 1)
    column.addWidget(page, 3)
    contents = button(
        "contents", tr("Contents"), tr("Every page of the manual."), page.open_contents
    )
    column.addWidget(contents, 0, Qt.AlignmentFlag.AlignLeft)
    dialog.resize(_PICTURE_WIDTH + 70, 660)
    dialog.show()
    page.open_page(address)
