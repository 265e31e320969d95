"""A space in which the straight line between two places is about their way round the barriers.

A covariance of that way itself need not be valid. So the map's own coordinates get further ones, u:

    way² − straight² ≈ |uᵢ − uⱼ|²

They come from classical scaling of that excess between some landmarks, and every other place is put
in by its excess to them. Where no way is longer than the straight line, there are none. Parts that
no way joins are set a survey's length apart, on two more axes.

Source: Boisvert and Deutsch (2011). Scaling the excess alone is Geostat's own.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csgraph

from ..runtime.errors import BadBarriers
from ..runtime.matrices import product
from ..runtime.notes import Caution, Note
from ..runtime.progress import SILENT, Progress
from ..survey.hull import Hull
from ..survey.partition import spread_out
from ..survey.samples import Samples
from ..survey.space import Space, lengths
from .lattice import Lattice, open_ways

_LANDMARKS, _FEWEST_LANDMARKS = 160, 12
# More axes stretch the distances between neighbours, and map no better.
_MOST_AXES = 5
# In spacings of the samples: a shorter detour counts for nothing, nor does a shorter axis.
_NOTICED = 0.2
# Of the way round. Across a barrier, nine distances in ten should be at least so long.
_FAITHFUL = 0.5


@dataclass(frozen=True)
class BarriersIdle(Note):
    template = "The barriers do not stand between the samples, so they change nothing."


@dataclass(frozen=True)
class BarriersUsed(Note):
    distortion: float
    template = (
        "Distances go round the barriers. Between neighbours, they differ from the true way by "
        "{distortion:.0%} on average."
    )


@dataclass(frozen=True)
class BarriersLeak(Caution):
    share: float
    template = (
        "The barriers are too many to follow: across some, distances are only {share:.0%} of the "
        "true way round, so some influence crosses. Keep the main ones, or map a smaller area."
    )


@dataclass(frozen=True)
class SeparateParts(Note):
    count: int
    template = "The barriers cut the survey into {count} separate parts."


class Detours:
    """The space. ``ground`` gives its first axes, and ``further`` the others at each node."""

    def __init__(self, ground: Space, lattice: Lattice, further: np.ndarray) -> None:
        self.ground, self._lattice, self._further = ground, lattice, further

    def __call__(self, xy: np.ndarray) -> np.ndarray:
        further, located = (
            np.full((len(xy), self._further.shape[1]), np.nan),
            np.isfinite(xy).all(axis=1),
        )
        nodes, weights = self._lattice.corners(xy[located])
        further[located] = np.einsum("ij,ijk->ik", weights, self._further[nodes])
        return np.hstack([self.ground(xy), further])


def with_barriers(
    samples: Samples, lines: Sequence[ArrayLike], progress: Progress = SILENT
) -> Samples:
    """The same samples, between which distances go round some lines.

    Kriging, validation and simulation then follow those distances. Their model must be made of the
    exponential, Matérn, Gaussian, stable or power families, as the automatic one is.

    Parameters
    ----------
    samples : two at least
    lines : coasts, faults or boundaries, each of shape (k, 2). A polygon is given by its rings.
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import Model, Samples, krige, with_barriers
    >>> samples = Samples([(0, 0), (0, 10), (10, 0), (10, 10)], [1, 1, 9, 9])
    >>> parted = with_barriers(samples, [[(5, -1), (5, 11)]])
    >>> model = Model.parse("gaussian(sill=16, range=20)")
    >>> [krige(one, [(4.9, 5)], model).estimate.round().tolist() for one in (samples, parted)]
    [[5.0], [2.0]]
    """
    samples.require(2)
    arrays = [np.asarray(line, dtype=float) for line in lines]
    if not all(
        line.ndim == 2 and line.shape[1] == 2 and np.isfinite(line).all() for line in arrays
    ):
        raise BadBarriers
    progress.step(0)
    lattice, hull = Lattice(samples.xy, arrays), Hull.of(samples.xy)
    part = csgraph.connected_components(lattice.barred, directed=False)[1]
    nodes, weights = lattice.corners(samples.xy)
    hosts = lattice.host[nodes[np.arange(len(nodes)), weights.argmax(axis=1)]]
    sampled = np.unique(part[hosts[hosts >= 0]])
    further, shares = np.zeros((len(part), _MOST_AXES)), []
    for number, label in enumerate(sampled):
        progress.step(number / len(sampled))
        members = np.flatnonzero(part == label)
        further[members], seen = _scaled(lattice, members, hull.spacing(len(samples)), progress)
        shares.append(seen)
    # What holds no sample is one more part.
    rank = np.where(np.isin(part, sampled), sampled.searchsorted(part), len(sampled))
    further, rank = (
        further[lattice.host],
        np.where(lattice.host < 0, len(sampled), rank[lattice.host]),
    )
    places = np.column_stack(np.divmod(rank, math.ceil(math.sqrt(rank.max() + 1)))) * hull.diameter
    further = np.hstack([further * (rank < len(sampled))[:, None], places])
    further = further[:, further[lattice.inside].any(axis=0)]

    notes: list[Note] = [SeparateParts(len(sampled))] if len(sampled) > 1 else []
    share, is_parted = np.concatenate([np.empty((2, 0)), *shares], axis=1)
    across = float(np.quantile(share[is_parted > 0], 0.1)) if is_parted.any() else 1.0
    if across < _FAITHFUL:
        notes.append(BarriersLeak(across))
    elif share.size:
        notes.append(BarriersUsed(float(np.abs(share - 1).mean())))
    space = Detours(samples.space, lattice, further) if further.size else samples.space
    moved = samples.in_space(space)
    moved.notes = (*(notes or [BarriersIdle()]), *samples.notes)
    return moved


def _scaled(
    lattice: Lattice, members: np.ndarray, spacing: float, progress: Progress
) -> tuple[np.ndarray, np.ndarray]:
    """The further coordinates of one part's nodes; and for neighbours, their distance in the space
    as a share of their way, and whether a barrier parts them.
    """
    xy, beside = lattice.xy[members], np.flatnonzero(np.isin(members, lattice.beside))
    further = np.zeros((len(members), _MOST_AXES))
    if not beside.size:
        return further, np.empty((2, 0))
    count = max(round(_LANDMARKS * len(members) / lattice.inside.sum()), _FEWEST_LANDMARKS) // 2
    marks = spread_out(xy, count)
    ways = list(lattice.ways_from(members[marks])[:, members])
    # More along the barriers, each the farthest by the way round, so that both faces get some.
    nearest = np.min(ways, axis=0)
    for _ in range(min(count, len(beside))):
        progress.check()
        marks = np.append(marks, beside[nearest[beside].argmax()])
        ways.append(lattice.ways_from(members[marks[-1]])[members])
        nearest = np.minimum(nearest, ways[-1])
    # The least thing in the way costs the lattice a step or so.
    gaps, least = xy[marks, None] - xy, max(_NOTICED * spacing, 1.5 * lattice.step)
    straight, detour = lengths(gaps), (ways - open_ways(gaps) - least).clip(0)
    excess = detour * (detour + 2 * straight)

    among = (excess[:, marks] + excess[:, marks].T) / 2
    means = among.mean(axis=0)
    strengths, axes = np.linalg.eigh((means + means[:, None] - among - means.mean()) / 2)
    kept = np.flatnonzero(strengths > 1e-6 * spacing**2)[::-1][:_MOST_AXES]
    found = product(means - excess.T, axes[:, kept] / np.sqrt(strengths[kept]) / 2)
    found = found[:, np.ptp(found, axis=0) > _NOTICED * spacing]
    if not found.size:
        return further, np.empty((2, 0))
    further[:, : found.shape[1]] = found

    mark, node = np.nonzero((straight > spacing / 2) & (straight < 2 * spacing))
    apart = np.hypot(straight[mark, node], lengths(further[marks[mark]] - further[node]))
    return further, np.array(
        [apart / (straight + detour)[mark, node], detour[mark, node] > spacing]
    )
