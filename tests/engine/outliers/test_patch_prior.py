import numpy as np
import pytest

from geostat_plugin.engine import Grid, Model, Samples, robust_krige, screen
from geostat_plugin.engine.outliers.patch_prior import PatchPrior
from tests.known import kinds

SIX = Samples([(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1)], [0.2, 0.5, 0.9, -0.1, 4, 0.6])
MODEL = Model.parse("nugget(0.05) + spherical(sill=0.95, range=4)")


def patched(reach):
    return robust_krige(SIX, [(0.8, 0.6)], MODEL, method="patches", centre=0, patch_range=reach)


def test_exact_values():
    for reach, wanted in (0, (0.301975, 0.328699)), (2, (0.302912, 0.329641)):
        found = patched(reach)
        assert (*found.estimate, *found.variance) == pytest.approx(wanted, abs=1e-6)
    chances = [0.013316, 0.014195, 0.015140, 0.019699, 0.999981, 0.018404]
    assert found.screening.doubts.probability == pytest.approx(chances, abs=1e-6)


def test_too_few_flags_leave_the_independent_prior():
    found = patched(None)
    assert found.estimate[0] == pytest.approx(0.301975, abs=1e-6)
    assert "NoPatches" in kinds(found.notes)


def test_a_flip_changes_the_prior_by_its_odds():
    prior, scenario = PatchPrior(SIX.xy, 0.1, 3), np.array([1, 0, 0, 1, 0, 0], dtype=bool)
    change = prior.log_prior(scenario | (np.arange(6) == 4)) - prior.log_prior(scenario)
    assert prior.log_odds(scenario)[4] == pytest.approx(change)


def test_the_size_of_a_spill_is_fitted():
    xy = Grid(0, 9, 1, 9, 9).centres()
    spill = (np.abs(xy - 3.5) < 1.5).all(axis=1)
    values = np.random.default_rng(0).normal(0, 0.3, 81) + 8 * spill
    found = screen(Samples(xy, values), MODEL, method="patches")
    assert found.doubts.flagged.tolist() == spill.tolist()
    assert 2 < next(note.reach for note in found.notes if hasattr(note, "reach")) < 6
