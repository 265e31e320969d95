"""Prediction straight from a neighbourhood: all the samples, the nearest, or patches."""

from __future__ import annotations

import copy
import itertools
import threading
from collections import OrderedDict
from collections.abc import Iterable, Iterator
from typing import Callable

import numpy as np

from ..runtime.errors import NeighboursInLine
from ..runtime.notes import LocalNeighbourhoods, Note, Stabilised, TrendBorrowed
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import batches
from ..survey.partition import groups_of
from ..survey.samples import location_keys
from .local import LocalSystem
from .neighbourhood import AllSamples, Group, NearestSamples, Neighbourhood
from .observations import CACHED, Observations, Targets
from .patches import Patches
from .pieces import mean_by_pieces, pieces_of
from .prediction import LinearPrediction
from .route import Method, Route
from .scattered import from_own_neighbours
from .search import Neighbours, Search, SearchedSamples
from .stacked import predict_stacked, suits_stacking
from .supports import Nodes

# Patches that the next tile will need again.
_KEPT_SYSTEMS = 256
# Blocks that are too wide for one patch share a system, this many each way.
_BLOCKS_TOGETHER = 3
# A mean that needs more samples than this is quicker piece by piece, and as good.
_MEAN_MEMBERS = 800


class DirectRoute(Route):
    """``neighbours`` is as in ``route_for``, None standing for patches."""

    def __init__(
        self, observations: Observations, neighbours: Neighbours, method: Method = LocalSystem
    ) -> None:
        self.observations, self._method = observations, method
        self._places = observations.model.search_coordinates(observations.xy)
        nearest = 0 if isinstance(neighbours, Search) else neighbours or 0
        self._mean_members = max(min(_MEAN_MEMBERS, 2 * observations.all_up_to), 2 * nearest)
        self.neighbourhood: Neighbourhood
        if neighbours is None:
            self.neighbourhood = Patches(
                self._places[:, : observations.ground_axes],
                observations.variables,
                observations.extents,
            )
        elif isinstance(neighbours, Search):
            terms = int(np.count_nonzero(observations.restraint == 0))
            self.neighbourhood = SearchedSamples(
                self._places, observations.variables, neighbours, observations.model, terms
            )
        elif 0 < neighbours < max(map(len, observations.variables)):
            self.neighbourhood = NearestSamples(self._places, observations.variables, neighbours)
        else:
            self.neighbourhood = AllSamples(len(observations))
        plain = method is LocalSystem and suits_stacking(observations)
        self._stacks = (
            self.neighbourhood if plain and isinstance(self.neighbourhood, Patches) else None
        )
        self._kept: OrderedDict[int, LocalSystem] = OrderedDict()
        self._lock = threading.Lock()
        self._jitter, self._borrowed = 0.0, False

    @property
    def uses_all(self) -> bool:
        return isinstance(self.neighbourhood, AllSamples)

    @property
    def notes(self) -> list[Note]:
        notes: list[Note] = []
        if isinstance(self.neighbourhood, Patches):
            notes.append(LocalNeighbourhoods(len(self.observations)))
        if self._jitter:
            notes.append(Stabilised(self._jitter))
        if self._borrowed:
            notes.append(TrendBorrowed())
        return notes

    def with_values(self, values: np.ndarray) -> DirectRoute:
        other = copy.copy(self)
        other.observations, other._kept = self.observations.with_values(values), OrderedDict()
        return other

    def whole(self) -> LocalSystem:
        """The one system of all the samples."""
        with self._lock:
            if 0 not in self._kept:
                local = self._method(self.observations, np.arange(len(self.observations)))
                self._jitter = local.system.jitter
                self._kept[0] = local
            return self._kept[0]

    def predict(
        self, targets: Targets, variance: bool = True, progress: Progress = SILENT
    ) -> LinearPrediction:
        def solve(local: LocalSystem, group: Group) -> LinearPrediction:
            some = targets.take(group.targets)
            quick = local.on_lattice(some, variance, progress) if costly else None
            return quick or local.predict(some, group.chosen, variance)

        # A patch of polygons has as many nodes as a large survey has points.
        costly = isinstance(self.neighbourhood, Patches) and self.observations.extents is not None
        if self.uses_all and (found := self.whole().on_lattice(targets, variance, progress)):
            whole = Group(np.arange(len(targets)), np.arange(len(self.observations)))
            return self._gather([whole], lambda *_: found, targets.drift, progress)
        if targets.around and targets.wide and isinstance(self.neighbourhood, Patches):
            return self._wide_blocks(targets, targets.around, solve, progress)
        places = self.observations.model.search_coordinates(targets.xy)
        off_samples = targets.site < 0
        if not (self._stacks and targets.around is None and off_samples.any()):
            groups = self.neighbourhood.groups(places) if len(targets) else []
            return self._gather(groups, solve, targets.drift, progress)
        if not off_samples.all():
            # On a sample the estimate must be its value to the last digit.
            result = LinearPrediction.zeros(len(targets), self.observations.values.shape[1])
            for chosen in off_samples, ~off_samples:
                result.table[:, chosen] = self.predict(
                    targets.take(chosen), variance, progress
                ).table
            return result
        result = predict_stacked(
            self.observations, self._stacks.cover(places), targets, variance, progress
        )
        result.estimates += self.observations.level(targets.drift)
        return result

    def _wide_blocks(
        self,
        targets: Targets,
        block: Nodes,
        solve: Callable[[LocalSystem, Group], LinearPrediction],
        progress: Progress,
    ) -> LinearPrediction:
        """Each from all the patches under it. They are grouped by a lattice, never by tiles."""
        size, too_wide = float(np.ptp(block.xy)) + block.step, list[int]()
        axes = self.observations.ground_axes
        ends = size * np.array([-0.5, _BLOCKS_TOGETHER + 0.5])
        corners = np.array(list(itertools.product(ends, repeat=axes)))
        square = np.floor(targets.xy[:, :axes] / (_BLOCKS_TOGETHER * size)) * (
            _BLOCKS_TOGETHER * size
        )

        def groups() -> Iterator[Group]:
            for rows in groups_of(location_keys(square)):
                members = self.members_for(square[rows[0]] + corners)
                if len(members) <= self._mean_members:
                    yield Group(rows, members)
                else:
                    too_wide.extend(rows)

        result = self._gather(groups(), solve, targets.drift, progress)
        for row in too_wide:
            nodes = block.moved(targets.xy[row])
            drift = np.tile(targets.drift[row], (len(block.xy), 1))
            result.table[:, [row]] = self.predict_mean(nodes, drift, progress).table
        return result

    def members_for(self, xy: np.ndarray) -> np.ndarray:
        return self.neighbourhood.members_for(self.observations.model.search_coordinates(xy))

    def predict_mean(
        self, nodes: Nodes, drift: np.ndarray, progress: Progress = SILENT
    ) -> LinearPrediction:
        data = self.observations

        def target(chosen: np.ndarray) -> Targets:
            part = nodes.take(chosen)
            centre = part.weights @ part.xy
            around = part.moved(-centre)
            return Targets(
                centre[None], (part.weights @ drift[chosen])[None], np.full(1, -1), around
            )

        everything = np.arange(len(nodes.xy))
        pieces = [Group(everything, np.arange(len(data)), key=0)]
        if not self.uses_all:
            pieces = pieces_of(nodes.xy, self.members_for, self._mean_members, progress)
        if not all(len(piece.members) for piece in pieces):
            return LinearPrediction.unknown(1, data.values.shape[1])
        whole = target(everything)
        if len(pieces) == 1:
            return self._gather(
                [pieces[0]._replace(targets=np.arange(1))],
                lambda local, _: local.predict(whole, None, True),
                whole.drift,
                progress,
            )

        def weigh(piece: Group) -> np.ndarray:
            local = self._local(piece)
            weights = local.weights(target(piece.targets))[0]
            self._take_note(local)
            return weights

        of_field = self._local(pieces[0]).of_field
        result = mean_by_pieces(data, nodes, whole.drift[0], pieces, weigh, of_field, progress)
        result.estimates += data.level(whole.drift)
        return result

    def leave_one_out(self, samples: np.ndarray, progress: Progress = SILENT) -> LinearPrediction:
        data = self.observations
        targets = data.themselves(samples)

        def solve(local: LocalSystem, group: Group) -> LinearPrediction:
            if group.chosen is not None:
                return local.predict(targets.take(group.targets), group.chosen, True)
            return local.leave_one_out(group.members.searchsorted(samples[group.targets]))

        places = self._places[samples]
        if isinstance(self.neighbourhood, NearestSamples) and self._are_scattered(samples):
            nearest = self.neighbourhood.nearest(places, samples)
            result = LinearPrediction.zeros(len(samples), data.values.shape[1])
            for part in batches(len(samples), 4 * CACHED // nearest.shape[1] ** 2):
                progress.check()
                found, system = from_own_neighbours(data, targets.take(part), nearest[part])
                result.table[:, part] = found.table
                self._remember(system.jitter, system.borrowed)
            result.estimates += data.level(targets.drift)
            return result
        if isinstance(self.neighbourhood, (NearestSamples, SearchedSamples)):
            groups: Iterable[Group] = self.neighbourhood.groups(places, samples)
        elif self.uses_all:
            groups = [Group(np.arange(len(samples)), np.arange(len(data)), key=0)]
        else:
            groups = self.neighbourhood.groups(places)
        return self._gather(groups, solve, targets.drift, progress)

    def _are_scattered(self, samples: np.ndarray) -> bool:
        """Whether each is quicker kriged alone than with those that it shares neighbours with."""
        data = self.observations
        plain = self._method is LocalSystem and data.are_points and data.model.is_bounded
        return plain and 0 < 2 * len(samples) < len(data)

    def leave_out(self, folds: list[np.ndarray]) -> LinearPrediction:
        """Predict each fold from all the other samples at once. Folds follow one another."""
        samples = np.concatenate(folds)
        group = Group(np.arange(len(samples)), np.arange(len(self.observations)), key=0)
        drift = self.observations.drift[samples]
        return self._gather([group], lambda local, _: local.leave_out(folds), drift, SILENT)

    def leave_out_first(self, sets: list[np.ndarray], progress: Progress) -> LinearPrediction:
        """Predict the first sample of each set without any of that set. Not from patches."""
        data, first = self.observations, np.array([members[0] for members in sets])
        targets = data.themselves(first)

        def solve(local: LocalSystem, group: Group) -> LinearPrediction:
            if group.chosen is None:
                return local.leave_out_first(sets, progress)
            return local.predict(targets.take(group.targets), group.chosen, True)

        groups: Iterable[Group] = [Group(np.arange(len(sets)), np.arange(len(data)), key=0)]
        if isinstance(self.neighbourhood, (NearestSamples, SearchedSamples)):
            groups = self.neighbourhood.groups_without(self._places[first], sets)
        return self._gather(groups, solve, targets.drift, progress)

    def _gather(
        self,
        groups: Iterable[Group],
        solve: Callable[[LocalSystem, Group], LinearPrediction],
        drift: np.ndarray,
        progress: Progress,
    ) -> LinearPrediction:
        result = LinearPrediction.zeros(len(drift), self.observations.values.shape[1])
        for group in groups:
            progress.check()
            if not len(group.members):
                result.table[:, group.targets] = np.nan
                continue
            local = self._local(group)
            part = solve(local, group)
            if local.offset:
                part.covariance -= local.offset
                part.spread -= local.offset
            if group.share is None:
                result.table[:, group.targets] = part.table
            else:
                result.table[:, group.targets] += part.table * group.share
            self._take_note(local)
        result.estimates += self.observations.level(drift)
        return result

    def _take_note(self, local: LocalSystem) -> None:
        if local.borrowed and self.observations.model.order and local.drift.shape[1] == 3:
            raise NeighboursInLine
        self._remember(local.jitter, local.borrowed)

    def _remember(self, jitter: float, borrowed: bool) -> None:
        with self._lock:
            self._jitter = max(self._jitter, jitter)
            self._borrowed |= borrowed

    def _local(self, group: Group) -> LocalSystem:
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
