"""Keeps OpenBLAS on one thread while the engine runs its own.

Two layers of threads fight for the cores, and BLAS's rounding depends on its thread count.
threadpoolctl does this job, but QGIS does not ship it. Another BLAS is left as it is.
"""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import scipy

from .caches import cached

_lock = threading.Lock()
# One entry per run under way; the first holds the counts to go back to.
_thread_counts: list[list[int]] = []


@cached(1)
def thread_controls() -> list[tuple[Any, Any]]:
    """OpenBLAS's functions to get and to set its thread count. SciPy may bring its own copy."""
    found = []
    for package in np, scipy:
        home = Path(str(package.__file__)).parent
        # Unix finds a symbol through the extension that links it; Windows needs the DLL itself.
        libraries = [
            *home.glob("linalg/_umath_linalg*.so"),
            *home.glob("linalg/_flapack*.so"),
            *home.glob(".libs/*openblas*.dll"),
            *home.parent.glob(f"{home.name}.libs/*openblas*.dll"),
        ]
        for path, prefix, suffix in product(libraries, ("", "scipy_"), ("", "64_")):
            with suppress(OSError, AttributeError):
                library, name = ctypes.CDLL(str(path)), f"{prefix}openblas_{{}}_num_threads{suffix}"
                found.append(
                    (getattr(library, name.format("get")), getattr(library, name.format("set")))
                )
                break
    return found


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    controls = thread_controls()
    with _lock:
        _thread_counts.append([get_threads() for get_threads, _ in controls])
        for _, set_threads in controls:
            set_threads(1)
    try:
        yield
    finally:
        with _lock:
            for (_, set_threads), count in zip(controls, _thread_counts.pop()):
                set_threads(count)
