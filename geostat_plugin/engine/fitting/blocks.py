"""Cuts a survey into blocks whose conditional likelihoods stand in for the whole one.

This is Vecchia's approximation by blocks. Samples are put in a seeded random order, so that the
first few span the survey and each doubling adds a finer level. A block is a compact set of one
level, predicted from the nearest samples that come before it. Of a large level only some blocks
are kept, which bounds the cost at any size and keeps every distance represented.

    p(z) ≈ Π p(block | its nearest earlier samples)

Source: Vecchia (1988). The levels and their thinning are Geostat's own.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..survey.partition import compact_groups

# About where one exact factor costs as much as all the blocks.
EXACT_UP_TO = 400
# These span the survey in one exact block, which tells the sill and a long range.
_FIRST_LEVEL = 128
# A block predicts this many from this many: small enough to factor by the hundred.
_PREDICTED = 16
_CONDITIONING = 28
# Blocks kept of every level, and shared among the finest, whose close pairs matter most to a map.
_BLOCKS_PER_LEVEL = 16
_FINEST_BLOCKS = 96
# A large level is first cut into this many groups, as only a few of its blocks are kept.
_MOST_GROUPS = 256


class Blocks(NamedTuple):
    """Sample indexes, a row a block. The first ``given`` of a row only condition the others."""

    members: np.ndarray
    given: int


def likelihood_blocks(xy: np.ndarray, exact_up_to: int = EXACT_UP_TO) -> list[Blocks]:
    count = len(xy)
    if count <= exact_up_to:
        return [Blocks(np.arange(count)[None], 0)]
    random = np.random.default_rng(0)
    order = random.permutation(count)
    ends = _level_ends(count)
    rows, budget = [], _FINEST_BLOCKS + _BLOCKS_PER_LEVEL
    for end, start in zip(ends, ends[1:]):
        groups = compact_groups(
            xy[order[start:end]], max(_PREDICTED, (end - start) // _MOST_GROUPS)
        )
        kept = np.sort(random.permutation(len(groups))[: max(budget // 2, _BLOCKS_PER_LEVEL)])
        budget -= len(kept)
        rows += _level(xy, order[:start], [order[start + group] for group in groups], kept)
    return [Blocks(order[None, : ends[-1]], 0), Blocks(np.array(rows), _CONDITIONING)]


def _level_ends(count: int) -> list[int]:
    """Where the levels end in the order of the samples, the finest first."""
    ends = [count]
    while ends[-1] > _FIRST_LEVEL:
        # Up to half of what is left: a power of two of blocks, which halves into full ones.
        blocks = 2 ** int(np.log2(ends[-1] / 2 / _PREDICTED))
        ends.append(ends[-1] - blocks * _PREDICTED)
    return ends


def _level(
    xy: np.ndarray, earlier: np.ndarray, groups: list[np.ndarray], kept: np.ndarray
) -> list[np.ndarray]:
    """For each kept group, the samples that condition it, then its own."""
    known = np.concatenate([earlier, *groups])
    turn = np.repeat(np.arange(-1, len(groups)), [len(earlier), *map(len, groups)])
    tree = cKDTree(xy[known], balanced_tree=False)
    rows = []
    for index in kept:
        group = groups[index]
        if len(group) > _PREDICTED:
            group = group[compact_groups(xy[group], _PREDICTED)[0]]
        # The short search is enough for most groups.
        for count in _PREDICTED + 8, 6 * _CONDITIONING:
            # Everyone's nearest first, then everyone's second nearest, and so on.
            ranked = tree.query(xy[group], min(count, len(known)))[1].T.ravel()
            ranked = ranked[turn[ranked] < index]
            if len(np.unique(ranked)) >= _CONDITIONING:
                break
        ranked = np.concatenate([ranked, np.arange(_CONDITIONING)])
        first = np.sort(np.unique(ranked, return_index=True)[1])[:_CONDITIONING]
        rows.append(np.concatenate([known[ranked[first]], group]))
    return rows
