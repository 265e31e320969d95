"""Covariances of weighted sums of the field over many points: Σᵢ Σⱼ uᵢ vⱼ C(xᵢ − xⱼ).

Few points are summed pair by pair. Many are spread onto a mesh, where the double sum is a
convolution. That is exact for points on the mesh's nodes, and good to about a percent of the
variance of a kriged mean for samples between them. A curved space has no mesh: there, groups of
points that lie far apart count as one point each.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import fft

from ..runtime.matrices import product
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import batches
from ..survey.partition import compact_groups
from ..survey.space import lengths
from ..variogram.model import Model

# Up to this many points, the exact sum is quick enough.
_PAIR_BY_PAIR = 3_000
# Nodes of the mesh for each point, and the fewest and most in all. The FFT has four times as many.
_MESH_PER_POINT = 8
_MESH_NODES = (1 << 16, 1 << 21)
# Each point is spread on 4 × 4 nodes, by cubic interpolation.
_STENCIL = np.indices((4, 4)).reshape(2, -1).T
# Points in a group, and the sums of their radii beyond which two groups are far apart.
_GROUP, _FAR = 64, 2


def covariance_of_sums(
    model: Model, xy: np.ndarray, weights: np.ndarray, step: float, progress: Progress = SILENT
) -> np.ndarray:
    """Shape (r, r), for r columns of ``weights``, without any noise.

    The mesh is ``step`` wide and has a node on the first point.
    """
    return _covariance(model, xy - xy[0], weights, step, progress)


def pair_by_pair(model: Model, xy: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """The same, exactly."""
    total = np.zeros((weights.shape[1],) * 2)
    for part in batches(len(xy), 128):
        total += weights[part].T @ product(model.covariance(xy[part], xy), weights)
    return total


def _covariance(
    model: Model, xy: np.ndarray, weights: np.ndarray, step: float, progress: Progress
) -> np.ndarray:
    progress.check()
    if len(xy) <= _PAIR_BY_PAIR:
        return pair_by_pair(model, xy, weights)
    if xy.shape[1] > 2:
        return _by_groups(model, xy, weights, progress)
    sides = np.ptp(xy, axis=0)
    excess = (sides / step + 4).prod() / np.clip(_MESH_PER_POINT * len(xy), *_MESH_NODES)
    if excess <= 1:
        return _on_mesh(model, xy, weights, step)
    # A coarser mesh does for the pairs with one point in each half.
    coarse = max(step * math.sqrt(excess), 4 * float(sides.max()) / _MESH_NODES[0])
    along = xy[:, sides.argmax()]
    before = along < (along.min() + along.max()) / 2
    total = _on_mesh(model, xy, weights, coarse)
    for half in before, ~before:
        total -= _on_mesh(model, xy[half], weights[half], coarse)
        total += _covariance(model, xy[half], weights[half], step, progress)
    return total


def _by_groups(model: Model, xy: np.ndarray, weights: np.ndarray, progress: Progress) -> np.ndarray:
    groups = compact_groups(xy, _GROUP)
    centres = np.array([xy[group].mean(axis=0) for group in groups])
    radii = np.array([lengths(xy[group] - at).max() for group, at in zip(groups, centres)])
    sums = np.array([weights[group].sum(axis=0) for group in groups])
    total = np.zeros((weights.shape[1],) * 2)
    for number, group in enumerate(groups):
        progress.check()
        near = lengths(centres - centres[number]) <= _FAR * (radii + radii[number])
        others = np.concatenate([groups[other] for other in np.flatnonzero(near)])
        total += weights[group].T @ product(
            model.covariance(xy[group], xy[others]), weights[others]
        )
        far = model.covariance(centres[[number]], centres[~near]) @ sums[~near]
        total += np.outer(sums[number], far)
    return total


def _on_mesh(model: Model, xy: np.ndarray, weights: np.ndarray, step: float) -> np.ndarray:
    node = np.floor(xy / step + 1e-6)
    within = xy / step - node
    corner = (node - node.min(axis=0)).astype(np.intp)
    width, height = (corner.max(axis=0) + 4).tolist()
    apart = step * (_STENCIL[:, None] - _STENCIL)
    in_stencil = model.covariance_at(apart[..., 0], apart[..., 1])

    meshes, total = np.zeros((weights.shape[1], width * height)), np.zeros((weights.shape[1],) * 2)
    for part in batches(len(xy), 1 << 17):
        spread = _cubic(within[part, 0])[:, :, None] * _cubic(within[part, 1])[:, None]
        spread = spread.reshape(-1, len(_STENCIL))
        nodes = (corner[part] @ (height, 1))[:, None] + _STENCIL @ (height, 1)
        for mesh, column in zip(meshes, weights[part].T):
            mesh += np.bincount(nodes.ravel(), (spread * column[:, None]).ravel(), len(mesh))
        # Spreading smooths a point's covariance with itself, which is put right here.
        lost = model.partial_sill - np.einsum("ij,ij->i", product(spread, in_stencil), spread)
        total += (weights[part].T * lost) @ weights[part]

    shape = [fft.next_fast_len(2 * side, real=True) for side in (width, height)]
    lags = (fft.fftfreq(side) * side * step for side in shape)
    spectrum = fft.rfft2(model.covariance_at(*np.meshgrid(*lags, indexing="ij")))
    for row, mesh in zip(total, meshes):
        spread_out = fft.irfft2(fft.rfft2(mesh.reshape(width, height), shape) * spectrum, shape)
        row += meshes @ spread_out[:width, :height].ravel()
    return total


def _cubic(t: np.ndarray) -> np.ndarray:
    """Lagrange's weights of the nodes at −1, 0, 1 and 2, for places from 0 to 1."""
    return np.column_stack(
        [
            -t * (t - 1) * (t - 2) / 6,
            (t + 1) * (t - 1) * (t - 2) / 2,
            -(t + 1) * t * (t - 2) / 2,
            (t + 1) * t * (t - 1) / 6,
        ]
    )
