"""Simple kriging of many patches at once, the quick way.

Patch by patch, the interpreter's lock lets only one thread work. Here patches are stacked, and
worked in single precision, which is good to five digits. This serves only the automatic
neighbourhood, which departs from all-points kriging by far more than that, and only
well-conditioned models.
"""

from __future__ import annotations

import math

import numpy as np

from ..runtime.matrices import cholesky, diagonal, invert_lower, product, transpose
from ..runtime.progress import Progress
from ..runtime.workers import batches
from ..variogram.model import Model
from ..variogram.structure import given
from .observations import Observations, Targets
from .patches import Cover
from .prediction import LinearPrediction

# Of the sill. With less, the system would magnify the rounding of single precision.
_LEAST_NOISE = 0.005
# The reduced distance at which each family has faded to nothing. Beyond it lie subnormal numbers,
# which are slow. The other families gain too little from single precision.
_FADED = {"exponential": 30, "matern": 30, "gaussian": 5.5, "spherical": 1, "cubic": 1}
# Enough work for each call, so that other threads get the interpreter meanwhile.
_PATCHES_AT_ONCE = 64
# Targets whose covariances with a patch stay in the processor's cache.
_TARGETS_AT_ONCE = 2_048
# Added to every correlation, so that no product of the faintest ones is subnormal.
_FAINTEST = 1e-8


def suits_stacking(data: Observations) -> bool:
    model = data.model
    noise = float(data.noise().min())
    plain = all(s.family in _FADED and s.shape in (None, 0.5, 1.5, 2.5) for s in model.structures)
    simple = data.are_points and not data.drift.shape[1]
    return plain and simple and noise >= _LEAST_NOISE * model.partial_sill > 0


def predict_stacked(
    data: Observations, cover: Cover, targets: Targets, variance: bool, progress: Progress
) -> LinearPrediction:
    """For point targets that lie on no sample."""
    result = LinearPrediction.zeros(len(targets), data.values.shape[1])
    counts, axes = np.diff(cover.starts), targets.xy.T.copy()
    # Patches with as many targets go together, as each is filled up to the largest.
    order = np.argsort(-counts, kind="stable")
    for part in batches(len(order), _PATCHES_AT_ONCE):
        progress.check()
        patches = order[part]
        slots = _Slots(cover.starts[patches], counts[patches])
        chosen = cover.targets[slots.entry]
        found = _predict(data, cover.members[patches], slots, axes.take(chosen, axis=1), variance)
        shares = cover.share[slots.entry] * slots.filled
        for total, row in zip([*result.estimates, result.covariance], found):
            total += np.bincount(chosen, row * shares, len(total))
    if variance:
        result.covariance *= data.model.partial_sill
        result.spread[:] = result.covariance
        result.variance[:] = np.maximum(data.prior(targets) - result.covariance, 0)
    return result


class _Slots:
    """The targets of patches with falling ``counts``, laid out for stacked products.

    Attributes
    ----------
    blocks : some patches, and the slots that they share equally
    widths : how many slots each patch has
    entry, filled : for each slot, its place in the cover; and whether it is more than a spare
    """

    def __init__(self, starts: np.ndarray, counts: np.ndarray) -> None:
        self.blocks: list[tuple[slice, slice]] = []
        self.widths, first, used = counts.copy(), 0, 0
        while first < len(counts):
            width = int(counts[first])
            patches = slice(first, min(first + max(_TARGETS_AT_ONCE // width, 1), len(counts)))
            self.widths[patches], size = width, width * (patches.stop - first)
            pieces = batches(size, math.ceil(size / math.ceil(size / _TARGETS_AT_ONCE)))
            self.blocks += [(patches, slice(used + p.start, used + p.stop)) for p in pieces]
            first, used = patches.stop, used + size
        firsts = np.cumsum(self.widths) - self.widths
        entry = np.arange(used) + np.repeat(starts - firsts, self.widths)
        self.entry = np.minimum(entry, np.repeat(starts + counts - 1, self.widths))
        self.filled, self.middles = entry == self.entry, firsts + counts // 2


def _predict(
    data: Observations, members: np.ndarray, slots: _Slots, places: np.ndarray, variance: bool
) -> np.ndarray:
    """At the slots' ``places`` (k, m): rows of k'K⁻¹z, then with ``variance`` of k'K⁻¹k/sill."""
    # Free of units and of large coordinates, which single precision might not hold.
    model, centres, values = data.model, places[:, slots.middles], data.values.take(members, axis=0)
    largest = np.abs(values).max(axis=(0, 1))
    largest[largest == 0] = 1

    samples = _terms(model, np.moveaxis(data.xy.take(members, axis=0), 2, 0) - centres[:, :, None])
    partners = [_partners(terms) for terms in samples]
    stacked = [np.moveaxis(terms, 0, 1) for terms in samples]
    among = _correlations(model, partners, stacked, _farthest(samples, samples))
    among += np.float32(_FAINTEST)
    diagonal(among)[...] = 1 + data.noise(members) / model.partial_sill
    whitener = invert_lower(cholesky(among))
    white = product(whitener, (values / largest).astype(np.float32))
    # One product then gives the estimates and the variance, from their factors set in a column.
    factors, sets = product(transpose(white), whitener), len(largest)
    if variance:
        factors = np.concatenate([factors, whitener], axis=1)

    # The targets lie near their centre, so single precision keeps even their short distances.
    targets = _terms(model, places - np.repeat(centres, slots.widths, axis=1), np.float32)
    partners, farthest = [one.astype(np.float32) for one in partners], _farthest(samples, targets)
    found = np.empty((sets + variance, places.shape[1]))
    for patches, part in slots.blocks:
        shape = patches.stop - patches.start, -1
        own = [terms[:, part].reshape(len(terms), *shape).swapaxes(0, 1) for terms in targets]
        links = _correlations(model, [one[patches] for one in partners], own, farthest)
        products = product(factors[patches], links)
        found[:sets, part] = products[:, :sets].swapaxes(0, 1).reshape(sets, -1)
        if variance:
            white = products[:, sets:]
            found[sets, part] = np.einsum("ijk,ijk->ik", white, white).ravel()
    found[:sets] *= largest[:, None]
    return found


def _terms(model: Model, axes: np.ndarray, kind: type = float) -> list[np.ndarray]:
    """For each anisotropy x, y, x² + y² and 1: squared distances are then one matrix product."""
    found = []
    for leader, *_ in model.by_anisotropy:
        terms: np.ndarray = np.ones((len(axes) + 2, *axes.shape[1:]), kind)
        for row, axis in zip(terms, leader.reduce(*axes)):
            row[...] = axis
        np.einsum("i...,i...->...", terms[:-2], terms[:-2], out=terms[-2])
        found.append(terms)
    return found


def _partners(terms: np.ndarray) -> np.ndarray:
    """Rows of −2x, −2y, 1 and x² + y², by which terms are multiplied to give those squares."""
    return np.stack([*(-2 * terms[:-2]), terms[-1], terms[-2]], axis=-1)


def _farthest(firsts: list[np.ndarray], seconds: list[np.ndarray]) -> list[float]:
    """For each anisotropy, a distance that none between the two sets of terms passes."""
    return [float(a[-2].max() ** 0.5 + b[-2].max() ** 0.5) for a, b in zip(firsts, seconds)]


def _correlations(
    model: Model, partners: list[np.ndarray], terms: list[np.ndarray], reaches: list[float]
) -> np.ndarray:
    total = None
    for alike, first, second, farthest in zip(model.by_anisotropy, partners, terms, reaches):
        apart = product(first, second).astype(np.float32, copy=False)
        np.sqrt(np.abs(apart, out=apart), out=apart)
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
