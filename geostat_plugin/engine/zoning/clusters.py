"""Fuzzy c-means on standardised maps, and the number of clusters to advise.

    membership uₖ ∝ distanceₖ^(−2/(m − 1))
    FPI = c/(c − 1)·(1 − mean Σuₖ²),   NCE = −mean Σuₖ·ln uₖ / ln c

Both indices are 0 where every cell is plainly in one cluster, and 1 where none is.

Source: Fridgen et al. (2004).
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

# The exponent m that is usual for soils.
_FUZZINESS = 1.3
_STARTS, _MOST_ROUNDS = 4, 60
# Indices this much lower than those of the next count mark clusters that are really apart.
_APART = 0.6
# Else one more zone is advised while it explains this much more of the maps' variance.
_WORTH_A_ZONE = 0.1


@dataclass(frozen=True)
class Clustering:
    """How well a number of zones suits the maps, before their shapes are cleaned.

    Attributes
    ----------
    centres : shape (count, maps), in standard deviations, by the rising mean of the first map
    explained : the share of the maps' variance that lies between the zones
    fuzziness, entropy : Fridgen's FPI and NCE. Lower is clearer.
    """

    centres: np.ndarray
    explained: float
    fuzziness: float
    entropy: float

    @property
    def count(self) -> int:
        """Of zones."""
        return len(self.centres)


def _squares(values: np.ndarray, centres: np.ndarray) -> np.ndarray:
    return ((np.ascontiguousarray(values.T)[:, None] - centres.T[:, :, None]) ** 2).sum(axis=0)


def memberships(values: np.ndarray, centres: np.ndarray) -> np.ndarray:
    """Shape (count, cells), from values (cells, maps)."""
    squares = _squares(values, centres) + 1e-12
    weights = (squares.min(axis=0) / squares) ** (1 / (_FUZZINESS - 1))
    return weights / weights.sum(axis=0)


def cluster(values: np.ndarray, count: int, seed: int) -> Clustering:
    """The values must hold ``count`` distinct rows."""
    generator = np.random.default_rng([seed, count])
    tries = [_settled(values, _first_centres(values, count, generator)) for _ in range(_STARTS)]
    misses = [_squares(values, centres).min(axis=0).mean() for centres in tries]
    centres = tries[int(np.argmin(misses))]
    shares = memberships(values, centres)
    return Clustering(
        centres[np.lexsort(centres.T[::-1])],
        float(1 - min(misses) / values.var(axis=0).sum()),
        float(count / (count - 1) * (1 - (shares**2).sum(axis=0).mean())),
        float(special.entr(shares).sum(axis=0).mean() / math.log(count)),
    )


def _first_centres(values: np.ndarray, count: int, generator: np.random.Generator) -> np.ndarray:
    """Each is drawn far from those before."""
    centres = values[generator.integers(len(values), size=1)]
    while len(centres) < count:
        squares = _squares(values, centres).min(axis=0)
        centres = np.vstack(
            [centres, values[generator.choice(len(values), p=squares / squares.sum())]]
        )
    return centres


def _settled(values: np.ndarray, centres: np.ndarray) -> np.ndarray:
    for _ in range(_MOST_ROUNDS):
        weights = memberships(values, centres) ** _FUZZINESS
        centres, before = weights @ values / weights.sum(axis=1)[:, None], centres
        if np.abs(centres - before).max() < 5e-3:
            break
    return centres


def advised_count(options: list[Clustering]) -> int:
    """From those of 2, 3 and more zones."""
    indices = [one.fuzziness + one.entropy for one in options]
    best = int(np.argmin(indices))
    others = indices[best + 1 :][:1] or indices[:best]
    if not others or indices[best] < _APART * min(others):
        return options[best].count
    gains = np.diff([one.explained for one in options])
    return options[int(np.argmax(np.append(gains, 0) < _WORTH_A_ZONE))].count
