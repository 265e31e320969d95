"""The compiled BLAS and LAPACK routines that scipy exports to Cython, as Python functions.

A call with the wrong arguments would end the process. But Cython names each exported address by
its C signature, so an address is taken only if that signature is the one that the callers expect.
"""

from __future__ import annotations

import ctypes
import importlib
import re
import sys
from typing import Any

# What each argument points to: a character, an integer, or a real of the routine's precision.
_ARGUMENTS = {
    "gemm": "cciiirririrri",
    "trsm": "cccciirriri",
    "potrf": "cirii",
    "trtri": "ccirii",
    "gesv": "iiriirii",
    "syevd": "ccirirriiii",
}
_BLAS = ("gemm", "trsm")
_C_TYPES = {
    "c": "char",
    "s": r"float|__pyx_t_\w+cython_(blas|lapack)_s",
    "d": r"double|__pyx_t_\w+cython_(blas|lapack)_d",
}


class UnusableRoutine(Exception):
    """This scipy does not export a routine, or not in the form that is expected."""


def integers(*values: int) -> list[Any]:
    """Each in 64 bits, which also serves a routine that reads 32 if the low half comes first."""
    return [ctypes.byref(ctypes.c_int64(value)) for value in values]


def signature_fits(name: str, signature: str) -> bool:
    """Whether a C signature is that of the routine, with integers that ``integers`` can serve."""
    wanted = _ARGUMENTS[name[1:]].replace("r", name[0])
    widths = ["int64_t", "int"] if sys.byteorder == "little" else ["int64_t"]
    for integer in widths:
        types = {**_C_TYPES, "i": integer}
        pointers = ", ".join(rf"({types[letter]}) \*" for letter in wanted)
        if re.fullmatch(rf"void \({pointers}\)", signature):
            return True
    return False


def find_routine(name: str) -> Any:
    """A routine such as "dgemm". All its arguments are addresses, and it lets other threads run."""
    module = "cython_blas" if name[1:] in _BLAS else "cython_lapack"
    try:
        capsule = importlib.import_module(f"scipy.linalg.{module}").__pyx_capi__[name]
        # Prototypes of our own, as those of ctypes.pythonapi are shared with every other plugin.
        signature_of = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
            ("PyCapsule_GetName", ctypes.pythonapi)
        )
        address_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
            ("PyCapsule_GetPointer", ctypes.pythonapi)
        )
        # Python itself raises ValueError for an object that is no capsule.
        signature = signature_of(capsule) or b""
    except (ImportError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise UnusableRoutine(name) from error
    if not signature_fits(name, signature.decode("ascii", "replace")):
        raise UnusableRoutine(name, signature)
    prototype = ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * len(_ARGUMENTS[name[1:]]))
    return prototype(address_of(capsule, signature))
