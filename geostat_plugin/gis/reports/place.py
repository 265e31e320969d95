"""The estimate at one place, and the samples behind it, in plain words."""

from __future__ import annotations

import numpy as np

from ...engine.interpolation.directions import DirectionKriger, DirectionResult
from ...engine.interpolation.kriger import Kriger
from ...engine.interpolation.result import LEAST_INFORMED, KrigingResult
from ...engine.survey.space import lengths
from ..measure import Measure
from ..translation import tr
from ..wording import number, percent

_LISTED = 6


def place_sentences(found: KrigingResult, measure: Measure, threshold: float | None) -> list[str]:
    estimate, error = float(found.estimate[0]), float(found.std_error[0])
    # Enough figures to show the error's first two.
    digits = int(np.clip(np.log10(abs(estimate) / error) + 2.5, 3, 9)) if estimate and error else 6
    text = tr("{field} here: {estimate}.")
    sentences = [text.format(field=measure.name, estimate=measure.amount(estimate, digits))]
    if isinstance(found, DirectionResult):
        return [*sentences, tr("Its standard error is {error}°.").format(error=number(error, 2))]
    low, high = (float(found.quantile(level)[0]) for level in (0.025, 0.975))
    text = tr("The true value lies between {low} and {high}, 95 times in 100.")
    sentences.append(text.format(low=number(low, digits), high=measure.amount(high, digits)))
    if threshold is not None:
        text = tr("The chance that it exceeds {level} is {chance:.0%}.")
        chance = float(found.probability(threshold)[0])
        sentences.append(text.format(level=measure.amount(threshold, 12), chance=chance))
    if found.informed[0] < LEAST_INFORMED:
        sentences.append(tr("The samples say little about this place."))
    return sentences


def weight_lines(
    kriger: Kriger,
    place: np.ndarray,
    chosen: np.ndarray,
    weights: np.ndarray,
    measure: Measure,
    unit: str,
) -> list[str]:
    samples, lines = kriger.samples.take(chosen[:_LISTED]), []
    distances = lengths(samples.coordinates - samples.space(place))
    rows = zip(weights, samples.values, samples.sides, samples.half_widths, distances)
    for weight, value, side, half, distance in rows:
        facts = {"weight": percent(weight), "distance": Measure("", unit).amount(distance, 2)}
        # Its samples are the components of the directions.
        if isinstance(kriger, DirectionKriger):
            lines.append(tr("Weight {weight}: a sample {distance} away").format(**facts))
        else:
            amount = ("", "> ", "< ")[side] + measure.amount(value, 5)
            amount = (
                f"{number(value - half, 5)} – {measure.amount(value + half, 5)}" if half else amount
            )
            lines.append(
                tr("Weight {weight}: {value}, {distance} away").format(value=amount, **facts)
            )
    return [*lines, tr("The discs show each sample's weight. Blue ones have a negative weight.")]
