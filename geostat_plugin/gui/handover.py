"""From a result to what a client is handed: its report, a print layout, a PDF."""

from __future__ import annotations

import re
from contextlib import suppress
from pathlib import Path
from typing import Any, Callable

from qgis.core import Qgis, QgsPrintLayout, QgsProject
from qgis.PyQt.QtCore import QObject, Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QPushButton, QWidget

from ..algorithms.framework.settings_text import METADATA_ITEM, read_settings
from ..gis.print_layout import make_layout, save_pdf
from ..gis.problems import InputError
from ..gis.results import Result, current_result, group_of_layer, stored_text
from ..gis.translation import tr
from .layers import layer_of
from .session import Outcome
from .widgets.controls import button
from .widgets.displays import show_message


def result_in_view(iface: Any) -> Result | None:
    return current_result(iface.activeLayer(), iface.mapCanvas().temporalRange())


def open_file(path: str) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(path))


class Handover(QObject):
    """It acts on the result of the active layer, or else on the latest."""

    def __init__(self, iface: Any, window: QWidget) -> None:
        super().__init__(window)
        self._iface, self._window = iface, window

    def buttons(self, outcome: Outcome, report: Callable[[], str]) -> list[QPushButton]:
        """Those that this run has a use for."""
        made = [self.report_button(report)] if report() else []
        return made + (self.print_buttons() if outcome.mapped else [])

    def report_button(self, path: Callable[[], str]) -> QPushButton:
        return button(
            "open_report", tr("Report"), tr("Open it in your browser."), lambda: open_file(path())
        )

    def print_buttons(self) -> list[QPushButton]:
        layout_tip = tr("Make a print layout of this map, which you can edit.")
        return [
            button("layout", tr("Print layout"), layout_tip, self.open_layout),
            button(
                "pdf", tr("Save as PDF…"), tr("Make that layout, and export it."), self.save_pdf
            ),
        ]

    def open_layout(self) -> None:
        if result := self._result():
            self._iface.openLayoutDesigner(_layout_of(result))

    def save_pdf(self) -> None:
        result = self._result()
        if result is None:
            return
        name = re.sub(r"[^\w()%+-]+", " ", result.title).strip()
        offered = Path(QgsProject.instance().homePath() or Path.home()) / f"{name}.pdf"
        dialog = QFileDialog(self._window, tr("Save as PDF"), str(offered), "PDF (*.pdf)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("pdf")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.fileSelected.connect(self._export)
        dialog.open()

    def _export(self, path: str) -> None:
        result = self._result()
        if result is None:
            return
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            save_pdf(_layout_of(result), Path(path))
        except InputError as error:
            show_message(self._iface.messageBar(), str(error), Qgis.MessageLevel.Critical)
        else:
            text = tr("Saved “{path}”. Its layout is under Project › Layouts.").format(path=path)
            opener = button("open_pdf", tr("Open"), path, lambda: open_file(path))
            show_message(self._iface.messageBar(), text, Qgis.MessageLevel.Success, [opener], 15)
        finally:
            QApplication.restoreOverrideCursor()

    def _result(self) -> Result | None:
        result = result_in_view(self._iface)
        if result is None:
            text = tr("There is no map to print yet. Run Kriging first.")
            if (group := group_of_layer(self._iface.activeLayer())) is not None:
                text = tr(
                    "“{run}” shows no raster, and only a run with one can be printed here. Select "
                    "a layer of another run, or use Project › New Print Layout."
                ).format(run=group.name())
            show_message(self._iface.messageBar(), text, Qgis.MessageLevel.Info, seconds=8)
        return result


def _layout_of(result: Result) -> QgsPrintLayout:
    points = None
    with suppress(InputError):
        points = layer_of(read_settings(stored_text(result.main, METADATA_ITEM))[1].get("INPUT"))
    return make_layout(QgsProject.instance(), result, result.kept_samples or points)
