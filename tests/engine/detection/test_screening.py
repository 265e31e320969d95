import numpy as np
import pytest

from geostat_plugin.engine import Grid, Samples, detect_abrupt_change
from geostat_plugin.engine.detection import whole_loop
from geostat_plugin.engine.detection.bank import ModelBank
from geostat_plugin.engine.detection.excursions import Excursions, find_highs
from geostat_plugin.engine.detection.screening import BankScreen
from geostat_plugin.engine.detection.survey import Survey
from geostat_plugin.engine.detection.threshold import null_fields
from geostat_plugin.engine.runtime.caches import release_caches
from geostat_plugin.engine.runtime.progress import SILENT

XY = np.random.default_rng(0).uniform(0, 100, (40, 2))


@pytest.mark.parametrize(("known_mean", "ratio"), [(False, 1.0), (True, 0.5)])
def test_the_screen_finds_the_zones_of_each_models_own_system(known_mean, ratio):
    survey = Survey(XY, Grid.around(XY, 4), known_mean)
    bank = ModelBank(survey, 30, ratio)
    models = np.repeat([18, 21, len(bank.models) - 20], 10)
    fields = np.hstack([null_fields(survey, bank.models[m], 10, m) for m in np.unique(models)])
    found = BankScreen(survey, bank, models, fields).excursions(5, False, SILENT)
    peaks, _, p_values = found.zones(6)
    for model in np.unique(models):
        highs = find_highs(survey, bank.models[model], fields[:, models == model], 5, False, SILENT)
        wanted, _, wanted_p = Excursions(highs, survey.grid).zones(6)
        own = models[peaks.field] == model
        assert len(wanted.cell) > 5
        assert sorted(peaks.cell[own]) == sorted(wanted.cell)
        np.testing.assert_allclose(np.sort(p_values[own]), np.sort(wanted_p), rtol=1e-3)


def test_a_second_run_at_the_same_places_reuses_only_what_fits(monkeypatch):
    calls, calibrate = [], whole_loop.WholeLoop._calibrate
    monkeypatch.setattr(
        whole_loop.WholeLoop, "_calibrate", lambda *given: calls.append(1) or calibrate(*given)
    )
    values = np.sin(XY[:, 0] / 15) + np.random.default_rng(1).normal(0, 0.3, 40)

    def threshold(factor, **options):
        return detect_abrupt_change(
            Samples(XY, factor * values), simulations=100, **options
        ).threshold

    release_caches()
    assert threshold(1) == threshold(7)
    assert len(calls) == 1
    lax = threshold(1, level=0.3)
    assert len(calls) == 2
    release_caches()
    assert threshold(1, level=0.3) == lax
