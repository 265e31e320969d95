"""Linear algebra through scipy's public functions, which works wherever scipy does.

They keep the interpreter's lock, so only one thread works at a time.
"""

from __future__ import annotations

import numpy as np
from scipy import linalg


class PlainAlgebra:
    """The matrices of a call are all in single precision or all in double, and none is empty."""

    def product(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        result = empty_product(first, second)
        stack, gemm = result.shape[:-2], linalg.get_blas_funcs("gemm", (result,))
        first, second = (np.broadcast_to(one, stack + one.shape[-2:]) for one in (first, second))
        for index in np.ndindex(stack):
            # Fortran takes a transposed matrix without a copy, and (AB)' = B'A'.
            result[index] = gemm(1, second[index].T, first[index].T).T
        return result

    def cholesky(self, matrix: np.ndarray) -> np.ndarray:
        lower = np.empty(matrix.shape, matrix.dtype)
        for index in np.ndindex(matrix.shape[:-2]):
            lower[index] = linalg.cholesky(matrix[index], lower=True, check_finite=False)
        return lower

    def invert_lower(self, lower: np.ndarray) -> np.ndarray:
        inverse = np.empty(lower.shape, lower.dtype)
        trtri = linalg.get_lapack_funcs("trtri", (lower,))
        for index in np.ndindex(lower.shape[:-2]):
            inverse[index], _ = trtri(lower[index], lower=True)
        return inverse

    def solve(self, matrix: np.ndarray, vector: np.ndarray) -> np.ndarray:
        # Unlike ``linalg.solve``, the routine itself does not warn of a poor condition.
        solution, gesv = np.empty(vector.shape), linalg.get_lapack_funcs("gesv", (matrix,))
        for index in np.ndindex(matrix.shape[:-2]):
            _, _, solution[index], status = gesv(matrix[index], vector[index])
            if status:
                raise np.linalg.LinAlgError
        return solution

    def eigenvectors(self, matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        # The same triangle and routine as by address, so that the vectors have the same signs.
        values, vectors = linalg.eigh(matrix.T, lower=False, check_finite=False, driver="evd")
        return values, vectors


def empty_product(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Room for ``first @ second``."""
    stack = np.broadcast_shapes(first.shape[:-2], second.shape[:-2])
    return np.empty((*stack, first.shape[-2], second.shape[-1]), first.dtype)
