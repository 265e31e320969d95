"""Finds the passes from the places alone, so that the order of the rows does not matter.

Each sample's heading is that of the line through its nearest neighbours. A pass is a chain of
samples that follow each other along their headings, within one eighth of the compass.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..runtime.arrays import rising_order
from ..runtime.workers import by_rows

# Fewer are transects that were sampled by hand, where each sample counts.
_FEWEST_SAMPLES, _FEWEST_PASSES, _SHORTEST = 300, 5, 15
# Passes that are closer than this many steps make a plain grid.
_WIDER = 1.4
_PROBES = 1_000


@dataclass(frozen=True)
class Passes:
    """``azimuth`` is the commonest heading, in degrees, and ``spacing`` that between the passes.

    For each sample, ``number`` is its pass, and ``along`` its distance from one end of that. For
    each pass, ``regular`` says that it is long and runs the common way, unlike a headland.
    """

    number: np.ndarray
    along: np.ndarray
    regular: np.ndarray
    azimuth: float
    spacing: float


def find_passes(xy: np.ndarray) -> Passes | None:
    """None unless most of the samples lie in long passes, side by side."""
    if len(xy) < _FEWEST_SAMPLES:
        return None
    places, tree = xy[:, 0] + 1j * xy[:, 1], cKDTree(xy, balanced_tree=False)
    probes = rising_order(*xy.T[::-1])[:: math.ceil(len(xy) / _PROBES)]
    first, second = (places[tree.query(xy[probes], [2, 3])[1]] - places[probes, None]).T
    # On a track, the two nearest samples lie in line with each one.
    if np.mean(np.abs(np.sin(np.angle(first * second.conj()))) < 0.35) < 0.7:
        return None
    near = by_rows(lambda some: tree.query(some, [2, 3, 4, 5])[1].astype(np.int32), xy)
    steps = places[near[:, :2]] - places[:, None]
    # Doubled, an angle is the same for both ways along a line.
    step, doubled = float(np.median(np.abs(steps))), np.angle((steps**2).sum(axis=1))
    del steps
    main = float(np.angle(np.exp(1j * doubled).sum()))
    sector = np.rint((doubled - main) / (np.pi / 2)).astype(np.int8) % 4

    def followers(rows: np.ndarray) -> np.ndarray:
        """Of their nearest samples. Each sample itself stands for those that do not follow it."""
        steps = places[near[rows]] - places[rows, None]
        ahead = np.cos(2 * np.angle(steps) - doubled[rows, None]) > 0.5
        linked = ahead & (sector[near[rows]] == sector[rows, None]) & (np.abs(steps) < 3 * step)
        return np.where(linked, near[rows], rows[:, None])

    count, number = _chains(by_rows(followers, np.arange(len(xy), dtype=np.int32)))
    sizes = np.bincount(number)
    long = sizes >= _SHORTEST
    if long.sum() < _FEWEST_PASSES or sizes[long].sum() < len(xy) / 2:
        return None
    spacing = spacing_of(tree, probes[long[number[probes]]], number, doubled / 2)
    if not spacing > _WIDER * step:
        return None
    along = (places * np.exp(-1j * (main / 2 + sector * np.pi / 4))).real
    starts = np.full(count, np.inf)
    np.minimum.at(starts, number, along)
    regular = long & (np.bincount(number, sector) == 0)
    return Passes(
        number, along - starts[number], regular, (90 - math.degrees(main / 2)) % 180, spacing
    )


def _chains(followers: np.ndarray) -> tuple[int, np.ndarray]:
    """How many there are, and that of each sample. A column at a time takes far less memory."""
    count, number = len(followers), np.arange(len(followers), dtype=np.int32)
    for column in followers.T:
        apart = np.flatnonzero(number != number[column])
        ends = number[apart], number[column[apart]]
        links = sparse.coo_matrix((np.ones(len(apart)), ends), (count, count))
        count, joined = connected_components(links, directed=False)
        number = joined[number]
    return count, number


def spacing_of(tree: cKDTree, probes: np.ndarray, number: np.ndarray, heading: np.ndarray) -> float:
    """The usual distance to the nearest sample of another pass that lies to one side, or 0."""
    distance, near = tree.query(tree.data[probes], min(200, tree.n))
    east, north = np.moveaxis(tree.data[near] - tree.data[probes, None], 2, 0)
    aside = np.abs(north * np.cos(heading[probes, None]) - east * np.sin(heading[probes, None]))
    beside = (number[near] != number[probes, None]) & (aside > 0.7 * distance)
    widths = np.where(beside, aside, np.inf).min(axis=1)[beside.any(axis=1)]
    return float(np.median(widths)) if widths.size else 0.0
