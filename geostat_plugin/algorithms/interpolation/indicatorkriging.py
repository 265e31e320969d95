"""Indicator kriging to rasters."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.problems import InputError
from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm, RasterContents
from ..framework.declare import Parameter, advanced, numbers, raster_output

if TYPE_CHECKING:
    from ..framework.job import Job
    from ..framework.request import Request

_LEVELS = 0.05, 0.5, 0.95


class IndicatorKriging(GeostatAlgorithm):
    identifier = "indicatorkriging"
    section = "interpolation"

    def displayName(self) -> str:
        return tr("Indicator kriging")

    def about(self) -> list[str]:
        return [
            tr(
                "Maps the chance of exceeding one or several limits, assuming nothing about the "
                "distribution of the values. It also suits presence and absence: use a threshold "
                "of 0.5."
            ),
            tr(
                "Each threshold gets a model of its own, and the chances are then repaired so "
                "that they fall as the threshold rises. Quantiles and the mean need five "
                "thresholds or more to be useful."
            ),
        ]

    def declare(self) -> list[Parameter]:
        return [
            *parameters.samples(),
            numbers(
                "THRESHOLDS",
                tr("Thresholds"),
                tr("One value or several, such as 200; 500; 1000."),
                50,
                optional=False,
            ),
            *parameters.area(),
            *advanced(
                parameters.model(),
                parameters.neighbours(),
                numbers(
                    "QUANTILE_LEVELS",
                    tr("Quantiles"),
                    tr("Levels for that output. If empty: 0.05; 0.5; 0.95."),
                    100,
                ),
            ),
            *parameters.reading(),
            raster_output(
                "PROBABILITY",
                tr("Chance of exceeding the threshold"),
                tr("A band for each threshold, in rising order."),
                first=True,
            ),
            raster_output("QUANTILES", tr("Quantiles"), tr("A band for each level.")),
            raster_output("ESTIMATE", tr("Estimate"), tr("The mean of each cell's distribution.")),
        ]

    def raster_contents(self, request: Request) -> dict[str, RasterContents]:
        return {
            "PROBABILITY": RasterContents(bands=len(set(request["THRESHOLDS"] or [0]))),
            "QUANTILES": RasterContents(bands=len(request["QUANTILE_LEVELS"] or _LEVELS)),
        }

    def work(self, job: Job) -> None:
        import numpy as np

        from ...engine.multivariate.indicators import IndicatorKriger
        from ...gis import styles
        from ...gis.band_layers import Band, band_by_band
        from ...gis.reports.kriging import likely_above
        from ..framework.map_layers import chance_name, estimate_rasters, quantile_name
        from ..framework.outputs import Raster
        from ..framework.overview import Overview

        request, inputs = job.request, job.read()
        thresholds, levels = request["THRESHOLDS"], request["QUANTILE_LEVELS"] or _LEVELS
        if not thresholds:
            raise InputError(tr("Give at least one threshold."), "THRESHOLDS")
        samples, name = inputs.plain_samples(), inputs.name
        grid = inputs.grid(samples.xy)
        job.outputs.require_size(grid, PROBABILITY=len(thresholds), QUANTILES=len(levels))
        kriger = IndicatorKriger(
            samples,
            thresholds,
            job.model,
            neighbours=request["NEIGHBOURS"],
            progress=job.progress.part(0, 0.5),
        )
        job.used_model(*kriger.models)
        estimate = estimate_rasters(inputs.measure, samples)[0]
        chances = tuple(chance_name(name, threshold) for threshold in kriger.thresholds)
        quantiles = tuple(quantile_name(name, level) for level in levels)
        by_threshold = [Band(one, styles.chance()) for one in chances]
        by_level = [Band(one, styles.estimate(inputs.measure)) for one in quantiles]
        title = chances[0] if len(chances) == 1 else tr("{field} chances").format(field=name)
        rasters = [
            Raster("PROBABILITY", title, band_by_band(by_threshold, True), bands=chances),
            Raster(
                "QUANTILES",
                tr("{field} quantiles").format(field=name),
                band_by_band(by_level, False),
                estimate.data_type,
                quantiles,
            ),
            estimate,
        ]

        def evaluate(xy: np.ndarray) -> np.ndarray:
            found = kriger.probabilities(xy, job.progress)
            return np.vstack(
                [found, *(kriger.quantile(found, level) for level in levels), kriger.mean(found)]
            )

        seen, stage = Overview(grid, list(map(str, kriger.thresholds))), job.progress.part(0.5, 1)
        job.outputs.stream(rasters, evaluate, grid, inputs.workspace.crs, stage, seen.add)
        for threshold, chance in zip(kriger.thresholds, seen.layers.values()):
            areas = seen.area_where(chance > 0.5), seen.area_where(np.isfinite(chance))
            level = inputs.measure.amount(threshold, 12)
            job.announce([likely_above(level, *areas, inputs.workspace.unit)])
        job.remarks.pass_on(kriger.notes)
