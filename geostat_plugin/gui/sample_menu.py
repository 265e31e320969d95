"""The menu item that loads the sample data."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsProject, QgsVectorLayer

from ..gis.problems import InputError
from ..gis.sample_data import add_sample_layers
from ..gis.study.folder import SAMPLE_DATA
from ..gis.translation import tr
from .layers import show_whole
from .study.keeper import Keeper


def load_sample_data(iface: Any, keeper: Keeper) -> dict[str, QgsVectorLayer]:
    """Empty if they could not be written."""
    try:
        layers = add_sample_layers(QgsProject.instance(), keeper.place().path / SAMPLE_DATA)
    except InputError as error:
        iface.messageBar().pushMessage("Geostat", str(error), Qgis.MessageLevel.Critical, 0)
        return {}
    show_whole(iface, layers["meuse_area"], layers["synthetic"])
    iface.setActiveLayer(layers["meuse"])
    hint = tr(
        "Try kriging on the Meuse field “zinc”, and zones of abrupt change on the synthetic field "
        "“clay”."
    )
    iface.messageBar().pushMessage("Geostat", hint, Qgis.MessageLevel.Info, 12)
    return layers
