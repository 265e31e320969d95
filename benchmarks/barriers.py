"""The time and memory of a ragged coast: 2,000 points and 5,000 vertices, to the default grid."""

from __future__ import annotations

import resource
import time

import numpy as np

from geostat_plugin.engine import Grid, Samples, krige, with_barriers
from geostat_plugin.engine.survey.grid import map_pixel_size

from .checks import Check, report
from .fields import wave_field


def shore(turn: np.ndarray) -> np.ndarray:
    """Its distance from the middle of a bay with five arms."""
    return 380 + 100 * np.sin(5 * turn) + 15 * np.sin(47 * turn) + 4 * np.sin(333 * turn)


if __name__ == "__main__":
    random, turn = np.random.default_rng(0), np.linspace(0, 2 * np.pi, 5000)
    coast = shore(turn)[:, None] * np.column_stack([np.cos(turn), np.sin(turn)])
    xy = random.uniform(-500, 500, (5000, 2))
    xy = xy[np.hypot(*xy.T) < shore(np.angle(xy @ (1, 1j)))][:2000]
    samples, start = Samples(xy, wave_field(xy, 200, random)), time.perf_counter()
    krige(with_barriers(samples, [coast]), Grid.around(xy, map_pixel_size(xy)))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    report([Check("seconds", time.perf_counter() - start, high=60), Check("MB", peak, high=1000)])
