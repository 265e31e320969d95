"""Asks before something is done that cannot be undone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QWidget

from ...gis.translation import tr

_MOST_LISTED = 12


def ask(parent: QWidget, lists: Mapping[str, Sequence[object]], **actions: str) -> str:
    """The name of the action that was chosen, or nothing for Cancel.

    ``lists`` are by the sentence that leads them in. If all are empty, the first action is taken.
    """
    paragraphs = [
        "\n• ".join([lead, *map(str, items[:_MOST_LISTED]), *["…"] * (len(items) > _MOST_LISTED)])
        for lead, items in lists.items()
        if items
    ]
    if not paragraphs:
        return next(iter(actions))
    box = QMessageBox(parent)
    box.setObjectName("question")
    box.setWindowTitle("Geostat")
    box.setIcon(QMessageBox.Icon.Question)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n\n".join(paragraphs))
    for name, label in actions.items():
        box.addButton(label, QMessageBox.ButtonRole.AcceptRole).setObjectName(name)
    box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.exec()
    box.deleteLater()
    return str(box.clickedButton().objectName()) if box.clickedButton() else ""
