"""The forward search: samples enter one by one, the best explained first, so outliers come last.

next to enter = the sample of least |z − m|/√v, m and v being its kriging from those inside

Source: Cerioli and Riani, as Fournier (undated) describes them in section 2.2.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..runtime.matrices import diagonal
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import in_parallel
from ..survey.partition import compact_groups
from ..survey.samples import Samples
from ..variogram.model import Model

# In standard errors. The source's own rule cuts clean data within its first steps.
CUT = 3.0
# The search costs the cube of a tile's samples.
TILE = 600
# Pairs tried as the start. The source tries them all, but any clean pair will do.
_STARTS = 500


@dataclass(frozen=True)
class ForwardSearch:
    """For each sample: when it entered, as a share of its tile, and its residual then."""

    entry: np.ndarray
    residual: np.ndarray
    flagged: np.ndarray


def tiles_of_samples(samples: Samples) -> list[np.ndarray]:
    order = samples.spatial_order()
    return [order[np.sort(tile)] for tile in compact_groups(samples.coordinates[order], TILE)]


def forward_search(
    samples: Samples, model: Model, seed: int = 0, progress: Progress = SILENT
) -> ForwardSearch:
    """All that follow the first residual above ``CUT`` in the second half are flagged."""
    entry, residual = np.zeros((2, len(samples)))
    flagged, tiles = np.zeros(len(samples), dtype=bool), tiles_of_samples(samples)
    searches = in_parallel(
        lambda tile: entry_order(samples.take(tile), model, seed), tiles, progress
    )
    for (order, residuals), tile in zip(searches, tiles):
        share = np.arange(1, len(tile) + 1) / len(tile)
        entry[tile[order]], residual[tile[order]] = share, residuals
        flagged[tile[order]] = np.cumsum((residuals > CUT) & (share > 0.5)) > 0
    return ForwardSearch(entry, residual, flagged)


def entry_order(samples: Samples, model: Model, seed: int = 0) -> tuple[np.ndarray, np.ndarray]:
    """The samples in order of entry, and the size of each one's standardised residual then.

    Ordinary kriging is simple kriging of the differences from one sample, so the whole search is
    one Cholesky factorisation whose pivots are chosen by the residuals.
    """
    count, xy = len(samples), samples.coordinates - samples.coordinates[0]
    gamma = model.partial_sill + model.noise - model.covariance(xy, xy)
    gamma += (samples.errors[:, None] + samples.errors) / 2
    diagonal(gamma)[...] = 0
    anchor, pivot = _starting_pair(gamma, samples.values, seed)
    covariance = gamma[anchor] + gamma[anchor, :, None] - gamma
    residual, variance = samples.values - samples.values[anchor], 2 * gamma[anchor]
    floor, factor = 1e-12 * gamma.max(), np.zeros((count, count))
    order, sizes, entered = [anchor], [0.0], np.zeros(count)
    entered[anchor] = np.inf
    for step in range(count - 1):
        deviation = max(variance[pivot], floor) ** 0.5
        standard = residual[pivot] / deviation
        order.append(pivot)
        sizes.append(abs(standard) if step else 0.0)
        row = factor[step] = (covariance[pivot] - factor[:step, pivot] @ factor[:step]) / deviation
        residual, variance = residual - row * standard, variance - row * row
        entered[pivot] = np.inf
        pivot = int(np.argmin(residual**2 / np.maximum(variance, floor) + entered))
    return np.array(order), np.array(sizes)


def _starting_pair(gamma: np.ndarray, values: np.ndarray, seed: int) -> tuple[int, int]:
    """The pair from which the middling sample is best predicted."""
    count = len(values)
    first, second = np.triu_indices(count, 1)
    if len(first) > _STARTS:
        chosen = np.random.default_rng(seed).choice(len(first), _STARTS, replace=False)
        first, second = first[chosen], second[chosen]
    floor = 1e-12 * gamma.max()
    between = np.maximum(gamma[first, second], floor)[:, None]
    weight = (gamma[first] + between - gamma[second]) / (2 * between)
    residual = values - values[first, None] - weight * (values[second] - values[first])[:, None]
    squares = residual**2 / np.maximum(2 * gamma[first] - 2 * between * weight**2, floor)
    rows = np.arange(len(first))
    squares[rows, first] = squares[rows, second] = 0
    rank = 1 + (count - 2) // 2
    best = np.partition(squares, rank, axis=1)[:, rank].argmin()
    return int(first[best]), int(second[best])
