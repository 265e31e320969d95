"""How often the same search gains as much on fields that have no boundary.

Source: Besag and Clifford (1991), for stopping as soon as the answer is plainly no.
"""

from __future__ import annotations

import numpy as np

from ..detection.settings import DetectionSettings
from ..runtime.matrices import cholesky, product
from ..runtime.progress import Progress
from ..runtime.workers import batches, in_parallel
from .sides import SideSearch
from .sites import Sites
from .ties import Ties

_BATCH = 50
# Stop once so many simulated fields have gained as much, and they are so many times the level.
_ENOUGH, _PLAINLY = 10, 3


class Significance:
    """Keeps its simulations, so that further fields at the same sites cost little."""

    def __init__(self, sites: Sites, search: SideSearch, settings: DetectionSettings) -> None:
        self._sites, self._search, self.level = sites, search, settings.level
        self._noise = (
            np.random.default_rng(settings.seed).normal(size=(settings.simulations, len(sites))).T
        )
        self._gains: dict[tuple[int, Ties, int], np.ndarray] = {}

    def of_order(self, marked: np.ndarray) -> float:
        """The chance that as few neighbours differ, if the marks of the sites were shuffled."""
        marks = 1.0 * np.column_stack([marked, marked[self._noise.argsort(axis=0)]])
        cuts = (marks * product(self._sites.joined, 1 - marks)).sum(axis=0)
        return float(np.mean(cuts <= cuts[0]))

    def p_value(self, gain: float, model: int, ties: Ties, progress: Progress) -> float:
        """``model`` indexes the one that fits the field without a step."""
        root = cholesky(self._search.covariances.models[model].among(self._sites))

        def gains(part: slice) -> np.ndarray:
            progress.check()
            if (key := (model, ties, part.start)) not in self._gains:
                fields = product(root, self._noise[:, part])
                fields = fields.clip(*np.quantile(fields, ties[:2], axis=0))
                self._gains[key] = self._search.best(fields).gain
            return self._gains[key]

        parts, beaten, count = batches(self._noise.shape[1], _BATCH), 0, 0
        # The first alone, as it settles most fields.
        for group, stage in (parts[:1], progress.quiet()), (parts[1:], progress):
            for found in in_parallel(gains, group, stage):
                beaten, count = beaten + int((found >= gain).sum()), count + len(found)
                if beaten >= max(_ENOUGH, _PLAINLY * self.level * count):
                    return beaten / count
        return (1 + beaten) / (1 + count)
