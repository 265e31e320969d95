"""The model's switches: its anisotropy, its calibration, and its warp with that warp's values."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QLineEdit, QWidget

from ...engine.variogram.model import Model
from ...engine.variogram.treatment import TAILS, UNTREATED
from ...gis.translation import tr
from ...gis.typed_numbers import typed_number
from ...gis.wording import number


class TreatmentEditor(QWidget):
    """``edited`` gives a new ``Treatment``. The other two switches need a fit, so they only ask."""

    edited = pyqtSignal(object)
    refused = pyqtSignal(str)
    anisotropy_wanted = pyqtSignal(bool)
    warp_wanted = pyqtSignal(bool)

    def __init__(self) -> None:
        super().__init__()
        self._treatment, row = UNTREATED, QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        self._anisotropy, self._calibrated, self._warp = (
            QCheckBox(text, objectName=name, toolTip=tip)
            for name, text, tip in (
                (
                    "anisotropy",
                    tr("Anisotropy"),
                    tr("Let values stay alike farther in one direction."),
                ),
                (
                    "calibrated",
                    tr("Calibrated variance"),
                    tr("Scale the variance to the errors that are made nearby, and at that level."),
                ),
                (
                    "warp",
                    tr("Warp"),
                    tr("Describe asinh((value − centre)/width), which tames skew."),
                ),
            )
        )
        for box in self._anisotropy, self._calibrated, self._warp:
            row.addWidget(box)
        self._boxes = {}
        for name, text, tip in (
            ("centre", tr("Centre"), tr("The value around which the warp is straight.")),
            ("width", tr("Width"), tr("Beyond this from the centre, the warp is logarithmic.")),
        ):
            box = self._boxes[name] = QLineEdit(objectName=f"warp_{name}", toolTip=tip)
            box.editingFinished.connect(partial(self._typed, name, box))
            row.addWidget(QLabel(text))
            row.addWidget(box, 1)
        self._anisotropy.clicked.connect(self.anisotropy_wanted)
        self._warp.clicked.connect(self.warp_wanted)
        self._calibrated.clicked.connect(
            lambda on: self.edited.emit(replace(self._treatment, tails=TAILS if on else None))
        )

    def show_model(self, model: Model | None, may_warp: bool) -> None:
        self.setEnabled(model is not None)
        if model is None:
            return
        self._treatment, warp = model.treatment, model.treatment.warp
        self._anisotropy.setChecked(not model.is_isotropic)
        self._calibrated.setChecked(model.treatment.is_calibrated)
        self._warp.setChecked(warp is not None)
        self._warp.setEnabled(may_warp or warp is not None)
        for name, box in self._boxes.items():
            box.setEnabled(warp is not None)
            box.setText(number(getattr(warp, name), 4) if warp else "")

    def _typed(self, name: str, box: QLineEdit) -> None:
        if not (box.isModified() and self._treatment.warp):
            return
        box.setModified(False)
        value = typed_number(box.text())
        if value is None or not math.isfinite(value):
            self.refused.emit(tr("Enter a number."))
        elif name == "width" and value <= 0:
            self.refused.emit(tr("Enter a number above zero."))
        else:
            warp = replace(self._treatment.warp, **{name: value})
            self.edited.emit(replace(self._treatment, scale=warp))
