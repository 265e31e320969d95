"""The Geostat provider of the Processing toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..gis.resources import plugin_icon
from .abruptchange import AbruptChange
from .base import GeostatAlgorithm
from .compare import Compare
from .crossvalidation import CrossValidation
from .detectionpower import DetectionPower
from .kriging import Kriging
from .predict import Predict
from .variogram import Variogram
from .wombling import Wombling

ALGORITHMS: tuple[type[GeostatAlgorithm], ...] = (
    Kriging,
    Predict,
    Variogram,
    CrossValidation,
    Compare,
    AbruptChange,
    DetectionPower,
    Wombling,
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
