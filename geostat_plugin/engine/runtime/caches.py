"""What the engine keeps from one run to the next, and the one call that lets go of it.

No thread needs stopping: each belongs to a run, and ends with it.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Callable, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])

_caches: list[Any] = []


def cached(most: int) -> Callable[[Function], Function]:
    """Keep a function's ``most`` latest results, until ``release_caches`` is called."""

    def decorate(function: Function) -> Function:
        _caches.append(lru_cache(most)(function))
        return cast(Function, _caches[-1])

    return decorate


def release_caches() -> None:
    """Free all that was kept. It is safe during a run, and changes no later result."""
    for cache in _caches:
        cache.cache_clear()
