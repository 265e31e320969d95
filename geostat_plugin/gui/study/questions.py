"""Asks before something is done that cannot be undone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QWidget

from ...gis.translation import tr

_MOST_LISTED = 12


def agrees(parent: QWidget, action: str, lists: Mapping[str, Sequence[object]]) -> bool:
    """``lists`` are by the sentence that leads them in. If all are empty, nothing is asked."""
    paragraphs = [
        "\n• ".join([lead, *map(str, items[:_MOST_LISTED]), *["…"] * (len(items) > _MOST_LISTED)])
        for lead, items in lists.items()
        if items
    ]
    if not paragraphs:
        return True
    box = QMessageBox(parent)
    box.setObjectName("question")
    box.setWindowTitle("Geostat")
    box.setIcon(QMessageBox.Icon.Question)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n\n".join(paragraphs))
    agree = box.addButton(action, QMessageBox.ButtonRole.AcceptRole)
    agree.setObjectName("agree")
    box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.exec()
    box.deleteLater()
    return box.clickedButton() is agree
