"""Rasters as the drift functions of kriging."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .area import note_missing_crs
from .crs import Workspace
from .problems import InputError, Remarks
from .raster_reader import RasterReader
from .sources import RasterSource
from .translation import tr

MAX_CLASSES = 30


class RasterCovariates:
    """A column for each continuous raster, and for each class of the others but their first.

    ``names`` gives the raster of each column. ``codes`` are those of the field's missing values.
    """

    def __init__(
        self,
        continuous: list[RasterSource],
        classed: list[RasterSource],
        xy: np.ndarray,
        workspace: Workspace,
        codes: Sequence[float | str] | None,
        remarks: Remarks,
    ) -> None:
        self._workspace = workspace
        self._readers = [
            RasterReader(source, "COVARIATES", codes, remarks, of_a_field=True)
            for source in continuous + classed
        ]
        at_samples = self._read(xy)
        for reader, values in zip(self._readers, at_samples):
            note_missing_crs(reader.source, workspace, remarks)
            if np.isnan(values).all():
                message = tr(
                    "Covariate “{layer}” has no value at any point. Check its extent and its CRS."
                )
                raise InputError(message.format(layer=reader.source.name), "COVARIATES")
        usable = np.isfinite(at_samples).all(axis=0)
        self._classes = {
            i: np.unique(at_samples[i][usable]) for i in range(len(continuous), len(at_samples))
        }
        for index, classes in self._classes.items():
            if not 2 <= len(classes) <= MAX_CLASSES:
                message = tr(
                    "Raster “{layer}” has {count} class(es) at the points, and 2 to {limit} are "
                    "needed. "
                    "If its values are measurements, give it as a continuous covariate."
                )
                name = self._readers[index].source.name
                raise InputError(
                    message.format(layer=name, count=len(classes), limit=MAX_CLASSES),
                    "CLASS_COVARIATES",
                )
        self.names = [source.name for source in continuous]
        for index, classes in self._classes.items():
            self.names += [self._readers[index].source.name] * (len(classes) - 1)

    def _read(self, xy: np.ndarray) -> list[np.ndarray]:
        return [
            reader.at(self._workspace.points_to(xy, reader.source.crs)) for reader in self._readers
        ]

    def by_name(self, xy: np.ndarray) -> dict[str, np.ndarray]:
        """The same columns, each under a name of its own."""
        named = self.names[: len(self._readers) - len(self._classes)]
        for index, (first, *others) in self._classes.items():
            text, layer = tr("{layer}: {one:g} against {other:g}"), self._readers[index].source.name
            named += [text.format(layer=layer, one=one, other=first) for one in others]
        named = [f"{one} ({k + 1})" if named.count(one) > 1 else one for k, one in enumerate(named)]
        return dict(zip(named, self(xy).T))

    def __call__(self, xy: np.ndarray) -> np.ndarray:
        columns = []
        for index, values in enumerate(self._read(xy)):
            if index in self._classes:
                member = values[:, None] == self._classes[index]
                values = np.where(member.any(axis=1, keepdims=True), member[:, 1:], np.nan)
            columns.append(values)
        return np.column_stack(columns)
