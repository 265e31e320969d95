"""Judges every sample, by the default method or by a named one."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..fitting.automatic import FEWEST_POINTS, fit_model
from ..runtime.errors import BeyondLimits, NotAboveZero, NotAChoice, TooFewPointsToFit
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.samples import Samples
from ..variogram.editing import variogram_alone
from ..variogram.model import Model
from ..variogram.treatment import UNTREATED
from . import notes
from .clipping import clip_values
from .flips import LARGEST_SHARE, flip_flags
from .forward import ForwardSearch, forward_search
from .patch_prior import range_of_flags
from .scenarios import EXACT_UP_TO, MAX_SAMPLES, MOST_SCENARIOS, Mixture, Scenarios
from .verdicts import Doubts, Rulings, expectations, local_model

METHODS = ("automatic", "forward-search", "scenarios", "elliptical", "hawkins-cressie", "patches")
# Fewer samples give no robust variogram to judge by.
_FEWEST = 30
# Of the deciles' skew. Beyond it, genuine highs would pass for outliers.
_SKEWED = 0.25


@dataclass(frozen=True)
class Screening:
    """What ``screen`` returns.

    Attributes
    ----------
    doubts : the ``Doubts`` about each sample, in the field's units
    score : each sample's distance from its expected value, in standard errors: shape (n,)
    search : the forward search: each sample's ``entry``, ``residual`` and ``flagged``. It is None
        if no sample could be judged.
    model, mixture : set if the method has its own way to map
    notes : what the user should be told
    """

    doubts: Doubts
    search: ForwardSearch | None
    notes: tuple[Note, ...]
    model: Model | None = None
    mixture: Mixture | None = None
    score: np.ndarray = field(default_factory=lambda: np.empty(0))


def quantile_skew(values: np.ndarray) -> float:
    """From the deciles, so that outliers themselves do not count as skew."""
    low, middle, high = np.quantile(values, [0.1, 0.5, 0.9])
    return float((high + low - 2 * middle) / (high - low)) if high > low else 0.0


def screen(
    samples: Samples,
    model: Model | None = None,
    *,
    method: str = "automatic",
    keep: ArrayLike | None = None,
    drop: ArrayLike | None = None,
    share: float = 0.05,
    centre: float | None = None,
    width: float = 2.0,
    patch_range: float | None = None,
    seed: int = 0,
    progress: Progress = SILENT,
) -> Screening:
    """Find the samples that do not belong with their neighbours.

    Parameters
    ----------
    samples : without a complete model, 30 are needed for any to be judged
    model : of the good values. What it leaves out is fitted robustly. The automatic method
        judges by a robust fit of its own if the text holds more than a variogram.
    method : "automatic", "forward-search", "scenarios", "elliptical", "hawkins-cressie" or
        "patches", which is "scenarios" with a prior by which bad samples lie together
    keep, drop : masks of shape (n,), of samples that are never flagged, or always
    share : the expected share of outliers
    centre : the mean of the field in the scenario methods. By default, the median.
    width : of Hawkins and Cressie's clipping, in standard errors
    patch_range : the size of those patches. By default it is fitted to the first flags.
    seed : of the forward search's start
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Samples, screen
    >>> random = np.random.default_rng(0)
    >>> xy = random.uniform(0, 100, (60, 2))
    >>> values = np.sin(xy[:, 0] / 20) + random.normal(0, 0.1, 60)
    >>> values[7] = 50
    >>> int(screen(Samples(xy, values)).score.argmax())
    7
    """
    samples = samples.at_points()
    if method not in METHODS:
        raise NotAChoice("method", method, METHODS)
    for name, value in ("share", share), ("width", width):
        if not value > 0:
            raise NotAboveZero(name, value)
    if patch_range is not None and not 0 <= patch_range < np.inf:
        raise BeyondLimits("patch_range", patch_range, 0, 1e15)
    if share >= 0.5:
        raise BeyondLimits("share", share, 0, 0.49)
    said: list[Note] = []
    if method != "automatic":
        model, said = variogram_alone(model, samples.values)
    elif model is not None and model.treatment != UNTREATED:
        # So that the text of the automatic model flags the very samples that no text does.
        model = None
    given = model is not None and model.is_complete
    samples.require(*((4,) if given else (FEWEST_POINTS, TooFewPointsToFit)))
    samples.require_variation()
    rulings = Rulings(
        *(np.zeros(len(samples), bool) if m is None else np.asarray(m, bool) for m in (keep, drop))
    )
    if (rulings.keep & rulings.drop).any():
        raise notes.KeptAndDropped

    judged, logs = samples, method == "automatic" and _logs_help(samples, model)
    if logs:
        # A value of zero or less among skewed ones is itself suspect, and must not forbid the logs.
        floor = samples.values[samples.values > 0].min() / 1000
        judged = samples.with_values(
            np.log(np.maximum(samples.values, floor)),
            samples.errors / np.maximum(samples.values, floor) ** 2,
        )
        said.append(notes.JudgedOnLogs())
    elif quantile_skew(samples.values) > _SKEWED:
        said.append(notes.SkewFlagsHighs())
    robust = (
        local_model(judged, model, "genton", progress) if given or len(samples) >= _FEWEST else None
    )
    if robust is None:
        found = _unjudged(judged, model, rulings, progress)
        said = [notes.CannotJudge()]
    else:
        search = forward_search(judged, robust, seed, progress.part(0.1, 0.3))
        stage = progress.part(0.3, 1)
        if method == "automatic":
            found = Screening(
                flip_flags(judged, search.flagged, robust, model, share, rulings, stage), search, ()
            )
        elif method == "hawkins-cressie":
            found = Screening(
                clip_values(judged, robust, width, rulings, stage), search, (), robust
            )
        else:
            middle = float(np.median(samples.values)) if centre is None else centre
            if method == "patches" and patch_range is None:
                patch_range = range_of_flags(samples, rulings.apply(1.0 * search.flagged) > 0.5)
                said.append(notes.PatchRange(patch_range) if patch_range else notes.NoPatches())
            reach = (patch_range or 0.0) if method == "patches" else 0.0
            family = partial(
                Scenarios, samples, robust, share, middle, method == "elliptical", reach
            )
            found = _by_scenarios(samples, robust, method, search, family, rulings, stage)

    doubts = found.doubts
    score = (judged.values - doubts.expected) / doubts.deviation
    if logs:
        cleaned = np.where(doubts.probability > 0, np.exp(doubts.cleaned), samples.values)
        expected = np.exp(doubts.expected)
        doubts = Doubts(
            doubts.probability,
            expected,
            expected * doubts.deviation,
            cleaned,
            cleaned**2 * doubts.uncertainty,
        )
    return replace(
        found,
        doubts=doubts,
        score=score,
        notes=(*said, *found.notes, *_outcome_notes(doubts, rulings)),
    )


def _logs_help(samples: Samples, model: Model | None) -> bool:
    skew, positive = quantile_skew(samples.values), samples.values[samples.values > 0]
    if skew <= _SKEWED or (model is not None and model.holds_variances):
        return False
    return len(positive) >= 0.99 * len(samples) and abs(quantile_skew(np.log(positive))) < skew


def _unjudged(
    samples: Samples, model: Model | None, rulings: Rulings, progress: Progress
) -> Screening:
    plain = fit_model(samples.take(~rulings.drop), model, progress=progress).model
    expected, variance = expectations(samples, plain, rulings.drop, progress)
    return Screening(
        Doubts.weighed(samples.values, 1.0 * rulings.drop, expected, variance), None, ()
    )


def _by_scenarios(
    samples: Samples,
    model: Model,
    method: str,
    search: ForwardSearch,
    make_family: Callable[[], Scenarios],
    rulings: Rulings,
    progress: Progress,
) -> Screening:
    probability, mixture, said = rulings.apply(1.0 * search.flagged), None, list[Note]()
    # Too many samples for one system: the forward search's map then comes from the cleaned values.
    if method != "forward-search" or len(samples) <= MAX_SAMPLES:
        family = make_family()
        start, free = probability > 0.5, ~(rulings.keep | rulings.drop)
        if method == "forward-search":
            scenarios = start[None]
        elif len(samples) <= EXACT_UP_TO:
            scenarios = family.every(start, free)
        else:
            scenarios = family.around(start, free, progress=progress.part(0, 0.6))
            said += (
                [notes.ScenariosCapped(MOST_SCENARIOS)] if len(scenarios) == MOST_SCENARIOS else []
            )
        mixture = family.mixture(scenarios, progress)
        probability = mixture.probability
    doubts = Doubts.weighed(
        samples.values, probability, *expectations(samples, model, probability > 0.5, progress)
    )
    return Screening(doubts, search, tuple(said), model, mixture)


def _outcome_notes(doubts: Doubts, rulings: Rulings) -> list[Note]:
    said: list[Note] = []
    if rulings.keep.any() or rulings.drop.any():
        said.append(notes.UserVerdicts(int(rulings.keep.sum()), int(rulings.drop.sum())))
    if doubts.flagged.any():
        said.append(notes.OutliersFlagged(int(doubts.flagged.sum()), len(doubts.flagged)))
    if doubts.probability.mean() >= LARGEST_SHARE:
        said.append(notes.HeavilyContaminated())
    return said
