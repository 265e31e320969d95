"""Tells the fields that hold measurements from those of names, numbering, places and dates."""

from __future__ import annotations

import re
from itertools import islice

import numpy as np

from ..engine.survey.trend import residuals
from .columns import column_values
from .groups import TIMES
from .number_text import ValueRules
from .points import point_parts
from .problems import InputError, Remarks
from .sources import VectorSource
from .wording import words_of

_ROWS = 1_000
_LABELS = re.compile(
    r"(o?f?id|objectid|code|index|station|site|sample|x|y|lat|long?|latitude|longitude)s?"
)
# Fewer different values are classes.
_FEWEST_VALUES = 5


def measured_fields(source: VectorSource, rules: ValueRules) -> list[str]:
    """Judged from the first rows."""
    features = list(islice(source.features(), _ROWS))
    places = [point_parts(one.geometry(), source, "INPUT")[0][:2] for one in features]
    xy, found = np.reshape(places, (-1, 2)), []
    for index, name in enumerate(source.fields.names()):
        if any(_LABELS.fullmatch(word) or TIMES.fullmatch(word) for word in words_of(name)[-1:]):
            continue
        try:
            values, sides = column_values([one[index] for one in features], name, rules, Remarks())
        except InputError:
            continue
        known = np.isfinite(values) & np.isfinite(xy).all(axis=1)
        if sides.any() or _vary_freely(values[known], xy[known]):
            found.append(name)
    return found


def _vary_freely(values: np.ndarray, xy: np.ndarray) -> bool:
    """Not as classes do, a row's number, or a coordinate in any CRS."""
    if len(np.unique(values)) < _FEWEST_VALUES or (np.diff(values) == 1).mean() > 0.8:
        return False
    centred = (xy - xy.mean(axis=0)) / (np.ptp(xy, axis=0).max() or 1)
    return bool(
        residuals(np.column_stack([np.ones(len(values)), centred]), values).var()
        > 1e-4 * values.var()
    )
