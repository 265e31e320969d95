"""Unconditional Gaussian values at scattered points."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..kriging.factor import diagonal
from ..kriging.observations import stand_in_sill
from ..progress import SILENT, Progress
from ..variogram.model import Model
from ..workers import batches

EXACT_UP_TO = 3_000
_CONDITIONING = 30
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
        return np.linalg.cholesky(covariance) @ random.standard_normal((len(xy), draws))
    order = random.permutation(len(xy))
    xy = xy[order]
    done = min(exact_up_to, 512)
    values = np.empty((len(xy), draws), dtype=np.float32 if model.is_bounded else float)
    unit = float(np.sqrt(model.variogram_at(*np.ptp(xy, axis=0))))
    model = model.rescaled(variance=unit**-2)
    values[:done] = simulate_points(model, xy[:done], draws, random)
    places = model.search_coordinates(xy)
    while done < len(xy):
        end = min(done + done // 2, len(xy))
        tree = cKDTree(places[:end])
        for part in batches(end - done, 512):
            progress.step((done + part.start) / len(xy))
            turns = np.arange(done + part.start, done + part.stop)
            near = tree.query(places[turns], min(3 * _CONDITIONING, end))[1]
            # Early points stand by, should a point have too few forerunners close to it.
            near = np.hstack([near, np.tile(np.arange(_CONDITIONING), (len(turns), 1))])
            first = np.argsort(near >= turns[:, None], axis=1, kind="stable")[:, :_CONDITIONING]
            _draw_in_turn(model, xy, values, turns, np.take_along_axis(near, first, axis=1), random)
        done = end
    return values[np.argsort(order)] * unit


def _draw_in_turn(
    model: Model,
    xy: np.ndarray,
    values: np.ndarray,
    turns: np.ndarray,
    forerunners: np.ndarray,
    random: np.random.Generator,
) -> None:
    x, y = np.moveaxis(xy[np.column_stack([forerunners, turns])], -1, 0)
    covariance = model.covariance_at(x[:, :, None] - x[:, None], y[:, :, None] - y[:, None])
    # A vast constant makes the weights sum to one, as a field without a sill needs.
    covariance = _with_noise(model, covariance, 1e4)
    weights = np.linalg.solve(covariance[:, :-1, :-1], covariance[:, :-1, -1:])[..., 0]
    variance = covariance[:, -1, -1] - np.einsum("ij,ij->i", weights, covariance[:, -1, :-1])
    noise = random.standard_normal((len(turns), values.shape[1]))
    values[turns] = noise * np.sqrt(np.maximum(variance, 0))[:, None]
    for turn, known, weight in zip(turns, forerunners, weights.astype(values.dtype)):
        values[turn] += weight @ values[known]


def _with_noise(model: Model, covariance: np.ndarray, stand_ins: float = 1.0) -> np.ndarray:
    offset = stand_in_sill(model, covariance)
    diagonal(covariance)[...] += model.noise + _JITTER * (model.partial_sill + offset)
    return covariance + stand_ins * offset if offset else covariance
