"""The report on a map of classes."""

from __future__ import annotations

from ...engine.multivariate.classes import ClassKriger
from ...engine.multivariate.notes import ClassSkill
from ..translation import sentence, tr
from .page import Page


def classes_page(field: str, names: list[str], codes: list[int], kriger: ClassKriger) -> Page:
    page = Page(tr("Classes of {field}").format(field=field))
    page.answer(sentence(note) for note in kriger.notes if isinstance(note, ClassSkill))
    page.paragraph(tr("Each row counts the classes that its samples get when they are left out."))
    rows = [
        [name, code, f"{row[number] / max(sum(row), 1):.0%}", *row]
        for number, (name, code, row) in enumerate(zip(names, codes, kriger.confusion.tolist()))
    ]
    page.table([tr("True class"), tr("Value in the raster"), tr("Found again"), *names], rows)
    return page
