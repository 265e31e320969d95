"""The stable law, in the form S0, which is continuous at α = 1.

With T = tan(πα/2), the characteristic function of the standard law is

    exp(−|u|^α − iβ·sign(u)·T·(|u| − |u|^α)), or at α = 1: exp(−|u| − iβ·(2/π)·u·ln|u|)

Source: Fournier (undated), section 3.3; Chambers, Mallows and Stuck (1976) for the draws.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import fft

from ..runtime.caches import cached
from ..runtime.errors import BadStableLaw

# The table spans ±102 scales, in steps fine enough for the peak.
_SIZE, _STEP = 2**13, 0.025
_NODES = (np.arange(_SIZE) - _SIZE // 2) * _STEP
_FREQUENCIES = 2 * math.pi * np.arange(1, _SIZE // 2 + 1) / (_SIZE * _STEP)
# Beyond this the density is that of the power tail.
_FAR = 80.0
_NEAR = np.abs(_NODES) <= _FAR + _STEP


@dataclass(frozen=True)
class StableLaw:
    """A stable law in the form S0. At α = 2 it is normal, with variance 2·scale².

    Parameters
    ----------
    alpha : the tail index, above 0 and up to 2
    beta : the skew, from −1 to 1
    scale, location : they stretch and shift the standard law

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import StableLaw
    >>> StableLaw(1.0).chance_below(np.array([0, 1])).round(2).tolist()
    [0.5, 0.75]
    """

    alpha: float
    beta: float = 0.0
    scale: float = 1.0
    location: float = 0.0

    def __post_init__(self) -> None:
        if not (0 < self.alpha <= 2 and abs(self.beta) <= 1 and self.scale > 0):
            raise BadStableLaw("StableLaw", self)

    @property
    def _is_cauchy_like(self) -> bool:
        return abs(self.alpha - 1) < 1e-6

    @property
    def _shift(self) -> float:
        return self.beta * math.tan(math.pi * self.alpha / 2)

    def _tail(self, y: np.ndarray) -> np.ndarray:
        constant = math.gamma(self.alpha + 1) * math.sin(math.pi * self.alpha / 2) / math.pi
        return constant * (1 + self.beta * np.sign(y)) * np.abs(y) ** (-self.alpha - 1)

    def _table(self) -> np.ndarray:
        """The standard density at the near nodes, by FFT of the characteristic function."""
        u = _FREQUENCIES[: np.searchsorted(_FREQUENCIES, 40 ** (1 / self.alpha))]
        power = u**self.alpha
        phase = (
            self.beta * 2 / math.pi * u * np.log(u)
            if self._is_cauchy_like
            else self._shift * (u - power)
        )
        density = (
            fft.fftshift(fft.irfft(np.append(1, np.exp(1j * phase - power)), _SIZE))[_NEAR] / _STEP
        )
        # The FFT wraps the tails round. They are smooth, so a few nodes serve to take them off.
        nodes = np.linspace(-_FAR - _STEP, _FAR + _STEP, 65)
        wrapped = self._tail(
            nodes + _SIZE * _STEP * np.array([[-3], [-2], [-1], [1], [2], [3]])
        ).sum(axis=0)
        wrapped += self._tail(np.array([-3.5, 3.5]) * _SIZE * _STEP).sum() * 3.5 / self.alpha
        return density - np.interp(_NODES[_NEAR], nodes, wrapped)

    def density(self, x: np.ndarray) -> np.ndarray:
        """At an array of values."""
        y = (np.asarray(x, dtype=float) - self.location) / self.scale
        density, far = (
            np.interp(y, _NODES[_NEAR], _standard_density(self.alpha, self.beta)),
            np.abs(y) > _FAR,
        )
        density[far] = self._tail(y[far] + (self._shift if abs(self.alpha - 1) > 0.1 else 0))
        return np.maximum(density, 1e-15 / (1 + np.minimum(np.abs(y), _FAR) ** 2)) / self.scale

    def _distribution(self) -> tuple[np.ndarray, np.ndarray]:
        """Standard values, and the chance of falling below each."""
        density, far = (
            np.maximum(_standard_density(self.alpha, self.beta), 0),
            np.geomspace(_FAR + 2 * _STEP, 1e12, 400),
        )
        below, above = (self._tail(side * far) * far / self.alpha for side in (-1, 1))
        middle = np.cumsum(density) - density / 2
        middle = below[0] + middle / density.sum() * (1 - below[0] - above[0])
        return np.concatenate([-far[::-1], _NODES[_NEAR], far]), np.concatenate(
            [below[::-1], middle, 1 - above]
        )

    def chance_below(self, x: np.ndarray) -> np.ndarray:
        """At an array of values."""
        return np.interp((np.asarray(x) - self.location) / self.scale, *self._distribution())

    def quantile(self, chance: np.ndarray) -> np.ndarray:
        """The values that draws stay below with these chances."""
        return self.location + self.scale * np.interp(chance, *self._distribution()[::-1])

    def draw(self, shape: tuple[int, ...], generator: np.random.Generator) -> np.ndarray:
        """Independent values, by the method of Chambers, Mallows and Stuck (1976)."""
        alpha, beta = self.alpha, self.beta
        angle, wait = (
            generator.uniform(-math.pi / 2, math.pi / 2, shape),
            generator.standard_exponential(shape),
        )
        if self._is_cauchy_like:
            lever = math.pi / 2 + beta * angle
            standard = (
                2
                / math.pi
                * (
                    lever * np.tan(angle)
                    - beta * np.log(math.pi / 2 * wait * np.cos(angle) / lever)
                )
            )
        else:
            tilt = math.atan(self._shift)
            standard = np.sin(tilt + alpha * angle) / (math.cos(tilt) * np.cos(angle)) ** (
                1 / alpha
            )
            standard = (
                standard * (np.cos(tilt + (alpha - 1) * angle) / wait) ** (1 / alpha - 1)
                - self._shift
            )
        return self.location + self.scale * standard

    def over_area(self, area: float) -> StableLaw:
        """The law of a sheet's increment over ``area``, if this is that of a unit area."""
        growth = area ** (1 / self.alpha)
        drift = (
            self.beta * 2 / math.pi * area * math.log(area)
            if self._is_cauchy_like
            else self._shift * (growth - area)
        )
        return replace(
            self, scale=growth * self.scale, location=area * self.location + self.scale * drift
        )


# A fit tries several scales and locations for each α and β.
@cached(8)
def _standard_density(alpha: float, beta: float) -> np.ndarray:
    return StableLaw(alpha, beta)._table()
