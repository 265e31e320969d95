"""The connected parts of an excursion set, and what is known about each."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..kriging.neighbourhood import Finder
from ..survey.samples import Samples
from ..variogram.model import Model
from .excursions import zone_p_value
from .field import ChiSquareField
from .survey import Survey

_EIGHT = np.ones((3, 3), dtype=bool)
# Samples that a zone's step is measured on, and the fewest on a side that make no lone outlier.
_AROUND = 24
_SMALLEST_SIDE = 3


@dataclass(frozen=True)
class Zone:
    """A connected set of cells where T passes the threshold.

    Attributes
    ----------
    label : its number in ``Detection.labels``; zones are numbered by rising p-value
    area : within the study area, in the units of the coordinates squared
    p_value : a score from its area; only the calibrated threshold makes the level exact
    significant : the zone is too large for chance. Act on these only.
    peak, peak_t : where T is highest, and its value there
    direction : azimuth towards which the values rise at the peak
    step : estimated jump across it, in the field's units
    samples : number of samples inside
    cut_by_border : it touches the edge of the tested area, so it may be larger
    single_sample : one unusual sample explains it better than a step does
    """

    label: int
    area: float
    p_value: float
    significant: bool
    peak: tuple[float, float]
    peak_t: float
    direction: float
    step: float
    samples: int
    cut_by_border: bool
    single_sample: bool


class Candidates:
    """The zones of a field at a threshold, numbered from 1 by rising p-value."""

    def __init__(
        self, field: ChiSquareField, threshold: float, pixel_size: float, level: float
    ) -> None:
        self.field, self.threshold = field, threshold
        labels, count = ndimage.label(field.statistic >= threshold, _EIGHT)
        cells = np.flatnonzero(labels)
        cells = cells[np.argsort(-field.statistic.flat[cells], kind="stable")]
        _, first, sizes = np.unique(labels.flat[cells], return_index=True, return_counts=True)
        area = sizes * pixel_size**2
        p_value = zone_p_value(threshold, area, field.curvature.flat[cells[first]])
        order = np.argsort(p_value, kind="stable")
        self.peaks, self.p_value = cells[first][order], p_value[order]
        self.labels = np.append(0, np.argsort(order) + 1).astype(np.int32)[labels]
        self.significant = self.p_value < level
        self.count = count

    @property
    def excursion(self) -> np.ndarray:
        """0 outside any zone, 1 in a candidate, 2 in a significant zone."""
        return np.append(0, 1 + self.significant).astype(np.uint8)[self.labels]

    def outlines(self, threshold: float) -> np.ndarray:
        """The parts of a looser excursion set that hold a significant zone, by its label."""
        wide, count = ndimage.label(self.field.statistic >= min(threshold, self.threshold), _EIGHT)
        label_of = np.zeros(count + 1, dtype=np.int32)
        for index in np.flatnonzero(self.significant)[::-1]:
            label_of[wide.flat[self.peaks[index]]] = index + 1
        return label_of[wide]


def describe_zones(
    candidates: Candidates, survey: Survey, model: Model, tested: np.ndarray, samples: Samples
) -> list[Zone]:
    """``tested`` holds the values that ``model`` describes, and ``samples`` the measured ones."""
    if not candidates.count:
        return []
    grid, labels = survey.grid, candidates.labels
    row, column = np.floor(grid.positions(samples.xy)).astype(int).T
    on_grid = (row >= 0) & (row < grid.rows) & (column >= 0) & (column < grid.columns)
    row, column = row[on_grid], column[on_grid]
    held = np.bincount(labels[row, column], minlength=candidates.count + 1)
    # A cell left untested because it lies on a sample is no border.
    interior = np.isfinite(candidates.field.statistic)
    interior[row, column] = survey.inside[row, column]
    cut = set(labels[~ndimage.binary_erosion(interior, _EIGHT)].tolist())

    areas = np.bincount(labels.ravel(), grid.shares().ravel()) * grid.pixel_size**2
    peaks = grid.centres(candidates.peaks)
    around = Finder(samples.xy, np.arange(len(samples))).nearest(peaks, _AROUND)
    zones = []
    for index, (cell, peak, members) in enumerate(zip(candidates.peaks, peaks, around)):
        east, north = candidates.field.gradient.reshape(2, -1)[:, cell]
        direction = math.atan2(east, north)
        step, single = _step(survey, model, members, peak, direction, tested, samples.values)
        zones.append(
            Zone(
                label=index + 1,
                area=float(areas[index + 1]),
                p_value=float(candidates.p_value[index]),
                significant=bool(candidates.significant[index]),
                peak=(float(peak[0]), float(peak[1])),
                peak_t=float(candidates.field.statistic.flat[cell]),
                direction=math.degrees(direction) % 360,
                step=step,
                samples=int(held[index + 1]),
                cut_by_border=index + 1 in cut,
                single_sample=single,
            )
        )
    return zones


def _step(
    survey: Survey,
    model: Model,
    members: np.ndarray,
    peak: np.ndarray,
    direction: float,
    tested: np.ndarray,
    measured: np.ndarray,
) -> tuple[float, bool]:
    """The likeliest straight step near a peak, and whether a lone sample is likelier still."""
    count = len(members)
    offsets = survey.xy[members] - peak
    spacing = float(np.hypot(*offsets.T).max()) * math.sqrt(math.pi / count)
    angles = direction + np.radians(np.arange(-40, 41, 10))
    uphill = offsets @ np.array([np.sin(angles), np.cos(angles)])
    sides = np.hstack([uphill > shift * spacing for shift in np.linspace(-0.5, 0.5, 9)])
    smaller = np.minimum(sides.sum(axis=0), (~sides).sum(axis=0))
    sides = sides[:, smaller >= max(min(_SMALLEST_SIDE, smaller.max()), 1)]
    if not sides.size:
        return math.nan, False
    contrasts = survey.system(model, members, np.ones((count, 1))).contrasts()
    white, in_units = (contrasts @ (z[members] - z[members].mean()) for z in (tested, measured))
    steps = contrasts @ sides
    scores = white @ steps / np.linalg.norm(steps, axis=0)
    best = steps[:, scores.argmax()]
    # Only a sample next to the peak can have caused it.
    lone = np.abs(in_units @ contrasts / np.linalg.norm(contrasts, axis=0))[: count // 3]
    jump = float(in_units @ best / (best @ best))
    return jump, bool(lone.max() > abs(jump) * np.linalg.norm(best))
