"""Where a run's results go. Files appear only once all of them are whole."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
)

from ..engine.grid import Grid
from ..engine.mapping import Evaluate, tiles_of
from ..engine.progress import Progress
from ..gis.crs import crs_wkt
from ..gis.features import Table, fill_sink, vector_driver, write_table
from ..gis.loading import finish_on_load
from ..gis.problems import InputError, Remarks
from ..gis.rasters import RasterFile, RasterWriter, raster_driver
from ..gis.reports.page import Page
from ..gis.staging import Staging, cannot_write
from ..gis.styles import Style
from ..gis.translation import tr
from .request import Request, is_unset
from .settings_text import METADATA_ITEM, write_settings

# Such as memory:, ogr: or postgres:, but not a Windows drive.
_PROVIDER = re.compile(r"[A-Za-z]{3,}:")


@dataclass(frozen=True)
class Raster:
    """One raster output. With ``bands`` it has those; else one band, named as the layer."""

    key: str
    name: str
    style: Style | None
    data_type: str = "float32"
    bands: tuple[str, ...] = ()


class Outputs:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        request: Request,
        remarks: Remarks,
        progress: Progress,
    ) -> None:
        self._algorithm, self._parameters, self._context = algorithm, dict(parameters), context
        self._remarks, self._progress, self._request = remarks, progress.quiet(), request
        self._staging = Staging()
        self._files: dict[str, tuple[Path, Path]] = {}
        self._sinks: dict[str, tuple[Table, str, Style | None] | None] = {}
        self._writers: list[RasterWriter] = []
        self._stack: list[str] = []
        self._ranks: list[str] = []
        self.results: dict[str, Any] = {}
        self.metadata = {METADATA_ITEM: write_settings(request.algorithm_name, request.typed)}
        self._destinations: dict[str, str] = {}

    def reserve(self) -> None:
        """Settle every destination before the work starts, so that a bad one costs nothing."""
        definitions = self._algorithm.destinationParameterDefinitions()
        # Layers of features go on top of the rasters.
        for definition in sorted(definitions, key=lambda d: d.type() != "sink"):
            key, kind = definition.name(), definition.type()
            self._ranks.append(key)
            value = self._parameters.get(key)
            remapped = (
                isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()
            )
            value = getattr(value, "sink", value)
            if isinstance(value, QgsProperty):
                value = value.value(self._context.expressionContext())[0]
            if is_unset(value):
                continue
            if kind == "sink" and (
                remapped or value == QgsProcessing.TEMPORARY_OUTPUT or _PROVIDER.match(str(value))
            ):
                self._refuse_input_table(str(value), key)
                self._sinks[key] = None
                continue
            resolve = (
                self._algorithm.parameterAsFileOutput
                if kind == "fileDestination"
                else self._algorithm.parameterAsOutputLayer
            )
            self._destinations[key] = resolve(self._parameters, key, self._context)
            # Through any link, so that the link is not replaced by a file.
            final = Path(self._destinations[key]).resolve()
            self._refuse_input_file(final, key)
            if kind == "sink":
                vector_driver(final, key)
            elif kind == "rasterDestination":
                raster_driver(final, None, 1, key)
            self._files[key] = self._staging.reserve(final), final

    def _refuse_input_file(self, path: Path, key: str) -> None:
        for source in self._request.sources:
            if source.file and _same_file(source.file, path):
                raise _overwrites(source.name, key)
        if any(path == final for _, final in self._files.values()):
            message = tr("Two outputs are both named “{path}”. Give each a file of its own.")
            raise InputError(message.format(path=path), key)

    def _refuse_input_table(self, destination: str, key: str) -> None:
        provider, _, rest = destination.partition(":")
        target = QgsDataSourceUri(rest)
        for source in self._request.sources:
            if provider == "ogr":
                same = source.file and _same_file(source.file, Path(target.database()))
                same = same and source.table_name().lower() == target.table().lower()
            else:
                own = QgsDataSourceUri(source.uri)
                same = bool(target.table()) and all(
                    getattr(own, part)() == getattr(target, part)()
                    for part in ("database", "schema", "table")
                )
            if same:
                raise _overwrites(source.name, key)

    def __contains__(self, key: str) -> bool:
        return key in self._files or key in self._sinks

    def skip(self, key: str) -> None:
        """Leave out a file that was asked for."""
        del self._files[key]

    def _load_as(self, key: str, destination: str, name: str, style: Style | None) -> None:
        self.results[key] = destination
        finish_on_load(self._context, destination, name, style, self._ranks.index(key), self._stack)

    def raster_writer(
        self, raster: Raster, grid: Grid, crs: QgsCoordinateReferenceSystem
    ) -> RasterWriter:
        path, final = self._files[raster.key]
        bands = list(raster.bands or [raster.name])
        driver = raster_driver(final, raster.data_type, len(bands), raster.key)
        file = RasterFile(path, final, driver, raster.data_type, bands)
        self._writers.append(RasterWriter(file, grid, crs_wkt(crs), self.metadata))
        self._load_as(raster.key, self._destinations[raster.key], raster.name, raster.style)
        return self._writers[-1]

    def raster(
        self, raster: Raster, values: np.ndarray, grid: Grid, crs: QgsCoordinateReferenceSystem
    ) -> None:
        """A whole raster at once, if it was asked for."""
        if raster.key in self:
            self.raster_writer(raster, grid, crs).write(values)

    def stream(
        self,
        rasters: list[Raster],
        evaluate: Evaluate,
        grid: Grid,
        crs: QgsCoordinateReferenceSystem,
        progress: Progress,
    ) -> None:
        """Write tile by tile. ``evaluate`` gives a layer for each band of each raster, in order."""
        bands: list[tuple[RasterWriter, int] | None] = []
        for raster in rasters:
            writer = self.raster_writer(raster, grid, crs) if raster.key in self else None
            bands += [(writer, band) if writer else None for band in range(len(raster.bands) or 1)]
        tiles: Iterator[Any] = tiles_of(evaluate, grid, progress)
        try:
            for tile, layers in tiles:
                for target, values in zip(bands, layers):
                    if target:
                        target[0].write(values, tile, target[1])
        finally:
            # Stops the workers at once if writing failed.
            tiles.close()  # type: ignore[attr-defined]

    def table(self, key: str, table: Table, name: str, style: Style | None = None) -> None:
        for wanted, given in table.names().items():
            if wanted != given and key in self:
                message = tr(
                    "The layer already has a field “{wanted}”, so the new one is named “{given}”."
                )
                self._remarks.warn(message.format(wanted=wanted, given=given))
        if key in self._sinks:
            self._sinks[key] = table, name, style
        elif key in self._files:
            path, final = self._files[key]
            write_table(
                table, path, final, vector_driver(final, key), self._remarks, self._progress
            )
            self._load_as(key, self._destinations[key], name, style)

    def report(self, page: Page) -> None:
        if "REPORT" in self:
            path, final = self._files["REPORT"]
            page.remarks(self._remarks.said)
            try:
                path.write_text(page.html(), encoding="utf-8")
            except OSError as error:
                raise cannot_write(final, error.strerror) from error
            self.results["REPORT"] = self._destinations["REPORT"]

    def commit(self) -> None:
        for writer in self._writers:
            writer.finish(self._progress)
        # A database cannot be staged, so its features are all made before the first is sent.
        ready = {
            key: (list(held[0].features(self._progress)), *held)
            for key, held in self._sinks.items()
            if held
        }
        self._progress.check()
        self._staging.commit()
        for key, (features, table, name, style) in ready.items():
            sink, destination = self._algorithm.parameterAsSink(
                self._parameters,
                key,
                self._context,
                table.fields(),
                table.wkb_type,
                table.crs,
                table.sink_flags,
            )
            fill_sink(sink, features, Path(name))
            self._load_as(key, destination, name, style)

    def close(self, failed: bool) -> None:
        for writer in self._writers:
            with suppress(RuntimeError):
                writer.close()
        self._staging.clear()
        # Else QGIS would try to load what was never written, or an older file of that name.
        unwritten = {
            path for key, path in self._destinations.items() if failed or key not in self.results
        }
        loading = self._context.layersToLoadOnCompletion()
        if unwritten & set(loading):
            self._context.setLayersToLoadOnCompletion(
                {k: v for k, v in loading.items() if k not in unwritten}
            )


def _same_file(first: Path, second: Path) -> bool:
    parts = (".shp", ".dbf", ".shx", ".prj")
    if first.suffix.lower() in parts and second.suffix.lower() in parts:
        first, second = first.with_suffix(".dbf"), second.with_suffix(".dbf")
    with suppress(OSError):
        return first.samefile(second)
    return False


def _overwrites(layer: str, key: str) -> InputError:
    message = tr("An output would overwrite the input layer “{layer}”. Choose another name for it.")
    return InputError(message.format(layer=layer), key)
