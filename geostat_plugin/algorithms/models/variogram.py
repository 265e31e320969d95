"""The experimental variogram and its model."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm, RasterContents
from ..framework.declare import (
    LARGEST,
    TABLE,
    Parameter,
    advanced,
    choice,
    layer_output,
    number,
    numbers,
    raster_output,
    report_output,
)

if TYPE_CHECKING:
    from ..framework.job import Job
    from ..framework.request import Request


class Variogram(GeostatAlgorithm):
    identifier = "variogram"
    section = "models"

    def displayName(self) -> str:
        return tr("Variogram")

    def about(self) -> list[str]:
        return [
            tr(
                "Shows how the difference between two points grows with their distance, and fits "
                "a model to it. The fitted model can be pasted into any other Geostat algorithm."
            ),
            tr(
                "To hold a value, write it in the model and leave out the rest: nugget(0) + "
                "spherical(range=900). To fit an anisotropy, write azimuth=?, ratio=?. With a "
                "trend or covariates, the variogram is that of the residuals."
            ),
        ]

    def declare(self) -> list[Parameter]:
        estimators = {
            "matheron": "Matheron",
            "cressie-hawkins": "Cressie-Hawkins",
            "median": tr("Median"),
            "genton": "Genton",
        }
        weights = {
            "distance": tr("Pairs over squared distance"),
            "pairs": tr("Pairs"),
            "cressie": tr("Pairs over squared model (Cressie)"),
            "equal": tr("Equal"),
        }
        return [
            *parameters.samples(polygons=True),
            parameters.model(),
            number(
                "CUTOFF",
                tr("Largest distance"),
                tr("If empty, a third of the diagonal of the survey."),
                limits=(0, LARGEST),
            ),
            number(
                "LAGS",
                tr("Distance classes"),
                tr("How many equal classes there are up to the largest distance."),
                15,
                (1, 1000),
                True,
            ),
            numbers(
                "DIRECTIONS",
                tr("Directions"),
                tr("Azimuths, such as 0; 45; 90; 135. If empty, all directions together."),
                360,
                several=True,
            ),
            *advanced(
                choice(
                    "ESTIMATOR",
                    tr("Estimator"),
                    estimators,
                    tr("The last three resist outliers more and more."),
                ),
                choice(
                    "FIT_METHOD",
                    tr("Fit method"),
                    {
                        "likelihood": tr("Restricted likelihood"),
                        "least-squares": tr("Weighted least squares"),
                    },
                    tr(
                        "The likelihood uses the points themselves, and predicts better. Least "
                        "squares follows the plotted classes."
                    ),
                ),
                choice("WEIGHTS", tr("Weights of least squares"), weights),
                number(
                    "TOLERANCE",
                    tr("Angle tolerance"),
                    tr("Degrees on each side of a direction."),
                    22.5,
                    (0, 90),
                ),
                number(
                    "BANDWIDTH",
                    tr("Bandwidth"),
                    tr("Largest distance of a pair from the line of its direction."),
                    limits=(0, LARGEST),
                ),
                parameters.transform("none"),
                parameters.barriers(),
                parameters.trend(),
                *parameters.covariates(),
                parameters.seed(),
            ),
            *parameters.position_error(),
            *parameters.polygon_data(),
            *parameters.reading(),
            layer_output(
                "TABLE",
                tr("Variogram table"),
                TABLE,
                tr("Fields: azimuth, distance, gamma, pairs, model."),
                first=True,
            ),
            raster_output(
                "MAP", tr("Variogram map"), tr("Its coordinates are lags, so it has no CRS.")
            ),
            layer_output(
                "CLOUD",
                tr("Variogram cloud"),
                TABLE,
                tr("Up to about 20,000 pairs. Fields: first_id, second_id, distance, gamma."),
            ),
            report_output(),
        ]

    def raster_contents(self, request: Request) -> dict[str, RasterContents]:
        return {"MAP": RasterContents("float64", has_crs=False)}

    def work(self, job: Job) -> None:
        from .variogram_layers import study_variogram

        study_variogram(job)
