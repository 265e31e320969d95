"""Heavy linear algebra, on one matrix or on a stack of them, through the quickest BLAS at hand.

QGIS for Windows ships a numpy built without BLAS, whose products are tens of times slower, beside
a scipy that has its own. On Linux, QGIS's program loads GSL, whose slow products then stand in for
numpy's. In both cases the work goes to scipy's routines. They are called by address, as scipy's
Python wrappers keep the interpreter's lock, which would freeze the window and leave one thread
working.
"""

from __future__ import annotations

import ctypes
import importlib
import os
import sys
from functools import cache
from typing import Any

import numpy as np
from scipy.linalg import cython_blas, cython_lapack

# Below this many multiplications for each matrix, a call from Python costs more than it saves.
_WORTH_A_CALL = 6_000
# From this size, numpy's own factor loses more time to its copies than that.
_IN_PLACE_FROM = 64
# Up to this size, OpenBLAS is twice as quick on a factor that is stored by columns, and solves for
# an inverse quicker than it inverts.
_SMALL = 128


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
    stack = np.broadcast_shapes(first.shape[:-2], second.shape[:-2])
    result = np.empty((*stack, rows, columns), kind)
    (first, first_turn, first_step), (second, second_turn, second_step) = (
        _for_fortran(matrix.astype(kind, copy=False)) for matrix in (first, second)
    )
    one, zero = _real(1, kind.type), _real(0, kind.type)
    m, n, k, a_step, b_step = _integers(columns, rows, inner, second_step, first_step)
    gemm = _routine("dgemm" if kind.char == "d" else "sgemm", 13)
    # Fortran sees each matrix transposed, and (AB)' = B'A'.
    for a, b, c in zip(*(_addresses(matrix, stack) for matrix in (second, first, result))):
        gemm(second_turn, first_turn, m, n, k, one, a, a_step, b, b_step, zero, c, m)
    return result


def cholesky(matrix: np.ndarray) -> np.ndarray:
    """The lower factor, from the lower triangle. Raises ``LinAlgError`` as numpy does."""
    size = matrix.shape[-1]
    if not (_suits_lapack(size) or size >= _IN_PLACE_FROM):
        return np.linalg.cholesky(matrix)
    kind, letter = _precision(matrix)
    kept, turned = np.tri(size, dtype=bool), size <= _SMALL
    if turned:
        kept, matrix = kept.T, transpose(matrix)
    stored: np.ndarray = np.zeros(matrix.shape, kind)
    np.copyto(stored, matrix, where=np.ascontiguousarray(kept))
    (n,), potrf, status = _integers(size), _routine(letter + "potrf", 5), _Status()
    for a in _addresses(stored):
        potrf(b"L" if turned else b"U", n, a, n, status.address)
        status.check()
    return transpose(stored) if turned else stored


def invert_lower(lower: np.ndarray) -> np.ndarray:
    """The inverse of a lower triangle, which numpy has no routine for."""
    (kind, letter), size = _precision(lower), lower.shape[-1]
    if not diagonal(lower).all():
        raise np.linalg.LinAlgError
    if not 1 < size <= _SMALL:
        inverse: np.ndarray = np.array(lower, kind, order="C")
        (n,), trtri, status = _integers(size), _routine(letter + "trtri", 6), _Status()
        for a in _addresses(inverse) if inverse.size else ():
            trtri(b"U", b"N", n, a, n, status.address)
        return inverse
    lower, turn, step = _for_fortran(lower.astype(kind, copy=False))
    inverse, half = np.zeros(lower.shape, kind), b"U" if turn == b"N" else b"L"
    diagonal(inverse)[...] = 1
    (n, a_step), one, trsm = _integers(size, step), _real(1, kind), _routine(letter + "trsm", 11)
    for a, b in zip(_addresses(lower), _addresses(inverse)):
        trsm(b"R", half, turn, b"N", n, n, one, a, a_step, b, n)
    return inverse


def solve(matrix: np.ndarray, vector: np.ndarray) -> np.ndarray:
    """The x of shape (..., n) with ``matrix`` x = ``vector``, for symmetric matrices."""
    size = matrix.shape[-1]
    if not _suits_lapack(size):
        return np.linalg.solve(matrix, vector[..., None])[..., 0]
    factors, solution = (np.array(given, float, order="C") for given in (matrix, vector[..., None]))
    (n, one), gesv, status = _integers(size, 1), _routine("dgesv", 8), _Status()
    pivots = (ctypes.c_int64 * size)()
    for a, b in zip(_addresses(factors), _addresses(solution)):
        gesv(n, one, a, n, pivots, b, n, status.address)
        status.check()
    return solution[..., 0]


def eigenvectors(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Rising eigenvalues of one symmetric matrix, and its eigenvectors as columns."""
    size = len(matrix)
    if not _suits_lapack(size):
        values, vectors = np.linalg.eigh(matrix)
        return values, vectors
    vectors, values = np.array(matrix, float, order="C"), np.empty(size)
    # The room that LAPACK's manual asks for.
    reals, wholes = np.empty(1 + 6 * size + 2 * size**2), np.empty(3 + 5 * size, np.int64)
    (n, real_room, whole_room), status = _integers(size, len(reals), len(wholes)), _Status()
    a, w, work, iwork = (array.ctypes.data for array in (vectors, values, reals, wholes))
    _routine("dsyevd", 11)(
        b"V", b"U", n, a, n, w, work, real_room, iwork, whole_room, status.address
    )
    status.check()
    return values, vectors.T


def _precision(matrix: np.ndarray) -> tuple[type, str]:
    """Single stays single, and all else is double. With the letter of LAPACK's routines for it."""
    return (np.float32, "s") if matrix.dtype == np.float32 else (np.float64, "d")


def _suits_lapack(size: int) -> bool:
    return THROUGH_SCIPY and size**3 >= 3 * _WORTH_A_CALL


@cache
def _routine(name: str, arguments: int) -> Any:
    """A Fortran routine of scipy's, all of whose arguments are addresses."""
    capsule = {**cython_blas.__pyx_capi__, **cython_lapack.__pyx_capi__}[name]
    # Prototypes of our own, as those of ctypes.pythonapi are shared with every other plugin.
    name_of = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
        ("PyCapsule_GetName", ctypes.pythonapi)
    )
    address_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
        ("PyCapsule_GetPointer", ctypes.pythonapi)
    )
    prototype = ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * arguments)
    return prototype(address_of(capsule, name_of(capsule)))


def _integers(*values: int) -> list[Any]:
    # The low half comes first on every machine that QGIS runs on, so 64 bits serve any BLAS.
    return [ctypes.byref(ctypes.c_int64(value)) for value in values]


def _real(value: float, kind: type) -> Any:
    return ctypes.byref(ctypes.c_float(value) if kind is np.float32 else ctypes.c_double(value))


class _Status:
    """Where LAPACK says that it failed."""

    def __init__(self) -> None:
        self._code = ctypes.c_int64(0)
        self.address = ctypes.byref(self._code)

    def check(self) -> None:
        if self._code.value:
            raise np.linalg.LinAlgError


def _for_fortran(matrix: np.ndarray) -> tuple[np.ndarray, bytes, int]:
    """The matrix, copied only if it must be; whether it is stored turned; and its stride."""
    (rows, columns), (down, across), item = matrix.shape[-2:], matrix.strides[-2:], matrix.itemsize
    if matrix.flags.aligned and across == item and down >= columns * item:
        return matrix, b"N", down // item
    if matrix.flags.aligned and down == item and across >= rows * item:
        return matrix, b"T", across // item
    return matrix.copy(), b"N", columns


def _addresses(matrices: np.ndarray, stack: tuple[int, ...] | None = None) -> list[int]:
    """Of each matrix of a stack, once it is broadcast to this shape."""
    addresses = [matrices.ctypes.data]
    if stack and stack != matrices.shape[:-2]:
        matrices = np.broadcast_to(matrices, (*stack, *matrices.shape[-2:]))
    for count, stride in zip(matrices.shape[:-2], matrices.strides):
        addresses = [start + stride * index for start in addresses for index in range(count)]
    return addresses
