"""Visits the pairs of samples block by block, so that memory never grows with their number."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Callable, NamedTuple, TypeVar

import numpy as np
from scipy.spatial.distance import cdist

from ..runtime.notes import Note, PointsThinned
from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from ..survey.partition import compact_groups
from ..survey.samples import Samples
from ..survey.space import east_and_north, lengths

# Some seconds of work. More pairs would not change the variogram.
MOST_PAIRS = 300_000_000
# The most samples on one side of a block, and the pairs that stay in the processor's cache.
_GROUP = 256
_BLOCK = 65_536

Result = TypeVar("Result")


class Block(NamedTuple):
    """Some samples against others. A pair that is not to count here is infinitely far apart.

    No distance passes ``farthest``.
    """

    first: np.ndarray
    second: np.ndarray
    distance: np.ndarray
    farthest: float = math.inf

    def differences(self, per_sample: np.ndarray) -> np.ndarray:
        """Second less first, for each pair."""
        return per_sample[self.second] - per_sample[self.first, None]


class Pairs:
    """Each pair within ``cutoff`` once, and some beyond. Past ``most``, samples are thinned."""

    def __init__(
        self, samples: Samples, cutoff: float, seed: int = 0, most: int = MOST_PAIRS
    ) -> None:
        coordinates = samples.coordinates
        self.xy = coordinates - coordinates.min(axis=0)
        self._axes = self.xy.T.copy()
        self._cutoff = cutoff
        order = samples.spatial_order()
        self.notes: list[Note] = []
        generator = np.random.default_rng(seed)
        if len(order) ** 2 / 2 > most:
            one, other = (self.xy[generator.choice(order, 1_000_000)] for _ in range(2))
            expected = np.mean(lengths(one - other) <= cutoff) * len(order) ** 2 / 2
            if expected > most:
                order = generator.permutation(order)[: int(len(order) * math.sqrt(most / expected))]
                self.notes.append(PointsThinned(len(order), len(samples)))
        self._groups = [order[group] for group in compact_groups(self.xy[order], _GROUP)]
        self._low = np.array([self.xy[group].min(axis=0) for group in self._groups])
        self._high = np.array([self.xy[group].max(axis=0) for group in self._groups])

    def lags(self, block: Block) -> list[np.ndarray]:
        """East and north, for each pair."""
        return east_and_north(*map(block.differences, self._axes))

    def visit(self, work: Callable[[Block], Result], progress: Progress) -> Iterator[Result]:
        def run(index: int) -> list[Result]:
            progress.check()
            return [work(block) for block in self._blocks(index)]

        for results in in_parallel(run, range(len(self._groups)), progress):
            yield from results

    def _blocks(self, index: int) -> Iterator[Block]:
        first = self._groups[index]
        own = cdist(self.xy[first], self.xy[first])
        own[np.tri(len(first), dtype=bool)] = np.inf
        yield Block(first, first, own)
        later = slice(index + 1, None)
        gaps = np.maximum(
            self._low[later] - self._high[index], self._low[index] - self._high[later]
        )
        near = index + 1 + np.flatnonzero(lengths(np.maximum(gaps, 0)) <= self._cutoff)
        if near.size:
            partners = np.concatenate([self._groups[other] for other in near])
            xy = self.xy.take(partners, axis=0)
            gaps = np.maximum(xy - self._high[index], self._low[index] - xy)
            within = lengths(np.maximum(gaps, 0)) <= self._cutoff * (1 + 1e-12)
            partners, xy = partners[within], xy.compress(within, axis=0)
            farthest = self._cutoff + math.dist(self._low[index], self._high[index])
            for part in batches(len(partners), _BLOCK // len(first)):
                yield Block(first, partners[part], cdist(self.xy[first], xy[part]), farthest)


def chance(block: Block, seed: int) -> np.ndarray:
    """A uniform number for each pair, the same whatever the threads or the order of the rows."""
    fingerprint = int(np.nan_to_num(block.distance[0, -1:], posinf=0).view(np.uint64)[0])
    return np.random.default_rng([seed, fingerprint]).random(block.distance.shape)
