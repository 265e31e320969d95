"""Linear algebra through scipy's compiled routines, called by address.

Unlike scipy's Python wrappers, these calls let go of the interpreter's lock. So the window stays
alive, and every thread works.
"""

from __future__ import annotations

import ctypes
from typing import Any

import numpy as np

from .plain_algebra import empty_product
from .routines import find_routine, integers

# Up to this size, OpenBLAS is twice as quick on a factor that is stored by columns, and solves for
# an inverse quicker than it inverts.
SMALL = 128
_ROUTINES = (
    *(letter + name for letter in "sd" for name in ("gemm", "trsm", "potrf", "trtri")),
    *("dgesv", "dsyevd"),
)


class DirectAlgebra:
    """As ``PlainAlgebra``. It cannot be made unless every routine has the expected signature."""

    def __init__(self) -> None:
        self._routines = {name: find_routine(name) for name in _ROUTINES}

    def _routine(self, name: str, matrix: np.ndarray) -> Any:
        """For the precision of this matrix."""
        return self._routines[{"f": "s", "d": "d"}[matrix.dtype.char] + name]

    def product(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        result, gemm = empty_product(first, second), self._routine("gemm", first)
        stack, (rows, columns), inner = result.shape[:-2], result.shape[-2:], first.shape[-1]
        first, first_turn, first_step = _for_fortran(first)
        second, second_turn, second_step = _for_fortran(second)
        one, zero = _real(1, result), _real(0, result)
        m, n, k, a_step, b_step = integers(columns, rows, inner, second_step, first_step)
        # Fortran sees each matrix transposed, and (AB)' = B'A'.
        for a, b, c in zip(*(_addresses(matrix, stack) for matrix in (second, first, result))):
            gemm(second_turn, first_turn, m, n, k, one, a, a_step, b, b_step, zero, c, m)
        return result

    def cholesky(self, matrix: np.ndarray) -> np.ndarray:
        size = matrix.shape[-1]
        kept, turned = np.tri(size, dtype=bool), size <= SMALL
        if turned:
            kept, matrix = kept.T, np.swapaxes(matrix, -1, -2)
        stored = np.zeros(matrix.shape, matrix.dtype)
        np.copyto(stored, matrix, where=np.ascontiguousarray(kept))
        (n,), potrf, status = integers(size), self._routine("potrf", stored), _Status()
        for a in _addresses(stored):
            potrf(b"L" if turned else b"U", n, a, n, status.address)
            status.check()
        return np.swapaxes(stored, -1, -2) if turned else stored

    def invert_lower(self, lower: np.ndarray) -> np.ndarray:
        size = lower.shape[-1]
        if not 1 < size <= SMALL:
            inverse = np.array(lower, order="C")
            (n,), trtri, status = integers(size), self._routine("trtri", lower), _Status()
            for a in _addresses(inverse):
                trtri(b"U", b"N", n, a, n, status.address)
            return inverse
        lower, turn, step = _for_fortran(lower)
        inverse, half = np.zeros(lower.shape, lower.dtype), b"U" if turn == b"N" else b"L"
        np.einsum("...ii->...i", inverse)[...] = 1
        (n, a_step), one, trsm = integers(size, step), _real(1, lower), self._routine("trsm", lower)
        for a, b in zip(_addresses(lower), _addresses(inverse)):
            trsm(b"R", half, turn, b"N", n, n, one, a, a_step, b, n)
        return inverse

    def solve(self, matrix: np.ndarray, vector: np.ndarray) -> np.ndarray:
        size = matrix.shape[-1]
        factors, solution = (np.array(given, order="C") for given in (matrix, vector[..., None]))
        (n, one), gesv, status = integers(size, 1), self._routine("gesv", factors), _Status()
        pivots = (ctypes.c_int64 * size)()
        for a, b in zip(_addresses(factors), _addresses(solution)):
            gesv(n, one, a, n, pivots, b, n, status.address)
            status.check()
        return solution[..., 0]

    def eigenvectors(self, matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        size = len(matrix)
        vectors, values = np.array(matrix, order="C"), np.empty(size)
        # The room that LAPACK's manual asks for.
        reals, wholes = np.empty(1 + 6 * size + 2 * size**2), np.empty(3 + 5 * size, np.int64)
        (n, real_room, whole_room), status = integers(size, len(reals), len(wholes)), _Status()
        a, w, work, iwork = (array.ctypes.data for array in (vectors, values, reals, wholes))
        syevd = self._routine("syevd", vectors)
        syevd(b"V", b"U", n, a, n, w, work, real_room, iwork, whole_room, status.address)
        status.check()
        return values, vectors.T


def _real(value: float, matrix: np.ndarray) -> Any:
    """In the precision of this matrix."""
    single = matrix.dtype.char == "f"
    return ctypes.byref(ctypes.c_float(value) if single else ctypes.c_double(value))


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
