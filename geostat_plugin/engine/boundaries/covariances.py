"""The models of the variation on either side of a boundary, for many fields at once.

With P the precision once the mean is taken out, and s the side of each site,

    deviance = (n − 1)·ln(z'Pz − (s'Pz)²/s'Ps) + ln|K| + ln(1'K⁻¹1) + the model's charge

One eigendecomposition serves all the nuggets of a model.
"""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np
from scipy import linalg

from ..runtime.matrices import eigenvectors, product
from ..runtime.progress import Progress
from ..runtime.workers import in_parallel
from ..variogram.model import Model
from ..variogram.structure import Structure
from .sites import Sites

# Matérn's ν, practical ranges in spacings, shares of nugget, and the deviance that it must gain.
_FAMILIES = (
    (0.5, (1.5, 2.5, 4, 7, 14, 45), (0.002, 0.02, 0.06, 0.15, 0.3, 0.5, 0.75), 0.0),
    (1.5, (2, 3, 4.5, 7, 12, 30), (1e-4, 0.001, 0.005, 0.02, 0.06, 0.15, 0.35), 1.0),
    (2.5, (3, 5, 8, 15), (1e-5, 1e-4, 0.001, 0.005, 0.02, 0.06, 0.2), 3.0),
)
_DIRECTIONS, _RATIO, _ANISOTROPY_CHARGE = 6, 0.42, 4.0
_TILT = 8.0
# Shares of the sill that the offsets of passes may hold.
_OFFSETS = (0.0, 0.04, 0.15, 0.45)


class Covariance(NamedTuple):
    """A Matérn model of unit sill, on distances in spacings, with a nugget on top.

    ``tilt`` is the variance of a plane's rise across the survey.
    """

    smoothness: float
    reach: float
    nugget: float = 0.0
    azimuth: float = 0.0
    ratio: float = 1.0
    offsets: float = 0.0
    tilt: float = 0.0

    def among(self, sites: Sites) -> np.ndarray:
        shape = Structure("matern", 1.0, self.reach, self.smoothness, self.azimuth, self.ratio)
        matrix = Model((shape,)).covariance(sites.xy, sites.xy)
        matrix += self.tilt * product(sites.xy, sites.xy.T) / np.ptp(sites.xy, axis=0).max() ** 2
        if sites.passes is not None:
            matrix += self.offsets * ((sites.passes[:, None] == sites.passes) - matrix)
        return (1 - self.nugget) * matrix + self.nugget * np.eye(len(sites))

    def precision(self, sites: Sites) -> tuple[np.ndarray, float]:
        """P, and ln|K| + ln(1'K⁻¹1)."""
        factor = linalg.cho_factor(self.among(sites), lower=True)
        inverse = linalg.cho_solve(factor, np.eye(len(sites)))
        row = inverse.sum(axis=1)
        determinant = 2 * np.log(factor[0].diagonal()).sum() + np.log(row.sum())
        return inverse - np.outer(row, row) / row.sum(), float(determinant)

    def steps(self, sites: Sites, design: np.ndarray, values: np.ndarray) -> np.ndarray:
        """The coefficient of each column, by generalised least squares."""
        pulls = product(self.precision(sites)[0], design)
        return np.linalg.pinv(design.T @ pulls, 1e-9) @ (pulls.T @ values)


class Covariances:
    """A lattice of ``models``. A kind of smooth field that it lacked would look stepped."""

    def __init__(self, sites: Sites, progress: Progress) -> None:
        tracked, kinds = sites.passes is not None, []
        turns = np.arange(2) * 90 if tracked else np.arange(_DIRECTIONS) * 180 / _DIRECTIONS
        for (smoothness, reaches, nuggets, charge), offsets in itertools.product(
            _FAMILIES, _OFFSETS if tracked else [0.0]
        ):
            plain = [Covariance(smoothness, reach, offsets=offsets) for reach in reaches]
            kinds += [(one, nuggets, charge) for one in plain]
            kinds += [(one._replace(tilt=_TILT), nuggets, charge + 1) for one in plain[1:4:2]]
            for one, turn in itertools.product(plain[1::2], turns.tolist() * (smoothness < 2)):
                drawn_out = one._replace(
                    reach=one.reach / _RATIO**0.5,
                    azimuth=(sites.azimuth + turn) % 180,
                    ratio=_RATIO,
                )
                kinds.append((drawn_out, nuggets, charge + _ANISOTROPY_CHARGE))
        self.models = [one._replace(nugget=share) for one, shares, _ in kinds for share in shares]

        def spectrum(kind: tuple[Covariance, tuple[float, ...], float]) -> tuple[np.ndarray, ...]:
            strengths, vectors = eigenvectors(kind[0].among(sites))
            shares = np.array(kind[1])[:, None]
            precisions, ones = 1 / ((1 - shares) * strengths.clip(0) + shares), vectors.sum(axis=0)
            of_mean = (precisions * ones**2).sum(axis=1, keepdims=True)
            fixed = np.log(of_mean) - np.log(precisions).sum(axis=1, keepdims=True) + kind[2]
            return vectors.T.copy(), precisions, precisions * ones / np.sqrt(of_mean), fixed

        self._spectra = list(in_parallel(spectrum, kinds, progress))

    def deviances(self, fields: np.ndarray, sides: np.ndarray | None = None) -> np.ndarray:
        """Shape (1 + k, models, f) from fields (n, f): with no step, then with sides (k, n, f)."""
        count, columns = fields.shape
        stack = fields[None] if sides is None else np.concatenate([fields[None], sides])
        stack = np.moveaxis(stack - stack.mean(axis=1, keepdims=True), 0, 1).reshape(count, -1)
        found = []
        for vectors, precisions, of_mean, fixed in self._spectra:
            turned = product(vectors, stack)
            means = product(of_mean, turned).reshape(len(fixed), -1, columns)
            own = product(precisions, turned**2).reshape(means.shape) - means**2
            crossed = turned.reshape(count, -1, columns) * turned[:, None, :columns]
            pulls = product(precisions, crossed.reshape(count, -1)).reshape(means.shape)
            explained = (pulls - means * means[:, :1]) ** 2 / own
            explained[:, 0] = 0
            left = np.maximum(own[:, :1] - explained, 1e-12 * own[:, :1])
            found.append((count - 1) * np.log(left) + fixed[:, None])
        return np.moveaxis(np.concatenate(found), 1, 0)
