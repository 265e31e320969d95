"""A copy of the open project as a .qgs file, made in short steps.

``QgsProject.write`` would hold the window, rename the project, and tell every plugin of a save.
"""

from __future__ import annotations

import time
from collections.abc import Iterator
from typing import Callable

from qgis.core import Qgis, QgsProject, QgsReadWriteContext
from qgis.PyQt.QtXml import QDomDocument, QDomElement

_SCOPE = "geostat"
# Seconds of work in one step.
_STEP = 0.02


def snapshot_steps(project: QgsProject, done: Callable[[str], None]) -> Iterator[None]:
    """``done`` gets its text: the layers and their tree, the layouts, the CRS, and our entries."""
    document, context = QDomDocument("qgis"), QgsReadWriteContext()
    root = _child(document, document, "qgis", version=Qgis.version(), projectname="")
    project.crs().writeXml(_child(document, root, "projectCrs"), document)
    project.layerTreeRoot().writeXml(root, context)
    layers, start = _child(document, root, "projectlayers"), time.monotonic()
    for layer_id in list(project.mapLayers()):
        layer = project.mapLayer(layer_id)
        if layer is not None and layer.isValid():
            layer.writeLayerXml(_child(document, layers, "maplayer"), document, context)
        if time.monotonic() - start > _STEP:
            yield
            start = time.monotonic()
    properties = _child(document, root, "properties")
    entries = {
        (_SCOPE, key): project.readEntry(_SCOPE, key)[0] for key in project.entryList(_SCOPE, "")
    }
    entries |= {
        ("SpatialRefSys", "ProjectionsEnabled"): "1",
        ("Measure", "Ellipsoid"): project.ellipsoid(),
    }
    scopes = {scope: _child(document, properties, scope) for scope in {one for one, _ in entries}}
    for (scope, key), text in entries.items():
        entry = _child(document, scopes[scope], key, type="QString")
        entry.appendChild(document.createTextNode(text))
    root.appendChild(project.layoutManager().writeXml(document))
    done(document.toString())


def _child(
    document: QDomDocument, parent: QDomDocument | QDomElement, tag: str, **attributes: str
) -> QDomElement:
    element = document.createElement(tag)
    for name, value in attributes.items():
        element.setAttribute(name, value)
    parent.appendChild(element)
    return element
