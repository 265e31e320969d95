"""One χ² test of several fields or dates, in place of a test for each.

The p fields share one correlation, and have a covariance V between them. With U the 2 × p
standardised gradients of detection/gradient.py,

    T = tr(V⁻¹U'U),   χ² with 2p degrees of freedom where nothing happens

Cells above its 99% point form zones. Each is scored by its excess of T, against the highest score
of each simulated survey that has no boundary.

Source: Geostat's own, for a question that Gabriel (2004) leaves open.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy import ndimage, special

from ..detection.errors import NoGradient
from ..detection.settings import DetectionSettings
from ..detection.survey import Part, Survey, detection_pixel_size
from ..runtime.blas import single_threaded_blas
from ..runtime.matrices import product
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import batches
from ..survey.grid import Grid
from ..survey.samples import Samples
from ..variogram.editing import variogram_alone
from ..variogram.model import Model
from .several import REDUNDANT, jointly_tested, shared_correlation

_LOCAL_LEVEL = 0.01
_EIGHT = np.ones((3, 3), dtype=bool)
# Values of T that are held at once, for the simulated surveys.
_MOST_HELD = 20_000_000


@dataclass(frozen=True)
class SharedZone:
    """A connected set of cells where the joint T passes the threshold.

    Attributes
    ----------
    label, area : its number in ``SharedDetection.labels``, by rising p-value, and its size
    p_value, significant : the chance of so strong a zone anywhere on a map without a boundary
    peak, peak_t : where T is highest, and its value there
    shares : each field's part of T over the zone. They add up to 1, and one may be negative.
    """

    label: int
    area: float
    p_value: float
    significant: bool
    peak: tuple[float, float]
    peak_t: float
    shares: dict[str, float]


@dataclass(frozen=True)
class SharedDetection:
    """What ``detect_shared_change`` returns. Rasters are NaN or 0 where there is no test.

    Attributes
    ----------
    fields : their names
    grid, statistic, threshold : the rasters' grid, the joint T, and its 99% point
    labels, zones : each zone's label on its cells, and every ``SharedZone``
    field_count : how many fields, tested alone, pass their own 99% point in each cell
    model, notes : the fields' correlation, and what the user should be told
    """

    fields: list[str]
    grid: Grid
    statistic: np.ndarray
    threshold: float
    labels: np.ndarray
    zones: list[SharedZone]
    field_count: np.ndarray
    model: Model
    notes: tuple[Note, ...]

    @property
    def excursion(self) -> np.ndarray:
        """0 outside any zone, 1 in a candidate, 2 in a significant zone."""
        return np.array([0, *(1 + zone.significant for zone in self.zones)])[self.labels]


def detect_shared_change(
    fields: Mapping[str, Samples],
    grid: Grid | None = None,
    model: Model | None = None,
    *,
    level: float = 0.05,
    simulations: int = 1000,
    seed: int = 0,
    progress: Progress = SILENT,
) -> SharedDetection:
    """Find where several fields, or one field at several dates, change abruptly together.

    Parameters
    ----------
    fields : by name. Only the places that have them all are used, and at most 500 of those.
    grid : the cells to test. By default they lie around the samples, four to a spacing.
    model : a complete one gives the correlation; its sill does not matter. Else that is fitted.
    level : the chance that a survey without any boundary shows a significant zone
    simulations, seed : of the surveys that the p-values come from
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Samples, detect_shared_change
    >>> random = np.random.default_rng(0)
    >>> xy = random.uniform(0, 100, (100, 2))
    >>> years = {y: Samples(xy, random.normal(size=100) + 5 * (xy[:, 0] > 50)) for y in "ABC"}
    >>> zone = detect_shared_change(years, simulations=100).zones[0]
    >>> zone.significant, round(zone.peak[0], -1)
    (True, 50.0)
    """
    settings = DetectionSettings(model, level=level, simulations=simulations, seed=seed)
    xy, values, said = jointly_tested(fields)
    survey = Survey(xy, grid or Grid.around(xy, detection_pixel_size(xy)))
    with single_threaded_blas():
        if model is not None and settings.has_model:
            model, drift = variogram_alone(model, values[:, 0])[0] or model, np.ones((len(xy), 1))
        else:
            model, drift, unlike = shared_correlation(xy, values, progress.part(0, 0.3))
            said += unlike
        white, left = (
            product(survey.system(model, np.arange(len(xy)), mean).contrasts(), values)
            for mean in (drift[:, :1], drift)
        )
        between = left.T @ left / (len(xy) - drift.shape[1])
        slopes = standardised_gradients(survey, model, white, progress.part(0.3, 0.35))
        terms, rank = terms_of_t(slopes, between)
        cut = float(special.chdtri(2 * rank, _LOCAL_LEVEL))
        highest = _null_scores(survey, model, rank, cut, settings, progress.part(0.35, 1))
    statistic = terms.sum(axis=2)
    labels, scores = _scored(statistic, cut)
    order = np.argsort(-scores, kind="stable")
    labels, zones = np.append(0, np.argsort(order) + 1)[labels], []
    for label, score in enumerate(scores[order], 1):
        cells = np.flatnonzero(labels == label)
        peak = cells[statistic.flat[cells].argmax()]
        p_value = float(1 + (highest >= score).sum()) / (1 + simulations)
        parts = terms.reshape(-1, len(fields))[cells].sum(axis=0)
        area = float(survey.grid.shares().flat[cells].sum()) * survey.grid.pixel_size**2
        x, y = survey.grid.centres(peak[None])[0].tolist()
        shares = dict(zip(fields, (parts / parts.sum()).tolist()))
        zones.append(
            SharedZone(
                label, area, p_value, p_value <= level, (x, y), float(statistic.flat[peak]), shares
            )
        )
    alone = (slopes**2).sum(axis=2) / between.diagonal() > special.chdtri(2, _LOCAL_LEVEL)
    count = np.where(np.isnan(statistic), np.nan, alone.sum(axis=2))
    return SharedDetection(
        [*fields], survey.grid, statistic, cut, labels, zones, count, model, tuple(said)
    )


def standardised_gradients(
    survey: Survey, model: Model, white: np.ndarray, progress: Progress
) -> np.ndarray:
    """U, shape (rows, columns, 2, p), from the whitened values (n, p)."""
    found = np.full((survey.inside.size, 2, white.shape[1]), np.nan)

    def evaluate(part: Part) -> tuple[np.ndarray, np.ndarray]:
        valid = part.gradient.valid
        return part.cells[valid], np.moveaxis(part.gradient.standardised(white), 0, 1)[valid]

    for cells, slopes in survey.each_part(model, evaluate, progress):
        found[cells] = slopes
    if np.isnan(found).all():
        raise NoGradient
    return found.reshape(*survey.grid.shape, 2, -1)


def terms_of_t(slopes: np.ndarray, between: np.ndarray) -> tuple[np.ndarray, int]:
    """Each field's diagonal term of V⁻¹U'U, and the rank of V."""
    strengths = np.linalg.eigvalsh(between)
    terms = (slopes @ np.linalg.pinv(between, REDUNDANT) * slopes).sum(axis=-2)
    return terms, int((strengths > REDUNDANT * strengths[-1]).sum())


def _scored(statistic: np.ndarray, cut: float) -> tuple[np.ndarray, np.ndarray]:
    labels = ndimage.label(statistic > cut, _EIGHT)[0]
    return labels, np.bincount(labels[labels > 0], statistic[labels > 0] - cut, 1)[1:]


def _null_scores(
    survey: Survey,
    model: Model,
    rank: int,
    cut: float,
    settings: DetectionSettings,
    progress: Progress,
) -> np.ndarray:
    """The highest of each simulated survey. V does not matter, so its fields are independent."""
    random, count, highest = np.random.default_rng(settings.seed), len(survey.xy), []
    contrasts = survey.system(model, np.arange(count)).contrasts()
    # White noise, in the n − 1 directions that an unknown mean leaves.
    directions = np.linalg.svd(contrasts, full_matrices=False)[0][:, : count - 1]
    parts = batches(settings.simulations, _MOST_HELD // (2 * rank * survey.inside.size))
    for index, part in enumerate(parts):
        noise = random.standard_normal((part.stop - part.start, count - 1, rank))
        # Making the columns orthogonal is the same as estimating V again.
        white = np.hstack([np.linalg.qr(one)[0] for one in noise]) * (count - 1) ** 0.5
        stage = progress.part(index / len(parts), (index + 1) / len(parts))
        slopes = standardised_gradients(survey, model, product(directions, white), stage)
        fields = (slopes**2).sum(axis=2).reshape(*survey.grid.shape, -1, rank).sum(axis=3)
        highest += [_scored(one, cut)[1].max(initial=0) for one in np.moveaxis(fields, 2, 0)]
    return np.array(highest)
