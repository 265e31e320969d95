"""Unconditional Gaussian values at scattered points.

z = Lξ, with K = LL' and ξ white noise; or zᵢ = its simple kriging from earlier ones + σᵢξᵢ

Source: Méneroux (2019).
"""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..kriging.stand_ins import stand_in_sill
from ..runtime.matrices import cholesky, diagonal, product, solve
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import batches
from ..survey.partition import groups_of
from ..variogram.model import Model

# Up to here one factor is quick, and takes 72 megabytes.
EXACT_UP_TO = 3_000
# Forerunners of each point. Farther ones are screened by these.
_CONDITIONING = 30
# Lets a smooth model without noise be factored.
_JITTER = 1e-9


def simulate_points(
    model: Model,
    xy: np.ndarray,
    draws: int,
    random: np.random.Generator,
    progress: Progress = SILENT,
    exact_up_to: int = EXACT_UP_TO,
) -> np.ndarray:
    """Zero-mean values, noise included, of shape (n, draws).

    A small set is drawn exactly. In a large one the points take turns in a random order, each
    drawn given its nearest forerunners. Without a sill, each draw has an arbitrary level.
    """
    xy = xy - xy.min(axis=0)
    if len(xy) <= exact_up_to:
        covariance = _with_noise(model, model.covariance(xy, xy))
        return product(cholesky(covariance), random.standard_normal((len(xy), draws)))
    order = random.permutation(len(xy))
    xy = xy[order]
    done = min(exact_up_to, 512)
    values = np.empty((len(xy), draws), dtype=np.float32 if model.is_bounded else float)
    unit = float(np.sqrt(model.variogram_at(*np.ptp(xy, axis=0))))
    model = model.rescaled(variance=unit**-2)
    values[:done] = simulate_points(model, xy[:done], draws, random)
    earlier = forerunners_of(model.search_coordinates(xy), done, len(xy), _CONDITIONING)
    for part in batches(len(earlier), 512):
        progress.step(part.start / len(earlier))
        turns, known = np.arange(part.start, part.stop) + done, earlier[part]
        weights, deviation = conditional_weights(model, xy[known] - xy[turns, None], known >= 0)
        values[turns] = random.standard_normal((len(turns), draws)) * deviation[:, None]
        for turn, rows, weight in zip(turns, known.clip(0), weights.astype(values.dtype)):
            values[turn] += weight @ values[rows]
    values *= unit
    return values[np.argsort(order)]


def forerunners_of(places: np.ndarray, start: int, stop: int, count: int) -> np.ndarray:
    """For each point from ``start`` on, the nearest ones that come before it; -1 fills up."""
    found = []
    while start < stop:
        end = min(max(start + start // 2, 3 * count), stop)
        tree = cKDTree(places[:end], balanced_tree=False)
        for part in batches(end - start, 20_000):
            turns = np.arange(start + part.start, start + part.stop)[:, None]
            near = tree.query(places[turns[:, 0]], 3 * count)[1]
            near = np.take_along_axis(
                near, np.argsort(near >= turns, axis=1, kind="stable")[:, :count], axis=1
            )
            found.append(np.where(near < turns, near, -1))
        start = end
    return np.vstack(found)


def rounds_of(earlier: np.ndarray, start: int = 0) -> list[np.ndarray]:
    """The rows of ``earlier`` in sets whose forerunners are all drawn by then."""
    depth = np.zeros(start + len(earlier) + 1, dtype=int)
    for turn, before in enumerate(earlier, start):
        depth[turn] = depth[before].max() + 1
    return groups_of(depth[start:-1])


def conditional_weights(
    model: Model, known: np.ndarray, used: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Weights and standard deviation of m points, given others at offsets (m, k, axes)."""
    axes = np.moveaxis(np.pad(known, ((0, 0), (0, 1), (0, 0))), -1, 0)
    covariance = model.covariance_at(*(axis[:, :, None] - axis[:, None] for axis in axes))
    # A vast constant makes the weights sum to one, as a field without a sill needs.
    covariance = _with_noise(model, covariance, 1e3)
    among, to_point = covariance[:, :-1, :-1], covariance[:, :-1, -1] * used
    among = among * ((used[:, :, None] & used[:, None]) | np.eye(used.shape[1], dtype=bool))
    weights = solve(among, to_point)
    variance = covariance[:, -1, -1] - np.einsum("ij,ij->i", weights, to_point)
    return weights, np.sqrt(np.maximum(variance, 0))


def _with_noise(model: Model, covariance: np.ndarray, stand_ins: float = 1.0) -> np.ndarray:
    offset = stand_in_sill(model, covariance)
    diagonal(covariance)[...] += model.noise + _JITTER * (model.partial_sill + offset)
    return covariance + stand_ins * offset if offset else covariance
