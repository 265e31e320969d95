"""A lattice of models, among which many fields are fitted at once.

A real jump inflates a variogram fitted across it, and the inflated variogram hides the jump. So
each field is fitted with its likeliest step taken out. Without any jump that flatters the field
a little, which the threshold must make up for: it comes from running this same fit on every
simulated field. One eigendecomposition per range makes a thousand fits as cheap as a few.

    deviance = ln|K| + ln(1'K⁻¹1) + (n − 1)·ln(sill) + charges for smoothness and for a step

Source: Geostat's own.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..runtime.matrices import eigenvectors, product
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import in_parallel
from ..variogram.model import Model
from ..variogram.structure import Structure
from .steps import StepSearch, reference_model
from .survey import Survey

# Shares of the sill. A smooth model is sensitive to a tiny nugget, so its list starts finer.
_ROUGH_NUGGETS = (0.0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8)
_SMOOTH_NUGGETS = (1e-5, 1e-4, 1e-3, 0.004, 0.015, 0.05, 0.1, 0.2, 0.35, 0.6)
# Structure, nugget shares, and the deviance that it must gain over the exponential. A model
# smoother than the data raises false alarms, so smoothness has to be earned.
_FAMILIES = [
    (Structure("exponential", 1.0), _ROUGH_NUGGETS, 0.0),
    (Structure("matern", 1.0, shape=1.5), _SMOOTH_NUGGETS, 3.0),
    (Structure("matern", 1.0, shape=2.5), _SMOOTH_NUGGETS[:6], 8.0),
]
# Between neighbouring ranges. Each costs an eigendecomposition.
_RANGE_RATIO = 1.45
# The deviance that a step must gain to be taken out: about what the best one gains by chance.
_STEP_CHARGE = 12.0


class Choice(NamedTuple):
    """For each field, the index of a unit-sill model of the bank and the sill that goes with it."""

    model: np.ndarray
    sill: np.ndarray


class Fits(NamedTuple):
    plain: Choice
    stepped: Choice
    sides: np.ndarray


class Spectrum(NamedTuple):
    """``vectors`` are in rows. The others have a row for each nugget."""

    structure: Structure
    vectors: np.ndarray
    precisions: np.ndarray
    charges: np.ndarray


class ModelBank:
    """Each of the ``models`` is one of the ``spectra``, by ``kind_of``, with a ``nugget_of`` it."""

    def __init__(
        self, survey: Survey, azimuth: float = 0.0, ratio: float = 1.0, progress: Progress = SILENT
    ) -> None:
        self._xy, self._known_mean = survey.xy - survey.xy[0], survey.known_mean
        spacing, diameter = survey.hull.spacing(len(survey.xy)), survey.hull.diameter
        steps = math.ceil(math.log(2 * diameter / (0.7 * spacing), _RANGE_RATIO))
        ranges = np.geomspace(0.7 * spacing, 2 * diameter, steps + 1) / math.sqrt(ratio)
        kinds = [
            (replace(structure, reach=reach, azimuth=azimuth, ratio=ratio), nuggets, charge)
            for structure, nuggets, charge in _FAMILIES
            for reach in ranges.tolist()
        ]
        self.models = [
            Model((replace(structure, sill=1 - nugget),), nugget)
            for structure, nuggets, _ in kinds
            for nugget in nuggets
        ]
        self.kind_of, self.nugget_of = np.transpose(
            [(k, n) for k, (_, nuggets, _) in enumerate(kinds) for n in range(len(nuggets))]
        )
        self.spectra = list(in_parallel(lambda kind: self._spectrum(*kind), kinds, progress))
        references = [reference_model(k * spacing, azimuth, ratio) for k in (3, 10)]

        def search(model: Model) -> StepSearch:
            return StepSearch(
                survey.xy, survey.system(model, np.arange(len(survey.xy))).contrasts()
            )

        self._searches = list(in_parallel(search, references, progress.quiet()))

    def _spectrum(
        self, structure: Structure, nuggets: tuple[float, ...], charge: float
    ) -> Spectrum:
        strengths, vectors = eigenvectors(Model((structure,)).covariance(self._xy, self._xy))
        shares = np.array(nuggets)[:, None]
        variances = (1 - shares) * np.maximum(strengths, 1e-10) + shares
        return Spectrum(
            structure,
            vectors.T,
            1 / variances,
            np.log(variances).sum(axis=1, keepdims=True) + charge,
        )

    def mean_directions(self, kind: int) -> np.ndarray:
        """For each nugget, the whitened constant at unit length; or zeros if the mean is known."""
        spectrum = self.spectra[kind]
        white = np.sqrt(spectrum.precisions) * spectrum.vectors.sum(axis=1)
        return white / np.linalg.norm(white, axis=1, keepdims=True) * (not self._known_mean)

    def contrasts(self, model: int) -> np.ndarray:
        """As those of its kriging system."""
        kind, nugget = self.kind_of[model], self.nugget_of[model]
        spectrum, mean = self.spectra[kind], self.mean_directions(kind)[nugget]
        whitener = np.sqrt(spectrum.precisions[nugget, :, None]) * spectrum.vectors
        return whitener - np.outer(mean, mean @ whitener)

    def fit(self, fields: np.ndarray) -> Fits:
        """Restricted likelihood of each column of values, without a step and with one.

        It is worked in their own precision.
        """
        sides = np.array([search.best(fields) for search in self._searches])
        steps = sides.astype(fields.dtype)
        # Axes: model, then no step and each candidate step, then deviance and sill, then field.
        table = np.concatenate(
            [self._profile(spectrum, fields, steps) for spectrum in self.spectra]
        )
        deviance, sill = table[:, :, 0], table[:, :, 1]
        columns = np.arange(fields.shape[1])
        plain = deviance[:, 0].argmin(axis=0)
        model, step = np.divmod(deviance.reshape(-1, len(columns)).argmin(axis=0), 1 + len(sides))
        return Fits(
            Choice(plain, sill[plain, 0, columns]),
            Choice(model, sill[model, step, columns]),
            sides[step - 1, :, columns].T & (step > 0),
        )

    def _profile(self, spectrum: Spectrum, fields: np.ndarray, steps: np.ndarray) -> np.ndarray:
        vectors, precisions, charges = (
            part.astype(fields.dtype, copy=False) for part in spectrum[1:]
        )
        constant = vectors.sum(axis=1)[:, None]
        of_mean = precisions @ constant**2
        freedom = len(fields) - (not self._known_mean)

        def inner_product(first: np.ndarray, second: np.ndarray) -> np.ndarray:
            inner = product(precisions, first * second)
            if self._known_mean:
                return inner
            along = precisions * constant.T
            return inner - product(along, first) * product(along, second) / of_mean

        values = product(vectors, fields)
        total = inner_product(values, values)
        squares = [total]
        for step in product(vectors, steps):
            squares.append(total - inner_product(step, values) ** 2 / inner_product(step, step))
        sills = np.maximum(np.stack(squares, axis=1), 1e-9 * total[:, None]) / freedom
        fixed = charges if self._known_mean else charges + np.log(of_mean)
        deviances = freedom * np.log(sills) + fixed[:, None]
        deviances[:, 1:] += _STEP_CHARGE
        return np.stack([deviances, sills], axis=2)
