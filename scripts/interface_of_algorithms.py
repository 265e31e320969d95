"""What a Processing model may rely on: keys, choices, and the fields of each layer output."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

_CRS = "EPSG:32631"
# Whatever makes a run quick, or brings out an optional field. Each algorithm takes those it has.
_VALUES = {
    "FIELD": "z",
    "FIELDS": ["z"],
    "MODEL": "nugget(0.1) + exponential(sill=1, range=400)",
    "PIXEL_SIZE": 100,
    "THRESHOLD": 0.5,
    "QUANTILE_LEVEL": 0.9,
    "WITH_SLOPE": True,
    "WITH_GRADIENT": True,
    "COPIES": 2,
    "ALPHA": 0.01,
    "REALISATIONS": 4,
    "RATES": "10; 20",
}
# Heavy tails takes no fewer, and the ranking of methods is slow with as many.
_POINTS, _POINTS_TO_COMPARE = 100, 20


def algorithm_promises() -> Iterator[str]:
    from geostat_plugin.algorithms.provider import ALGORITHMS

    for algorithm in (kind() for kind in ALGORITHMS):
        algorithm.initAlgorithm()
        name = f"geostat:{algorithm.name()}"
        for parameter in algorithm.parameterDefinitions():
            yield f"{name} takes {parameter.name()} {parameter.type()}"
            for index, meaning in enumerate(parameter.metadata().get("meanings", ())):
                yield f"{name} {parameter.name()} {index} means {meaning}"
        yield from (f"{name} gives {output.name()}" for output in algorithm.outputDefinitions())
        for key, layer in _layer_outputs(algorithm).items():
            for field in layer.fields():
                yield f"{name} {key} has field {field.name()} {field.typeName()}"


def _layer_outputs(algorithm: Any) -> dict[str, Any]:
    """Fields are known only once an algorithm has run."""
    import processing

    outputs = algorithm.destinationParameterDefinitions()
    sinks = [output.name() for output in outputs if output.type() == "sink"]
    # The fields of an imported table are its own.
    if not sinks or algorithm.name() == "importsamples":
        return {}
    count = _POINTS_TO_COMPARE if algorithm.name() == "compare" else _POINTS
    random = np.random.default_rng(0)
    points = [f"Point({x} {y})" for x, y in random.uniform(0, 1000, (count, 2))]
    if algorithm.name() == "cleantracks":
        points = [f"Point({row // 20 * 10} {row % 20 * 2})" for row in range(count)]
    values = {
        **_VALUES,
        **dict.fromkeys([outputs[0].name(), *sinks], "TEMPORARY_OUTPUT"),
        "INPUT": _layer("Point", points, random.normal(size=count).tolist()),
        "TARGETS": _layer("Polygon", ["Polygon((0 0, 500 0, 0 500, 0 0))"], [0.0]),
    }
    values["UNITS"] = values["TARGETS"]
    if algorithm.name() == "errorpropagation":
        values["INPUT"] = values["TARGETS"]
    if algorithm.name() == "boundaries":
        values["SIMULATIONS"] = 20
    if algorithm.name() == "managementzones":
        kriged = {key: values[key] for key in ("INPUT", "FIELD", "MODEL", "PIXEL_SIZE")}
        made = processing.run("geostat:kriging", {**kriged, "ESTIMATE": "TEMPORARY_OUTPUT"})
        values["RASTERS"] = [made["ESTIMATE"]]
    given = {key: value for key, value in values.items() if algorithm.parameterDefinition(key)}
    results = processing.run(f"geostat:{algorithm.name()}", given)
    return {key: results[key] for key in sinks}


def _layer(kind: str, shapes: list[str], values: list[float]) -> Any:
    from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

    layer = QgsVectorLayer(f"{kind}?crs={_CRS}&field=z:double", kind, "memory")
    for shape, value in zip(shapes, values):
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(shape))
        feature.setAttributes([value])
        layer.dataProvider().addFeature(feature)
    return layer
