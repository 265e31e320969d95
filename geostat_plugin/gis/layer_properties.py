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
# Of a layer's node or a layout's item: Geostat hid it, and not the user.
HIDDEN = "geostat/hidden"
# Of a layout: the ids of the layers of its map and of its samples, and the name of that map's file.
MAP_LAYER, POINTS_LAYER = "geostat/map", "geostat/points"
MAP_FILE = "geostat/map_file"
# A legend, a text or an extent as Geostat gave it, which tells whether the user has changed it.
GIVEN = "geostat/given"
# The key of the copy of its samples that a run gets when it is kept as it is.
KEPT_SAMPLES = "KEPT_SAMPLES"


def set_text(owner: Any, key: str, text: str) -> None:
    """A translated text is a subclass of str, which QGIS would keep as an object and not save."""
    owner.setCustomProperty(key, str(text))
