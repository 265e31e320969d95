"""Draws the scores that are known only to lie in an interval.

With Q the samples' block in the inverse of the bordered kriging matrix, each is drawn in turn from

    N(zᵢ − (Qz)ᵢ/Qᵢᵢ, 1/Qᵢᵢ),    cut to its interval

Every realisation has a chain of its own. It starts from a draw under expectation propagation, which
is nearly right already, so few sweeps are needed.

Source: Freulon and de Fouquet (1993).
"""

from __future__ import annotations

import numpy as np
from scipy import special

from ..kriging.local import LocalSystem
from ..kriging.neighbourhood import Finder
from ..kriging.observations import Observations
from ..runtime.matrices import product
from ..runtime.progress import Progress

# Draws of one chain, and the fewest and most sweeps that they are dealt into.
_DRAWS, _SWEEPS = 4_000, (2, 25)
# In a large survey, these stand for all the other samples.
_NEAREST = 24
# Of a score from the end of its interval, so that rounding cannot take it out.
_INSIDE = 1e-4


class GibbsSampler:
    """``data`` have no error in these ``rows``, whose scores lie from ``low`` to ``high``."""

    def __init__(
        self,
        data: Observations,
        rows: np.ndarray,
        low: np.ndarray,
        high: np.ndarray,
        progress: Progress,
    ) -> None:
        self.rows, self._mean = rows, data.mean
        margin = np.minimum(_INSIDE * data.values.std(), (high - low) / 4)
        self._ends = np.array([low + margin, high - margin]) - data.mean
        self._least = 1e-9 / (data.values.var() or 1.0)
        self.sweeps = int(np.clip(_DRAWS // len(rows), *_SWEEPS))
        # For each row: the samples that it is drawn from, its row of Q there, and Qᵢᵢ.
        self._laws: list[tuple[np.ndarray | slice, np.ndarray, float]] = []
        if len(data) <= data.all_up_to:
            contrasts = LocalSystem(data, np.arange(len(data))).system.contrasts()
            precision = product(contrasts[:, rows].T, contrasts)
            self._laws = [(slice(None), own, own[row]) for row, own in zip(rows, precision)]
            return
        places = data.model.search_coordinates(data.xy)
        nearest = Finder(places, data.variables[0]).nearest(places[rows], _NEAREST)
        for members in nearest:
            progress.check()
            contrasts = LocalSystem(data, members).system.contrasts()
            own = contrasts[:, 0] @ contrasts
            self._laws.append((members, own, own[0]))

    def drawn(self, scores: np.ndarray, chances: np.ndarray, progress: Progress) -> np.ndarray:
        """Those of the rows, from all the ``scores`` (n, r) and uniform draws (sweeps, rows, r)."""
        scores = scores - self._mean
        scores[self.rows] = scores[self.rows].clip(*self._ends[..., None])
        for sweep in chances:
            progress.check()
            for row, (members, pulls, own), ends, chance in zip(
                self.rows, self._laws, self._ends.T, sweep
            ):
                # One that alone determines a term of the trend has no law, and stays.
                if own > self._least:
                    mean = scores[row] - pulls @ scores[members] / own
                    scores[row] = mean + _cut((ends[:, None] - mean) * own**0.5, chance) / own**0.5
        return scores[self.rows] + self._mean


def _cut(ends: np.ndarray, chance: np.ndarray) -> np.ndarray:
    """Quantiles of a standard normal between its ``ends``, taken in the tail that keeps digits."""
    side = np.where(ends[0] > 0, -1, 1)
    first, last = special.ndtr(side * ends)
    found = side * special.ndtri(np.maximum(first + chance * (last - first), 1e-300))
    return found.clip(*ends)
