"""How much each of some covariates would help: the automatic model, validated with and without."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..interpolation.kriger import Kriger
from ..interpolation.setup import Setup
from ..runtime.errors import ConstantResiduals
from ..runtime.progress import SILENT, Progress
from ..survey.grid import Grid
from ..survey.samples import Samples
from ..survey.trend import Covariates, covariates_at
from ..validation.buffers import matched_buffers
from ..validation.cross_validation import validate
from .ranking import scored_samples

# A covariate that misses more of the samples would lose more than it could give.
LEAST_COVER = 0.9


def covariate_gains(
    samples: Samples,
    candidates: Mapping[str, Covariates],
    *,
    area: Grid | None = None,
    progress: Progress = SILENT,
) -> dict[str, float]:
    """The share by which each covariate, alone, would cut the typical error of the map.

    The best comes first, and a useless one has zero. Left out are those that miss a tenth of the
    samples, and any that is the field itself.

    Parameters
    ----------
    samples : the measured values
    candidates : by name, each as the ``covariates`` of ``krige``
    area : as in ``cross_validate``
    progress : to follow or cancel the work

    Examples
    --------
    >>> import numpy as np
    >>> from geostat_plugin.engine import Samples, covariate_gains
    >>> random = np.random.default_rng(0)
    >>> xy = random.uniform(0, 100, (60, 2))
    >>> def relief(xy):
    ...     return np.sin(xy[:, 0] * xy[:, 1])
    >>> samples = Samples(xy, np.exp(relief(xy)) + random.normal(0, 0.1, 60))
    >>> covariate_gains(samples, {"relief": relief})["relief"] > 0.8
    True
    """
    gains, baselines = {}, dict[bytes, float]()
    for index, (name, covariates) in enumerate(candidates.items()):
        stage = progress.part(index / len(candidates), (index + 1) / len(candidates))
        stage.step(0)
        covered = np.isfinite(covariates_at(covariates, samples.xy)).all(axis=1)
        if covered.mean() < LEAST_COVER:
            continue
        some = samples.take(covered)
        try:
            kriger = Kriger(some, Setup(covariates=covariates), stage)
        except ConstantResiduals:
            continue
        gains[name] = 0.0
        if any(effect.matters for effect in kriger.model.treatment.effects):
            key = covered.tobytes()
            if key not in baselines:
                baselines[key] = _error(Kriger(some, Setup(), stage.quiet()), area, stage)
            gains[name] = max(1 - _error(kriger, area, stage) / baselines[key], 0.0)
    return dict(sorted(gains.items(), key=lambda found: -found[1]))


def _error(kriger: Kriger, area: Grid | None, progress: Progress) -> float:
    folds = matched_buffers(kriger.samples, area)
    return validate(
        kriger, folds, scored_samples(kriger.samples, 0)[0], progress.quiet()
    ).scores.rmse
