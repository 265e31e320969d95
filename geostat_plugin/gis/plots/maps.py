"""Small maps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...engine.boundaries.shared import SharedDetection
from ...engine.detection.detect import Detection
from ...engine.survey.grid import Grid
from .. import colours
from ..classing import class_limits
from ..outlines import label_polygons
from ..translation import tr
from .plot import Image, Line, Mark, Plot, Points

_MOST_SAMPLES_SHOWN = 1_500


def image_of(
    values: np.ndarray, grid: Grid, ramp: tuple[str, ...], limits: tuple[float, float] | None = None
) -> Image:
    known = values[np.isfinite(values)]
    span = (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)
    return Image(values, grid.bounds, ramp, limits or span)


def classed_image(
    values: np.ndarray, grid: Grid, ramp: tuple[str, ...], limits: Sequence[float] | None = None
) -> Image:
    """As the layer will look on the canvas."""
    steps = class_limits(values) if limits is None else limits
    return replace(image_of(values, grid, ramp), steps=tuple(steps))


def counted_image(
    values: np.ndarray, grid: Grid, ramp: tuple[str, ...], first: int, last: int
) -> Image:
    """Of whole numbers, a colour for each."""
    image = image_of(values, grid, ramp, (first, last))
    return replace(image, steps=tuple(k + 0.5 for k in range(first, last)), is_counted=True)


def map_plot(
    title: str, image: Image, xy: np.ndarray | None = None, extra: list[Mark] | None = None
) -> Plot:
    """A raster with the sample locations on it, unless they would hide it."""
    marks: list[Mark] = [image]
    if xy is not None and len(xy) <= _MOST_SAMPLES_SHOWN:
        marks.append(Points(xy[:, 0], xy[:, 1], "#222222", 3.5))
    west, south, east, north = image.bounds
    return Plot(
        title,
        marks + (extra or []),
        "",
        "",
        (west, east),
        (south, north),
        equal_scales=True,
        bare=True,
    )


def search_marks(outline: list[np.ndarray], found: np.ndarray) -> list[Mark]:
    """The lines of a search around one place, and the samples that it finds."""
    lines = [
        Line(xy[:, 0], xy[:, 1], colour, width, framed=False)
        for colour, width in (("white", 3.2), (colours.ALARM, 1.6))
        for xy in outline
    ]
    dots = [
        Points(found[:, 0], found[:, 1], colour, size, opacity=1.0)
        for colour, size in (("white", 9.0), (colours.ALARM, 6.0))
    ]
    return [*lines, *dots]


def zone_lines(detection: Detection | SharedDetection) -> list[Mark]:
    lines: list[Mark] = []
    labels = {True: tr("Significant zone"), False: tr("Candidate")}
    for number, polygon in sorted(label_polygons(detection.labels, detection.grid).items()):
        significant = detection.zones[number - 1].significant
        for ring in (ring for part in polygon.asMultiPolygon() for ring in part):
            x, y = np.array([(point.x(), point.y()) for point in ring]).T
            colour, width = (colours.ALARM, 2.2) if significant else (colours.GREY, 1.2)
            lines += [
                Line(x, y, "white", width + 1.6),
                Line(x, y, colour, width, label=labels.pop(significant, "")),
            ]
    return lines


def statistic_plot(detection: Detection | SharedDetection, xy: np.ndarray) -> Plot:
    image = image_of(
        detection.statistic, detection.grid, colours.MAGMA, (0, 1.5 * detection.threshold)
    )
    title = tr("Statistic T (threshold {threshold:.3g})").format(threshold=detection.threshold)
    return map_plot(title, image, xy, zone_lines(detection))


def power_plot(power: np.ndarray, grid: Grid, xy: np.ndarray, title: str) -> Plot:
    return map_plot(title, image_of(power, grid, colours.CIVIDIS, (0, 1)), xy)
