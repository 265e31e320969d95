"""Lets go of what the plugin's modules keep between runs."""

from __future__ import annotations

import sys

_PLUGIN = __name__.partition(".gis.")[0]
# Each module that keeps something, and its function that lets go.
_KEEPERS = {"gis.loading": "forget_finishers", "engine.runtime.caches": "release_caches"}


def release_kept() -> None:
    """A module that was never imported keeps nothing, and importing it would load scipy."""
    for name, function in _KEEPERS.items():
        if module := sys.modules.get(f"{_PLUGIN}.{name}"):
            getattr(module, function)()
