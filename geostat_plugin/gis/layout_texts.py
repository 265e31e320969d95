"""What a print layout says of its map."""

from __future__ import annotations

from textwrap import fill

from qgis.core import QgsMapLayer, QgsRasterLayer
from qgis.PyQt.QtCore import QDate, Qt

from ..engine.variogram.model import Model
from .band_files import MODEL_ITEM
from .layer_properties import BAND, HEADING, OUTPUT
from .reports.methods import METHODS_ITEM, references_of
from .results import Result, stored_text
from .translation import tr

_LEGEND_CHARACTERS = 27


def label_texts(result: Result, points: QgsMapLayer | None) -> dict[str, str]:
    """By the id of the label."""
    main = result.main
    alone = main.bandCount() == 1 and not main.customProperty(BAND)
    heading = main.customProperty(HEADING) if main.customProperty(OUTPUT) == "ESTIMATE" else ""
    date = QDate.currentDate().toString(Qt.DateFormat.ISODate)
    methods = stored_text(main, METHODS_ITEM)
    texts = {
        "title": heading if heading and alone else main.name(),
        "subtitle": " · ".join([result.title, *([] if points is None else [points.name()]), date]),
        "methods": "\n".join([methods, "", *references_of(methods)]) if methods else _model(main),
    }
    return {name: _as_text(text) for name, text in texts.items()}


def legend_heading(layer: QgsMapLayer) -> str:
    heading = layer.customProperty(HEADING) if isinstance(layer, QgsRasterLayer) else ""
    return _as_text(fill(heading or layer.name(), _LEGEND_CHARACTERS))


def _model(layer: QgsRasterLayer) -> str:
    models = stored_text(layer, MODEL_ITEM).split("; ")
    model = models[min(layer.renderer().usesBands()[0], len(models)) - 1]
    return tr("Model: {model}").format(model=Model.parse(model).text(3)) if model else ""


def _as_text(text: str) -> str:
    """QGIS would run what a field's or a layer's name holds between [% and %]."""
    return str(text).replace("[%", "[\N{ZERO WIDTH SPACE}%")
