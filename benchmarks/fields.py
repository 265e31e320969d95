"""Simulated truths, drawn without the engine's own simulators."""

from __future__ import annotations

import numpy as np

from geostat_plugin.engine.variogram.model import Model


def gaussian_fields(
    text: str, xy: np.ndarray, draws: int, random: np.random.Generator
) -> np.ndarray:
    """Values of shape (n, draws) from the model with this text."""
    model = Model.parse(text)
    covariance = model.covariance(xy, xy) + (model.noise + 1e-10 * model.sill) * np.eye(len(xy))
    return np.linalg.cholesky(covariance) @ random.standard_normal((len(xy), draws))


def square_lattice(side: int) -> np.ndarray:
    """Nodes from 0 to 1 each way."""
    return np.indices((side, side)).reshape(2, -1).T / (side - 1)
