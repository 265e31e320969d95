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


def wave_field(
    xy: np.ndarray, scale: float, random: np.random.Generator, waves: int = 500
) -> np.ndarray:
    """An exponential field of unit sill at any number of points, as a sum of random waves."""
    frequencies = (
        random.standard_normal((waves, 2)) / np.abs(random.standard_normal((waves, 1))) / scale
    )
    total = np.zeros(len(xy))
    for frequency, phase in zip(frequencies, random.uniform(0, 2 * np.pi, waves)):
        total += np.cos(xy @ frequency + phase)
    return total * np.sqrt(2 / waves)


def survey(count: int, layout: str = "uniform", seed: int = 0) -> tuple[np.ndarray, np.ndarray]:
    """Points on a 10 km square, with values from nugget(0.1) + exponential(sill=1, scale=1000)."""
    random = np.random.default_rng(seed)
    xy = random.random((count, 2))
    if layout == "clusters":
        centres = random.random((40, 2))
        clustered = centres[random.integers(0, 40, count)] + random.normal(0, 0.012, (count, 2))
        xy = np.where(random.random((count, 1)) < 0.9, clustered % 1, xy)
    elif layout == "tracks":
        # Fifty times closer along a track than across.
        tracks = round(np.sqrt(count / 50))
        xy[:, 1] = (np.floor(xy[:, 1] * tracks) + 0.5 + 0.1 * np.sin(9 * xy[:, 0])) / tracks
    xy *= 10_000
    return xy, wave_field(xy, 1000, random) + random.normal(0, 0.1**0.5, count)
