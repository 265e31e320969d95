"""What every way from observations to predictions offers, whatever the size of the survey."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..runtime.workers import in_parallel
from ..survey.partition import compact_groups
from .local import LocalSystem
from .observations import Observations, Targets
from .prediction import LinearPrediction
from .supports import Nodes

Method = Callable[[Observations, np.ndarray], LocalSystem]

# Few enough to keep every core busy, and to cancel soon.
_SAMPLES_PER_JOB = 4_096


class Route:
    """Settles which samples serve each target, and leaves the solving to ``LocalSystem``s.

    It is made by ``routing.route_for``. Its methods may be called from several threads.
    """

    observations: Observations

    @property
    def notes(self) -> list[Note]:
        """What was decided for the predictions made so far."""
        raise NotImplementedError

    def with_values(self, values: np.ndarray) -> Route:
        """The same weights, applied to r other sets of values of shape (n, r)."""
        raise NotImplementedError

    def predict(
        self, targets: Targets, variance: bool = True, progress: Progress = SILENT
    ) -> LinearPrediction:
        raise NotImplementedError

    def predict_mean(
        self, nodes: Nodes, drift: np.ndarray, progress: Progress = SILENT
    ) -> LinearPrediction:
        """The mean over these nodes, in the observations' coordinates, with their drift (k, p)."""
        raise NotImplementedError

    def leave_one_out(self, samples: np.ndarray, progress: Progress = SILENT) -> LinearPrediction:
        """Predict these samples, each from the others."""
        raise NotImplementedError

    def leave_each_out(
        self, samples: np.ndarray, progress: Progress = SILENT, per_job: int = _SAMPLES_PER_JOB
    ) -> LinearPrediction:
        """The same for any number of samples, on all the cores."""
        groups = compact_groups(self.observations.xy[samples], per_job)
        parts = in_parallel(
            lambda group: self.leave_one_out(samples[group], progress).table, groups, progress
        )
        return LinearPrediction(np.hstack(list(parts))[:, np.argsort(np.concatenate(groups))])
