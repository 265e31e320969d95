"""Takes the noise of the passes out of a survey, before its model is fitted.

A sensor's readings run together along a pass, and each pass has an offset of its own. A likelihood
reads both as a field that is drawn out along the passes. So spikes at their ends are pulled
in, and the readings are averaged over stretches of each pass. Those means are taken as

    z = field + offset of the pass + noise

with a field that may itself be anisotropic. If the restricted likelihood wants the offsets, their
best linear estimates are subtracted, and the error of those is added to that of the map. Compact
blocks of stretches count as independent.

Source: Geostat's own.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from scipy.spatial import cKDTree

from ..fitting.descent import descend
from ..fitting.gram import contrasts
from ..runtime.blas import single_threaded_blas
from ..runtime.matrices import product
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.kinds import look_like_directions
from ..survey.partition import compact_groups
from ..survey.samples import Samples
from ..variogram.model import Model
from ..variogram.structure import Structure
from .passes import Passes, find_passes
from .spikes import without_spikes

# Of a stretch, in spacings. At one, a harvester's neighbouring means still share their noise.
_LENGTH = 2
_BLOCK, _FITTED_BLOCKS, _PROBED = 120, 6, 30
# The fall in deviance that earns the offsets their place: χ² at about 1 in 1,000.
_EVIDENCE = 10
# Without offsets, neighbours across the passes must differ this much more than those along them.
_STRIPED = 1.5
# Logarithms of: the range in spacings, its stretch along the passes, the noise, the offsets.
_START = np.log([10, 1, 0.2, 0.1])
_LOW, _HIGH = np.log([1, 0.1, 1e-4, 1e-6]), np.log([300, 10, 100, 100])


@dataclass(frozen=True)
class PassesAveraged(Note):
    length: float
    count: int
    template = (
        "The points were logged in passes, whose noise would stripe the map. They were averaged "
        "over stretches of {length:.3g} along the passes, which leaves {count} samples. Results "
        "describe the field at that scale."
    )


@dataclass(frozen=True)
class SpikesPulledIn(Note):
    count: int
    template = (
        "Spikes at the ends of passes were pulled in towards the readings around them: {count}."
    )


@dataclass(frozen=True)
class OffsetsRemoved(Note):
    deviation: float
    template = "The passes have offsets of about ±{deviation:.2g}, which were taken out."


def levelled(samples: Samples, model: Model | None, progress: Progress = SILENT) -> Samples:
    """The same samples, unless passes stripe them and the model is automatic or names them."""
    wanted = samples.may_level and (model is None or model.treatment.passes)
    plain = samples.are_plain_points and not (samples.has_repeats or samples.are_bounds.any())
    if not (wanted and plain) or samples.is_constant:
        return samples
    order = samples.spatial_order()
    passes = find_passes(samples.xy[order])
    if passes is None:
        return samples
    # A mean of 350° and 10° is no direction.
    if samples.angles or (samples.angles is None and look_like_directions(samples)):
        return samples
    ordered = samples.take(order)
    measured = ordered.values
    ordered.values = without_spikes(ordered.xy, measured, passes)
    stretches, of_stretch = _stretches(ordered, passes, passes.spacing)
    with single_threaded_blas():
        found = _Offsets(stretches, of_stretch, passes, progress).estimates()
    if found is None and not _is_striped(stretches, of_stretch, passes.spacing):
        return samples
    length = _LENGTH * passes.spacing
    stretches, of_stretch = _stretches(ordered, passes, length)
    stretches.notes += (PassesAveraged(length, len(stretches)),)
    if spikes := int(np.count_nonzero(ordered.values != measured)):
        stretches.notes += (SpikesPulledIn(spikes),)
    if found is not None:
        offsets, stretches.shared_error = found
        values = stretches.values - offsets[of_stretch]
        stretches.values = values.clip(samples.values.min(), samples.values.max())
        stretches.notes += (OffsetsRemoved(float(offsets[of_stretch].std())),)
    return stretches


def _stretches(samples: Samples, passes: Passes, length: float) -> tuple[Samples, np.ndarray]:
    """And the pass of each."""
    # The shift keeps the samples of a regular survey off the edges, where rounding would decide.
    keys = passes.number + 1j * np.floor(passes.along / length + 0.013)
    _, first, stretch, counts = np.unique(
        keys, return_index=True, return_inverse=True, return_counts=True
    )
    x, y, values, errors = (
        np.bincount(stretch, column) / counts
        for column in (*samples.xy.T, samples.values, samples.errors)
    )
    merged = samples.take(first)
    merged.xy, merged.values, merged.errors = np.column_stack([x, y]), values, errors / counts
    merged.sample_of_row = np.append(stretch, -1)[samples.sample_of_row]
    merged.may_level, merged.is_levelled = False, True
    return merged, passes.number[first]


def _is_striped(stretches: Samples, of_stretch: np.ndarray, spacing: float) -> bool:
    pairs = cKDTree(stretches.xy).query_pairs(1.3 * spacing, output_type="ndarray").T
    gaps, along = np.abs(np.subtract(*stretches.values[pairs])), np.equal(*of_stretch[pairs])
    if along.all() or not along.any():
        return False
    return bool(gaps[~along].mean() ** 2 > _STRIPED * gaps[along].mean() ** 2)


class _Offsets:
    def __init__(
        self, stretches: Samples, of_stretch: np.ndarray, passes: Passes, progress: Progress
    ) -> None:
        self._xy = (stretches.xy - stretches.xy[0]) / passes.spacing
        self._values, self._pass = stretches.values - stretches.values.mean(), of_stretch
        self._azimuth, self._progress = passes.azimuth, progress
        # A headland or the end of a pass is low for reasons of its own, which the map should show.
        regular = np.flatnonzero(passes.regular[of_stretch])
        self._blocks = [regular[rows] for rows in compact_groups(self._xy[regular], _BLOCK)]

    def estimates(self) -> tuple[np.ndarray, float] | None:
        """By pass, and the variance of their error. None if there is no sign of any."""
        if sum(map(len, self._blocks)) < _BLOCK / 2:
            return None
        best, deviance = descend(self._deviance, _START, _LOW, _HIGH, ftol=1e-4)
        without = descend(
            lambda some: self._deviance(np.append(some, -np.inf)),
            best[:3],
            _LOW[:3],
            _HIGH[:3],
            ftol=1e-4,
        )
        if without[1] - deviance < _EVIDENCE:
            return None
        count = int(self._pass.max()) + 1
        entries, pulls = [], np.zeros(count)
        for rows in self._blocks:
            self._progress.check()
            present, member = np.unique(self._pass[rows], return_inverse=True)
            columns = np.column_stack([np.eye(len(present))[member], self._values[rows]])
            whitened = self._whitened(rows, np.append(best[:3], -np.inf), columns)[0]
            sums = product(whitened.T, whitened)
            pulls[present] += sums[:-1, -1]
            entries.append([sums[:-1, :-1].ravel(), *map(np.ravel, np.meshgrid(present, present))])
        weights, first, second = map(np.concatenate, zip(*entries))
        information = sparse.csc_matrix((weights, (first, second)), (count, count))
        solve = splu(information + sparse.identity(count, format="csc") / math.exp(best[3])).solve
        regular = np.unique(first).astype(int)
        some = regular[:: math.ceil(len(regular) / _PROBED)]
        doubts = [solve(1.0 * (np.arange(count) == one))[one] for one in some]
        return solve(pulls), self._fit(best)[1] * float(np.mean(doubts))

    def _deviance(self, vector: np.ndarray) -> float:
        return self._fit(vector)[0]

    def _fit(self, vector: np.ndarray) -> tuple[float, float]:
        """The deviance, and the field's sill."""
        self._progress.check()
        squares = determinants = freedom = 0.0
        for rows in self._blocks[:: math.ceil(len(self._blocks) / _FITTED_BLOCKS)]:
            whitened, determinant = self._whitened(rows, vector, self._values[rows, None])
            squares, determinants = squares + (whitened**2).sum(), determinants + determinant
            freedom += len(rows) - 1
        sill = max(squares / freedom, 1e-300)
        # In units of the values' variance, so that the search stops alike whatever their scale.
        return freedom * math.log(sill / (self._values.var() or 1.0)) + determinants, sill

    def _whitened(
        self, rows: np.ndarray, vector: np.ndarray, columns: np.ndarray
    ) -> tuple[np.ndarray, float]:
        """The ``contrasts`` of a block."""
        reach, stretch, noise, offsets = np.exp(vector).tolist()
        turned = stretch < 1
        shape = Structure(
            "matern",
            1.0,
            reach * max(stretch, 1 / stretch) ** 0.5,
            1.5,
            (self._azimuth + 90 * turned) % 180,
            min(stretch, 1 / stretch),
        )
        xy, own = self._xy[rows], self._pass[rows]
        covariance = Model((shape,)).covariance(xy, xy) + offsets * (own[:, None] == own)
        return contrasts(covariance + noise * np.eye(len(rows)), columns)
