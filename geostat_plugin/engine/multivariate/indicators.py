"""Indicator kriging: chances of exceeding thresholds, with no assumption on the distribution.

    P(Z ≤ t) = ordinary kriging of the values 1 where z ≤ t, and 0 elsewhere

The chances are then clipped, and put in order by the mean of an upward and a downward pass.

Source: Journel (1983).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..fitting.automatic import fit_model
from ..interpolation.calibration import checked_samples
from ..interpolation.kriger import Kriger
from ..interpolation.setup import Setup
from ..runtime.errors import NotAChance, check_list
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.samples import Samples
from ..variogram.editing import variogram_alone
from ..variogram.model import Model
from ..variogram.structure import Structure
from .errors import ThresholdOutside, TooSmoothForIndicators
from .notes import IndicatorSkill, OrderRepaired

# Each has a fit and a map of its own.
MAX_THRESHOLDS = 50


def suits_indicators(structure: Structure) -> bool:
    """A variogram of zeros and ones can rise no more slowly than linearly from the origin."""
    if structure.kind.shape_name:
        return structure.shape is not None and structure.shape <= (
            0.5 if structure.family == "matern" else 1
        )
    return structure.family in ("exponential", "spherical", "circular", "linear")


def _roughened(structure: Structure) -> Structure:
    reach = structure.range if structure.is_complete and structure.kind.bounded else None
    return replace(structure, family="exponential", shape=None, reach=reach, reach_is_scale=False)


def indicator_model(model: Model | None, values: np.ndarray) -> tuple[Model | None, list[Note]]:
    model, restated = variogram_alone(model, values)
    if model is not None and restated:
        # The automatic model has a smooth part, whose range can serve but not its form.
        rough = (s if suits_indicators(s) else _roughened(s) for s in model.structures)
        model = replace(model, structures=tuple(rough))
    if model is not None and not all(map(suits_indicators, model.structures)):
        raise TooSmoothForIndicators
    return model, list(restated)


def indicator_kriger(
    indicator: Samples, model: Model | None, neighbours: int | None, progress: Progress
) -> tuple[Kriger, tuple[Note, ...]]:
    """And the notes of its fit."""
    fit = fit_model(indicator, model, progress=progress, rough=True)
    return Kriger(indicator, Setup(fit.model, neighbours)), fit.notes


def repair_order(below: np.ndarray) -> np.ndarray:
    """Make chances of staying below rising thresholds (rows) into a distribution."""
    below = below.clip(0, 1)
    return (np.maximum.accumulate(below) + np.minimum.accumulate(below[::-1])[::-1]) / 2


class IndicatorKriger:
    """Chances of exceeding thresholds, with no assumption on the distribution of the values.

    Parameters
    ----------
    samples : the measured values
    thresholds : up to 50 values, each with samples on both sides
    model : serves every threshold, and may not be smooth at the origin. None to have one chosen for
        each.
    neighbours : as in ``krige``
    progress : to follow or cancel the work

    Attributes
    ----------
    thresholds, models : in rising order, and the model of each
    notes : what the user should be told

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import IndicatorKriger, Model, Samples
    >>> samples = Samples([(0, 0), (10, 0), (0, 10), (10, 10)], [1, 2, 3, 6])
    >>> model = Model.parse("spherical(sill=4, range=30)")
    >>> kriger = IndicatorKriger(samples, [1.5, 4], model)
    >>> kriger.probabilities(np.array([(5.0, 5.0)])).round(2).tolist()
    [[0.75], [0.25]]
    """

    def __init__(
        self,
        samples: Samples,
        thresholds: Sequence[float],
        model: Model | None = None,
        *,
        neighbours: int | None = None,
        progress: Progress = SILENT,
    ) -> None:
        samples = samples.at_points()
        self.thresholds = sorted(set(map(float, thresholds)))
        check_list("thresholds", self.thresholds, MAX_THRESHOLDS)
        model, restated = indicator_model(model, samples.values)
        samples.require(2)
        samples.require_variation()
        low, high = float(samples.values.min()), float(samples.values.max())
        for threshold in self.thresholds:
            if not low <= threshold < high:
                raise ThresholdOutside(threshold, low, high)
        self._edges = np.array([low, *self.thresholds, high])
        self._notes: list[Note] = [*samples.notes, *restated]
        self._krigers: list[Kriger] = []
        self._repairs: list[tuple[int, int]] = []
        checked = checked_samples(samples)
        for index, threshold in enumerate(self.thresholds):
            below = samples.with_values(samples.values <= threshold)
            stage = progress.part(index / len(self.thresholds), (index + 1) / len(self.thresholds))
            kriger, of_fit = indicator_kriger(below, model, neighbours, stage)
            self._krigers.append(kriger)
            guess = kriger.quick_check(checked, progress).estimate.clip(0, 1)
            skill = 1 - np.mean((guess - below.values[checked]) ** 2) / below.values.var()
            self._notes += [
                *of_fit,
                IndicatorSkill(threshold, 1 - float(below.values.mean()), float(skill)),
            ]
        self.models = [kriger.model for kriger in self._krigers]

    @property
    def notes(self) -> tuple[Note, ...]:
        repaired, total = np.sum([(0, 0), *self._repairs], axis=0)
        of_systems = [note for one in self._krigers for note in one.route.notes]
        return (
            *self._notes,
            *of_systems,
            *([OrderRepaired(float(repaired / total))] if repaired else []),
        )

    def probabilities(self, xy: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """The chance of exceeding each threshold at points (m, 2): shape (thresholds, m)."""
        raw = np.array([one.predict(xy, None, False, progress).estimate for one in self._krigers])
        below = repair_order(raw)
        self._repairs.append((int((np.abs(below - raw) > 1e-9).any(axis=0).sum()), len(xy)))
        return 1 - below

    def mean(self, probabilities: np.ndarray) -> np.ndarray:
        """Of the distribution that is linear between thresholds and ends with the data."""
        return (
            (self._edges[1:] + self._edges[:-1])
            / 2
            @ np.diff(self._distribution(probabilities), axis=0)
        )

    def quantile(self, probabilities: np.ndarray, level: float) -> np.ndarray:
        """Of that same distribution: shape (m,)."""
        if not 0 < level < 1:
            raise NotAChance("level", level)
        below = self._distribution(probabilities)
        upper, columns = (below < level).sum(axis=0), np.arange(below.shape[1])
        share = (level - below[upper - 1, columns]) / (
            below[upper, columns] - below[upper - 1, columns]
        )
        return self._edges[upper - 1] + share * np.diff(self._edges)[upper - 1]

    @staticmethod
    def _distribution(probabilities: np.ndarray) -> np.ndarray:
        return np.pad(1 - probabilities, ((1, 1), (0, 0)), constant_values=(0, 1))
