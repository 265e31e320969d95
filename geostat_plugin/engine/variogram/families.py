"""Correlation functions ρ of the reduced distance r = h/scale, with their first two derivatives.

Derivatives are needed for r > 0 only. A family without a sill gives minus its variogram, which
serves as a covariance wherever the weights sum to one.

Source: Méneroux (2019); Matheron (1973); Chilès and Delfiner (1999).
"""

from __future__ import annotations

import math
from typing import ClassVar

import numpy as np
from scipy import optimize, special

from ..runtime.caches import cached

Derivatives = tuple[np.ndarray, np.ndarray]

# At the practical range, this much correlation is left.
REMAINING = 0.05


class Family:
    """A kind of structure. ``shape`` is its extra parameter, if it has one."""

    name: ClassVar[str]
    bounded: ClassVar[bool] = True
    # It meets its sill abruptly, which gives a likelihood many local peaks.
    kinked: ClassVar[bool] = False
    # It is zero beyond r = 1, and so not smooth there.
    ends: ClassVar[bool] = False
    # It is no covariance in a space of more dimensions.
    most_axes: ClassVar[float] = math.inf
    # The degree of the trend without which it is no covariance.
    order: ClassVar[int] = 0
    shape_name: ClassVar[str | None] = None
    shape_limits: ClassVar[tuple[float, float]] = (0.0, 0.0)
    # Where a fit looks for the shape: low, start, high.
    shape_search: ClassVar[tuple[float, float, float]] = (0.0, 0.0, 0.0)

    def __init__(self, shape: float = 0.0) -> None:
        self.shape = shape

    def correlation(self, r: np.ndarray) -> np.ndarray:
        raise NotImplementedError

    def derivatives(self, r: np.ndarray) -> Derivatives:
        raise NotImplementedError

    @property
    def has_slope(self) -> bool:
        """Whether its fields are smooth enough to have a gradient at a point."""
        return False

    @property
    def range_factor(self) -> float:
        """Practical range over scale."""
        return 1.0

    @property
    def integral_range(self) -> float | None:
        """Integral of the correlation over the plane, at unit scale; None if it has none."""
        return None


class Exponential(Family):
    """ρ = exp(−r)"""

    name = "exponential"
    range_factor = -math.log(REMAINING)
    integral_range = 2 * math.pi

    def correlation(self, r: np.ndarray) -> np.ndarray:
        decay = np.asarray(-r)
        return np.exp(decay, out=decay)

    def derivatives(self, r: np.ndarray) -> Derivatives:
        decay = np.exp(-r)
        return -decay, decay


class Gaussian(Family):
    """ρ = exp(−r²)"""

    name = "gaussian"
    has_slope = True
    range_factor = math.sqrt(-math.log(REMAINING))
    integral_range = math.pi

    def correlation(self, r: np.ndarray) -> np.ndarray:
        # Subnormal numbers slow the matrix products that follow many times over.
        return np.exp(-np.minimum(r * r, 200))

    def derivatives(self, r: np.ndarray) -> Derivatives:
        decay = self.correlation(r)
        return -2 * r * decay, (4 * r * r - 2) * decay


class Spherical(Family):
    """ρ = 1 − 3r/2 + r³/2 up to r = 1, then 0"""

    name = "spherical"
    ends = True
    most_axes = 3
    kinked = True
    integral_range = math.pi / 5

    def correlation(self, r: np.ndarray) -> np.ndarray:
        r = np.minimum(r, 1)
        return 1 + r * (0.5 * r * r - 1.5)

    def derivatives(self, r: np.ndarray) -> Derivatives:
        return 1.5 * (np.minimum(r, 1) ** 2 - 1), 3 * r * (r < 1)


class Cubic(Family):
    """ρ = 1 − 7r² + 35r³/4 − 7r⁵/2 + 3r⁷/4 up to r = 1, then 0"""

    name = "cubic"
    ends = True
    has_slope = True
    most_axes = 3
    integral_range = math.pi / 6

    def correlation(self, r: np.ndarray) -> np.ndarray:
        r = np.minimum(r, 1)
        square = r * r
        return 1 - square * (7 - r * (8.75 - square * (3.5 - 0.75 * square)))

    def derivatives(self, r: np.ndarray) -> Derivatives:
        r = np.minimum(r, 1)
        square = r * r
        return (
            r * (r * (26.25 - square * (17.5 - 5.25 * square)) - 14),
            r * (52.5 - square * (70 - 31.5 * square)) - 14,
        )


class Circular(Family):
    """ρ = (2/π)(arccos r − r√(1 − r²)) up to r = 1, then 0"""

    name = "circular"
    ends = True
    most_axes = 2
    kinked = True
    integral_range = math.pi / 4

    def correlation(self, r: np.ndarray) -> np.ndarray:
        r = np.minimum(r, 1)
        return 2 / math.pi * (np.arccos(r) - r * np.sqrt(1 - r * r))

    def derivatives(self, r: np.ndarray) -> Derivatives:
        root = np.sqrt(1 - np.minimum(r, 1) ** 2)
        return -4 / math.pi * root, 4 / math.pi * r / np.where(root > 0, root, np.inf)


class Hole(Family):
    """ρ = sin(r)/r, the hole effect. Its range is where it first meets the sill."""

    name = "hole"
    has_slope = True
    most_axes = 3
    range_factor = math.pi

    def correlation(self, r: np.ndarray) -> np.ndarray:
        return np.sinc(r / math.pi)

    def derivatives(self, r: np.ndarray) -> Derivatives:
        first = -special.spherical_jn(1, r)
        return first, -self.correlation(r) - 2 * first / r


class Matern(Family):
    """ρ = 2^(1−ν)/Γ(ν) · r^ν · K_ν(r), K being the modified Bessel function of the second kind"""

    name = "matern"
    shape_name: ClassVar[str | None] = "nu"
    shape_limits = (0.05, 20.0)
    shape_search = (0.2, 1.0, 5.0)

    def correlation(self, r: np.ndarray) -> np.ndarray:
        nu = self.shape
        if nu == 0.5:
            return np.exp(-r)
        if nu == 1.5:
            return (1 + r) * np.exp(-r)
        if nu == 2.5:
            # In place, as the automatic model spends much of its time here.
            decay, factor = np.asarray(-r), np.asarray(r / 3)
            factor += 1
            factor *= r
            factor += 1
            factor *= np.exp(decay, out=decay)
            return factor
        with np.errstate(invalid="ignore", over="ignore"):
            value = self._bessel_term(nu, r)
        return np.where(np.isfinite(value), value, r < 1)

    def derivatives(self, r: np.ndarray) -> Derivatives:
        nu = self.shape
        if nu == 1.5:
            decay = np.exp(-r)
            return -r * decay, (r - 1) * decay
        if nu == 2.5:
            decay = np.exp(-r) / 3
            return -r * (1 + r) * decay, (r * r - r - 1) * decay
        first = -self._bessel_term(nu - 1, r)
        return first, self.correlation(r) + (2 * nu - 1) * first / r

    def _bessel_term(self, order: float, r: np.ndarray) -> np.ndarray:
        nu = self.shape
        if order in (0, 1):
            bessel = special.k1(r) if order else special.k0(r)
        else:
            bessel = special.kv(order, r)
        return 2 ** (1 - nu) / math.gamma(nu) * r**nu * bessel

    @property
    def has_slope(self) -> bool:
        return self.shape > 1

    @property
    def range_factor(self) -> float:
        return _matern_range_factor(self.shape)

    @property
    def integral_range(self) -> float:
        return 4 * math.pi * self.shape


@cached(256)
def _matern_range_factor(nu: float) -> float:
    correlation = Matern(nu).correlation
    return float(
        optimize.brentq(lambda r: correlation(np.array(r)) - REMAINING, 1e-3, 50, xtol=1e-14)
    )


class Bessel(Matern):
    """ρ = r·K₁(r): Matérn's with ν = 1"""

    name = "bessel"
    shape_name = None

    def __init__(self, shape: float = 1.0) -> None:
        super().__init__(1.0)


class Stable(Family):
    """ρ = exp(−r^p), with p up to 2"""

    name = "stable"
    shape_name = "exponent"
    shape_limits = (0.05, 2.0)
    shape_search = (0.2, 1.0, 2.0)

    def correlation(self, r: np.ndarray) -> np.ndarray:
        return np.exp(-np.minimum(r**self.shape, 200))

    def derivatives(self, r: np.ndarray) -> Derivatives:
        p = self.shape
        rate = p * r ** (p - 1)
        first = -rate * self.correlation(r)
        return first, first * ((p - 1) / r - rate)

    @property
    def has_slope(self) -> bool:
        return self.shape == 2

    @property
    def range_factor(self) -> float:
        return float((-math.log(REMAINING)) ** (1 / self.shape))

    @property
    def integral_range(self) -> float:
        return math.pi * math.gamma(1 + 2 / self.shape)


class Power(Family):
    """γ = r^p, with p below 2"""

    name = "power"
    bounded = False
    shape_name: ClassVar[str | None] = "exponent"
    shape_limits = (0.01, 1.99)
    shape_search = (0.05, 1.0, 1.95)

    def correlation(self, r: np.ndarray) -> np.ndarray:
        return -(r**self.shape)

    def derivatives(self, r: np.ndarray) -> Derivatives:
        first = -self.shape * r ** (self.shape - 1)
        return first, (self.shape - 1) * first / r


class Linear(Power):
    """γ = r"""

    name = "linear"
    shape_name = None

    def __init__(self, shape: float = 1.0) -> None:
        super().__init__(1.0)


class Spline(Family):
    """A generalised covariance G, which is one only for weights that a plane leaves at zero."""

    bounded = False
    most_axes = 2
    order = 1

    def bowl(self, diameter: float) -> float:
        """A factor b by which b·r² − G is a variogram among places this far apart at most."""
        raise NotImplementedError


class ThinPlate(Spline):
    """G = r²·ln r"""

    name = "thin_plate"

    def __init__(self, shape: float = 2.0) -> None:
        super().__init__(2.0)

    def correlation(self, r: np.ndarray) -> np.ndarray:
        return r * r * np.log(np.maximum(r, 1e-300))

    def derivatives(self, r: np.ndarray) -> Derivatives:
        return r * (2 * np.log(r) + 1), 2 * np.log(r) + 3

    def bowl(self, diameter: float) -> float:
        return math.log(diameter) + 2


class CubicSpline(Spline):
    """G = r³"""

    name = "cubic_spline"
    has_slope = True

    def __init__(self, shape: float = 3.0) -> None:
        super().__init__(3.0)

    def correlation(self, r: np.ndarray) -> np.ndarray:
        return r * r * r

    def derivatives(self, r: np.ndarray) -> Derivatives:
        return 3 * r * r, 6 * r

    def bowl(self, diameter: float) -> float:
        return 3 * diameter


FAMILIES: dict[str, type[Family]] = {
    family.name: family
    for family in (
        Exponential,
        Spherical,
        Gaussian,
        Matern,
        Cubic,
        Circular,
        Hole,
        Bessel,
        Stable,
        Linear,
        Power,
        ThinPlate,
        CubicSpline,
    )
}
