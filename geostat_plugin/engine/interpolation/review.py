"""The one review of the data, which every log, page and report passes on."""

from __future__ import annotations

import math

import numpy as np

from ..outliers.notes import SkewFlagsHighs
from ..outliers.screening import screen
from ..runtime.errors import ConstantField, TooFewPoints
from ..runtime.notes import Note
from ..runtime.progress import Progress
from ..survey.hull import Hull
from ..survey.kinds import look_like_classes, look_like_directions
from ..survey.samples import Samples
from ..survey.space import lengths
from ..survey.support_messages import FinerThanPolygons
from ..survey.transforms import BoxCox
from . import findings, notes
from .preparation import TransformedSamples
from .setup import Setup

# The usual rule of thumb for when a transform is worth trying; and when a map needs one.
STRONG_SKEW, _EXTREME_SKEW = 1.0, 3.0
# Of the variance. A weaker plane is as likely a swell of the field itself.
_TREND_SHARE = 0.3
# Values that come this near the top of their scale may be mapped beyond it.
_NEAR_THE_TOP = 0.8
# In typical errors, past the largest that so many Gaussian ones would have. Real surveys have
# longer tails than that, so an outlier is a warning only at the second figure, or if it makes this
# share of the whole squared error.
_OUTLYING, _GROSS, _DISTORTING = 3.0, 7.0, 0.15
# Beyond this many samples, a suspect is judged among its nearest ones.
_MOST_SCREENED = 1_000


def decisions(data: TransformedSamples) -> list[Note]:
    """What the model's treatment does to these samples."""
    treatment, values, said = data.treatment, data.samples.values, list[Note]()
    if treatment.passes and not data.samples.is_levelled:
        said.append(notes.PassesLeftIn())
    if data.model and data.model.order > data.setup.trend:
        said.append(notes.TrendOfSpline())
    if (supports := data.samples.supports) and supports.are_areas.all():
        said.append(FinerThanPolygons())
    if treatment.warp:
        said.append(notes.Warped())
    if treatment.scale == "box-cox":
        said.append(notes.BoxCoxExponent(BoxCox(values).exponent))
    ends = treatment.limits.within(treatment.censored)
    kinds = (notes.Floor, notes.SignKept), (notes.Ceiling, notes.NegativeSignKept)
    for end, bound, (tie, sign) in zip(ends, data.setup.bounds, kinds):
        count = int((values == end).sum())
        if math.isinf(bound) and (end in treatment.censored or end) and count:
            said.append(tie(count, end))
        elif math.isinf(bound) and end == 0:
            said.append(sign())
    names = getattr(data.setup.covariates, "names", None)
    matters: dict[str, bool] = {}
    for effect in treatment.effects:
        if effect.number <= data.covariate_count:
            name = names[effect.number - 1] if names else str(effect.number)
            matters[name] = matters.get(name, False) or effect.matters
        elif effect.matters and notes.CovariatesMissing() not in said:
            said.append(notes.CovariatesMissing())
    kind = {True: notes.CovariateUsed, False: notes.CovariateLeftOut}
    return said + [kind[used](name) for name, used in matters.items()]


def data_notes(data: TransformedSamples, asked: Setup) -> list[Note]:
    """``asked`` is the set-up as the user gave it, which the remedies must suit."""
    scores, said = data.scores, list[Note]()
    if len(scores) > 2 and len(Hull.of(scores.xy).vertices) == 2:
        said.append(notes.Collinear())
    if (share := float(np.mean(data.samples.are_bounds))) > 0.5 and asked.is_kriging:
        said.append(notes.MostlyBounds(share))
    if len(scores) < 8 or scores.is_constant:
        return said
    if data.samples.angles is None and look_like_directions(data.samples):
        return [*said, notes.LikeDirections()]
    if data.samples.angles is None and look_like_classes(data.samples):
        return [*said, notes.LikeClasses()]
    # None of the remedies below applies to them.
    if scores.has_polygons or scores.dips:
        return said
    if asked.may_adapt:
        said += _skew_notes(data, asked) + ([] if asked.has_trend else _trend_notes(scores))
    values, treatment = data.samples.values, data.treatment
    for top in (1.0, 100.0) if asked.upper_bound is None and values.min() >= 0 else ():
        if _NEAR_THE_TOP * top <= values.max() <= top:
            limited = treatment.limits.within(treatment.censored).within(data.transform.ends)
            said.append((notes.LimitedShare if limited.upper <= top else notes.LikeAShare)(top))
    return said


def _skew_notes(data: TransformedSamples, asked: Setup) -> list[Note]:
    skewness, chosen = data.scores.skewness, asked.transform != "automatic"
    handled = data.treatment.is_calibrated and (data.treatment.warp or not chosen)
    # Ties skew the scores, and no transform can mend that.
    if abs(skewness) <= STRONG_SKEW or handled or data.readings.bounded.any():
        return []
    remedy = findings.ChooseAutomatic()
    if asked.model is not None:
        remedy = findings.LeaveBothToGeostat() if chosen else findings.EmptyTheModel()
    kind = findings.ExtremeSkew if abs(skewness) > _EXTREME_SKEW else findings.StrongSkew
    return [kind(skewness, remedy)]


def _trend_notes(samples: Samples) -> list[Note]:
    if samples.on_world_map:
        return []
    xy, values = samples.xy - samples.xy.mean(axis=0), samples.values - samples.values.mean()
    slope = np.linalg.lstsq(xy, values, rcond=1e-8)[0]
    share = float((xy @ slope).var() / values.var())
    # With few points a plane explains much by chance: this is the 1% point for white noise.
    if share < max(_TREND_SHARE, 1 - 0.01 ** (2 / (len(samples) - 3))):
        return []
    return [notes.LinearTrend(math.degrees(math.atan2(*slope)) % 360, share)]


def error_notes(
    data: TransformedSamples,
    checked: np.ndarray,
    scores: np.ndarray,
    errors: np.ndarray,
    taken_on_trust: bool,
    progress: Progress,
) -> list[Note]:
    """From the ``checked`` samples' leave-one-out scores, and their standardised ``errors``.

    ``taken_on_trust`` says that the model's variance was neither fitted nor calibrated.
    """
    samples, known = data.samples, np.isfinite(errors)
    checked, sizes = checked[known], np.abs(errors[known])
    if len(sizes) < 10:
        return []
    said: list[Note] = []
    if taken_on_trust and len(sizes) >= 30 and not 1 / 3 < _typical(sizes) < 2:
        said.append(findings.ModelMisfits(_typical(sizes)))
    expected = data.transform.back(
        scores[known].clip(data.scores.values.min(), data.scores.values.max())
    )
    misses, excess = np.abs(samples.take(checked).misses(expected)), _excess(sizes)
    shares = (misses / (misses.max() or 1.0)) ** 2
    distorting = shares > _DISTORTING * shares.mean() * len(samples)
    # A warp may have been chosen for the outlier's sake alone, and then hides it.
    suspect = (excess > _OUTLYING) | (distorting & (_excess(misses) > _OUTLYING))
    if not suspect.any() or samples.has_polygons:
        return said
    gross = (excess > _GROSS) | distorting
    order = np.lexsort((-misses, ~gross, ~suspect))[: suspect.sum()]
    return said + _outlier_notes(
        samples, checked[order], excess[order] > _OUTLYING, gross[order], progress
    )


def _typical(sizes: np.ndarray) -> float:
    """The standard deviation that the bulk of them suggests."""
    return float(np.quantile(sizes, 0.8)) / 1.2816


def _excess(sizes: np.ndarray) -> np.ndarray:
    typical = max(_typical(sizes), 1e-9 * sizes.max()) or 1.0
    return sizes / typical - math.sqrt(2 * math.log(len(sizes)))


def _outlier_notes(
    samples: Samples, suspects: np.ndarray, sure: np.ndarray, gross: np.ndarray, progress: Progress
) -> list[Note]:
    """The first suspect that robust kriging flags. Others may only be its neighbours.

    One that is not ``sure`` must also stand out there, and not merely as a high of skewed values.
    """
    places = samples.coordinates
    distance = lengths(places - places[suspects[0]])
    near = np.sort(np.argsort(distance, kind="stable")[:_MOST_SCREENED])
    try:
        found = screen(samples.take(near), progress=progress)
    except (TooFewPoints, ConstantField):
        return []
    doubts, fair = found.doubts, SkewFlagsHighs() not in found.notes
    standing_out = np.isin(suspects, near[_excess(np.abs(found.score)) > _OUTLYING]) & fair
    named = np.flatnonzero(np.isin(suspects, near[doubts.flagged]) & (sure | standing_out))
    if not named.size:
        return []
    worst, kind = (
        suspects[named[0]],
        findings.GrossOutliers if gross[named[0]] else findings.StandsOut,
    )
    row, (x, y) = int(np.argmax(samples.sample_of_row == worst)), samples.xy[worst].tolist()
    return [kind(row, x, y, float(doubts.expected[near.searchsorted(worst)]))]
