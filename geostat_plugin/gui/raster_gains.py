"""The project's rasters, tried as covariates: how much each would help, and a tick to use it."""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from qgis.core import QgsPalettedRasterRenderer, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QTableWidgetItem

from ..algorithms.framework.inputs import Inputs
from ..algorithms.framework.settings_text import METADATA_ITEM, layer_description
from ..engine.comparison.gains import covariate_gains
from ..engine.runtime.progress import Progress
from ..engine.survey.samples import Samples
from ..gis.covariates import RasterCovariates
from ..gis.problems import InputError, Remarks
from ..gis.raster_reader import RasterReader
from ..gis.sources import RasterSource
from ..gis.translation import tr
from .live_fit import LiveFit
from .settings import BASE
from .widgets.displays import ResultTable
from .widgets.editors import on_new_renderer

_KEYS = ("COVARIATES", "CLASS_COVARIATES")
# A smaller cut in the error is within the noise of a validation.
_LEAST_GAIN = 0.01


class Candidate(NamedTuple):
    """``key`` is the parameter that would take the raster."""

    source: RasterSource
    key: str


def try_rasters(
    candidates: list[Candidate], samples: Samples, inputs: Inputs, progress: Progress
) -> list[tuple[Candidate, float | None]]:
    """Each with its gain, or None if it cannot serve. This runs off the main thread."""
    usable, codes = {}, inputs.request["MISSING_CODES"]
    for source, key in candidates:
        progress.check()
        with suppress(InputError):
            # A map made from these samples would seem to predict them.
            if not RasterReader(source, key, codes, Remarks()).metadata(METADATA_ITEM):
                kinds = ([source], []) if key == _KEYS[0] else ([], [source])
                usable[source.layer_id] = RasterCovariates(
                    *kinds, samples.xy, inputs.workspace, codes, Remarks()
                )
    area = inputs.grid(samples.xy, quietly=True)
    gains = covariate_gains(samples, usable, area=area, progress=progress)
    return [(one, gains.get(one.source.layer_id)) for one in candidates]


def _is_shown(candidate: Candidate) -> bool:
    """Whether its layer is still in the project, and still shows the band that was tried."""
    layer = QgsProject.instance().mapLayer(candidate.source.layer_id)
    return layer is not None and RasterSource(layer).band == candidate.source.band


class RasterGains(ResultTable):
    """It keeps the gains while the samples and the study area stay, and hides if there are none."""

    def __init__(self, live: LiveFit) -> None:
        tip = tr(
            "How much each raster, alone, would cut the map's typical error. Tick it to use it."
        )
        super().__init__("raster_gains", tip)
        self._live, self._settings = live, live.settings
        self._tried: dict[str, tuple[Candidate, float | None]] = {}
        self._rows: list[Candidate] = []
        self._tried_on: object = None
        self.setFixedHeight(7 * (self.fontMetrics().height() + 5))
        self.itemChanged.connect(self._tick)
        QgsProject.instance().layersRemoved.connect(self._show)
        self.hide()

    def untried(self) -> list[Candidate]:
        """Only local files, so that no server is asked for anything unbidden."""
        data = self._live.data
        situation = (
            data and data.samples,
            *(self._settings.get(BASE, k) for k in ("MASK", "EXTENT")),
        )
        if situation != self._tried_on:
            self._tried, self._tried_on = {}, situation
        self._show()
        found = []
        for layer in QgsProject.instance().mapLayers().values():
            readable = isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal"
            if readable and layer.isValid() and layer.id() not in self._tried:
                source, classed = (
                    RasterSource(layer),
                    isinstance(layer.renderer(), QgsPalettedRasterRenderer),
                )
                on_new_renderer(layer, self._show)
                if source.place.file and source.place.file.is_file():
                    found.append(Candidate(source, _KEYS[classed]))
        return found

    def add(self, gains: list[tuple[Candidate, float | None]]) -> None:
        self._tried.update({found[0].source.layer_id: found for found in gains})
        self._show()

    def _show(self) -> None:
        self._tried = {key: tried for key, tried in self._tried.items() if _is_shown(tried[0])}
        listed = [(gain, one) for one, gain in self._tried.values() if gain is not None]
        listed.sort(key=lambda found: -found[0])
        self._rows = [one for _, one in listed]
        rows = [
            (f"{gain:.0%}" if gain >= _LEAST_GAIN else tr("nothing"), one.source.name)
            for gain, one in listed
        ]
        self.fill([tr("Cuts the error by"), tr("Raster")], rows)
        used = [layer["id"] for key in _KEYS for layer in self._settings.get(BASE, key) or []]
        self.show_ticks([one.source.layer_id in used for one in self._rows])
        self.setVisible(bool(rows))

    def _tick(self, item: QTableWidgetItem) -> None:
        (source, own), wanted = self._rows[item.row()], item.checkState() == Qt.CheckState.Checked
        for key in _KEYS:
            kept = [x for x in self._settings.get(BASE, key) or [] if x["id"] != source.layer_id]
            added = [layer_description(source)] if wanted and key == own else []
            self._settings.set(BASE, key, kept + added or None)
