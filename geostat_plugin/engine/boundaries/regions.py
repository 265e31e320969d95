"""The regions that the lines cut a survey into, and the level of the field in each."""

from __future__ import annotations

import numpy as np

from ..runtime.matrices import product
from ..survey.tiling import touching

# A region with fewer sites has no level to speak of, and joins a neighbour.
_FEWEST_SITES = 3
# So do two regions whose levels differ by fewer standard errors, unless they are the last two.
_DISTINCT = 3.0


class Regions:
    """``pieces`` is a raster of the parts that no split cuts, and ``cells`` each site's row and
    column. A site that is not ``trusted`` lies across the line from where its value puts it.

    Attributes
    ----------
    labels : a raster of the regions
    levels, covariance : by label, the generalised least-squares mean, and its errors
    """

    def __init__(
        self,
        pieces: np.ndarray,
        cells: tuple[np.ndarray, np.ndarray],
        trusted: np.ndarray,
        values: np.ndarray,
        covariance: np.ndarray,
    ) -> None:
        self.labels = np.unique(pieces, return_inverse=True)[1].reshape(pieces.shape)
        precision, values = np.linalg.inv(covariance[trusted][:, trusted]), values[trusted]
        while True:
            count, of_site = int(self.labels.max()) + 1, self.labels[cells][trusted]
            pairs, shared = touching(self.labels)
            held = np.bincount(of_site, minlength=count)
            if len(pairs) and held.min() < _FEWEST_SITES:
                self._merge(*pairs[(shared * (pairs == held.argmin()).any(axis=1)).argmax()])
                continue
            design = np.eye(count)[of_site]
            pulls = product(precision, design)
            self.covariance = np.linalg.inv(design.T @ pulls)
            self.levels = self.covariance @ (pulls.T @ values)
            left = values - self.levels[of_site]
            self.covariance *= max(left @ precision @ left, 0) / max(len(values) - count, 1)
            scores = [abs(step) / (error or 1e-300) for step, error in map(self.step, pairs)]
            if count <= 2 or min(scores) >= _DISTINCT:
                return
            self._merge(*pairs[np.argmin(scores)])

    def step(self, pair: np.ndarray | tuple[int, int]) -> tuple[float, float]:
        """The first level less the second, and its standard error."""
        contrast = np.zeros(len(self.levels))
        contrast[list(pair)] = 1, -1
        return float(contrast @ self.levels), float(contrast @ self.covariance @ contrast) ** 0.5

    def _merge(self, kept: int, gone: int) -> None:
        self.labels[self.labels == gone] = kept
        self.labels -= self.labels > gone
