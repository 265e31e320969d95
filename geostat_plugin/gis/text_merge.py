"""A three-way merge of texts, word by word."""

from __future__ import annotations

import re
from difflib import SequenceMatcher
from typing import NamedTuple


class Merged(NamedTuple):
    """``conflict``: the user had rewritten words that changed, and their version was kept."""

    text: str
    conflict: bool


class _Change(NamedTuple):
    """The words of the base from ``start`` up to ``end`` became these ``words``."""

    start: int
    end: int
    words: list[str]


def merge(base: str, edited: str, new: str) -> Merged:
    """The ``edited`` text, with the changes that lead from ``base`` to ``new``."""
    if edited in (base, new):
        return Merged(new, False)
    words = _words(base)
    edits, conflict = _changes(words, _words(edited)), False
    accepted = list(edits)
    for change in _changes(words, _words(new)):
        met = [edit for edit in edits if _overlap(edit, change)]
        if not met:
            accepted.append(change)
        # Words that the user deleted cannot be out of date.
        elif not (len(met) == 1 and (met[0] == change or _deletes(met[0], change))):
            conflict = True
    for start, end, replacement in sorted(accepted, key=lambda one: one[:2], reverse=True):
        words[start:end] = replacement
    return Merged("".join(words), conflict)


def _words(text: str) -> list[str]:
    """With what lies between them. A number or a date is one word."""
    return re.findall(r"\d+(?:[-.,\u00a0\u202f]\d+)*|\w+|\s+|.", text)


def _changes(base: list[str], other: list[str]) -> list[_Change]:
    steps = SequenceMatcher(None, base, other, autojunk=False).get_opcodes()
    return [
        _Change(start, end, other[first:last])
        for kind, start, end, first, last in steps
        if kind != "equal"
    ]


def _overlap(first: _Change, second: _Change) -> bool:
    return first == second or (first.start < second.end and second.start < first.end)


def _deletes(edit: _Change, change: _Change) -> bool:
    return not edit.words and edit.start <= change.start and change.end <= edit.end
