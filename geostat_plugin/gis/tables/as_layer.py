"""A layer without geometry, read as the points that its columns give."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsExpressionContext, QgsFeature

from ...engine.runtime.progress import Progress
from ..number_text import attribute_text
from ..problems import Remarks
from ..sources import VectorSource
from .sheets import TABLE_FILES, Sheet, sheets_of
from .survey_table import SurveyTable, TableOptions


class TableSource(VectorSource):
    """It can be made on any thread. A feature's id is its row's."""

    def __init__(
        self, source: VectorSource, options: TableOptions, remarks: Remarks, progress: Progress
    ) -> None:
        vars(self).update(vars(source))
        survey = SurveyTable(_sheets(source), options, remarks)
        table = survey.points(progress)
        self.fields, self.wkb_type, self.crs = table.fields(), table.wkb_type, table.crs
        self._points, self.count, self.provider = list(table.features(progress)), len(table), ""
        for feature, (number, _) in zip(self._points, survey.layout.rows):
            feature.setId(number)
        self._context = QgsExpressionContext(self._context)
        self._context.setFields(self.fields)

    def features(self, attributes: list[int] | None = None) -> Iterator[QgsFeature]:
        return iter(self._points)


def _sheets(source: VectorSource) -> Iterator[Sheet]:
    """The layer as QGIS shows it, with its filter and edits. If QGIS misread it, its file."""
    rows = [
        (f.id(), [attribute_text(value) for value in f.attributes()]) for f in source.features()
    ]
    file, is_text = source.place.file, not any(field.isNumeric() for field in source.fields)
    yield Sheet([(0, source.fields.names()), *rows], separator="," if is_text else "")
    if file and file.suffix.lower() in TABLE_FILES and not source.place.table:
        yield from sheets_of(file)
