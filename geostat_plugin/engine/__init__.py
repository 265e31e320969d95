"""Geostatistics with numpy and scipy alone. The names gathered here are the public interface."""

from .detection.detect import Detection, detect_abrupt_change
from .detection.zones import Zone
from .errors import Cancelled, GeostatError
from .grid import Grid
from .kriging.interpolator import KrigingResult, krige
from .notes import Note
from .progress import Progress
from .samples import Samples
from .variogram.automatic import Fit, fit_model
from .variogram.model import Model
from .variogram.structure import Structure

__all__ = [
    "Cancelled",
    "Detection",
    "Fit",
    "GeostatError",
    "Grid",
    "KrigingResult",
    "Model",
    "Note",
    "Progress",
    "Samples",
    "Structure",
    "Zone",
    "detect_abrupt_change",
    "fit_model",
    "krige",
]
