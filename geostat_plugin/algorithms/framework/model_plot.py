"""The picture of a model over its data, for reports."""

from __future__ import annotations

from ...engine.fitting.automatic import NOTABLE_RATIO
from ...engine.interpolation.preparation import TransformedSamples
from ...engine.runtime.progress import Progress
from ...engine.variogram.classes import FOUR_DIRECTIONS, Classes
from ...engine.variogram.model import Model
from ...engine.variogram.structure import given
from ...gis.plots import variograms as plots
from ...gis.plots.plot import Plot

# Enough for a plot that only illustrates a report.
ILLUSTRATION_PAIRS = 20_000_000


def model_plot(data: TransformedSamples, model: Model, unit: str, progress: Progress) -> Plot:
    """The model over its data, in four directions if it is plainly anisotropic."""
    stretched = any(s.zonal or given(s.ratio) < NOTABLE_RATIO for s in model.structures)
    directions = FOUR_DIRECTIONS if stretched else ()
    classes = Classes(directions=directions, most_pairs=ILLUSTRATION_PAIRS)
    return plots.variogram_plot(
        classes.variograms(data.with_model(model).detrended, progress=progress.quiet()), model, unit
    )
