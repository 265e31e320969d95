"""Heavy linear algebra, on one matrix or on a stack of them, through the quickest BLAS at hand.

QGIS for Windows ships a numpy built without BLAS, whose products are tens of times slower, beside
a scipy that has its own. On Linux, QGIS's program loads GSL, whose slow products then stand in for
numpy's. In both cases the work goes to scipy's routines.
"""

from __future__ import annotations

import ctypes
import importlib
import os
import sys

import numpy as np

from .self_test import scipy_algebra

# Below this many multiplications for each matrix, a call from Python costs more than it saves.
_WORTH_A_CALL = 6_000
# From this size, numpy's own factor loses more time to its copies than that.
_IN_PLACE_FROM = 64


def _numpy_lacks_blas() -> bool:
    """Told by how numpy was built. A timing would let the last digits vary from run to run."""
    built = vars(importlib.import_module("numpy.__config__"))
    if "CONFIG" in built:
        return not built["CONFIG"]["Build Dependencies"]["blas"].get("found")
    # Before numpy 1.26.
    return not any(info for name, info in built.items() if "blas" in name)


def _gsl_comes_first() -> bool:
    """Whether the program's own product, which numpy then takes for its BLAS's, is GSL's."""
    if sys.platform != "linux":
        return False
    try:
        libraries = ctypes.CDLL(None), ctypes.CDLL("libgslcblas.so.0", os.RTLD_NOLOAD)
        first, own = (ctypes.cast(one.cblas_dgemm, ctypes.c_void_p).value for one in libraries)
    except (OSError, AttributeError):
        return False
    return first == own


THROUGH_SCIPY = _numpy_lacks_blas() or _gsl_comes_first()


def transpose(matrix: np.ndarray) -> np.ndarray:
    return np.swapaxes(matrix, -1, -2)


def diagonal(matrix: np.ndarray) -> np.ndarray:
    """A view of the diagonal that can be written to."""
    return np.einsum("...ii->...i", matrix)


def product(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """``first @ second``."""
    if not THROUGH_SCIPY or min(first.ndim, second.ndim) < 2:
        return first @ second
    (rows, inner), (wanted, columns) = first.shape[-2:], second.shape[-2:]
    kind = np.result_type(first, second)
    if rows * inner * columns < _WORTH_A_CALL or inner != wanted or kind.char not in "fd":
        return first @ second
    return scipy_algebra().product(first.astype(kind, copy=False), second.astype(kind, copy=False))


def cholesky(matrix: np.ndarray) -> np.ndarray:
    """The lower factor, from the lower triangle. Raises ``LinAlgError`` as numpy does."""
    size = matrix.shape[-1]
    if not (_suits_lapack(size) or size >= _IN_PLACE_FROM):
        return np.linalg.cholesky(matrix)
    return scipy_algebra().cholesky(_as_reals(matrix))


def invert_lower(lower: np.ndarray) -> np.ndarray:
    """The inverse of a lower triangle, which numpy has no routine for."""
    if not diagonal(lower).all():
        raise np.linalg.LinAlgError
    lower = _as_reals(lower)
    return scipy_algebra().invert_lower(lower) if lower.size else lower.copy()


def solve(matrix: np.ndarray, vector: np.ndarray) -> np.ndarray:
    """The x of shape (..., n) with ``matrix`` x = ``vector``, for symmetric matrices."""
    if not _suits_lapack(matrix.shape[-1]):
        return np.linalg.solve(matrix, vector[..., None])[..., 0]
    return scipy_algebra().solve(np.asarray(matrix, float), np.asarray(vector, float))


def eigenvectors(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Rising eigenvalues of one symmetric matrix, and its eigenvectors as columns."""
    if not _suits_lapack(len(matrix)):
        values, vectors = np.linalg.eigh(matrix)
        return values, vectors
    return scipy_algebra().eigenvectors(np.asarray(matrix, float))


def _as_reals(matrix: np.ndarray) -> np.ndarray:
    """Single precision stays single, and all else becomes double."""
    return matrix if matrix.dtype == np.float32 else np.asarray(matrix, float)


def _suits_lapack(size: int) -> bool:
    return THROUGH_SCIPY and size**3 >= 3 * _WORTH_A_CALL
