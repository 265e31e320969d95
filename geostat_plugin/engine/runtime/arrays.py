"""Routines on plain arrays that numpy lacks, or has in a slower or larger form."""

from __future__ import annotations

import numpy as np

_FEW = 2_000


def rising_order(first: np.ndarray, *others: np.ndarray) -> np.ndarray:
    """The stable order of rows by several columns. Only ties pay for the further ones."""
    if len(first) < _FEW:
        return np.lexsort((*others[::-1], first))
    order, tied = np.argsort(first), np.zeros(len(first), dtype=bool)
    ranked = first[order]
    tied[1:] = ranked[1:] == ranked[:-1]
    tied[:-1] |= tied[1:]
    rows = np.sort(order[tied])
    order[tied] = rows[np.lexsort([column[rows] for column in (*others[::-1], first)])]
    return order


def lean(array: np.ndarray) -> np.ndarray:
    """The same. If it is all zeros, it takes no memory until it is written to."""
    return array if array.any() else np.zeros(array.shape, array.dtype)


def clipped(array: np.ndarray, low: float, high: float) -> np.ndarray:
    """Before numpy 1.25, its own takes several times as long."""
    return np.minimum(np.maximum(array, low), high)


def runs_of(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Runs of these lengths, end to end: each item's run, and its place in that from 0."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (np.cumsum(counts) - counts)[run]
