"""The sample data: real soil samples by the Meuse, and a synthetic field with a known boundary."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFillSymbol,
    QgsGeometry,
    QgsLineString,
    QgsLineSymbol,
    QgsPolygon,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..engine.runtime.progress import SILENT
from ..engine.simulation.points import simulate_points
from ..engine.variogram.model import Model
from . import symbols
from .features import Table, point_geometries, write_table
from .problems import Remarks
from .resources import shipped_file
from .staging import Staging
from .study.addresses import layers_by_file
from .study.stored_paths import real
from .translation import tr

_CRS = "EPSG:28992"
# An imaginary square beside the Meuse survey, so that one view shows both.
_CORNER = np.array([181_900.0, 330_000.0])
_SIDE = 1_600.0
_STEP = 10.0


def _boundary(northing: np.ndarray) -> np.ndarray:
    """The easting of the soil boundary, from the corner of the square."""
    return _SIDE * (0.5 + 0.12 * np.sin(4 * northing / _SIDE))


def _columns(name: str) -> dict[str, np.ndarray]:
    header, *rows = shipped_file(f"resources/{name}.csv").read_text().splitlines()
    return dict(zip(header.split(","), np.genfromtxt(rows, delimiter=",").T))


def _tables() -> dict[str, Table]:
    meuse, outline = _columns("meuse"), _columns("meuse_area")
    area = QgsPolygon()
    area.setExteriorRing(QgsLineString(outline["x"].tolist(), outline["y"].tolist()))

    generator = np.random.default_rng(1)
    # One point at random in each square of a lattice, as a surveyor might place them.
    xy = (
        (np.indices((15, 15)).reshape(2, -1).T + generator.uniform(0.1, 0.9, (225, 2))) * _SIDE / 15
    ).round(1)
    variation = simulate_points(
        Model.parse("nugget(0.2) + exponential(sill=6, range=700)"), xy, 1, generator
    )[:, 0]
    clay = (22 + variation + _STEP * (xy[:, 0] > _boundary(xy[:, 1]))).round(1)
    northing = np.linspace(0, _SIDE, 60)
    line = QgsLineString(
        (_CORNER[0] + _boundary(northing)).tolist(), (_CORNER[1] + northing).tolist()
    )

    crs, kinds = QgsCoordinateReferenceSystem(_CRS), QgsWkbTypes.Type
    metals = {name: meuse[name] for name in list(meuse)[2:]}
    return {
        "meuse": Table(
            metals, point_geometries(np.column_stack([meuse["x"], meuse["y"]])), kinds.Point, crs
        ),
        "meuse_area": Table({"name": ["Meuse"]}, [QgsGeometry(area)], kinds.Polygon, crs),
        "synthetic": Table({"clay": clay}, point_geometries(xy + _CORNER), kinds.Point, crs),
        "synthetic_boundary": Table({"step": [_STEP]}, [QgsGeometry(line)], kinds.LineString, crs),
    }


def write_sample_data(folder: Path) -> dict[str, Path]:
    """Files that are there already are kept, as a project may have them open."""
    staging, paths = Staging(), {}
    try:
        for name, table in _tables().items():
            path = paths[name] = folder / f"{name}.gpkg"
            if not path.exists():
                write_table(table, staging.reserve(path), path, "GPKG", Remarks(), SILENT)
        staging.commit()
    finally:
        staging.clear()
    return paths


def add_sample_layers(project: QgsProject, folder: Path) -> dict[str, QgsVectorLayer]:
    measured = tr(
        "Meuse topsoil samples: Rikken and Van Rijn (1993), compiled for the R package sp by "
        "Pebesma. GPL. Metals in ppm."
    )
    made_up = tr(
        "Synthetic data, not measurements: a simulated clay content (%) that steps up by 10 "
        "across the line."
    )
    edge = {"style": "no", "outline_color": "#555555", "outline_width": "0.3"}
    dashes = {"color": "#222222", "width": "0.5", "line_style": "dash"}
    looks = {
        "meuse": (tr("Meuse soil samples"), measured, symbols.marker("#222222", 1.5)),
        "meuse_area": (tr("Meuse study area"), measured, QgsFillSymbol.createSimple(edge)),
        "synthetic": (tr("Synthetic field (simulated)"), made_up, symbols.marker("#222222", 1.2)),
        "synthetic_boundary": (
            tr("Synthetic field: true boundary"),
            made_up,
            QgsLineSymbol.createSimple(dashes),
        ),
    }
    paths, layers = write_sample_data(folder), {}
    loaded = layers_by_file()
    if all(real(path) in loaded for path in paths.values()):
        return {key: loaded[real(path)][0] for key, path in paths.items()}
    aliases = {
        "cadmium": tr("Cadmium (ppm)"),
        "copper": tr("Copper (ppm)"),
        "lead": tr("Lead (ppm)"),
        "zinc": tr("Zinc (ppm)"),
        "clay": tr("Clay (%)"),
    }
    group = project.layerTreeRoot().insertGroup(0, tr("Geostat sample data"))
    for key, (name, credit, symbol) in looks.items():
        layer = layers[key] = QgsVectorLayer(str(paths[key]), name, "ogr")
        layer.renderer().setSymbol(symbol)
        for index, field in enumerate(layer.fields().names()):
            layer.setFieldAlias(index, aliases.get(field, ""))
        metadata = layer.metadata()
        metadata.setAbstract(credit)
        metadata.setRights([credit])
        layer.setMetadata(metadata)
        group.addLayer(project.addMapLayer(layer, False))
    return layers
