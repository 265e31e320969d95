"""The mean over an area that holds too many samples for one system.

Kriging commutes with averaging, so each piece of the area is kriged from its own samples, and the
weights are added up. The variance is then that of these very weights over the whole area.
"""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..runtime.progress import Progress
from ..runtime.workers import in_parallel
from ..survey.partition import compact_groups, halves
from .neighbourhood import Group
from .observations import Observations
from .prediction import LinearPrediction
from .sums import covariance_of_sums
from .supports import Nodes

# More nodes than this always need more samples than one system takes.
_MOST_NODES = 20_000


def pieces_of(
    xy: np.ndarray,
    members_for: Callable[[np.ndarray], np.ndarray],
    most_members: int,
    progress: Progress,
) -> list[Group]:
    """Halve the nodes until each piece needs few enough samples."""
    pieces, pending = [], compact_groups(xy, _MOST_NODES)
    while pending:
        progress.check()
        nodes = pending.pop()
        members = members_for(xy[nodes])
        if len(members) <= most_members or len(nodes) == 1:
            pieces.append(Group(nodes, members))
        else:
            pending += [nodes[half] for half in halves(xy[nodes])]
    return pieces


def mean_by_pieces(
    data: Observations,
    nodes: Nodes,
    drift: np.ndarray,
    pieces: list[Group],
    weigh: Callable[[Group], np.ndarray],
    of_field: bool,
    progress: Progress,
) -> LinearPrediction:
    """``drift`` is the mean of the drift functions. ``weigh`` gives the weights of a piece's
    members. ``of_field`` is false if the target is only the field's trend.
    """
    weights = np.zeros(len(data))
    for piece, own in zip(pieces, in_parallel(weigh, pieces, progress)):
        weights[piece.members] += nodes.weights[piece.targets].sum() * own
    # In an order of their own, so that the order of the rows changes nothing.
    order = np.concatenate(data.variables)
    used = order[weights[order] != 0]
    weights, count = weights[used], len(nodes.xy)
    points, on_points = data.as_points(used, weights[:, None])
    columns = np.zeros((count + len(points), 2))
    columns[:count, 0], columns[count:, 1:] = nodes.weights * of_field, on_points
    (prior, covariance), (_, spread) = covariance_of_sums(
        data.model, np.vstack([nodes.xy, points]), columns, nodes.step, progress
    )
    spread += weights**2 @ data.noise(used)
    result = LinearPrediction.zeros(1, data.values.shape[1])
    result.estimates[:, 0] = weights @ data.values[used]
    # The weights need not reproduce a drift function whose coefficient is shrunk.
    shrunk = data.restraint > 0
    missed = (drift - weights @ data.drift[used])[shrunk] ** 2 @ (1 / data.restraint[shrunk])
    result.variance[:] = max(prior - 2 * covariance + spread + missed, 0)
    result.covariance[:], result.spread[:] = covariance, spread
    return result
