"""Plots of variograms."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...engine.variogram.experimental import Variogram
from ...engine.variogram.model import Model
from ...engine.variogram.views import VariogramCloud, VariogramMap
from .. import colours
from ..translation import in_locale, tr
from .maps import image_of
from .plot import Line, Mark, Plot, Points


def distance_label(unit: str) -> str:
    return tr("Distance ({unit})").format(unit=unit) if unit else tr("Distance")


def _semivariance_label(model: Model | None) -> str:
    if model is None or model.treatment.scale == "none":
        return tr("Semivariance")
    return tr("Semivariance, warped") if model.treatment.warp else tr("Semivariance, transformed")


def variogram_plot(
    variograms: Sequence[Variogram], model: Model | None, unit: str, title: str = ""
) -> Plot:
    """Points sized by their number of pairs, under the model in each direction."""
    reach = 1.08 * max((float(v.distance.max(initial=0)) for v in variograms), default=0) or 1.0
    most = max(int(v.pairs.max(initial=1)) for v in variograms)
    lags = np.linspace(1e-3, 1, 160) ** 2 * reach
    marks: list[Mark] = []
    for index, found in enumerate(variograms):
        colour = colours.SERIES[index % len(colours.SERIES)]
        alone = found.azimuth is None
        label = tr("Data, sized by pairs") if alone else in_locale(f"{found.azimuth:g}°")
        marks.append(
            Points(
                found.distance,
                found.semivariance,
                colour,
                4 + 10 * np.sqrt(found.pairs / most),
                label,
            )
        )
        if model is not None and not model.order:
            if found.supports:
                label = tr("Model, for these samples") if alone else ""
                shown = found.expected(model, found.distance)
                marks.append(Line(found.distance, shown, colour, dashed=True, label=label))
            curve = model.mean_variogram(lags, found.azimuth)
            marks.append(
                Line(
                    lags,
                    curve,
                    colours.VERMILION if alone else colour,
                    label=tr("Model") if alone else "",
                )
            )
    return Plot(
        title or tr("Variogram"),
        marks,
        distance_label(unit),
        _semivariance_label(model),
        (0, reach),
        (0, None),
    )


def variogram_map_plot(found: VariogramMap, model: Model | None, unit: str) -> Plot:
    marks: list[Mark] = [image_of(found.semivariance, found.grid, colours.VIRIDIS)]
    if model and (main := model.main_structure):
        reach = found.grid.north
        turn = np.linspace(0, 2 * math.pi, 120)
        x, y = (
            np.linalg.inv(main.axes * main.scale)
            @ [np.cos(turn), np.sin(turn)]
            * min(main.range, 0.95 * reach)
        )
        label = tr("Range of the model") if main.range < 0.95 * reach else tr("Shape of the model")
        marks.append(Line(x, y, colours.ALARM, label=label))
    return Plot(
        tr("Variogram map"),
        marks,
        tr("Lag east") + (unit and f" ({unit})"),
        tr("Lag north"),
        equal_scales=True,
    )


def cloud_plot(cloud: VariogramCloud, unit: str) -> Plot:
    title = tr("Variogram cloud")
    if len(cloud.distance) < cloud.total:
        title = tr("Variogram cloud: a random {count} pairs").format(count=len(cloud.distance))
    points = Points(cloud.distance, cloud.semivariance, size=4.0, opacity=0.5)
    return Plot(
        title, [points], distance_label(unit), tr("Half squared difference"), (0, None), (0, None)
    )
