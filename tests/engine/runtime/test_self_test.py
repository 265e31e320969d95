"""A scipy whose compiled routines are not as expected is served through its public functions."""

import ctypes
import sys

import numpy as np
import pytest
from scipy.linalg import cython_blas, cython_lapack

from geostat_plugin.engine.runtime import matrices
from geostat_plugin.engine.runtime.caches import release_caches
from geostat_plugin.engine.runtime.direct_algebra import DirectAlgebra
from geostat_plugin.engine.runtime.plain_algebra import PlainAlgebra
from geostat_plugin.engine.runtime.routines import signature_fits
from geostat_plugin.engine.runtime.self_test import gives_known_answers, scipy_algebra

NAMES = "sgemm dgemm strsm dtrsm spotrf dpotrf strtri dtrtri dgesv dsyevd"
POTRF = "void (char *, int *, double *, int *, int *)"
UNFIT = [
    POTRF.replace("int", "short"),
    POTRF.replace("int", "blas_int"),
    POTRF.replace("int", "int64_t", 1),
    POTRF.replace("double", "float"),
    POTRF.replace("int *", "int", 1),
    POTRF.replace(")", ", size_t)"),
    POTRF.replace("void", "int"),
    "",
]
_new_capsule = ctypes.PYFUNCTYPE(
    ctypes.py_object, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p
)(("PyCapsule_New", ctypes.pythonapi))
_signature_of = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
    ("PyCapsule_GetName", ctypes.pythonapi)
)


class IdleRoutine:
    """It takes a routine's place, counts its calls, and computes nothing."""

    def __init__(self, monkeypatch, name, signature=None):
        exported = (cython_blas if name[1:] in ("gemm", "trsm") else cython_lapack).__pyx_capi__
        self.calls = []
        # A capsule only points to these two.
        self._function = ctypes.CFUNCTYPE(None)(lambda: self.calls.append(name))
        self._signature = _signature_of(exported[name]) if signature is None else signature.encode()
        monkeypatch.setitem(exported, name, _new_capsule(self._function, self._signature, None))


@pytest.fixture(autouse=True)
def _tested_afresh():
    release_caches()
    yield
    release_caches()


def assert_plain_and_right():
    assert isinstance(scipy_algebra(), PlainAlgebra)
    np.testing.assert_array_equal(matrices.cholesky(9 * np.eye(70)), 3 * np.eye(70))


def test_this_scipy_is_called_by_address():
    assert isinstance(scipy_algebra(), DirectAlgebra)
    assert gives_known_answers(PlainAlgebra())


def test_integers_of_32_bits_need_the_low_half_first(monkeypatch):
    wide = POTRF.replace("int", "int64_t")
    assert [signature_fits("dpotrf", one) for one in (POTRF, wide)] == [True, True]
    monkeypatch.setattr(sys, "byteorder", "big")
    assert [signature_fits("dpotrf", one) for one in (POTRF, wide)] == [False, True]


@pytest.mark.parametrize("signature", UNFIT)
def test_a_routine_of_another_signature_is_never_called(monkeypatch, signature):
    routine = IdleRoutine(monkeypatch, "dpotrf", signature)
    assert_plain_and_right()
    assert routine.calls == []


@pytest.mark.parametrize("name", NAMES.split())
def test_any_routine_that_answers_wrongly_is_found(monkeypatch, name):
    routine = IdleRoutine(monkeypatch, name)
    if name.endswith("gemm"):
        # Else the result's memory might still hold the answer of an earlier test.
        monkeypatch.setattr(np, "empty", np.zeros)
    assert_plain_and_right()
    assert routine.calls


@pytest.mark.parametrize(
    "change",
    [
        lambda patch: patch.setitem(sys.modules, "scipy.linalg.cython_lapack", None),
        lambda patch: patch.delattr(cython_lapack, "__pyx_capi__"),
        lambda patch: patch.delitem(cython_lapack.__pyx_capi__, "dgesv"),
        lambda patch: patch.setitem(cython_lapack.__pyx_capi__, "dgesv", 7),
    ],
    ids=["no module", "no exports", "no routine", "no capsule"],
)
def test_a_scipy_that_exports_less(monkeypatch, change):
    change(monkeypatch)
    assert_plain_and_right()
