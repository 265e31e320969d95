"""Reads, kriges and writes the maps of a series, one after the other."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache, lru_cache
from typing import Callable

import numpy as np

from ...engine.interpolation.calibration import checked_samples
from ...engine.interpolation.directions import DirectionKriger
from ...engine.interpolation.kriger import Kriger
from ...engine.multivariate.series import Series, in_turn
from ...engine.runtime.errors import Cancelled, GeostatError
from ...engine.runtime.progress import Progress
from ...engine.survey.grid import Bounds, Grid, map_pixel_size, round_size
from ...engine.survey.mapping import tiles_of
from ...engine.survey.samples import Samples
from ...engine.validation.cross_validation import held_out
from ...engine.variogram.model import Model
from ...gis import styles
from ...gis.band_files import MODEL_ITEM
from ...gis.band_layers import Band, band_by_band
from ...gis.classing import class_limits
from ...gis.features import Table
from ...gis.measure import Measure
from ...gis.problems import InputError, Remark, Remarks
from ...gis.rasters import RasterWriter, lossless_type
from ...gis.reports.page import Page
from ...gis.translation import tr
from ..framework.inputs import ALL_MEASURED, Inputs
from ..framework.job import Job, explanation
from ..framework.outputs import Raster

MAX_MAPS = 1_000
# More maps than this get coarser cells by default, and together have those of a few full maps.
_AT_FULL_SIZE, _WORTH = 12, 3
# Cells of each map that tell its distribution.
_SEEN = 5_000
# Tiles whose part of the study area is kept for the next map: 16 MB at most.
_MASKS_KEPT = 256


@dataclass
class _Map:
    """``seen`` holds the estimate and the standard error of some cells of each tile."""

    name: str
    measure: str
    group: str
    time: datetime | None
    remarks: Remarks = field(default_factory=Remarks)
    samples: Samples | None = None
    model: Model | None = None
    problem: str = ""
    rmse: float = math.nan
    are_directions: bool = False
    seen: list[np.ndarray] = field(default_factory=list)

    @contextmanager
    def on_its_own(self, labels: dict[str, str]) -> Iterator[None]:
        """What is wrong with one map does not stop the others."""
        try:
            yield
        except Cancelled:
            raise
        except (GeostatError, InputError) as error:
            self.problem = explanation(error, labels)
            self.remarks.warn(f"{tr('This map was left empty.')} {self.problem}")


def make_series(job: Job) -> None:
    inputs = job.read(list(dict.fromkeys(job.request["FIELDS"] or [])) or ALL_MEASURED)
    maps = list(_read(inputs))
    surveys = [one.samples for one in maps if one.samples is not None]
    if not surveys:
        raise InputError(f"{maps[0].name}: {maps[0].problem}", "FIELDS")
    grid = _grid(inputs, surveys, len(maps))
    precise = max(lossless_type(s.values) for s in surveys if not s.is_constant or s is surveys[0])
    writers = _writers(job, inputs, maps, grid, precise)
    setup, pools = inputs.setup(), dict[str, Series]()
    for name in inputs.fields:
        own = {m.name: m.samples for m in maps if m.measure == name and m.samples is not None}
        pools[name] = Series(own, setup, job.progress.quiet())
    quiet, inside = job.progress.quiet(), lru_cache(_MASKS_KEPT)(Grid.inside)

    def fitted(one: _Map) -> Kriger | None:
        with one.on_its_own(job.request.labels):
            if not one.problem:
                kriger = pools[one.measure].kriger(one.name, quiet)
                _check(one, kriger, quiet)
                return kriger
        return None

    with closing(in_turn(fitted, maps, surveys, quiet)) as krigers:
        for band, (kriger, one) in enumerate(zip(krigers, maps)):
            stage = job.progress.part(band / len(maps), (band + 1) / len(maps))
            if kriger:
                _write(one, kriger, grid, inside, writers, band, stage)
    if all(one.problem for one in maps):
        raise InputError(f"{maps[0].name}: {maps[0].problem}", "FIELDS")
    text = job.outputs.results["FITTED_MODEL"] = "; ".join(str(m.model or "") for m in maps)
    job.outputs.describe_rasters(MODEL_ITEM, text)
    job.models = [one.model for one in maps if one.model]
    _sum_up(job, maps, inputs)


def _read(inputs: Inputs) -> Iterator[_Map]:
    by, fields = inputs.request["GROUP_FIELD"], inputs.fields
    parts: list[tuple[str, datetime | None, np.ndarray]] = [("", None, np.arange(len(inputs.xy)))]
    if by:
        groups = inputs.groups(by)
        if not 0 < len(groups.names) * len(fields) <= MAX_MAPS:
            message = tr(
                "Field “{field}” would give {count} maps, and a series has 1 to {limit}. Choose a "
                "field whose values many points share, or filter the layer."
            )
            count = len(groups.names) * len(fields)
            raise InputError(message.format(field=by, count=count, limit=MAX_MAPS), "GROUP_FIELD")
        if skipped := int((groups.of_row < 0).sum()):
            message = tr("Points skipped because they have no “{field}”: {count}.")
            inputs.remarks.warn(message.format(field=by, count=skipped))
        # Two fields of the same date would hide each other.
        times = groups.times if len(fields) == 1 else []
        parts = [
            (name, times[n] if times else None, np.flatnonzero(groups.of_row == n))
            for n, name in enumerate(groups.names)
        ]
    for name, measure in zip(fields, inputs.measures):
        # Two fields may differ in their units alone.
        label = measure.name if [m.name for m in inputs.measures].count(measure.name) == 1 else name
        for group, time, rows in parts:
            one = _Map(f"{label} {group}".strip(), name, group, time)
            # Apart, as each analyte has a detection limit of its own.
            with one.on_its_own(inputs.request.labels):
                one.samples = inputs.of_rows(rows, name, one.remarks).samples()
            yield one


def _grid(inputs: Inputs, surveys: list[Samples], count: int) -> Grid:
    def cell_size(xy: np.ndarray, bounds: Bounds | None) -> float:
        factor = math.sqrt(count / _WORTH) if count > _AT_FULL_SIZE else 1
        return round_size(map_pixel_size(xy, bounds) * factor)

    return inputs.grid(np.unique(np.vstack([one.xy for one in surveys]), axis=0), cell_size)


def _writers(
    job: Job, inputs: Inputs, maps: list[_Map], grid: Grid, data_type: str
) -> dict[int, RasterWriter]:
    """By the layer of the results that each takes."""

    def style(layer: int, index: int) -> styles.Style:
        # Called once the maps are made, and their values known.
        return lambda raster: styles_of(layer)[index](raster)

    measures = dict(zip(inputs.fields, inputs.measures))
    styles_of = cache(lambda layer: _styles(maps, layer, measures))
    titles = tr("{field} estimate"), tr("{field} standard error")
    names, writers = tuple(one.name for one in maps), {}
    for layer, key in enumerate(("ESTIMATE", "STD_ERROR")):
        if key in job.outputs:
            title = titles[layer].format(field=inputs.name)
            bands = [
                Band(titles[layer].format(field=one.name), style(layer, index), one.time)
                for index, one in enumerate(maps)
            ]
            raster = Raster(key, title, band_by_band(bands, layer == 0), data_type, names)
            writers[layer] = job.outputs.raster_writer(raster, grid, inputs.workspace.crs)
    return writers


def _styles(maps: list[_Map], layer: int, measures: dict[str, Measure]) -> list[styles.Style]:
    """A field's maps share their classes, unless that would leave some of them all one colour."""
    made, shared = [one for one in maps if not one.problem], {}
    for name in {one.measure for one in made}:
        seen = [np.hstack(one.seen) for one in made if one.measure == name]
        widths, together = np.array([np.ptp(own[0]) for own in seen]), np.hstack(seen)
        if made[0].time or (widths[widths > 0] > np.ptp(together[0]) / 8).all():
            shared[name] = class_limits(together[layer])
    chosen, style_of = [], (styles.estimate, styles.uncertainty)[layer]
    for one in maps:
        style = style_of(measures[one.measure], shared.get(one.measure))
        if one.are_directions and layer == 0:
            style = styles.directions(np.hstack(one.seen)[0].min() < 0)
        chosen.append(style)
    return chosen


def _check(one: _Map, kriger: Kriger, progress: Progress) -> None:
    kriger.review(progress)
    one.model, samples = kriger.model, kriger.samples
    one.are_directions = isinstance(kriger, DirectionKriger)
    if len(samples) > 2 and not samples.is_constant and not one.are_directions:
        checked = checked_samples(samples)
        misses = samples.take(checked).misses(held_out(kriger, None, checked, progress).estimate)
        one.rmse = math.sqrt(np.mean(misses[np.isfinite(misses)] ** 2))


def _write(
    one: _Map,
    kriger: Kriger,
    grid: Grid,
    inside: Callable[[Grid], np.ndarray],
    writers: dict[int, RasterWriter],
    band: int,
    progress: Progress,
) -> None:
    def evaluate(xy: np.ndarray) -> np.ndarray:
        found = kriger.predict(xy, progress=progress.quiet())
        return np.array([found.estimate, found.std_error])

    for tile, layers in tiles_of(evaluate, grid, progress, inside=inside):
        for layer, writer in writers.items():
            writer.write(layers[layer], tile, band)
        one.seen.append(
            layers[:, np.isfinite(layers[0])][:, :: grid.rows * grid.columns // _SEEN + 1]
        )
    one.remarks.pass_on(kriger.notes)


def _pass_on(maps: list[_Map], remarks: Remarks) -> None:
    """In a long series, each kind of remark once. The table has them all."""
    long, kinds = len(maps) > _AT_FULL_SIZE, dict[str, tuple[Remark, list[str]]]()
    for one in maps:
        for remark in one.remarks.said:
            kind = re.sub(r"[-0-9.]+", "", remark.text) if long else remark.text
            kinds.setdefault(kind, (remark, []))[1].append(one.name)
    for remark, names in kinds.values():
        subject = ", ".join(names)
        if long and len(names) > 1:
            subject = tr("{name}, like {count} other map(s)").format(
                name=names[0], count=len(names) - 1
            )
        remarks.say(f"{subject}: {remark.text}", remark.warning)


def _sum_up(job: Job, maps: list[_Map], inputs: Inputs) -> None:
    name, measures = inputs.name, dict(zip(inputs.fields, inputs.measures))
    made = sum(not one.problem for one in maps)
    answer = [tr("{made} of {count} maps were made.").format(made=made, count=len(maps))]
    job.announce(answer)
    _pass_on(maps, job.remarks)
    values = [np.array([math.nan]) if m.samples is None else m.samples.values for m in maps]
    columns: dict[str, list[object]] = {
        "band": list(range(1, len(maps) + 1)),
        "field": [one.measure for one in maps],
        "group": [one.group for one in maps],
        "count": [0 if one.samples is None else len(one.samples) for one in maps],
        "minimum": [float(own.min()) for own in values],
        "mean": [float(own.mean()) for own in values],
        "maximum": [float(own.max()) for own in values],
        "rmse": [one.rmse for one in maps],
        "model": [str(one.model or "") for one in maps],
        "note": [" ".join(remark.text for remark in one.remarks.said) for one in maps],
    }
    job.outputs.table("TABLE", Table(columns), tr("Maps of {field}").format(field=name))
    page = Page(tr("Maps of {field}").format(field=name))
    page.answer([*answer, tr("The RMSE is the typical error at a sample that is left out.")])
    header = [tr("Map"), tr("Points used"), tr("Minimum"), tr("Mean"), tr("Maximum"), tr("RMSE")]
    figures = [columns[key] for key in ("count", "minimum", "mean", "maximum", "rmse")]
    page.table(header, zip([measures[one.measure].with_unit(one.name) for one in maps], *figures))
    job.outputs.report(page)
