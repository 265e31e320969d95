"""What Geostat notes on layers, groups and layout items, and QGIS saves with the project."""

from __future__ import annotations

from typing import Any

# Of a result: the key of its output, and its rank. Lower ranks are drawn on top.
OUTPUT, RANK = "geostat/output", "geostat/rank"
# What a layer or a group shows, whatever the user has named it since.
TITLE = "geostat/title"
# Of a raster: the words that stand over its legend, in place of the band's name.
HEADING = "geostat/heading"
# Of one map of several: the number of its band in the raster that holds them all.
BAND = "geostat/band"
# Of a run's group: that it is one, and the name of the run's folder if a study keeps it.
RUN, RUN_FOLDER = "geostat/run", "geostat/folder"
# Of a layer's node: it was unticked for the sake of a later run, and not by the user.
HIDDEN_FOR_ANOTHER = "geostat/hidden"
# Of a layout: the ids of the layers of its map and of its samples.
MAP_LAYER, POINTS_LAYER = "geostat/map", "geostat/points"
# A legend, a text or an extent as Geostat gave it, which tells whether the user has changed it.
GIVEN = "geostat/given"


def set_text(owner: Any, key: str, text: str) -> None:
    """A translated text is a subclass of str, which QGIS would keep as an object and not save."""
    owner.setCustomProperty(key, str(text))
