"""Where a run's results go. Files appear only once all of them are whole."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
)
from qgis.PyQt import sip

from ...engine.runtime.progress import Progress
from ...engine.survey.grid import Grid, Tile
from ...engine.survey.mapping import Evaluate, tiles_of
from ...gis.arrival import Arrival
from ...gis.band_files import band_folder, write_band_files
from ...gis.band_layers import BandByBand
from ...gis.crs import crs_wkt
from ...gis.features import Table, fill_sink, verify_table
from ...gis.formats.placement import Placement
from ...gis.formats.raster_formats import require_raster_format
from ...gis.formats.table_formats import TableFile, export_table, for_provider
from ...gis.holders import Holders
from ...gis.loading import Finisher, finish_on_load, renew_layer
from ...gis.local_grids import has_crs
from ...gis.problems import InputError, Remarks, cannot_write
from ...gis.rasters import RasterFile, RasterWriter, require_size
from ...gis.reports.page import Page
from ...gis.staging import Staging
from ...gis.styles import Style
from ...gis.translation import tr
from .destinations import Destination, destinations_of
from .rehearsal import expected_placement, rehearse
from .request import Request
from .settings_text import METADATA_ITEM, write_settings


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
        context: QgsProcessingContext,
        request: Request,
        remarks: Remarks,
        progress: Progress,
    ) -> None:
        self._algorithm, self._parameters, self._context = algorithm, request.parameters, context
        self._remarks, self._progress, self._request = remarks, progress.quiet(), request
        self._staging = Staging()
        self._destinations: dict[str, Destination] = {}
        # For each file, where it is written for now, and where it goes.
        self._files: dict[str, tuple[Path, Path]] = {}
        self._tables: dict[str, Table] = {}
        self._looks: dict[str, tuple[str, Style | None]] = {}
        self._writers: list[RasterWriter] = []
        self._unloaded: set[str] = set()
        self._working_crs = request.crs
        self.arrival = Arrival()
        # What every report starts with.
        self.facts: Callable[[], list[tuple[str, str]]] = list
        # Layers of features go on top of the rasters, but for the classes, which would hide them.
        # So does the chance of flooding, which is the answer of its run.
        definitions = algorithm.destinationParameterDefinitions()
        on_top = {d.name() for d in definitions if d.type() == "sink"} - {"CLASSES"} | {"FLOODED"}
        self._ranks = sorted((d.name() for d in definitions), key=lambda key: key not in on_top)
        self.results: dict[str, Any] = {}
        self.metadata = {
            METADATA_ITEM: write_settings(request.algorithm_name, request.typed, context)
        }

    def reserve(self) -> None:
        """Refuse now whatever would stop the results from being saved after the work."""
        self._destinations = destinations_of(
            self._algorithm, self._parameters, self._context, self._request.sources
        )
        rehearse(
            self._algorithm, self._request, self._destinations, expected_placement(self._request)
        )
        for key, destination in self._destinations.items():
            if destination.text and destination.place.file:
                final = destination.place.file
                self._files[key] = self._staging.reserve(final), final
        for database in self._databases():
            self._staging.reserve(database)
        self._holders().refuse_edits()
        self._refuse_locks()

    def locate(self, crs: QgsCoordinateReferenceSystem, xy: np.ndarray) -> None:
        """Once the data are read: refuse a format that cannot hold the working CRS."""
        self._working_crs = crs
        located = xy[np.isfinite(xy).all(axis=1)]
        if len(located):
            middle = Placement(crs, *np.median(located, axis=0).tolist())
            rehearse(self._algorithm, self._request, self._destinations, middle)

    def require_size(self, grid: Grid, **bands: int) -> None:
        """For a long fit that comes before the rasters. ``bands`` are counted by key."""
        require_size(grid, max((count for key, count in bands.items() if key in self), default=1))

    def _databases(self) -> set[Path]:
        """The SQLite files that tables go into."""
        places = [one.place for one in self._destinations.values() if not one.text]
        return {place.file.resolve() for place in places if place.file and place.is_database_file}

    def _holders(self) -> Holders:
        places = {key: one.place for key, one in self._destinations.items() if not one.appends}
        return Holders(places, self._context)

    def _refuse_locks(self) -> None:
        self._holders().refuse_locks(self._files)

    def __contains__(self, key: str) -> bool:
        return key in self._destinations

    def skip(self, key: str, why: str = "") -> None:
        """Leave out an output, if it was asked for. The log then says ``why``, if that is given."""
        if key in self:
            if why:
                message = tr("The output “{name}” was not written.")
                self._remarks.say(f"{message.format(name=self._request.labels[key])} {why}")
            self._forget({self._destinations.pop(key).text})
            self._files.pop(key, None)

    def keep_off_the_canvas(self, key: str) -> None:
        """It is still written, as a model may wait for it."""
        self._unloaded.add(key)

    def _load_as(self, key: str, destination: str) -> None:
        self.results[key], (name, style) = destination, self._looks[key]
        finisher = Finisher(key, name, style, self._ranks.index(key), self.arrival)
        finish_on_load(self._context, destination, finisher)

    def raster_writer(
        self,
        raster: Raster,
        grid: Grid,
        crs: QgsCoordinateReferenceSystem,
        geotransform: tuple[float, ...] = (),
    ) -> RasterWriter:
        """A ``geotransform`` puts it on an input raster's cells, which may not be square."""
        destination, bands = self._destinations[raster.key], list(raster.bands or [raster.name])
        file = RasterFile(*self._files[raster.key], destination.driver, raster.data_type, bands)
        require_size(grid, len(bands), has_own_cells=not geotransform)
        cells = geotransform or grid.geotransform
        middle = gdal.ApplyGeoTransform(cells, grid.columns / 2, grid.rows / 2)
        require_raster_format(file, Placement(crs, *middle), raster.key, cells)
        self._writers.append(RasterWriter(file, grid.shape, cells, crs_wkt(crs), self.metadata))
        self._looks[raster.key] = raster.name, raster.style
        self._load_as(raster.key, destination.text)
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
        watch: Callable[[Tile, np.ndarray], None] = lambda *_: None,
    ) -> None:
        """Write tile by tile. ``evaluate`` gives a layer for each band of each raster, in order.

        ``watch`` sees those layers, and any that follow them.
        """
        bands: list[tuple[RasterWriter, int] | None] = []
        for raster in rasters:
            writer = self.raster_writer(raster, grid, crs) if raster.key in self else None
            bands += [(writer, band) if writer else None for band in range(len(raster.bands) or 1)]
        tiles: Iterator[Any] = tiles_of(evaluate, grid, progress)
        try:
            for tile, layers in tiles:
                watch(tile, layers)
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
        self._looks[key] = name, style
        # The features of a layer without a CRS were taken to be in the working one.
        if table.has_geometry and not has_crs(table.crs):
            table = replace(table, crs=self._working_crs)
        if key in self._files:
            file = TableFile(*self._files[key], self._destinations[key].driver, key)
            export_table(table, file, self._remarks, self._progress)
            self._load_as(key, self._destinations[key].text)
        elif key in self:
            self._tables[key] = for_provider(table, self._destinations[key].place, self._remarks)

    def describe_rasters(self, key: str, text: str) -> None:
        """Add to the metadata of those that are written already."""
        for writer in self._writers:
            writer.add_metadata(key, text)

    def report(self, page: Page) -> None:
        if "REPORT" in self:
            path, final = self._files["REPORT"]
            page.remarks(self._remarks.said)
            page.facts(self.facts())
            try:
                path.write_text(page.html(), encoding="utf-8")
            except OSError as error:
                raise cannot_write(final, error.strerror) from error
            self.results["REPORT"] = self._destinations["REPORT"].text

    def commit(self) -> None:
        for writer in self._writers:
            writer.finish(self._progress)
        self._write_band_files()
        # A server cannot be staged, so its features are all made before the first is sent.
        ready = {key: list(table.features(self._progress)) for key, table in self._tables.items()}
        self._progress.check()
        try:
            if ready:
                self._refuse_locks()
            with ExitStack() as undoing:
                for database in self._databases():
                    undoing.enter_context(self._staging.guarding(database))
                # What cannot be undone goes last.
                for key in sorted(
                    ready, key=lambda k: not self._destinations[k].place.is_database_file
                ):
                    self._send(key, ready[key])
                with self._holders().released(self._renew):
                    self._staging.commit()
        except InputError as error:
            kept = "”, “".join(map(str, self._staging.keep()))
            message = tr("The finished files were kept in “{folder}”.").format(folder=kept)
            raise InputError(f"{error} {message}" if kept else str(error), error.key) from error

    def _write_band_files(self) -> None:
        """For a raster that is shown band by band, now or since an earlier run."""
        for key, (_, style) in self._looks.items():
            if isinstance(style, BandByBand):
                path, final = self._files[key]
                loaded = self._context.willLoadLayerOnCompletion(self.results[key])
                try:
                    if loaded or band_folder(final).exists():
                        write_band_files(path, style.names)
                except OSError as error:
                    raise cannot_write(band_folder(final), error.strerror) from error

    def _send(self, key: str, features: list[QgsFeature]) -> None:
        table, place = self._tables[key], self._destinations[key].place
        name = place.file or place.table or self._looks[key][0]
        try:
            sink, destination = self._algorithm.parameterAsSink(
                self._parameters,
                key,
                self._context,
                table.fields(),
                table.wkb_type,
                table.crs,
                table.sink_flags,
            )
        except QgsProcessingException as error:
            raise cannot_write(name, error) from None
        try:
            fill_sink(sink, features, name)
        finally:
            sip.delete(sink)
        if place.file and place.is_database_file:
            verify_table(place.file, place.file, len(features), place.table)
        self._load_as(key, destination)

    def _renew(self, key: str, layer: QgsMapLayer) -> None:
        if key in self.results and key in self._looks:
            renew_layer(layer, *self._looks[key])

    def close(self, failed: bool) -> None:
        for writer in self._writers:
            writer.close()
        self._staging.clear()
        unwritten = [key for key in self._destinations if failed or key not in self.results]
        unwritten += self._unloaded
        self._forget({self.results.get(key, self._destinations[key].text) for key in unwritten})

    def _forget(self, unwritten: set[str]) -> None:
        """Else QGIS would try to load what was never written, or an older file of that name."""
        loading = self._context.layersToLoadOnCompletion()
        if unwritten & set(loading):
            self._context.setLayersToLoadOnCompletion(
                {k: v for k, v in loading.items() if k not in unwritten}
            )
