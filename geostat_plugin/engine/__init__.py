"""Geostatistics with numpy and scipy alone. The names gathered here are the public interface."""

from .barriers.embedding import with_barriers
from .boundaries.shared import detect_shared_change
from .boundaries.trace import trace_boundaries
from .comparison.correlation import correlate
from .comparison.effect_sizes import effect_sizes
from .comparison.gains import covariate_gains
from .comparison.ranking import compare
from .detection.detect import Detection, detect_abrupt_change
from .detection.power import detection_power
from .detection.zones import Zone
from .extremes.kriger import ExtremeKriger
from .fitting.automatic import Fit, fit_model
from .fitting.least_squares import fit_variogram
from .interpolation.krige import krige
from .interpolation.result import KrigingResult
from .interpolation.slopes import krige_slopes
from .kriging.polygons import polygon_samples
from .kriging.search import Search
from .multivariate.classes import ClassKriger
from .multivariate.cokriging import cokrige
from .multivariate.coregionalisation import Coregionalisation
from .multivariate.indicators import IndicatorKriger
from .multivariate.series import krige_series
from .outliers.screening import screen
from .robust.kriger import robust_krige
from .runtime.errors import Cancelled, GeostatError
from .runtime.notes import Note
from .runtime.progress import Progress
from .sampling.proposals import propose_samples
from .simulation.disturbed_shapes import DisturbedShapes
from .simulation.floods import Flood
from .simulation.propagation import disturb_raster
from .simulation.realisations import simulate
from .survey.dip_readings import with_dips
from .survey.edge import Edge
from .survey.globe import Globe
from .survey.grid import Grid
from .survey.samples import Samples
from .tails.fitting import fit_tails
from .tails.law import StableLaw
from .tails.sheet import sheet_increments, simulate_sheet
from .tracks.cleaning import clean_tracks
from .validation.cross_validation import cross_validate
from .variogram.experimental import experimental_variogram
from .variogram.model import Model
from .variogram.structure import Structure
from .variogram.views import variogram_cloud, variogram_map
from .zoning.zones import management_zones

__all__ = [
    "Cancelled",
    "ClassKriger",
    "Coregionalisation",
    "Detection",
    "DisturbedShapes",
    "Edge",
    "ExtremeKriger",
    "Fit",
    "Flood",
    "GeostatError",
    "Globe",
    "Grid",
    "IndicatorKriger",
    "KrigingResult",
    "Model",
    "Note",
    "Progress",
    "Samples",
    "Search",
    "StableLaw",
    "Structure",
    "Zone",
    "clean_tracks",
    "cokrige",
    "compare",
    "correlate",
    "covariate_gains",
    "cross_validate",
    "detect_abrupt_change",
    "detect_shared_change",
    "detection_power",
    "disturb_raster",
    "effect_sizes",
    "experimental_variogram",
    "fit_model",
    "fit_tails",
    "fit_variogram",
    "krige",
    "krige_series",
    "krige_slopes",
    "management_zones",
    "polygon_samples",
    "propose_samples",
    "robust_krige",
    "screen",
    "sheet_increments",
    "simulate",
    "simulate_sheet",
    "trace_boundaries",
    "variogram_cloud",
    "variogram_map",
    "with_barriers",
    "with_dips",
]
