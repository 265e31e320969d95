"""Notices several surveys of the same ground in one layer."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from qgis.core import QgsFields

from ..engine.survey.kinds import look_blended
from .groups import TIMES, groups_of
from .number_text import attribute_text
from .problems import Remarks
from .translation import tr
from .wording import words_of

_CAMPAIGNS = re.compile(
    rf"{TIMES.pattern}|(campaign|campagne|survey|season|saison|round|visit|period|depth"
    r"|profondeur|tiefe|horizon|analyte|parameter|parametre|substance|variable)s?"
)


_MOST_CAMPAIGN_FIELDS = 4


def campaign_fields(fields: QgsFields, mapped: Sequence[str]) -> list[str]:
    """Those whose name or type says that they may tell one survey from another."""
    return [
        field.name()
        for field in fields
        if field.name() not in mapped
        and (field.isDateOrTime() or any(map(_CAMPAIGNS.fullmatch, words_of(field.name()))))
    ][:_MOST_CAMPAIGN_FIELDS]


def point_out_campaigns(
    columns: Mapping[str, Sequence[Any]],
    xy: np.ndarray,
    values: np.ndarray,
    codes: Sequence[float | str],
    remarks: Remarks,
) -> None:
    """``columns`` are those of the ``campaign_fields``."""
    for field, column in columns.items():
        # The time of each reading, which would be slow to sort into groups of one.
        if len(set(map(attribute_text, column[:3000]))) > 1000:
            continue
        groups = groups_of(column, field, codes)
        rows = np.isfinite(values) & np.isfinite(xy).all(axis=1) & (groups.of_row >= 0)
        few = 2 <= len(groups.names) <= rows.sum() / 3
        if few and look_blended(xy[rows], values[rows], groups.of_row[rows]):
            message = tr(
                "The points come from {count} campaigns over the same ground, by the field "
                "“{field}”, and this result blends them. Filter the layer to one, or map each "
                "with “Series of maps”."
            )
            remarks.warn(message.format(count=len(groups.names), field=field))
            return
