"""The samples behind one estimate, and the weight of each."""

from __future__ import annotations

import numpy as np

from ..kriging.routing import route_for
from ..kriging.search import MAX_NEIGHBOURS, Search
from ..runtime.blas import single_threaded_blas
from ..survey.space import lengths
from .kriger import Kriger

# In a large survey these stand for the patches, whose other samples weigh next to nothing.
_NEAREST = 200


def weights_at(kriger: Kriger, place: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Indexes into the kriger's samples, the heaviest first, and their weights on its scale."""
    samples, setup, xy = kriger.samples, kriger.setup, np.reshape(place, (1, 2))
    chosen = np.arange(len(samples))
    if len(samples) > kriger.route.observations.all_up_to:
        lags = kriger.model.search_coordinates(samples.coordinates - samples.space(xy))
        most = MAX_NEIGHBOURS if isinstance(setup.neighbours, Search) else setup.neighbours or 0
        chosen = np.argsort(lengths(lags), kind="stable")[: max(_NEAREST, most)]
    data = kriger.data.observations(kriger.observed, kriger.model, setup.mean, chosen)
    # A weight is what a value of one adds to the estimate, where all the others are zero.
    data.set_values(np.eye(len(data), len(chosen) + 1) * (np.arange(len(chosen) + 1) < len(chosen)))
    with single_threaded_blas():
        route = route_for(data, setup.neighbours, kriger.method)
        found = route.predict(data.targets(xy, kriger.drift(xy)), False).estimates[:, 0]
    weights = found[:-1] - found[-1]
    order = np.argsort(-np.abs(weights), kind="stable")
    return chosen[order], weights[order]
