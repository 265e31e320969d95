"""Means over blocks and polygons, when kriging on the model's scale does not give them.

The estimate is the mean of those at the nodes. With σ² and s² the variances of the nodes, in the
field's units and as kriged, and v that of the kriged mean,

    variance = v·mean(σ²)/mean(s²)

So averaging removes the same share of the variance on both scales. That errs a little on the safe
side, as a transform can only weaken the correlation of errors.

Source: Geostat's own.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..kriging.prediction import LinearPrediction
from ..kriging.supports import Nodes
from ..runtime.progress import Progress
from ..runtime.workers import batches

# From places, and the kriged mean that each belongs to: the estimate, σ² and s², shape (3, m).
AtNodes = Callable[[np.ndarray, np.ndarray, Progress], np.ndarray]

_NODES_AT_ONCE = 1 << 16


def to_field_units(
    at_nodes: AtNodes,
    found: LinearPrediction,
    centres: np.ndarray,
    nodes: Nodes,
    progress: Progress,
) -> None:
    """Change in place the means over these nodes around each centre."""
    totals, shares = np.zeros((3, len(centres))), np.zeros(len(centres))
    for part in batches(len(nodes.xy), _NODES_AT_ONCE // len(centres)) if len(centres) else ():
        progress.check()
        xy, weights = (centres + nodes.xy[part, None]).reshape(-1, 2), nodes.weights[part, None]
        rows = at_nodes(xy, np.tile(found.estimate, len(weights)), progress)
        rows = rows.reshape(3, len(weights), len(centres))
        # A fringe may lack its covariates.
        known = np.isfinite(rows[0])
        totals += (np.where(known, rows, 0) * weights).sum(axis=1)
        shares += (known * weights).sum(axis=0)
    found.estimate[:] = totals[0] / np.where(shares > 0, shares, np.nan)
    found.variance *= totals[1] / np.where(totals[2] > 0, totals[2], np.inf)
