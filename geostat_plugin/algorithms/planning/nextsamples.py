"""Proposes where to sample next."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import POINTS, Parameter, advanced, choice, layer_output, number

if TYPE_CHECKING:
    from ...engine.survey.grid import Grid
    from ...engine.survey.samples import Samples
    from ..framework.inputs import Inputs
    from ..framework.job import Job

_CANDIDATES = 3_000


class NextSamples(GeostatAlgorithm):
    identifier = "nextsamples"
    section = "planning"

    def displayName(self) -> str:
        return tr("Where to sample next")

    def about(self) -> list[str]:
        return [
            tr(
                "Proposes a batch of new locations inside the study area, best first. Each is "
                "chosen as if the earlier ones had been sampled, so the batch spreads out and can "
                "be cut short."
            ),
            tr(
                "The goal may be a better map overall, finding the highest or lowest value, or "
                "pinning down where the field crosses a threshold. The candidates are the centres "
                "of the cells."
            ),
        ]

    def declare(self) -> list[Parameter]:
        goals = {
            "mean-variance": tr("Cut the mean variance"),
            "maximum": tr("Find the maximum"),
            "minimum": tr("Find the minimum"),
            "contour": tr("Pin down a contour"),
            "largest-variance": tr("Fill the largest gaps"),
        }
        criteria = {
            "expected-improvement": tr("Expected improvement"),
            "confidence-bound": tr("Confidence bound"),
            "probability": tr("Chance of improvement"),
        }
        about = tr(
            "Fields: rank, estimate, variance, score, and mean_var: the mean variance once it is "
            "sampled."
        )
        return [
            *parameters.samples(),
            number("COUNT", tr("New samples"), "", 10, (1, 1000), True),
            choice("GOAL", tr("Goal"), goals),
            parameters.threshold(tr("The value of the contour.")),
            *parameters.area(),
            *advanced(
                choice(
                    "CRITERION", tr("Criterion"), criteria, tr("For the maximum and the minimum.")
                ),
                number(
                    "BOLDNESS",
                    tr("Width of the confidence bound"),
                    tr("In standard errors. A larger one explores more."),
                    2,
                    (0, 10),
                ),
                parameters.model(),
                parameters.transform(),
                *parameters.bounds(),
                parameters.trend(),
                *parameters.covariates(),
                *parameters.measurement_error(),
                parameters.neighbours(),
            ),
            *parameters.reading(),
            layer_output("OUTPUT", tr("Proposed samples"), POINTS, about, first=True),
        ]

    def work(self, job: Job) -> None:
        from qgis.core import QgsWkbTypes

        from ...engine.sampling.proposals import propose_samples
        from ...gis import colours, symbols
        from ...gis.features import Table, point_geometries

        request, inputs = job.request, job.read()
        samples = inputs.samples()
        options = request.given(
            goal="GOAL", criterion="CRITERION", threshold="THRESHOLD", boldness="BOLDNESS"
        )
        found = propose_samples(
            samples,
            _candidate_grid(inputs, samples),
            request["COUNT"],
            progress=job.progress,
            **options,
            **vars(inputs.setup()),
        )
        job.remarks.pass_on(found.notes)
        job.used_model(found.model)
        cut = 1 - found.mean_variance[-1] / (found.mean_variance[0] or 1)
        job.announce(
            [
                tr("These {count} samples would cut the mean variance by {share:.0%}.").format(
                    count=len(found.xy), share=cut
                )
            ]
        )
        columns = {
            "rank": list(range(1, len(found.xy) + 1)),
            "estimate": found.estimate,
            "variance": found.variance,
            "score": found.score,
            "mean_var": found.mean_variance[1:],
        }
        table = Table(
            columns, point_geometries(found.xy), QgsWkbTypes.Type.Point, inputs.workspace.crs
        )
        job.outputs.table(
            "OUTPUT",
            table,
            tr("{field} proposed samples").format(field=inputs.name),
            symbols.numbered("rank", colours.VERMILION),
        )


def _candidate_grid(inputs: Inputs, samples: Samples) -> Grid:
    from ...engine.survey.grid import Grid
    from ...gis.area import describe_grid

    fine = inputs.grid(samples.xy, quietly=True)
    if inputs.request["PIXEL_SIZE"]:
        return fine
    size = fine.pixel_size * math.sqrt(float(fine.shares().sum()) / _CANDIDATES)
    grid = Grid.from_bounds(fine.bounds, float(f"{size:.2g}"), fine.region)
    describe_grid(grid, inputs.workspace, inputs.remarks)
    return grid
