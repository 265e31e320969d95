"""Geostatistics with numpy and scipy alone. The names gathered here are the public interface."""

from .detection.detect import Detection, detect_abrupt_change
from .detection.power import detection_power
from .detection.zones import Zone
from .errors import Cancelled, GeostatError
from .extremes.kriger import ExtremeKriger
from .grid import Grid
from .kriging.interpolator import KrigingResult, krige
from .multivariate.cokriging import cokrige
from .multivariate.coregionalisation import Coregionalisation
from .multivariate.indicators import IndicatorKriger
from .notes import Note
from .outliers.robust import robust_krige
from .outliers.screening import screen
from .progress import Progress
from .samples import Samples
from .sampling import propose_samples
from .simulation.realisations import simulate
from .tails.fitting import fit_tails
from .tails.law import StableLaw
from .tails.sheet import sheet_increments, simulate_sheet
from .validation.comparison import compare
from .validation.cross_validation import cross_validate
from .variogram.automatic import Fit, fit_model
from .variogram.experimental import experimental_variogram
from .variogram.least_squares import fit_variogram
from .variogram.model import Model
from .variogram.structure import Structure
from .variogram.views import variogram_cloud, variogram_map

__all__ = [
    "Cancelled",
    "Coregionalisation",
    "Detection",
    "ExtremeKriger",
    "Fit",
    "GeostatError",
    "Grid",
    "IndicatorKriger",
    "KrigingResult",
    "Model",
    "Note",
    "Progress",
    "Samples",
    "StableLaw",
    "Structure",
    "Zone",
    "cokrige",
    "compare",
    "cross_validate",
    "detect_abrupt_change",
    "detection_power",
    "experimental_variogram",
    "fit_model",
    "fit_tails",
    "fit_variogram",
    "krige",
    "propose_samples",
    "robust_krige",
    "screen",
    "sheet_increments",
    "simulate",
    "simulate_sheet",
    "variogram_cloud",
    "variogram_map",
]
