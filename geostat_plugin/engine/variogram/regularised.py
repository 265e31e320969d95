"""Covariances between samples that are not exact points, as weighted sums over lags.

Two uncertain positions lie a lag h + u apart, u being normal with the sum of their scatters:

    K = E C(h + u),    but a reading's own variance stays C(0)

For a fit or a plot, a polygon counts as such a normal cloud too, with its true centroid and
scatter; its own variance is then E C(u). For squares that is right to a few percent.

Source: Chilès (1976); Cressie and Kornak (2003). The clouds for polygons are Geostat's own.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import sparse, special

from ..runtime.caches import cached
from ..survey.sample_supports import Supports
from .model import Model
from .structure import given

# In deviations of the lag. Farther off, four nodes give the mean to a thousandth of the blur.
NEAR = 5.0
# Rings of nodes for the nearer pairs of a fit.
_RINGS = 3
# Of the variance within a polygon: covers the error of the sums, which could else be singular.
_SLACK = 0.002
# Pairs of supports behind each point of a plotted curve.
_PAIRS_PLOTTED = 36


@cached(16)
def normal_nodes(rings: int) -> tuple[np.ndarray, np.ndarray]:
    """Nodes (k, 2) and weights for a standard normal place. No rings gives the four for far pairs.

    The radii are Gauss's for Rayleigh's law, so they suit a covariance with a cusp at zero.
    """
    if not rings:
        return math.sqrt(2) * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)]), np.full(4, 0.25)
    powers = np.add.outer(np.arange(rings), np.arange(rings))
    moments = [2 ** (p / 2) * special.gamma(1 + p / 2) for p in (powers, powers + 1)]
    whitener = np.linalg.inv(np.linalg.cholesky(moments[0]))
    radii, vectors = np.linalg.eigh(whitener @ moments[1] @ whitener.T)
    spokes = max(2 * rings, 8)
    turns = (np.arange(spokes) + 0.382 * np.arange(rings)[:, None]) / spokes
    places = (radii[:, None] * np.exp(2j * math.pi * turns)).ravel()
    return np.column_stack([places.real, places.imag]), np.repeat(vectors[0] ** 2 / spokes, spokes)


def square_roots(scatter: np.ndarray) -> np.ndarray:
    """Of symmetric matrices, shape (..., 2, 2)."""
    root = np.sqrt(np.maximum(np.linalg.det(scatter), 0))[..., None, None]
    trace = np.trace(scatter, axis1=-2, axis2=-1)[..., None, None]
    return (scatter + root * np.eye(2)) / np.sqrt(np.maximum(trace + 2 * root, 1e-300))


def lags_between(
    lags: np.ndarray, supports: Supports, first: np.ndarray, second: np.ndarray, own: np.ndarray
) -> tuple[np.ndarray, sparse.csr_matrix]:
    """More lags, and the matrix that sums their covariances into those of the pairs.

    ``lags`` (m, k) lie between the centres of the ``first`` and the ``second`` samples, and
    ``own`` marks a sample's pair with itself.
    """
    within = own & supports.are_areas[first]
    scatter = (supports.scatter[first] + supports.scatter[second]) * (within | ~own)[:, None, None]
    size, roots = np.trace(scatter, axis1=1, axis2=2) / 2, square_roots(scatter)
    near = (lags**2).sum(axis=1) < NEAR**2 * size
    exact = np.flatnonzero((size == 0) | within)
    parts = [(exact, lags[exact], np.where(within[exact], _SLACK, 1.0))]
    for rows, rings in (np.flatnonzero(near), _RINGS), (np.flatnonzero(~near & (size > 0)), 0):
        nodes, weights = normal_nodes(rings)
        moved = np.repeat(lags[rows], len(nodes), axis=0)
        moved[:, :2] += (nodes @ roots[rows]).reshape(-1, 2)
        shares = np.outer(1 - _SLACK * within[rows], weights).ravel()
        parts.append((np.repeat(rows, len(nodes)), moved, shares))
    pair, lags, weights = map(np.concatenate, zip(*parts))
    for samples, sign in (first, 0.5), (second, -0.5):
        dips = np.flatnonzero(supports.are_dips[samples[pair]])
        half = np.pad(sign * supports.spans[samples[pair[dips]]], ((0, 0), (0, lags.shape[1] - 2)))
        back = lags[dips] - half
        lags[dips] += half
        weights[dips] *= supports.gain
        pair, lags = np.append(pair, pair[dips]), np.vstack([lags, back])
        weights = np.append(weights, -weights[dips])
    return lags, sparse.csr_matrix((weights, (pair, np.arange(len(pair)))), (len(own), len(pair)))


def noise_of(supports: Supports, model: Model) -> np.ndarray:
    """A nugget averages out of a polygon, and a dip has only its own error."""
    return given(model.nugget) * supports.are_points + given(model.error) * ~supports.are_dips


def regularised_variogram(
    model: Model, supports: Supports, distance: np.ndarray, azimuth: float | None
) -> np.ndarray:
    """What such samples would show at these distances between their centres."""
    count = _PAIRS_PLOTTED
    # By their sizes, so that the order of the rows changes nothing.
    ranked = np.argsort(np.trace(supports.scatter, axis1=1, axis2=2), kind="stable")
    chosen = supports.take(ranked[((np.arange(count) + 0.5) / count * len(ranked)).astype(int)])
    each, turns = np.arange(count), np.arange(count) * 0.618 * math.pi
    turns = turns if azimuth is None else np.full(count, math.radians(azimuth))
    lags = np.append(0, distance)[:, None, None] * np.column_stack([np.sin(turns), np.cos(turns)])
    first = np.tile(each, len(lags))
    second = np.append(each, np.tile(np.random.default_rng(0).permutation(count), len(distance)))
    more, sums = lags_between(
        lags.reshape(-1, 2), chosen, first, second, np.arange(len(first)) < count
    )
    own, *apart = (sums @ model.covariance_at(*more.T)).reshape(-1, count).mean(axis=1)
    return own + noise_of(chosen, model).mean() - np.array(apart)
