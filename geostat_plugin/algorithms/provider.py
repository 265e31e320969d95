"""The Geostat provider of the Processing toolbox."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..gis.resources import plugin_icon
from .boundaries.abruptchange import AbruptChange
from .boundaries.boundaries import BoundaryLines
from .boundaries.detectionpower import DetectionPower
from .boundaries.knownboundary import KnownBoundary
from .boundaries.managementzones import ManagementZones
from .boundaries.wombling import Wombling
from .framework.base import GeostatAlgorithm
from .interpolation.classes import Classes
from .interpolation.cokriging import Cokriging
from .interpolation.indicatorkriging import IndicatorKriging
from .interpolation.kriging import Kriging
from .interpolation.predict import Predict
from .interpolation.series import Series
from .models.compare import Compare
from .models.correlation import MapCorrelation
from .models.crossvalidation import CrossValidation
from .models.variogram import Variogram
from .outliers.extremevalues import ExtremeValues
from .outliers.heavytails import HeavyTails
from .outliers.robustkriging import RobustKriging
from .planning.errorpropagation import ErrorPropagation
from .planning.nextsamples import NextSamples
from .planning.simulation import Simulation
from .preparing.cleantracks import CleanTracks
from .preparing.importsamples import ImportSamples

ALGORITHMS: tuple[type[GeostatAlgorithm], ...] = (
    Kriging,
    Predict,
    Series,
    Classes,
    Cokriging,
    IndicatorKriging,
    Variogram,
    CrossValidation,
    Compare,
    MapCorrelation,
    AbruptChange,
    BoundaryLines,
    KnownBoundary,
    ManagementZones,
    DetectionPower,
    Wombling,
    RobustKriging,
    ExtremeValues,
    HeavyTails,
    Simulation,
    ErrorPropagation,
    NextSamples,
    ImportSamples,
    CleanTracks,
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
