"""Joins observations, a neighbourhood and a method into predictions at any targets."""

from __future__ import annotations

import copy
import threading
from collections import OrderedDict
from collections.abc import Iterable
from numbers import Integral
from typing import Callable

import numpy as np

from ..errors import BadSetting, SystemTooLarge
from ..notes import LocalNeighbourhoods, Note, Stabilised, TrendBorrowed
from ..progress import SILENT, Progress
from .local import LocalKriging
from .neighbourhood import AllSamples, Group, NearestSamples, Neighbourhood, Search
from .observations import Observations, Targets
from .patches import Patches
from .prediction import Prediction
from .stacked import predict_stacked, suits_stacking

MAX_SYSTEM = 10_000
MAX_NEIGHBOURS = 1_000
# The automatic neighbourhood is all the samples up to this many, and patches beyond.
ALL_SAMPLES_UP_TO = 1_000
_KEPT_SYSTEMS = 256
_AREA_MEMBERS = 2_000

Method = Callable[[Observations, np.ndarray], LocalKriging]


def check_neighbours(count: int, neighbours: int | None) -> None:
    if neighbours is None:
        return
    if (
        not isinstance(neighbours, Integral)
        or neighbours < 0
        or MAX_NEIGHBOURS < neighbours < count
    ):
        raise BadSetting("neighbours", neighbours, f"0 – {MAX_NEIGHBOURS}")
    if count > MAX_SYSTEM and not 0 < neighbours < count:
        raise SystemTooLarge(count, MAX_SYSTEM)


class Predictor:
    """``neighbours`` is None for the automatic neighbourhood, 0 for all samples, or the exact
    number of nearest ones. Its methods may be called from several threads.
    """

    def __init__(
        self, observations: Observations, neighbours: int | None, method: Method = LocalKriging
    ) -> None:
        count = len(observations)
        check_neighbours(count, neighbours)
        self.observations, self._method = observations, method
        self._places = observations.model.search_coordinates(observations.xy)
        self._neighbours = neighbours
        self.neighbourhood: Neighbourhood
        if neighbours is None and count > ALL_SAMPLES_UP_TO:
            self.neighbourhood = Patches(self._places, observations.variables)
        elif neighbours and neighbours < max(map(len, observations.variables)):
            self.neighbourhood = NearestSamples(self._places, observations.variables, neighbours)
        else:
            self.neighbourhood = AllSamples(count)
        plain = (
            method is LocalKriging
            and len(observations.variables) == 1
            and suits_stacking(observations.model)
        )
        self._stacks = (
            self.neighbourhood if plain and isinstance(self.neighbourhood, Patches) else None
        )
        self._kept: OrderedDict[int, LocalKriging] = OrderedDict()
        self._lock = threading.Lock()
        self._search: Search | None = None
        self._jitter, self._borrowed = 0.0, False

    @property
    def uses_all(self) -> bool:
        return isinstance(self.neighbourhood, AllSamples)

    @property
    def notes(self) -> list[Note]:
        """What was decided for the predictions made so far."""
        notes: list[Note] = []
        if isinstance(self.neighbourhood, Patches):
            notes.append(LocalNeighbourhoods(len(self.observations)))
        if self._jitter:
            notes.append(Stabilised(self._jitter))
        if self._borrowed:
            notes.append(TrendBorrowed())
        return notes

    def with_values(self, values: np.ndarray) -> Predictor:
        """The same weights, applied to r other sets of values of shape (n, r)."""
        other = copy.copy(self)
        other.observations, other._kept = self.observations.with_values(values), OrderedDict()
        return other

    def with_nearest(self, count: int) -> Predictor:
        """The same observations and method, with another neighbourhood."""
        return Predictor(self.observations, count, self._method)

    def whole(self) -> LocalKriging:
        """The one system of all the samples."""
        with self._lock:
            if 0 not in self._kept:
                local = self._method(self.observations, np.arange(len(self.observations)))
                self._jitter = local.system.jitter
                self._kept[0] = local
            return self._kept[0]

    def predict(
        self, targets: Targets, variance: bool = True, progress: Progress = SILENT
    ) -> Prediction:
        def solve(local: LocalKriging, group: Group) -> Prediction:
            return local.predict(targets.take(group.targets), group.chosen, variance)

        places = self.observations.model.search_coordinates(targets.xy)
        off_samples = targets.site < 0
        if not (self._stacks and targets.offsets is None and off_samples.any()):
            own = np.where(off_samples, -1, self.observations.first_at[targets.site])
            groups = self._groups(places, own) if len(targets) else []
            return self._gather(groups, solve, targets.drift, progress)
        if not off_samples.all():
            # On a sample the estimate must be its value to the last digit.
            result = Prediction.zeros(len(targets), self.observations.values.shape[1])
            for chosen in off_samples, ~off_samples:
                result.table[:, chosen] = self.predict(
                    targets.take(chosen), variance, progress
                ).table
            return result
        result, borrowed = predict_stacked(
            self.observations, self._stacks.cover(places), targets, variance, progress
        )
        result.estimates += self.observations.level(targets.drift)
        with self._lock:
            self._borrowed |= borrowed
        return result

    def leave_one_out(self, samples: np.ndarray, progress: Progress = SILENT) -> Prediction:
        """Predict these samples, each from the others."""
        data = self.observations
        targets = Targets(data.xy[samples], data.drift[samples], np.full(len(samples), -1))

        def solve(local: LocalKriging, group: Group) -> Prediction:
            if group.chosen is not None:
                return local.predict(targets.take(group.targets), group.chosen, True)
            return local.leave_one_out(group.members.searchsorted(samples[group.targets]))

        places = self._places[samples]
        if isinstance(self.neighbourhood, NearestSamples):
            groups: Iterable[Group] = self.neighbourhood.groups(places, samples)
        elif self.uses_all:
            groups = [Group(np.arange(len(samples)), np.arange(len(data)), key=0)]
        else:
            groups = self._groups(places, samples)
        return self._gather(groups, solve, targets.drift, progress)

    def _groups(self, places: np.ndarray, own: np.ndarray) -> Iterable[Group]:
        if isinstance(self.neighbourhood, Patches):
            return self.neighbourhood.groups(places, own)
        return self.neighbourhood.groups(places)

    def leave_out(self, folds: list[np.ndarray]) -> Prediction:
        """Predict each fold from all the other samples at once. Folds follow one another."""
        samples = np.concatenate(folds)
        group = Group(np.arange(len(samples)), np.arange(len(self.observations)), key=0)
        drift = self.observations.drift[samples]
        return self._gather([group], lambda local, _: local.leave_out(folds), drift, SILENT)

    def predict_area(self, points: np.ndarray, drift: np.ndarray) -> Prediction:
        """The mean over an area that these points fill evenly, given its mean drift (p,)."""
        centre = points.mean(axis=0)
        targets = self.observations.targets(centre[None], drift[None], points - centre)
        group = Group(np.arange(1), self._area_members(points), key=0 if self.uses_all else None)
        return self._gather(
            [group], lambda local, _: local.predict(targets, None, True), targets.drift, SILENT
        )

    def _area_members(self, points: np.ndarray) -> np.ndarray:
        """The neighbours of all the area's points, and fewer of each if they are too many."""
        if self.uses_all:
            return np.arange(len(self.observations))
        if self._search is None:
            self._search = Search(self._places, self.observations.variables[0])
        places = self.observations.model.search_coordinates(points - self.observations.origin)
        nearest = self._search.nearest(places, self._neighbours or 64)
        members, first = np.unique(nearest.T, return_index=True)
        return members[np.argsort(first)[:_AREA_MEMBERS]]

    def _gather(
        self,
        groups: Iterable[Group],
        solve: Callable[[LocalKriging, Group], Prediction],
        drift: np.ndarray,
        progress: Progress,
    ) -> Prediction:
        result = Prediction.zeros(len(drift), self.observations.values.shape[1])
        for group in groups:
            progress.check()
            local = self._local(group)
            part = solve(local, group)
            if local.offset:
                part.covariance -= local.offset
                part.spread -= local.offset
            if group.share is None:
                result.table[:, group.targets] = part.table
            else:
                result.table[:, group.targets] += part.table * group.share
            with self._lock:
                self._jitter = max(self._jitter, local.jitter)
                self._borrowed |= local.borrowed
        result.estimates += self.observations.level(drift)
        return result

    def _local(self, group: Group) -> LocalKriging:
        if self.uses_all:
            return self.whole()
        with self._lock:
            local = self._kept.get(group.key) if group.key is not None else None
        if local is None:
            local = self._method(self.observations, group.members)
        if group.key is not None:
            with self._lock:
                self._kept[group.key] = local
                self._kept.move_to_end(group.key)
                if len(self._kept) > _KEPT_SYSTEMS:
                    self._kept.popitem(last=False)
        return local
