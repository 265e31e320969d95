"""Writes docs/reference.md from the algorithms themselves.

.venv/bin/python -m scripts.reference
"""

from __future__ import annotations

import os
import tempfile
from collections import Counter
from typing import Any

from .build_zip import ROOT

PAGE = ROOT / "docs" / "reference.md"
_HEADER = ["| Key | Label | Type | Notes |", "|---|---|---|---|"]
_TYPES = {
    "source": "layer",
    "sink": "layer output",
    "rasterDestination": "raster output",
    "fileDestination": "file output",
    "multilayer": "rasters",
    "enum": "choice",
    "string": "text",
}


def _row(definition: Any) -> str:
    notes, default = [definition.help()], definition.defaultValue()
    if definition.type() == "enum":
        notes.insert(
            0, "; ".join(f"{i}: {option}" for i, option in enumerate(definition.options())) + "."
        )
        notes.insert(1, f"Default: {default}.")
    elif isinstance(default, (bool, int, float)):
        notes.append(f"Default: {str(default).lower()}.")
    elif not definition.flags() & type(definition).Flag.FlagOptional:
        notes.insert(0, "**Required.**")
    kind = _TYPES.get(definition.type(), definition.type())
    cells = f"`{definition.name()}`", definition.description(), kind, " ".join(filter(None, notes))
    return f"| {' | '.join(cells)} |"


def reference_text() -> str:
    from geostat_plugin.algorithms.provider import ALGORITHMS

    algorithms = [kind() for kind in ALGORITHMS]
    for algorithm in algorithms:
        algorithm.initAlgorithm()
    rows = [{d.name(): _row(d) for d in one.parameterDefinitions()} for one in algorithms]
    common = [
        row for row, count in Counter(r for own in rows for r in own.values()).items() if count > 3
    ]
    lines = [
        "# Algorithm reference",
        "",
        "Generated from the algorithms by `python -m scripts.reference`. A choice is given by its",
        "index. The same choice may have another index in another algorithm.",
        "",
        "## Shared parameters",
        "",
        *_HEADER,
        *common,
    ]
    for algorithm, own in zip(algorithms, rows):
        shared = ", ".join(f"`{key}`" for key, row in own.items() if row in common)
        returned = [
            f"`{o.name()}` ({o.description()})"
            for o in algorithm.outputDefinitions()
            if o.name() not in own
        ]
        lines += ["", f"## {algorithm.displayName()}: `geostat:{algorithm.name()}`", ""]
        lines += [
            *(f"{paragraph}\n" for paragraph in algorithm.about()),
            f"Shared parameters: {shared}.",
            "",
        ]
        lines += [
            *_HEADER,
            *(row for row in own.values() if row not in common),
            "",
            f"Returns {', '.join(returned)}.",
        ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as profile:
        os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=profile)
        from qgis.core import QgsApplication

        application = QgsApplication([], False)
        PAGE.write_text(reference_text(), encoding="utf-8")
