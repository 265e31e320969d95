"""The Geostat provider of the Processing toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..gis.resources import plugin_icon
from .abruptchange import AbruptChange
from .base import GeostatAlgorithm
from .cokriging import Cokriging
from .compare import Compare
from .crossvalidation import CrossValidation
from .detectionpower import DetectionPower
from .extremevalues import ExtremeValues
from .heavytails import HeavyTails
from .indicatorkriging import IndicatorKriging
from .kriging import Kriging
from .nextsamples import NextSamples
from .predict import Predict
from .robustkriging import RobustKriging
from .simulation import Simulation
from .variogram import Variogram
from .wombling import Wombling

ALGORITHMS: tuple[type[GeostatAlgorithm], ...] = (
    Kriging,
    Predict,
    Cokriging,
    IndicatorKriging,
    Variogram,
    CrossValidation,
    Compare,
    AbruptChange,
    DetectionPower,
    Wombling,
    RobustKriging,
    ExtremeValues,
    HeavyTails,
    Simulation,
    NextSamples,
)


class GeostatProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "geostat"

    def name(self) -> str:
        return "Geostat"

    def icon(self) -> QIcon:
        return plugin_icon()

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
