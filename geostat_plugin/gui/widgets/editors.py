"""An editor for each kind of Processing parameter, made of QGIS's own widgets."""

from __future__ import annotations

import math
import re
from collections import Counter
from contextlib import suppress
from functools import reduce
from operator import or_
from typing import Any, Callable

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsMapLayerProxyModel,
    QgsProcessing,
    QgsProject,
    QgsRasterLayer,
    QgsReferencedRectangle,
)
from qgis.gui import (
    QgsCheckableComboBox,
    QgsExtentWidget,
    QgsFieldComboBox,
    QgsFileWidget,
    QgsMapCanvas,
    QgsMapLayerComboBox,
    QgsProjectionSelectionWidget,
)
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QLineEdit, QVBoxLayout, QWidget

from ...algorithms.framework import declare
from ...algorithms.framework.declare import Parameter
from ...algorithms.framework.settings_text import (
    crs_text,
    extent_of_text,
    extent_text,
    layer_description,
)
from ...algorithms.framework.values import list_options
from ...gis.problems import InputError
from ...gis.sources import RasterSource
from ...gis.translation import in_locale, tr
from ...gis.typed_numbers import typed_list, typed_number
from ..layers import describe, layer_of

_FILTERS = QgsMapLayerProxyModel.Filter


def _compact(box: QComboBox) -> QComboBox:
    """Else its longest entry would set the width of the whole form."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(8)
    return box


class Editor(QObject):
    """``edited`` carries a new value; ``refused`` says why what was typed is none."""

    edited = pyqtSignal(object)
    refused = pyqtSignal(str)
    widget: QWidget
    labels_itself = False
    # Whether it reports at every keystroke.
    is_live = False

    def __init__(self, definition: Parameter) -> None:
        super().__init__()
        self.definition = definition
        self.optional = bool(definition.flags() & Parameter.Flag.FlagOptional)
        self.complaint = ""
        self.refused.connect(lambda why: setattr(self, "complaint", why))

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        """``layer`` is the one that a field belongs to."""
        raise NotImplementedError


class ChoiceEditor(Editor):
    def __init__(self, definition: Parameter) -> None:
        super().__init__(definition)
        self.widget = _compact(QComboBox())
        self.widget.addItems(definition.options())
        self.widget.currentIndexChanged.connect(self.edited.emit)

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        self.widget.setCurrentIndex(value)


class SwitchEditor(Editor):
    labels_itself = True

    def __init__(self, definition: Parameter) -> None:
        super().__init__(definition)
        self.widget = QCheckBox(definition.description())
        self.widget.toggled.connect(self.edited.emit)

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        self.widget.setChecked(bool(value))


class TextEditor(Editor):
    def __init__(self, definition: Parameter) -> None:
        super().__init__(definition)
        self.widget = QLineEdit()
        self.widget.editingFinished.connect(self._finish)

    def _finish(self) -> None:
        self.edited.emit(self.widget.text().strip() or None)

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        self.widget.setText(
            ""
            if value is None
            else in_locale(f"{value:.12g}")
            if isinstance(value, float)
            else str(value)
        )


class NumberEditor(TextEditor):
    """Not a spin box: a value may be 1e-9 or 1e12, or left empty."""

    def _finish(self) -> None:
        number, definition = typed_number(self.widget.text()), self.definition
        whole = definition.dataType() == type(definition).Type.Integer
        if number is None:
            self.edited.emit(None if self.optional else definition.defaultValue())
        elif math.isnan(number) or (whole and number % 1):
            self.refused.emit(tr("Enter a whole number.") if whole else tr("Enter a number."))
        elif not definition.minimum() <= number <= definition.maximum():
            self.refused.emit(
                tr("Enter a value from {low:g} to {high:g}.").format(
                    low=definition.minimum(), high=definition.maximum()
                )
            )
        else:
            self.edited.emit(int(number) if whole else number)


class ListEditor(TextEditor):
    """Numbers or codes. The text is kept as it was typed, once it can be read."""

    def _finish(self) -> None:
        try:
            typed_list(self.widget.text(), **list_options(self.definition))
        except InputError as error:
            self.refused.emit(str(error))
        else:
            super()._finish()


class LayerEditor(Editor):
    def __init__(self, definition: Parameter) -> None:
        super().__init__(definition)
        self.widget, self.box = QWidget(), _compact(QgsMapLayerComboBox())
        kinds = {
            declare.POINTS: _FILTERS.PointLayer,
            declare.POLYGONS: _FILTERS.PolygonLayer,
            declare.LINES: _FILTERS.LineLayer,
            declare.TABLE: _FILTERS.NoGeometry,
        }
        is_raster = definition.type() == "raster"
        filters = (
            _FILTERS.RasterLayer
            if is_raster
            else reduce(or_, (kinds.get(k, _FILTERS.HasGeometry) for k in definition.dataTypes()))
        )
        # In newer QGIS, a plain integer would choose a deprecated overload.
        self.box.setFilters(
            Qgis.LayerFilters(filters) if hasattr(Qgis, "LayerFilters") else filters
        )
        self.box.setAllowEmptyLayer(True)
        self.selected = QCheckBox(
            tr("Selected features only"),
            toolTip=tr("Use only the features that are selected on the canvas."),
        )
        self._can_select = not is_raster
        layout = QVBoxLayout(self.widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.box)
        layout.addWidget(self.selected)
        self.widget.setFocusProxy(self.box)
        # Only the user's own choice: the box also moves by itself as layers come and go.
        self.box.activated.connect(self._finish)
        self.selected.clicked.connect(self._finish)

    def _finish(self) -> None:
        self.edited.emit(describe(self.box.currentLayer(), self.selected.isChecked()))

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        self.box.setLayer(layer_of(value))
        self.selected.setChecked(bool(value and value.get("selected_only")))
        self.selected.setVisible(self._can_select and (bool(value) or not self.optional))


class FieldEditor(Editor):
    def __init__(self, definition: Parameter) -> None:
        super().__init__(definition)
        self.widget = _compact(QgsFieldComboBox())
        self.widget.setAllowEmptyFieldName(True)
        self.widget.activated.connect(lambda: self.edited.emit(self.widget.currentField() or None))

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        if self.widget.layer() is not layer:
            self.widget.setLayer(layer)
        self.widget.setField(value or "")


class SeveralEditor(Editor):
    """Several fields of a layer, or several rasters of the project."""

    def __init__(self, definition: Parameter) -> None:
        super().__init__(definition)
        self.widget, self._choices = _compact(QgsCheckableComboBox()), list[Any]()
        self._names: list[str] = []
        self._order: list[str] = []
        self._value: list[Any] = []
        if definition.name() == "FIELDS" and self.optional:
            self.widget.setDefaultText(tr("All the measurements"))
        self.widget.checkedItemsChanged.connect(self._finish)

    def _finish(self) -> None:
        checked = Qt.CheckState.Checked
        ticked = [
            choice
            for row, choice in enumerate(self._choices)
            if self.widget.itemCheckState(row) == checked
        ]
        if self.definition.name() == "RASTERS":
            # In the order of ticking, as the first map numbers the zones.
            ticked.sort(key=lambda one: [*self._order, one["id"]].index(one["id"]))
            self._order = [one["id"] for one in ticked]
        self.edited.emit(ticked)

    def _follow_bands(self) -> None:
        """A ticked layer that comes to show another band is another input."""
        value = [_with_band_shown(one) for one in self._value]
        if value != self._value:
            self.edited.emit(value)
        else:
            self.show_value(value, None)

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        if self.definition.type() == "field":
            names = choices = [] if layer is None else layer.fields().names()
            checked = [name in (value or []) for name in names]
        else:
            rasters = [
                x
                for x in QgsProject.instance().mapLayers().values()
                if isinstance(x, QgsRasterLayer) and x.providerType() == "gdal"
            ]
            for raster in rasters:
                on_new_renderer(raster, self._follow_bands)
            sources = [RasterSource(x) for x in rasters]
            names, choices = _told_apart(sources), [layer_description(x) for x in sources]
            self._value = value or []
            self._order = [item["id"] for item in value or []]
            checked = [x.id() in self._order for x in rasters]
        if (names, choices) != (self._names, self._choices):
            self._names, self._choices = names, choices
            self.widget.clear()
            self.widget.addItems(names)
        for row, on in enumerate(checked):
            self.widget.setItemCheckState(
                row, Qt.CheckState.Checked if on else Qt.CheckState.Unchecked
            )


def _told_apart(sources: list[RasterSource]) -> list[str]:
    """Their names, with the group where two are named alike."""
    names, root = [one.name for one in sources], QgsProject.instance().layerTreeRoot()
    repeated = {name for name, count in Counter(names).items() if count > 1}
    for place, source in enumerate(sources):
        node = root.findLayer(source.layer_id) if source.name in repeated else None
        if node is not None and node.parent().name():
            names[place] = f"{source.name} – {node.parent().name()}"
    return names


def _with_band_shown(description: dict[str, Any]) -> dict[str, Any]:
    layer = layer_of(description)
    if layer is None or not layer.isValid():
        return description
    source = RasterSource(layer)
    return description if source.band == description.get("band", 1) else layer_description(source)


def on_new_renderer(layer: QgsRasterLayer, method: Callable[[], None]) -> None:
    """Have a method of a ``QObject`` called once for each change, however often this is asked."""
    with suppress(TypeError):
        layer.rendererChanged.connect(method, Qt.ConnectionType.UniqueConnection)


class CrsEditor(Editor):
    def __init__(self, definition: Parameter) -> None:
        super().__init__(definition)
        self.widget = QgsProjectionSelectionWidget()
        self.widget.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self.widget.setNotSetText(tr("Automatic"))
        self.widget.crsChanged.connect(lambda crs: self.edited.emit(crs_text(crs) or None))

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        self.widget.setCrs(QgsCoordinateReferenceSystem(value or ""))


class ExtentEditor(Editor):
    is_live = True

    def __init__(self, definition: Parameter, canvas: QgsMapCanvas) -> None:
        super().__init__(definition)
        self.widget = QgsExtentWidget(None, QgsExtentWidget.WidgetStyle.CondensedStyle)
        self.widget.setMapCanvas(canvas)
        self.widget.setNullValueAllowed(True, tr("Automatic"))
        self.widget.extentChanged.connect(self._finish)
        self.widget.validationChanged.connect(self._finish)

    def _finish(self) -> None:
        extent = QgsReferencedRectangle(self.widget.outputExtent(), self.widget.outputCrs())
        self.edited.emit(
            extent_text(extent) if self.widget.isValid() and not extent.isEmpty() else None
        )

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        if value:
            extent = extent_of_text(value)
            self.widget.setOutputCrs(extent.crs())
            self.widget.setOutputExtentFromUser(extent, extent.crs())
        else:
            self.widget.clear()


def _told_by_extension(formats: str) -> str:
    """Only a file's name is kept here, and QGIS 4 also offers COG, which is named like any TIFF."""
    return ";;".join(one for one in formats.split(";;") if not re.search(r"\bCOG\b|Cloud", one))


class OutputEditor(Editor):
    """Whether to make an output, and in which file. Without a file, the study keeps it."""

    labels_itself = is_live = True

    def __init__(self, definition: Parameter) -> None:
        super().__init__(definition)
        self.widget, self.wanted, self.file = (
            QWidget(),
            QCheckBox(definition.description()),
            QgsFileWidget(),
        )
        self.wanted.setEnabled(self.optional)
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setFilter(_told_by_extension(definition.createFileFilter()))
        self.file.lineEdit().setPlaceholderText(tr("Kept with the project"))
        layout = QVBoxLayout(self.widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.wanted)
        layout.addWidget(self.file)
        self.wanted.toggled.connect(self._finish)
        self.file.fileChanged.connect(self._finish)

    def _finish(self) -> None:
        self.file.setVisible(self.wanted.isChecked())
        self.edited.emit(
            (self.file.filePath() or QgsProcessing.TEMPORARY_OUTPUT)
            if self.wanted.isChecked()
            else None
        )

    def show_value(self, value: Any, layer: QgsMapLayer | None) -> None:
        self.wanted.setChecked(bool(value))
        self.file.setVisible(bool(value))
        self.file.setFilePath(value if value and value != QgsProcessing.TEMPORARY_OUTPUT else "")


def editor_for(definition: Parameter, canvas: QgsMapCanvas) -> Editor:
    kind = definition.type()
    if definition.isDestination():
        return OutputEditor(definition)
    if kind == "extent":
        return ExtentEditor(definition, canvas)
    if kind == "multilayer" or (kind == "field" and definition.allowMultiple()):
        return SeveralEditor(definition)
    if kind == "string" and "most" in definition.metadata():
        return ListEditor(definition)
    editors: dict[str, type[Editor]] = {
        "enum": ChoiceEditor,
        "boolean": SwitchEditor,
        "number": NumberEditor,
        "source": LayerEditor,
        "raster": LayerEditor,
        "field": FieldEditor,
        "crs": CrsEditor,
    }
    return editors.get(kind, TextEditor)(definition)
