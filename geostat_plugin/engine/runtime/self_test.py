"""Chooses how scipy's linear algebra is called: by address, if that passes a self-test.

The test first reads the routines' signatures, which calls none of them. It then asks for answers
that are known in closed form. With L the lower triangle of ones, L L' has the entries min(i, j),
and the inverse of L takes first differences.
"""

from __future__ import annotations

import numpy as np

from .caches import cached
from .direct_algebra import SMALL, DirectAlgebra
from .plain_algebra import PlainAlgebra
from .routines import UnusableRoutine


@cached(1)
def scipy_algebra() -> DirectAlgebra | PlainAlgebra:
    try:
        direct = DirectAlgebra()
    except UnusableRoutine:
        return PlainAlgebra()
    return direct if gives_known_answers(direct) else PlainAlgebra()


def gives_known_answers(algebra: DirectAlgebra | PlainAlgebra) -> bool:
    # Small and large matrices go to different routines.
    cases = [(size, kind) for size in (4, SMALL + 1) for kind in (np.float32, np.float64)]
    try:
        return (
            all(_factors_rightly(algebra, size, kind) for size, kind in cases)
            and _solves_rightly(algebra, 4)
            and _reports_failure(algebra)
        )
    except np.linalg.LinAlgError:
        return False


def _minima(size: int) -> np.ndarray:
    steps = np.arange(1.0, size + 1)
    return np.minimum.outer(steps, steps)


def _factors_rightly(algebra: DirectAlgebra | PlainAlgebra, size: int, kind: type) -> bool:
    ones: np.ndarray = np.tri(size, dtype=kind)
    minima: np.ndarray = _minima(size).astype(kind)
    return (
        _agree(algebra.product(ones[1:], ones.T), minima[1:])
        and _agree(algebra.cholesky(minima), ones)
        and _agree(algebra.invert_lower(ones), np.eye(size) - np.eye(size, k=-1))
    )


def _solves_rightly(algebra: DirectAlgebra | PlainAlgebra, size: int) -> bool:
    minima, steps = _minima(size), np.arange(1.0, size + 1)
    angles = (2 * steps[::-1] - 1) * np.pi / (2 * size + 1)
    waves = np.sin(np.outer(steps, angles)) * 2 / np.sqrt(2 * size + 1)
    values, vectors = algebra.eigenvectors(minima)
    return (
        _agree(algebra.solve(minima, (minima * steps).sum(axis=1)), steps)
        and _agree(values, 1 / (2 * np.sin(angles / 2)) ** 2)
        and _agree(vectors * np.sign(vectors[0]), waves)
    )


def _reports_failure(algebra: DirectAlgebra | PlainAlgebra) -> bool:
    try:
        algebra.cholesky(-np.eye(2))
    except np.linalg.LinAlgError:
        return True
    return False


def _agree(found: np.ndarray, known: np.ndarray) -> bool:
    """Whole numbers this small are exact in single precision too."""
    return bool(np.abs(found - known).max() < 1e-9)
