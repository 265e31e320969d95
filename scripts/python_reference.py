"""Writes docs/python.md from the engine's signatures and docstrings.

.venv/bin/python -m scripts.python_reference
"""

from __future__ import annotations

import inspect
import re
from collections.abc import Iterator
from typing import Any

from geostat_plugin import engine
from geostat_plugin.engine.boundaries.lines import BoundaryLine
from geostat_plugin.engine.boundaries.shared import SharedDetection, SharedZone
from geostat_plugin.engine.boundaries.trace import Boundaries
from geostat_plugin.engine.comparison.correlation import Correlation
from geostat_plugin.engine.comparison.effect_sizes import EffectSize, EffectSizes
from geostat_plugin.engine.comparison.ranking import Comparison, Entry
from geostat_plugin.engine.detection.power import Power
from geostat_plugin.engine.interpolation.slopes import Slopes
from geostat_plugin.engine.outliers.screening import Screening
from geostat_plugin.engine.outliers.verdicts import Doubts
from geostat_plugin.engine.robust.kriger import RobustResult
from geostat_plugin.engine.sampling.proposals import Proposal
from geostat_plugin.engine.tails.fitting import TailFit
from geostat_plugin.engine.tracks.cleaning import CleanedTracks
from geostat_plugin.engine.validation.cross_validation import Validation
from geostat_plugin.engine.validation.scores import Scores
from geostat_plugin.engine.variogram.experimental import Variogram
from geostat_plugin.engine.variogram.views import VariogramCloud, VariogramMap
from geostat_plugin.engine.zoning.clusters import Clustering
from geostat_plugin.engine.zoning.zones import ManagementZones, Patch, ZoneEvidence

from .build_zip import ROOT

PAGE = ROOT / "docs" / "python.md"
SCRIPT = ROOT / "examples" / "csv_to_geotiff.py"
# A name is one that a program imports. A class is one that it only gets back.
SUBJECTS: dict[str, list[Any]] = {
    "Inputs": [
        "Samples",
        "polygon_samples",
        "with_dips",
        "Globe",
        "with_barriers",
        "Edge",
        "Grid",
        "Model",
        "Structure",
        "clean_tracks",
        CleanedTracks,
    ],
    "Kriging": [
        "krige",
        "KrigingResult",
        "Search",
        "krige_slopes",
        Slopes,
        "cokrige",
        "Coregionalisation",
        "IndicatorKriger",
        "ClassKriger",
        "krige_series",
    ],
    "Variograms": [
        *("experimental_variogram", Variogram, "variogram_map", VariogramMap),
        *("variogram_cloud", VariogramCloud, "fit_model", "fit_variogram", "Fit"),
    ],
    "Validation": [
        "cross_validate",
        Validation,
        Scores,
        "compare",
        Comparison,
        Entry,
        "covariate_gains",
        "correlate",
        Correlation,
    ],
    "Boundaries": [
        *("detect_abrupt_change", "Detection", "Zone", "detection_power", Power),
        *("detect_shared_change", SharedDetection, SharedZone),
        *("trace_boundaries", Boundaries, BoundaryLine, "effect_sizes", EffectSizes, EffectSize),
    ],
    "Management zones": ["management_zones", ManagementZones, Patch, Clustering, ZoneEvidence],
    "Outliers and extremes": [
        *("screen", Screening, Doubts, "robust_krige", RobustResult, "ExtremeKriger"),
        *("fit_tails", TailFit, "StableLaw", "simulate_sheet", "sheet_increments"),
    ],
    "Simulation and sampling": [
        "simulate",
        "Flood",
        "disturb_raster",
        "DisturbedShapes",
        "propose_samples",
        Proposal,
    ],
    "Progress, notes and errors": ["Progress", "Note", "GeostatError", "Cancelled"],
}
# Those that a program is likely to want. The others serve the engine itself.
_MEMBERS = {
    "Samples": "take with_values by_row",
    "Flood": "add cut_chances safe_heights",
    "DisturbedShapes": "copy",
    "Grid": "from_bounds around centres geotransform",
    "Model": "parse text variogram sill",
    "Structure": "range scale",
    "KrigingResult": "probability quantile",
    "Coregionalisation": "parse correlation",
    "Boundaries": "probability estimate",
    "BoundaryLine": "length is_closed",
    "EffectSizes": "joint_test difference",
    "EffectSize": "score p_value interval",
    "ManagementZones": "count areas product evidence",
    "IndicatorKriger": "probabilities mean quantile",
    "ClassKriger": "probabilities",
    "ExtremeKriger": "evaluate map_means",
    "StableLaw": "density chance_below quantile draw",
}
_WIDTH = 96
_OPENING = """# The engine from Python

Generated from the engine by `python -m scripts.python_reference`. Everything is imported from
`geostat_plugin.engine`, in QGIS's console or, after `pip install .` in a clone, in any Python.
It needs only numpy and scipy, and Shapely for boundary lines and management zones.
The modules below that one are private, and may move.

Coordinates are projected, never degrees. Shapes count n samples and m targets. See also the
[conventions](conventions.md) and the [sources](references.md).

## From a CSV to a GeoTIFF

This script, `examples/csv_to_geotiff.py`, kriges one column of a table that has the columns
`x` and `y`. It also needs GDAL, which comes with QGIS.

```sh
python examples/csv_to_geotiff.py resources/meuse.csv zinc EPSG:28992 40 zinc.tif
```
"""


def sections_of(public: Any) -> dict[str, str]:
    """A docstring by its headings. What comes before the first is under ""."""
    pieces = re.split(r"^(\w+)\n-{4,}\n", inspect.cleandoc(public.__doc__), flags=re.MULTILINE)
    return {name: text.strip() for name, text in zip(["", *pieces[1::2]], pieces[::2])}


def entries_of(section: str) -> list[tuple[list[str], str]]:
    """The names and the meaning of each ``a, b : meaning``, which may run over several lines."""
    entries = (entry.split(" : ", 1) for entry in re.split(r"\n(?! )", section) if entry)
    return [(names.split(", "), _prose(meaning)) for names, meaning in entries]


def _prose(text: str) -> str:
    return " ".join(text.replace("``", "`").replace("|", "\\|").split())


def _default(argument: inspect.Parameter) -> str:
    return "Progress()" if argument.name == "progress" else repr(argument.default)


def _signature(name: str, public: Any) -> str:
    signature, arguments = inspect.signature(public), list[str]()
    for argument in signature.parameters.values():
        if argument.kind is argument.KEYWORD_ONLY and "*" not in arguments:
            arguments.append("*")
        given = "" if argument.default is argument.empty else f" = {_default(argument)}"
        arguments.append(f"{argument.name}: {argument.annotation}{given}".replace("'", '"'))
    ending = ")" if inspect.isclass(public) else f") -> {signature.return_annotation}"
    line = f"{name}({', '.join(arguments)}{ending}"
    if len(line) <= _WIDTH:
        return line
    return "\n".join([f"{name}(", *(f"    {argument}," for argument in arguments), ending])


def _table(heading: str, rows: list[tuple[list[str], str]]) -> str:
    lines = [f"| {', '.join(f'`{name}`' for name in names)} | {text} |" for names, text in rows]
    return "\n".join([f"| {heading} | Meaning |", "|---|---|", *lines])


def _member(owner: type, name: str) -> tuple[list[str], str]:
    member = getattr(owner, name)
    if callable(member):
        arguments = [
            one.name if one.default is one.empty else f"{one.name}={_default(one)}"
            for one in inspect.signature(member).parameters.values()
            if one.name != "self"
        ]
        name = f"{name}({', '.join(arguments)})"
    return [name], _prose(member.__doc__)


def _blocks(public: Any) -> Iterator[str]:
    name, sections = public.__name__, sections_of(public)
    yield f"### `{name}`"
    if "Parameters" in sections:
        yield f"```python\n{_signature(name, public)}\n```"
    yield sections[""].replace("``", "`")
    for section, heading in ("Parameters", "Argument"), ("Attributes", "Attribute"):
        if section in sections:
            yield _table(heading, entries_of(sections[section]))
    if name in _MEMBERS:
        yield _table("Member", [_member(public, member) for member in _MEMBERS[name].split()])
    if "Examples" in sections:
        yield f"```pycon\n{sections['Examples']}\n```"


def python_reference_text() -> str:
    blocks = [_OPENING.rstrip(), f"```python\n{SCRIPT.read_text(encoding='utf-8')}```"]
    for subject, names in SUBJECTS.items():
        blocks.append(f"## {subject}")
        for name in names:
            blocks += _blocks(getattr(engine, name) if isinstance(name, str) else name)
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(python_reference_text(), encoding="utf-8")
