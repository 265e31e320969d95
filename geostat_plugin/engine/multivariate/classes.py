"""Classes, such as soil types: the chance of each one, and the likeliest.

Each class's indicator is kriged with a model of its own. The chances are then clipped at zero, and
scaled to sum to one.

Source: Journel (1983).
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..interpolation.calibration import checked_samples
from ..runtime.errors import BeyondLimits
from ..runtime.notes import Note
from ..runtime.progress import SILENT, Progress
from ..survey.samples import Samples
from ..survey.space import Space
from ..variogram.model import Model
from .indicators import indicator_kriger, indicator_model
from .notes import ClassesByChance, ClassSkill

MAX_CLASSES = 30


class ClassKriger:
    """The chance of each class, and the likeliest one.

    Parameters
    ----------
    xy, space : as in ``Samples``
    labels : shape (n,): numbers or text, in 2 to 30 classes
    model, neighbours : as in ``IndicatorKriger``
    progress : to follow or cancel the work

    Attributes
    ----------
    classes, models : in rising order, and the model of each
    confusion : how many samples of each class (rows) get each class (columns) when left out
    notes : what the user should be told

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import ClassKriger
    >>> xy = np.random.default_rng(0).uniform(0, 100, (60, 2))
    >>> kriger = ClassKriger(xy, np.where(xy[:, 0] < 50, "sand", "clay"))
    >>> chances = kriger.probabilities(np.array([(10.0, 50.0), (90.0, 50.0)]))
    >>> [kriger.classes[row] for row in chances.argmax(axis=0)]
    ['sand', 'clay']
    """

    def __init__(
        self,
        xy: ArrayLike,
        labels: ArrayLike,
        model: Model | None = None,
        *,
        neighbours: int | None = None,
        space: Space | None = None,
        progress: Progress = SILENT,
    ) -> None:
        labels = np.asarray(labels)
        # NaN is a missing label, and differs from itself.
        known = np.equal(labels, labels) if labels.dtype.kind == "f" else np.ones(len(labels), bool)
        self.classes: list[Any] = np.unique(labels[known]).tolist()
        count = len(self.classes)
        if not 2 <= count <= MAX_CLASSES:
            raise BeyondLimits("classes", count, 2, MAX_CLASSES)
        each = [
            Samples(xy, np.where(known, labels == one, np.nan), space=space) for one in self.classes
        ]
        model, restated = indicator_model(model, each[0].values)
        self._krigers = [
            indicator_kriger(one, model, neighbours, progress.part(n / count, (n + 1) / count))[0]
            for n, one in enumerate(each)
        ]
        self.models = [kriger.model for kriger in self._krigers]
        checked = checked_samples(each[0])
        guesses = np.array(
            [one.quick_check(checked, progress.quiet()).estimate for one in self._krigers]
        )
        truth = np.argmax([one.values[checked] for one in each], axis=0)
        self.confusion = np.zeros((count, count), dtype=int)
        np.add.at(self.confusion, (truth, guesses.argmax(axis=0)), 1)
        right = float(self.confusion.trace() / len(checked))
        commonest = float(self.confusion.sum(axis=1).max() / len(checked))
        beyond_chance = right - commonest > np.sqrt(commonest * (1 - commonest) / len(checked))
        self.notes: tuple[Note, ...] = (
            *each[0].notes,
            *restated,
            ClassSkill(right, commonest),
            *([] if beyond_chance else [ClassesByChance()]),
        )

    def probabilities(self, xy: np.ndarray, progress: Progress = SILENT) -> np.ndarray:
        """The chance of each class at points (m, 2): shape (classes, m)."""
        raw = np.array([one.predict(xy, None, False, progress).estimate for one in self._krigers])
        kept = raw.clip(1e-12, 1)
        return kept / kept.sum(axis=0)
