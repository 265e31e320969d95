"""Keeps OpenBLAS on one thread while the engine runs its own.

Two layers of threads fight for the cores, and BLAS's rounding depends on its thread count.
threadpoolctl does this job, but QGIS does not ship it. Another BLAS is left as it is.
"""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

_lock = threading.Lock()
# One entry per run under way; the first holds the count to go back to.
_thread_counts: list[int] = []


@cache
def _controls() -> tuple[Any, Any] | None:
    """OpenBLAS's functions to get and to set its thread count."""
    home = Path(np.__file__).parent
    # Unix finds a symbol through the extension that links it; Windows needs the DLL itself.
    libraries = [
        *home.glob("linalg/_umath_linalg*.so"),
        *home.glob(".libs/*openblas*.dll"),
        *home.parent.glob("numpy.libs/*openblas*.dll"),
    ]
    for path, prefix, suffix in product(libraries, ("", "scipy_"), ("", "64_")):
        with suppress(OSError, AttributeError):
            library = ctypes.CDLL(str(path))
            return (
                getattr(library, f"{prefix}openblas_get_num_threads{suffix}"),
                getattr(library, f"{prefix}openblas_set_num_threads{suffix}"),
            )
    return None


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    controls = _controls()
    if controls is None:
        yield
        return
    get_threads, set_threads = controls
    with _lock:
        _thread_counts.append(get_threads())
        set_threads(1)
    try:
        yield
    finally:
        with _lock:
            set_threads(_thread_counts.pop())
