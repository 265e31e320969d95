"""Flags the readings of a yield monitor or a sensor that should not be mapped.

Source: Geostat's own.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import cKDTree

from ..runtime.errors import BadArrays, GeostatError, TooFewPoints
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import batches
from .passes import spacing_of

# A reading takes the first that applies.
REASONS = ("missing", "turn", "end", "overlap", "speed", "value")
# A pass ends at a gap of this many steps, or where the heading swings by this many degrees.
_GAP, _TURN = 3, 40
# A harvester fills and empties over about this many readings.
_FILLING = 4
# Of the usual speed; and of the swath, within which an earlier pass has taken the crop.
_SLOWEST, _FASTEST, _OVERLAP = 0.4, 2.0, 0.5
# In robust standard deviations, from the median of so many neighbours.
_WILD, _NEIGHBOURS = 5, 40


class NotInOrder(GeostatError):
    template = (
        "The points do not follow each other as they were logged, so no pass can be traced. Give "
        "the field that holds their time."
    )


@dataclass(frozen=True)
class CleanedTracks:
    """What ``clean_tracks`` returns. Arrays have one entry for each row.

    Attributes
    ----------
    passes : the number of its pass, from 1. It is 0 without a place or a time.
    keep : whether it is fit to map
    reason : "", or "missing", "turn", "end", "overlap", "speed" or "value"
    swath, trim : the width of a pass, and the length that was flagged at each of its ends
    """

    passes: np.ndarray
    keep: np.ndarray
    reason: np.ndarray
    swath: float
    trim: float


def clean_tracks(
    xy: ArrayLike,
    values: ArrayLike,
    times: ArrayLike | None = None,
    *,
    swath: float | None = None,
    trim: float | None = None,
    progress: Progress = SILENT,
) -> CleanedTracks:
    """Flag turns, the ends of passes, overlaps, and impossible speeds and values.

    Parameters
    ----------
    xy, values : as in ``Samples``
    times : shape (n,), in any unit. Without them, the rows are taken as logged at a steady rate.
    swath : the width of a pass. By default, the usual distance between passes.
    trim : the length to flag at each end of a pass. By default, four readings.
    progress : to follow or cancel the work

    Examples
    --------
    >>> from geostat_plugin.engine import clean_tracks
    >>> xy = [(10 * lane, y) for lane in range(3) for y in range(0, 60, 2)]
    >>> found = clean_tracks(xy, [8.0] * 90, trim=3)
    >>> int(found.passes.max()), found.reason[:3].tolist()
    (3, ['end', 'end', ''])
    """
    xy, values = np.asarray(xy, dtype=float), np.asarray(values, dtype=float)
    times = np.arange(len(values)) if times is None else np.asarray(times, dtype=float)
    if values.ndim != 1 or xy.shape != (len(values), 2) or times.shape != values.shape:
        raise BadArrays(xy.shape, values.shape)
    rows = np.flatnonzero(np.isfinite(xy).all(axis=1) & np.isfinite(times))
    rows = rows[np.argsort(times[rows], kind="stable")]
    drive = _Drive(xy[rows])
    swath, trim = swath or drive.spacing(), _FILLING * drive.step if trim is None else trim
    flags = [
        ~np.isfinite(values[rows]),
        drive.turning,
        drive.to_an_end() < trim,
        drive.overlapping(_OVERLAP * swath, progress.part(0, 0.5)),
        drive.off_speed(times[rows]),
    ]
    flags.append(_wild(xy[rows], values[rows], ~np.any(flags, axis=0), progress.part(0.5, 1)))
    reason, passes = np.full(len(xy), REASONS[0]), np.zeros(len(xy), dtype=int)
    reason[rows], passes[rows] = np.select(flags, REASONS, ""), drive.number + 1
    return CleanedTracks(passes, reason == "", reason, swath, trim)


class _Drive:
    """Places in the order of their logging."""

    def __init__(self, xy: np.ndarray) -> None:
        self._xy, self._places = xy, xy[:, 0] + 1j * xy[:, 1]
        distinct = np.unique(self._places)
        if len(distinct) < 10:
            raise TooFewPoints(len(distinct), 10)
        self._tree, self._lengths = cKDTree(xy), np.abs(np.diff(self._places))
        self.step = float(np.median(self._lengths[self._lengths > 0]))
        apart = np.column_stack([distinct.real, distinct.imag])
        if self.step > _GAP * np.median(cKDTree(apart).query(apart, [3])[0]):
            raise NotInOrder
        gaps = np.append(False, self._lengths > _GAP * self.step)
        self._driven = np.append(0, np.cumsum(np.where(gaps[1:], 100 * self.step, self._lengths)))
        # Over a fixed distance, so that neither a halt nor a jitter counts as a turn.
        reach = 2.5 * self.step
        behind = self._places[np.searchsorted(self._driven, self._driven - reach)]
        ahead = self._places[np.searchsorted(self._driven, self._driven + reach, "right") - 1]
        self._heading = ahead - behind
        swing = (ahead - self._places) * (self._places - behind).conj()
        self.turning = (np.abs(swing) > 0) & (np.abs(np.angle(swing, deg=True)) > _TURN)
        self.number = np.cumsum(gaps | np.append(False, self.turning[:-1] & ~self.turning[1:]))

    def to_an_end(self) -> np.ndarray:
        first = np.searchsorted(self.number, self.number)
        last = np.searchsorted(self.number, self.number, "right") - 1
        return np.minimum(self._driven - self._driven[first], self._driven[last] - self._driven)

    def spacing(self) -> float:
        probes = np.arange(0, len(self._xy), max(len(self._xy) // 1000, 1))
        return spacing_of(self._tree, probes, self.number, np.angle(self._heading))

    def overlapping(self, radius: float, progress: Progress) -> np.ndarray:
        """Near a reading that was logged well before."""
        found = np.zeros(len(self._xy), dtype=bool)
        count = int(np.clip(6 * radius / self.step, 8, min(100, len(found))))
        for part in batches(len(found), 20_000):
            progress.step(part.start / len(found))
            distance, near = self._tree.query(self._xy[part], count)
            earlier = self._driven[near] < self._driven[part, None] - 4 * radius
            found[part] = (earlier & (distance < radius)).any(axis=1)
        return found

    def off_speed(self, times: np.ndarray) -> np.ndarray:
        """On the way to each reading. A clock that is coarser than the logging says nothing."""
        lasting = np.diff(times)
        speeds = self._lengths / (lasting.clip(1e-9) if np.mean(lasting > 0) > 0.9 else 1)
        ratios = speeds / (np.median(speeds[speeds > 0]))
        within = np.diff(self.number) == 0
        return np.append(False, within & ((ratios < _SLOWEST) | (ratios > _FASTEST)))


def _wild(xy: np.ndarray, values: np.ndarray, sound: np.ndarray, progress: Progress) -> np.ndarray:
    """Among the ``sound`` readings: far from their neighbours, or alone in not being positive."""
    rows, found = np.flatnonzero(sound), np.zeros(len(xy), dtype=bool)
    if len(rows) > _NEIGHBOURS:
        tree, own, gaps = cKDTree(xy[rows]), values[rows], np.empty(len(rows))
        for part in batches(len(rows), 20_000):
            progress.step(part.start / len(rows))
            near = tree.query(tree.data[part], _NEIGHBOURS)[1]
            gaps[part] = np.abs(own[part] - np.median(own[near], axis=1))
        spread = 1.4826 * np.median(gaps) or gaps.std()
        found[rows] = (gaps > _WILD * spread) | ((own <= 0) & (np.mean(own > 0) > 0.95))
    return found
