"""The parameters that algorithms of several groups have in common, by subject."""

from .kriging_setup import (
    barriers,
    bounds,
    covariates,
    edge_value,
    kind_of_values,
    known_mean,
    level_passes,
    measurement_error,
    method,
    model,
    neighbours,
    setup,
    transform,
    trend,
)
from .maps import (
    class_step,
    derived_outputs,
    finishing_outputs,
    map_outputs,
    quantile_level,
    threshold,
)
from .randomness import seed
from .sample_layers import (
    decimal_mark,
    missing_codes,
    points,
    reading,
    samples,
    secondary,
    working_crs,
)
from .study_area import area

__all__ = [
    "area",
    "barriers",
    "bounds",
    "class_step",
    "covariates",
    "decimal_mark",
    "derived_outputs",
    "edge_value",
    "finishing_outputs",
    "kind_of_values",
    "known_mean",
    "level_passes",
    "map_outputs",
    "measurement_error",
    "method",
    "missing_codes",
    "model",
    "neighbours",
    "points",
    "quantile_level",
    "reading",
    "samples",
    "secondary",
    "seed",
    "setup",
    "threshold",
    "transform",
    "trend",
    "working_crs",
]
