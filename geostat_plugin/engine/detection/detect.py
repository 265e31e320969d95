"""From samples to zones of abrupt change.

Krige the gradient, test it in each cell (gradient.py), join the cells that pass a threshold
(threshold.py) into zones, and keep those too large for chance (excursions.py).

Source: Gabriel (2004).
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..fitting.automatic import anisotropy_notes, fit_model
from ..fitting.least_squares import fit_variogram
from ..runtime.errors import TooFewPoints, TooFewPointsToFit
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid
from ..survey.samples import Samples
from ..survey.transforms import NormalScores
from ..variogram.editing import variogram_alone
from ..variogram.experimental import Variogram
from ..variogram.model import Model
from ..variogram.structure import given
from ..variogram.treatment import UNTREATED
from . import notes
from .field import chi_square_field
from .refit import variogram_avoiding
from .settings import DetectionSettings
from .skew import SKEWED, step_explains_skew
from .survey import ALL_SAMPLES_UP_TO, Survey, detection_pixel_size
from .threshold import calibrated_threshold, integral_range_alpha, threshold_of
from .whole_loop import WholeLoop
from .zones import Candidates, Zone, describe_zones

# The fit spends samples on a step as well as on a model.
_FEWEST_TO_FIT = 15
# The published loop need not settle, and usually does within this many rounds.
_MOST_REFITS = 5
# Zones that leave a smaller share of the pairs leave no variogram to trust.
_FEWEST_PAIRS_LEFT = 0.2


@dataclass(frozen=True)
class Round:
    """One fit of the model. ``threshold`` is None if it was not used to look for zones."""

    model: Model
    variogram: Variogram
    threshold: float | None
    step_removed: bool = False


@dataclass(frozen=True)
class Detection:
    """What ``detect_abrupt_change`` returns. Rasters are NaN or 0 where there is no test.

    Attributes
    ----------
    grid : that of the rasters, which have the shape (rows, columns)
    statistic : T, which is χ² with two degrees of freedom where nothing happens
    gradient : steepness of the kriged map, in the field's units per unit of distance
    excursion : 0 below the threshold, 1 in a candidate zone, 2 in a significant one
    labels, outlines : each zone's label, on its cells and within its wider outline
    zones : every candidate ``Zone``, by rising p-value
    threshold, alpha : of T, and the local level that it stands for
    model, rounds : the model, and the fits that led to it, the last being its own
    normal_scores : the transform of the values that were tested, if any
    settings, notes : the arguments of the call, and what the user should be told
    """

    grid: Grid
    statistic: np.ndarray
    gradient: np.ndarray
    excursion: np.ndarray
    labels: np.ndarray
    outlines: np.ndarray
    zones: list[Zone]
    threshold: float
    model: Model
    rounds: list[Round]
    normal_scores: NormalScores | None
    settings: DetectionSettings
    notes: tuple[Note, ...]

    @property
    def alpha(self) -> float:
        """The local level that the threshold stands for."""
        return math.exp(-self.threshold / 2)


def detect_abrupt_change(
    samples: Samples,
    grid: Grid | None = None,
    model: Model | None = None,
    *,
    mean: float | None = None,
    level: float = 0.05,
    alpha: float | None = None,
    threshold: str = "calibrated",
    fit: str = "automatic",
    invariant: bool = False,
    normal_scores: str = "automatic",
    outline_alpha: float = 0.01,
    neighbours: int | None = None,
    simulations: int = 1000,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Detection:
    """Find where the mean of the field jumps.

    Parameters
    ----------
    samples : 15 at least, or 4 with a complete model. Under 80, only large jumps are seen.
    grid : the cells to test. By default they lie around the samples, four to a spacing.
    model : a complete model is used as it is; else what it leaves out is fitted
    mean : the known mean. None, for unknown, is the safe choice.
    level : the chance η that a map without any boundary shows a significant zone
    alpha : the local level of each cell's test. None to find it by the rule ``threshold``.
    threshold : "calibrated" by simulation, or "integral-range", which is quick and too lax
    fit : "automatic" fits with the likeliest step taken out; "published-a" and "published-b" refit
        by least squares away from the zones; "single" is one likelihood fit
    invariant : use the form of the curvature Λ that does not depend on the axes
    normal_scores : test those in place of the values "always", "never", or if they are skewed:
        "automatic"
    outline_alpha : the looser local level at which significant zones are outlined
    neighbours : None for automatic, 0 for all the samples, or at least this many nearest
    simulations, seed : of the fields that the threshold is calibrated on
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Samples, detect_abrupt_change
    >>> random = np.random.default_rng(0)
    >>> xy = random.uniform(0, 100, (100, 2))
    >>> values = np.sin(xy[:, 1] / 10) + random.normal(0, 0.2, 100) + 8 * (xy[:, 0] > 50)
    >>> zone = detect_abrupt_change(Samples(xy, values), simulations=100).zones[0]
    >>> zone.significant, round(zone.peak[0], -1), round(zone.step)
    (True, 50.0, 8)
    """
    settings = DetectionSettings(
        model,
        mean=mean,
        level=level,
        alpha=alpha,
        threshold=threshold,
        fit=fit,
        invariant=invariant,
        normal_scores=normal_scores,
        outline_alpha=outline_alpha,
        neighbours=neighbours,
        simulations=simulations,
        seed=seed,
    )
    return Detector(samples, grid, settings).detect(progress=progress)


class Detector:
    """Detection at one set of locations, of their own values or of others."""

    def __init__(self, samples: Samples, grid: Grid | None, settings: DetectionSettings) -> None:
        samples = samples.without_repeats().on_the_map()
        samples.require(
            *((4, TooFewPoints) if settings.has_model else (_FEWEST_TO_FIT, TooFewPointsToFit))
        )
        self._order = samples.spatial_order()
        self._samples, self._settings = samples.take(self._order), settings
        xy = self._samples.xy
        grid = grid or Grid.around(xy, detection_pixel_size(xy))
        self._survey = Survey(xy, grid, settings.mean is not None, settings.neighbours)
        self._loop = WholeLoop(self._survey, settings)

    def detect(self, values: np.ndarray | None = None, progress: Progress = SILENT) -> Detection:
        """Test the samples' own values, or others given in the same order."""
        survey, settings = self._survey, self._settings
        measured = (
            self._samples if values is None else self._samples.with_values(values[self._order])
        )
        measured.require_variation()
        said = [*measured.notes, *self._survey_notes(measured)]
        scores = self._skew_guard(measured, said)
        scale = "normal-scores" if scores else "none"
        outline, restated = variogram_alone(settings.model, measured.values, scale)
        said += restated
        tested, mean = measured.values, settings.mean or 0.0
        if scores:
            tested = scores.forward(tested)
            mean = float(
                scores.forward(np.clip(mean, measured.values.min(), measured.values.max()))
            )
        tested = tested - (tested.mean() if settings.mean is None else mean)

        def candidates(model: Model, threshold: float, stage: Progress) -> Candidates:
            in_units = measured.values - (settings.mean or 0.0)
            field = chi_square_field(survey, model, tested, settings.invariant, stage, in_units)
            return Candidates(field, threshold, survey.grid.pixel_size, settings.level)

        samples = measured.with_values(tested)
        if settings.fit.startswith("published") and not settings.has_model:
            rounds, found = self._published(samples, outline, candidates, said, progress)
        else:
            rounds = self._fit_once(
                samples, outline, scores is not None, said, progress.part(0, 0.9)
            )
            found = candidates(rounds[-1].model, given(rounds[-1].threshold), progress.part(0.9, 1))
        field, model = found.field, rounds[-1].model
        untested = 1 - np.isfinite(field.statistic).sum() / survey.inside.sum()
        if untested > 0.1:
            said.append(notes.UntestedCells(float(untested)))
        return Detection(
            grid=survey.grid,
            statistic=field.statistic,
            gradient=np.hypot(*field.gradient),
            excursion=found.excursion,
            labels=found.labels,
            outlines=found.outlines(threshold_of(settings.outline_alpha)),
            zones=describe_zones(found, survey, model, tested, measured),
            threshold=found.threshold,
            model=model,
            rounds=rounds,
            normal_scores=scores,
            settings=settings,
            notes=tuple(said),
        )

    def _survey_notes(self, samples: Samples) -> list[Note]:
        survey, settings, said = self._survey, self._settings, list[Note]()
        if len(samples) < 80:
            said.append(notes.LowPower(len(samples)))
        if survey.grid.pixel_size > 2 / 3 * survey.hull.spacing(len(samples)):
            said.append(notes.CoarseCells(detection_pixel_size(survey.xy)))
        if survey.nearest and settings.neighbours is None:
            said.append(notes.LocalTiles(len(samples), survey.nearest))
        if not settings.is_calibrated:
            said.append(
                notes.PreviewThreshold() if settings.alpha is None else notes.GivenThreshold()
            )
        commonest = np.unique(samples.values, return_counts=True)[1].max() / len(samples)
        if commonest > 0.25:
            said.append(notes.ManyTies(float(commonest)))
        return said

    def _skew_guard(self, samples: Samples, said: list[Note]) -> NormalScores | None:
        settings, skewness = self._settings, samples.skewness
        if settings.normal_scores == "always":
            return NormalScores(samples.values)
        if abs(skewness) <= SKEWED:
            return None
        published = settings.fit.startswith("published")
        if not published and len(samples) >= _FEWEST_TO_FIT and step_explains_skew(samples):
            return None
        # A mean or a plain variogram that the user gave is in the field's units.
        model = settings.model or Model()
        in_units = settings.mean is not None or (
            model.holds_variances and model.treatment == UNTREATED
        )
        if settings.normal_scores == "never" or in_units:
            said.append(notes.SkewUnguarded(skewness))
            return None
        said.append(notes.SkewGuard(skewness))
        return NormalScores(samples.values)

    def _threshold(self, model: Model, progress: Progress) -> float:
        survey, settings = self._survey, self._settings
        if not settings.is_calibrated:
            return threshold_of(
                settings.alpha or integral_range_alpha(model, survey.area, settings.level)
            )
        return calibrated_threshold(
            survey,
            model,
            settings.level,
            settings.invariant,
            settings.simulations,
            settings.seed,
            progress,
        )

    def _variogram(
        self, samples: Samples, progress: Progress, mask: np.ndarray | None = None
    ) -> Variogram:
        return variogram_avoiding(
            samples, self._survey.grid, mask, self._settings.seed, progress.quiet()
        )

    def _fit_once(
        self,
        samples: Samples,
        outline: Model | None,
        scored: bool,
        said: list[Note],
        progress: Progress,
    ) -> list[Round]:
        settings, variogram = self._settings, self._variogram(samples, progress)
        small = len(samples) <= ALL_SAMPLES_UP_TO and not self._survey.nearest
        if not (
            settings.fit == "automatic"
            and settings.model is None
            and settings.is_calibrated
            and small
        ):
            fit = fit_model(samples, outline, progress=progress.part(0, 0.3))
            said += fit.notes
            return [Round(fit.model, variogram, self._threshold(fit.model, progress.part(0.3, 1)))]
        loop = self._loop.run(samples, scored, progress)
        said += anisotropy_notes(loop.model)
        if loop.side is None:
            return [Round(loop.model, variogram, loop.threshold)]
        drift = np.column_stack([np.ones(len(samples)), loop.side])
        jump = self._survey.system(
            loop.model, np.arange(len(samples)), drift, samples.values
        ).coefficients[1]
        level = self._variogram(samples.with_values(samples.values - jump * loop.side), progress)
        return [Round(loop.plain, variogram, None), Round(loop.model, level, loop.threshold, True)]

    def _published(
        self,
        samples: Samples,
        outline: Model | None,
        candidates: Callable[[Model, float, Progress], Candidates],
        said: list[Note],
        progress: Progress,
    ) -> tuple[list[Round], Candidates]:
        settings, rounds, seen = self._settings, list[Round](), set[bytes]()
        variogram = self._variogram(samples, progress)
        outline = outline or Model.parse("exponential()")
        while True:
            model = fit_variogram([variogram], outline, "cressie").model
            stage = progress.part(1 - 0.5 ** len(rounds), 1 - 0.5 ** (len(rounds) + 1))
            threshold = self._threshold(model, stage.part(0, 0.8))
            found = candidates(model, threshold, stage.part(0.8, 1))
            rounds.append(Round(model, variogram, threshold))
            wide = settings.fit == "published-b"
            mask = (
                found.outlines(threshold_of(settings.outline_alpha)) if wide else found.labels
            ) > 0
            if not mask.any() or mask.tobytes() in seen:
                return rounds, found
            seen.add(mask.tobytes())
            variogram = self._variogram(samples, progress, mask)
            too_few = variogram.pairs.sum() < _FEWEST_PAIRS_LEFT * rounds[0].variogram.pairs.sum()
            if len(rounds) > _MOST_REFITS or too_few or len(variogram.pairs) < 4:
                said.append(notes.RefitUnsettled(len(rounds)))
                return rounds, found
