"""What is said and offered before there is anything to map."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsWkbTypes
from qgis.PyQt.QtWidgets import QPushButton, QWidget

from ..gis.translation import tr
from .layers import layer_of
from .settings import BASE, INTERVALS, Settings
from .table_dialog import ask_for_table
from .widgets.controls import button

if TYPE_CHECKING:
    from .session import Session


def invitation(settings: Settings) -> list[str] | None:
    """None once a layer and a field are chosen."""
    layer = layer_of(settings.get(BASE, "INPUT"))
    if layer is None:
        return [
            tr("Start with your samples."),
            tr("Choose a point layer, open a table or drop one here, or try the sample data."),
        ]
    if any(settings.get(BASE, key) for key in ("FIELD", *INTERVALS)) or QgsWkbTypes.hasZ(
        layer.wkbType()
    ):
        return None
    return [tr("Now choose the field to map."), tr("That is all that a map needs.")]


def starters(session: Session, window: QWidget) -> list[QPushButton]:
    def open_table() -> None:
        session.open_table(ask_for_table(window), window)

    tip = tr("A CSV, TXT, XLSX or ODS file. You can also drop one on this window.")
    return [
        button("open_table", tr("Open a table…"), tip, open_table),
        button(
            "sample_data",
            tr("Sample data"),
            tr("Zinc in the soil along the Meuse."),
            session.use_sample_data,
        ),
    ]
