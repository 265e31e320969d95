"""Which columns are numbers, and under which decimal mark."""

from __future__ import annotations

import math
import re

import numpy as np

from ...engine.runtime.progress import Progress
from ..number_text import is_missing, plain_form, readings_of
from ..problems import InputError, Remarks
from ..translation import tr
from .layout import Layout

# A code such as 007 would lose its zeros, and a longer one its last digits.
_CODE = re.compile(r"^(0[0-9]+|[0-9]{16,})$", re.MULTILINE)


def typed_columns(
    layout: Layout, mark: str | None, remarks: Remarks, progress: Progress, is_typed: bool
) -> dict[str, np.ndarray]:
    """Numbers where a whole column is plainly so, else its text, which is read as it is mapped.

    ``mark`` settles a column such as 1,234. Without it, the other columns do, unless the
    source ``is_typed``: a workbook gives its own numbers with a point, whatever its text has.
    """
    readings = {}
    for index, name in enumerate(layout.names):
        progress.step(index / len(layout.names))
        cells = layout.column(index)
        tried = {} if _CODE.search("\n".join(cells)) else {m: _numbers(cells, m) for m in ".,"}
        readings[name] = {m: numbers for m, numbers in tried.items() if numbers is not None}
    proofs = {next(iter(found)) for found in readings.values() if len(found) == 1}
    if "," in proofs:
        remarks.say(tr("Numbers were read with a decimal comma."))
    shown = next(iter(proofs)) if len(proofs) == 1 and not (is_typed and "," in proofs) else None
    columns = {}
    for index, (name, found) in enumerate(readings.items()):
        cells, values = layout.column(index), next(iter(found.values()), None)
        if len(found) == 2 and not np.array_equal(found["."], found[","], equal_nan=True):
            row = int(np.nanargmax(np.abs(found["."] - found[","])))
            if "," in proofs and "." in cells[row] and not (mark or shown):
                message = tr(
                    "In column “{name}”, “{text}” may be a decimal number or thousands. Set "
                    "“Decimal mark”."
                )
                raise InputError(message.format(name=name, text=cells[row]), "DECIMAL_MARK")
            chosen = mark or shown or ("" if "," in cells[row] else ".")
            values = found.get(chosen)
            if values is not None and not mark and chosen not in cells[row]:
                message = tr(
                    "Column “{name}”: “{text}” was read as {value:.10g}, to suit the other "
                    "columns. If that is wrong, set “Decimal mark”."
                )
                remarks.warn(message.format(name=name, text=cells[row], value=values[row]))
        if values is None:
            values = np.array([cell or None for cell in cells], dtype=object)
        elif (values % 1 == 0).all() and np.abs(values).max() < 2**53:
            values = values.astype(np.int64)
        columns[name] = values
    return columns


def _numbers(cells: list[str], mark: str) -> np.ndarray | None:
    if re.fullmatch(f"[-0-9{mark}]*", "".join(cells)):
        try:
            return np.array([float(cell.replace(",", ".") or "nan") for cell in cells])
        except ValueError:
            pass  # A dash or a date, which is told below.
    known = {}
    for cell in dict.fromkeys(cells):
        form = plain_form(cell)
        limit, known[cell] = readings_of(form, mark).get(mark, ("?", math.nan))
        if limit and not is_missing(form):
            return None
    numbers = np.array([known[cell] for cell in cells])
    return np.where(np.isinf(numbers), np.nan, numbers)
