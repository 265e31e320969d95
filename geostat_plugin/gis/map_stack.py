"""Several rasters, read onto one grid."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ..engine.runtime.progress import Progress
from ..engine.survey.grid import Grid
from .area import note_missing_crs, read_mask
from .crs import choose_workspace
from .problems import InputError, Remarks
from .raster_reader import RasterReader
from .sources import RasterSource, VectorSource
from .translation import tr

# The most holds any default map of Kriging. With fewer than the least, edges would look stepped.
_MOST_CELLS, _FEWEST_CELLS = 1_200_000, 20_000


class MapStack:
    """``maps`` has the shape (rasters, rows, columns), on the first raster's cells if it can."""

    def __init__(
        self,
        sources: list[RasterSource],
        codes: Sequence[float | str] | None,
        mask: VectorSource | None,
        crs: QgsCoordinateReferenceSystem,
        context: QgsCoordinateTransformContext,
        remarks: Remarks,
        progress: Progress,
    ) -> None:
        readers = [RasterReader(source, "RASTERS", codes, remarks) for source in sources]
        self.names = [source.name for source in sources]
        workspace = self.workspace = choose_workspace(
            _frame(readers[0]), sources[0].crs, crs, context, remarks
        )
        self.mask = read_mask(mask, workspace, remarks) if mask else None
        frames = [workspace.points_from(_frame(one), one.source.crs) for one in readers]
        lows, highs = ([end(frame, axis=0) for frame in frames] for end in (np.nanmin, np.nanmax))
        low, high = np.max(lows, axis=0), np.min(highs, axis=0)
        if not (low < high).all():
            raise InputError(tr("The maps do not overlap. Check their CRS."), "RASTERS")
        if self.mask:
            low, high = np.reshape(self.mask.bounds, (2, 2))
        size, area = (
            np.sqrt(np.prod(highs[0] - lows[0]) / np.prod(readers[0].shape)),
            np.prod(high - low),
        )
        # By a whole factor, so that the cells' sides still agree with the raster's.
        size *= np.ceil(np.sqrt(area / _MOST_CELLS) / size)
        size /= np.ceil(size / np.sqrt(area / _FEWEST_CELLS))
        self.grid = Grid.from_bounds((*low, *high), float(size))
        centres, layers = self.grid.centres(), []
        for reader in readers:
            progress.check()
            note_missing_crs(reader.source, workspace, remarks)
            layers.append(reader.at(workspace.points_to(centres, reader.source.crs)))
        self.maps = np.reshape(layers, (-1, *self.grid.shape))


def _frame(reader: RasterReader) -> np.ndarray:
    """Places all over a raster, in its own CRS."""
    left, a, b, top, c, d = reader.geotransform
    row, column = np.indices((5, 5)).reshape(2, -1) / 4 * np.reshape(reader.shape, (2, 1))
    return np.column_stack([left + a * column + b * row, top + c * column + d * row])
