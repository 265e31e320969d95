"""Kriging of many patches at once, the quick way.

Patch by patch, the interpreter's lock lets only one thread work. Here patches are stacked, and
covariances are taken in single precision, which is good to five digits; the systems are still
solved in double. This serves only the automatic neighbourhood, which departs from all-points
kriging by far more than that, and only well-conditioned models.
"""

from __future__ import annotations

import numpy as np

from ..runtime.matrices import diagonal, product, transpose
from ..runtime.progress import Progress
from ..runtime.workers import batches
from ..variogram.model import Model
from ..variogram.structure import given
from .observations import Observations, Targets
from .patches import Cover
from .prediction import LinearPrediction
from .system import KrigingSystem, set_moments

# Of the sill. With less, the system would magnify the rounding of single precision.
_LEAST_NOISE = 0.005
# The reduced distance at which each family has faded to nothing. Beyond it lie subnormal numbers,
# which are slow. The other families gain too little from single precision.
_FADED = {"exponential": 30, "matern": 30, "gaussian": 5.5, "spherical": 1, "cubic": 1}
# Enough work for each call, so that other threads get the interpreter meanwhile.
_PATCHES_AT_ONCE = 32
# A patch's targets are cut into rows of this length, and some rows are done at once.
_ROW = 96
_ROWS_AT_ONCE = 16


def suits_stacking(data: Observations) -> bool:
    model = data.model
    noise = float(data.noise().min())
    plain = all(s.family in _FADED and s.shape in (None, 0.5, 1.5, 2.5) for s in model.structures)
    return plain and data.are_points and noise >= _LEAST_NOISE * model.partial_sill > 0


def predict_stacked(
    data: Observations, cover: Cover, targets: Targets, variance: bool, progress: Progress
) -> tuple[LinearPrediction, bool]:
    """For point targets that lie on no sample. Also says whether a trend had to be borrowed."""
    result, borrowed = LinearPrediction.zeros(len(targets), data.values.shape[1]), False
    for part in batches(len(cover.members), _PATCHES_AT_ONCE):
        progress.check()
        bounds = cover.starts[part.start : part.stop + 1]
        entries = slice(bounds[0], bounds[-1])
        chosen = cover.targets[entries]
        found, system = _predict(
            data, cover.members[part], np.diff(bounds), targets.take(chosen), variance
        )
        borrowed |= system.borrowed
        found.table *= cover.share[entries]
        for total, row in zip(result.table, found.table):
            total += np.bincount(chosen, row, len(total))
    return result, borrowed


def from_own_neighbours(
    data: Observations, targets: Targets, nearest: np.ndarray
) -> tuple[LinearPrediction, KrigingSystem]:
    """Scattered targets that share no neighbours, each with a small system of its own ``nearest``.

    It is for points and a model with a sill, and works in double precision.
    """
    model, xy = data.model, data.xy[nearest] - targets.xy[:, None]
    axes = np.moveaxis(xy, -1, 0)
    among = model.covariance_at(*(axis[:, :, None] - axis[:, None] for axis in axes))
    diagonal(among)[...] += data.noise(nearest)
    system = KrigingSystem(among, data.drift[nearest], data.values[nearest], data.restraint)
    links = model.covariance_at(*axes)[:, None]
    result = LinearPrediction.zeros(len(targets), data.values.shape[1])
    linear = links @ system.dual_weights + targets.drift[:, None] @ system.coefficients
    result.estimates[:] = linear[:, 0].T
    explained = ((links @ transpose(system.whitener)) ** 2).sum(axis=(1, 2))
    gap = targets.drift - (links @ system.solved_drift)[:, 0]
    set_moments(result, data.prior(targets), explained, targets.drift, gap, system.drift_covariance)
    return result, system


class _Rows:
    """The targets of several patches, dealt into rows of equal length that each serve one patch.

    Attributes
    ----------
    patch_of_row : whose targets each row holds
    patch, slot : for each target, its patch, and its place among all the rows laid end to end
    """

    def __init__(self, counts: np.ndarray) -> None:
        patches, rows = np.arange(len(counts)), np.ceil(counts / _ROW).astype(np.intp)
        self.patch_of_row, self.patch = np.repeat(patches, rows), np.repeat(patches, counts)
        first_slot, first_target = (np.cumsum(rows) - rows) * _ROW, np.cumsum(counts) - counts
        self.slot = np.arange(len(self.patch)) + (first_slot - first_target)[self.patch]

    def dealt(self, xy: np.ndarray) -> np.ndarray:
        """Shape (rows, _ROW, k). The spare slots hold zeros."""
        slots = np.zeros((len(self.patch_of_row) * _ROW, xy.shape[1]))
        slots[self.slot] = xy
        return slots.reshape(-1, _ROW, xy.shape[1])


def _predict(
    data: Observations, members: np.ndarray, counts: np.ndarray, targets: Targets, variance: bool
) -> tuple[LinearPrediction, KrigingSystem]:
    """``targets`` holds those of each patch in turn, ``counts`` of them."""
    # Free of units and of large coordinates, which single precision might not hold.
    model, sill = data.model, data.model.partial_sill
    centres = targets.xy[np.cumsum(counts) - counts // 2 - 1, None]
    largest = np.abs(data.values[members]).max(axis=(0, 1))
    largest[largest == 0] = 1

    samples = _terms(model, data.xy[members] - centres)
    partners = [_partners(terms) for terms in samples]
    among = _correlations(model, samples, partners).astype(float)
    diagonal(among)[...] = 1 + data.noise(members) / sill
    system = KrigingSystem(among, data.drift[members], data.values[members] / largest)

    rows = _Rows(counts)
    # The targets lie near their centre, so single precision keeps even their short distances.
    offsets = rows.dealt(targets.xy - np.repeat(centres[:, 0], counts, axis=0))
    places = _terms(model, offsets, np.float32)
    partners = [one.astype(np.float32) for one in partners]
    residual, kriged_drift, explained = _simple_kriging(
        model, system, rows, places, partners, variance
    )
    trend = np.einsum("ij,ijk->ik", targets.drift, system.coefficients[rows.patch])
    result = LinearPrediction.zeros(len(targets), data.values.shape[1])
    result.estimates[:] = largest[:, None] * (residual + trend).T
    if variance:
        gap, of_trend = targets.drift - kriged_drift, system.drift_covariance[rows.patch] * sill
        set_moments(result, data.prior(targets), explained * sill, targets.drift, gap, of_trend)
    return result, system


def _simple_kriging(
    model: Model,
    system: KrigingSystem,
    rows: _Rows,
    places: list[np.ndarray],
    partners: list[np.ndarray],
    variance: bool,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each target k'K⁻¹(z − Fβ) and, with ``variance``, k'K⁻¹F and k'K⁻¹k.

    One product gives all three, from the factors set side by side.
    """
    factors = [system.dual_weights]
    if variance:
        factors += [system.solved_drift, transpose(system.whitener)]
    side_by_side = np.concatenate(factors, axis=2, dtype=np.float32)
    sets, count = system.dual_weights.shape[2], len(rows.patch_of_row)
    width = sets + variance * system.solved_drift.shape[2]
    linear, explained = np.empty((count, _ROW, width)), np.empty((count, _ROW))
    for part in batches(count, _ROWS_AT_ONCE):
        patches = rows.patch_of_row[part]
        # Rows of one patch share its matrices, which then need no copying.
        patches = patches[:1] if patches[0] == patches[-1] else patches
        links = _correlations(model, [t[part] for t in places], [t[patches] for t in partners])
        products = product(links, side_by_side[patches])
        linear[part], white = products[..., :width], products[..., width:]
        explained[part] = np.einsum("...i,...i->...", white, white)
    linear = linear.reshape(-1, width)[rows.slot]
    return linear[:, :sets], linear[:, sets:], explained.ravel()[rows.slot]


def _terms(model: Model, xy: np.ndarray, kind: type = float) -> list[np.ndarray]:
    """For each anisotropy x, y, x² + y² and 1: squared distances are then one matrix product."""
    found = []
    for leader, *_ in model.by_anisotropy:
        terms: np.ndarray = np.ones((*xy.shape[:-1], xy.shape[-1] + 2), kind)
        axes = leader.reduce(*np.moveaxis(xy, -1, 0))
        for number, axis in enumerate([*axes, sum((y * y for y in axes[1:]), axes[0] ** 2)]):
            terms[..., number] = axis
        found.append(terms)
    return found


def _partners(terms: np.ndarray) -> np.ndarray:
    """Columns of −2x, −2y, 1 and x² + y², by which terms are multiplied to give those squares."""
    axes = terms.shape[-1] - 2
    return transpose(terms[..., [*range(axes), -1, -2]] * [*[-2] * axes, 1, 1]).copy()


def _correlations(model: Model, firsts: list[np.ndarray], seconds: list[np.ndarray]) -> np.ndarray:
    total = None
    for alike, first, second in zip(model.by_anisotropy, firsts, seconds):
        apart = product(first, second).astype(np.float32, copy=False)
        np.sqrt(np.abs(apart, out=apart), out=apart)
        farthest = float(first[..., -2].max() ** 0.5 + second[:, -1].max() ** 0.5)
        for one in alike:
            factor = alike[0].scale / one.scale
            r = apart if factor == 1 else apart * np.float32(factor)
            if farthest * factor > _FADED[one.family]:
                r = np.minimum(r, np.float32(_FADED[one.family]))
            part = one.function.correlation(r)
            if len(model.structures) > 1:
                part *= np.float32(given(one.sill) / model.partial_sill)
            total = part if total is None else np.add(total, part, out=total)
    return np.asarray(total)
