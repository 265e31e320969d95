"""Tells a sheet's header and samples from its titles, units, totals and notes."""

from __future__ import annotations

import re
from dataclasses import dataclass

from ..number_text import is_missing, plain_form, readings_of
from ..problems import InputError, Remarks
from ..translation import tr
from .axes import named_axes
from .degrees import read_angle
from .sheets import Row, Sheet

_DEEPEST_HEADER = 100
_TOTAL = re.compile(
    r"((sub|grand|sous)[- ]?)?(totals?|totaux|sum|somme|summe|gesamt|mean|average|avg|moyenne"
    r"|mittelwert|median|min|max|minimum|maximum|sd|stdev|count)( *:| general| général)?"
)


@dataclass(frozen=True)
class Layout:
    """Each row has a cell for each of the ``names``."""

    names: list[str]
    rows: list[Row]

    def column(self, index: int) -> list[str]:
        return [cells[index] for _, cells in self.rows]


def _is_figure(cell: str) -> bool:
    return bool(readings_of(plain_form(cell)) or read_angle(cell))


def _holds_data(cells: list[str]) -> bool:
    figures = (cell for cell in cells if _is_figure(cell))
    return next(figures, None) is not None and next(figures, None) is not None


def header_of(sheet: Sheet, wanted: list[str]) -> int | None:
    """The place of the row that has the ``wanted`` names, or else names of coordinates."""
    for place, (_, cells) in enumerate(sheet.rows[:_DEEPEST_HEADER]):
        names = {cell.casefold() for cell in cells}
        if all(name.casefold() in names for name in wanted) if wanted else named_axes(cells):
            return place
    return None


def layout_of(sheet: Sheet, header: int | None, remarks: Remarks) -> Layout:
    """Without a ``header``, it is the fullest row before the figures, if there is one."""
    rows = sheet.rows
    first = next(
        (
            place
            for place in range(0 if header is None else header + 1, len(rows))
            if _holds_data(rows[place][1]) and not rows[place][1][0].startswith("#")
        ),
        None,
    )
    if first is None:
        message = tr("The table has no row with two numbers, so it holds no coordinates.")
        raise InputError(message, "INPUT")
    if header is None and first:
        header = max(range(first), key=lambda place: sum(map(bool, rows[place][1])))
    titles = [] if header is None else rows[header][1]
    start = 0 if header is None else header + 1
    skipped, kept = rows[: header or 0], []
    for place, row in enumerate(rows[start:], start):
        cells = row[1]
        # A sample that lacks its coordinates still has a figure, where a row of units has none.
        leading = place < first and not any(map(_is_figure, cells))
        remark = any(cells) and cells[0].startswith("#") and not _holds_data(cells)
        if leading or remark or cells == titles or not any(cells) or _is_subtotal(cells):
            skipped.append(row)
        else:
            kept.append(row)
    while kept and _is_footer(kept[-1][1]):
        skipped.append(kept.pop())
    skipped = sorted(row for row in skipped if any(row[1]))
    if skipped:
        message = tr("Rows skipped as titles, units, totals or notes: {rows}.")
        shown = [f"{number} ({next(filter(None, cells))[:30]})" for number, cells in skipped[:8]]
        remarks.say(message.format(rows=", ".join(shown) + "…" * (len(skipped) > 8)))
    if not any(_holds_data(cells) for _, cells in kept):
        message = tr(
            "The table has no samples: its only figures are in totals or notes, such as row {row}. "
            "Choose the file or the sheet that has a row for each sample."
        )
        raise InputError(message.format(row=rows[first][0]), "INPUT")
    return _squared(titles, kept, sheet.separator)


def _is_subtotal(cells: list[str]) -> bool:
    return "" in cells and _is_total(cells) and not _holds_data(cells[:3])


def _is_total(cells: list[str]) -> bool:
    return bool(_TOTAL.fullmatch(next(filter(None, cells), "").lower()))


def _is_footer(cells: list[str]) -> bool:
    return _is_total(cells) or not any(map(_is_figure, cells))


def _squared(titles: list[str], rows: list[Row], separator: str) -> Layout:
    # R writes no title over its row numbers.
    numbered = all(c[0] == str(n) and len(c) == len(titles) + 1 for n, (_, c) in enumerate(rows, 1))
    titles = ["", *titles] if numbered and titles and rows and rows[0][1][-1] else titles
    width = len(titles) or max((len(cells) for _, cells in rows), default=0)
    for number, cells in rows:
        # With spaces for a separator, an empty cell would shift the next ones.
        if any(cells[width:]) or (separator == " " and len(cells) < width):
            message = tr(
                "Row {row} has {count} cells, and the header has {width}. Look there for a missing "
                "cell, or for a comma or other separator inside one."
            )
            raise InputError(message.format(row=number, count=len(cells), width=width), "INPUT")
        cells += [""] * (width - len(cells))
    titles = titles or [""] * width
    used = [
        index
        for index, title in enumerate(titles)
        if title or not all(is_missing(cells[index]) for _, cells in rows)
    ]
    names: list[str] = []
    for index in used:
        name = stem = " ".join(titles[index].split()) or f"column_{index + 1}"
        copy = 1
        while name.casefold() in map(str.casefold, names):
            copy += 1
            name = f"{stem}_{copy}"
        names.append(name)
    return Layout(names, [(number, [cells[index] for index in used]) for number, cells in rows])
