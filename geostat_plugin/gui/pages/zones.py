"""The Management zones page: from maps to zones, their rates and a prescription."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QAbstractItemView, QFileDialog, QLabel, QLineEdit, QTableWidgetItem

from ...algorithms.boundaries.zoning_layers import draw_zones
from ...algorithms.framework.request import Request
from ...engine.runtime.progress import Progress
from ...gis.problems import InputError, Remarks
from ...gis.reports import zoning as words
from ...gis.reports.zoning import Zoning
from ...gis.translation import tr
from ...gis.typed_numbers import typed_entry
from ..live_fit import LiveFit
from ..settings import algorithm_named, definition_of
from ..widgets.controls import button
from ..widgets.displays import ResultTable
from ..widgets.plot_view import PlotView
from .page import Page, side_by_side

_RATE = 1
# They change the table, and not the zones.
_OF_RATES = ("RATES", "PRODUCT_UNIT", "PER")


class ZonesPage(Page):
    """It needs no points. If the Data page has some, the zones are tested on them."""

    algorithm = "managementzones"
    manual = "prescription.md"

    def __init__(self, live: LiveFit, iface: Any) -> None:
        super().__init__("management", live, iface)
        self.form.add(self.algorithm, "RASTERS", "MASK", "COUNT", "MIN_AREA", "PRODUCT_UNIT")
        self.form.findChild(QLineEdit, "COUNT").setPlaceholderText(tr("As advised"))
        self.form.fold(tr("Outputs"))
        self.form.add(self.algorithm, "OUTPUT", "PRESCRIPTION", "REPORT")
        self.form.fold(tr("Expert options"))
        self.form.add(self.algorithm, "PER", "MIN_WIDTH", "BOUNDARIES", "SEED")
        self.left.addWidget(self.notes, 1)
        self.map, self.advice = PlotView("zone_map"), PlotView("zone_advice")
        self.table = ResultTable("rates", tr("Type a rate for each zone."))
        self.table.setEditTriggers(QAbstractItemView.EditTrigger.AllEditTriggers)
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.table.setTabKeyNavigation(True)
        self.table.setShowGrid(True)
        self.total = QLabel(objectName="total", wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        tip = tr("Run, and save the zones with their rates as a Shapefile in WGS 84.")
        self.save = button("save_prescription", tr("Save the prescription…"), tip, self._save)
        self.body.addLayout(side_by_side(self.map, self.advice, stretch=(3, 2)), 5)
        self.body.addWidget(self.table, 2)
        self.body.addLayout(side_by_side(self.total, self.save, stretch=(1, 0)))
        self._made: Zoning | None = None
        self._remarks, self._typed = Remarks(), list[Any]()
        # Why the last rate that was typed was not taken, if so.
        self._refusal = ""
        self.table.itemChanged.connect(self._read_rate)
        # Later, as the table must not be rewritten from inside its own editor.
        self._redraw = QTimer(self, singleShot=True, interval=0, timeout=self._show_rates)
        self.clear()

    def title(self) -> str:
        return tr("Management zones")

    @property
    def busy(self) -> bool:
        return super().busy or self._redraw.isActive()

    def about(self) -> list[str]:
        return algorithm_named(self.algorithm).about()

    def depends_on(self, owner: str, key: str) -> bool:
        own = owner == self.algorithm and not definition_of(owner, key).isDestination()
        if own and key in _OF_RATES:
            self._redraw.start()
        return (own and key not in _OF_RATES) or key in ("MASK", "")

    def clear(self) -> None:
        self._made, self._refusal = None, ""
        self.map.show_plot(None)
        self.advice.show_plot(None)
        self.table.fill([], [])
        self.total.clear()
        self.save.setEnabled(False)

    def refresh(self) -> None:
        self.channel.cancel()
        if not self.settings.get(self.algorithm, "RASTERS"):
            self.clear()
            first = tr("Tick the maps that the zones should follow.")
            self.notes.tell(
                [first, tr("Make them with Kriging first, or add rasters of your own.")]
            )
            return
        data, remarks = self.live.data, Remarks()
        try:
            request = self._request()
        except InputError as error:
            self._failed(error)
            return

        def work(progress: Progress) -> Zoning:
            inputs = data.inputs.for_request(request, remarks, progress) if data else None
            return draw_zones(request, inputs, remarks, progress)

        self.channel.submit(work, lambda made: self._show(made, remarks), self._failed)

    def _request(self) -> Request:
        """Stored rates that cannot be read are dropped, as only the zones' table can mend them."""
        try:
            return self.live.request(self.algorithm)
        except InputError as error:
            if error.key != "RATES":
                raise
            self._refusal = str(error)
        self.settings.set(self.algorithm, "RATES", None)
        return self.live.request(self.algorithm)

    def _failed(self, error: Exception) -> None:
        self.clear()
        self.fail(error)

    def _show(self, made: Zoning, remarks: Remarks) -> None:
        self._made, self._remarks, count = made, remarks, made.zones.count
        self.map.show_plot(words.zones_plot(made.zones))
        self.advice.show_plot(words.advice_plot(made.zones))
        rates = self._request()["RATES"] or ()
        self._typed = list(rates) if len(rates) == count else [None] * count
        if rates and len(rates) != count:
            message = tr("The number of zones changed, so type the rates again. They were: {rates}")
            self._refusal = message.format(rates=self.settings.get(self.algorithm, "RATES"))
        self._store_rates()

    def _read_rate(self, item: QTableWidgetItem) -> None:
        rate, self._refusal = None, ""
        try:
            rate = typed_entry(item.text())
        except InputError as error:
            self._refusal = str(error)
        if rate is not None and rate < 0:
            rate, self._refusal = None, tr("A rate cannot be below zero.")
        self._typed[item.row()] = rate
        self._store_rates()

    def _store_rates(self) -> None:
        """Only once every zone has one, so that none gets a rate that nobody chose."""
        text = None if None in self._typed else "; ".join(f"{one:.12g}" for one in self._typed)
        self.settings.set(self.algorithm, "RATES", text)
        self._redraw.start()

    def _show_rates(self) -> None:
        if self._made is None:
            return
        unit = self.settings.get(self.algorithm, "PRODUCT_UNIT") or ""
        per = self.settings.meaning(self.algorithm, "PER")
        rates = [one for one in self._typed if one is not None] * (None not in self._typed)
        made = replace(self._made, rates=rates, unit=unit, per=per)
        self.table.fill_editable(words.zone_header(made), words.zone_rows(made, self._typed), _RATE)
        self.total.setText(
            words.total_sentence(made) if rates else tr("Type a rate for each zone.")
        )
        self.save.setEnabled(bool(rates))
        self.notes.tell(words.answer(replace(made, rates=())), self._remarks.said, self._refusal)

    def _save(self) -> None:
        start = Path(QgsProject.instance().homePath() or Path.home()) / "prescription.shp"
        # Run asks before it replaces a file.
        path = QFileDialog.getSaveFileName(
            self,
            tr("Save the prescription"),
            str(start),
            "Shapefile (*.shp)",
            options=QFileDialog.Option.DontConfirmOverwrite,
        )[0]
        if path:
            ending = "" if path.lower().endswith(".shp") else ".shp"
            self.settings.set(self.algorithm, "PRESCRIPTION", path + ending)
            self.run_wanted.emit()
