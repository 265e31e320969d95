"""The shapes that a search starts from. Each is a function, and each of its levels a boundary."""

from __future__ import annotations

import math

import numpy as np

from ..survey.space import lengths
from .sites import Sites


def shapes(sites: Sites) -> dict[str, np.ndarray]:
    """For each kind, its functions at the sites, shape (k, n)."""
    xy, azimuth = sites.xy, sites.azimuth
    # These stand for all the shapes of their kind, so they are the same in every run.
    generator, size = np.random.default_rng(0), float(lengths(np.ptp(xy, axis=0))) / math.sqrt(2)
    places = xy[:, 0] + 1j * xy[:, 1]

    def turned(angles: np.ndarray) -> np.ndarray:
        # A hair off the axes, so that the rows of a grid are cut in the order of their places.
        return places * np.exp(1j * (math.radians(azimuth) + angles[:, None] + 1e-4))

    def anywhere(count: int) -> np.ndarray:
        return generator.integers(0, len(xy), count)

    def jitter(count: int, spread: float) -> np.ndarray:
        return spread * (generator.normal(size=(count, 1)) + 1j * generator.normal(size=(count, 1)))

    across = turned(np.arange(36) * math.pi / 36).real
    middles = np.quantile(across, np.linspace(0.08, 0.92, 26), axis=1)[:, :, None]

    centres = places[anywhere(700), None] + np.vstack([jitter(550, 0.5), jitter(150, size / 2)])

    axes = turned(generator.uniform(0, math.pi, 900))
    axes -= axes[np.arange(900), anywhere(900), None] + jitter(900, 0.5)

    courses = turned(generator.uniform(0, math.pi, 1400))
    pace = 2 * math.pi / size * generator.uniform(0.6, 2, (1400, 1))
    bends = np.sin(pace * courses.imag + generator.uniform(0, 2 * math.pi, (1400, 1)))

    frequencies = generator.normal(size=(250, 20, 2)) / size * generator.uniform(3, 7, (250, 1, 1))
    found = {
        "line": turned(np.arange(90) * math.pi / 90).real,
        "strip": np.abs(across - middles).reshape(-1, len(xy)),
        "circle": np.abs(places - centres),
        "ellipse": np.hypot(axes.real, axes.imag * generator.uniform(1.4, 3.2, (900, 1))),
        "wave": courses.real + generator.uniform(0.3, 1.3, (1400, 1)) / pace * bends,
        "any": np.cos(frequencies @ xy.T + generator.uniform(0, 2 * math.pi, (250, 20, 1))).sum(
            axis=1
        ),
    }
    if sites.passes is not None:
        # Fields are managed pass by pass, so a boundary often runs between two.
        own = np.unique(sites.passes, return_inverse=True)[1]
        found["pass"] = (np.bincount(own, across[0]) / np.bincount(own))[own][None]
    return found
