"""The menu item that loads the sample data."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProject, QgsVectorLayer

from ..gis.problems import InputError
from ..gis.sample_data import add_sample_layers
from ..gis.translation import tr
from .layers import show_whole


def load_sample_data(iface: Any) -> dict[str, QgsVectorLayer]:
    """Empty if they could not be written."""
    # In the profile, so that a saved project finds them again.
    folder = (
        Path(QgsApplication.qgisSettingsDirPath() or tempfile.gettempdir()) / "geostat" / "samples"
    )
    project = QgsProject.instance()
    try:
        layers = add_sample_layers(project, folder)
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
