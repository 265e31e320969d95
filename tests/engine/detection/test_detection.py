import numpy as np
import pytest

from benchmarks.fields import gaussian_fields
from benchmarks.public_data import locations
from geostat_plugin.engine import Grid, Model, Samples, detect_abrupt_change
from geostat_plugin.engine.detection.bank import ModelBank
from geostat_plugin.engine.detection.detect import Detector
from geostat_plugin.engine.detection.excursions import Excursions, find_highs
from geostat_plugin.engine.detection.power import detection_power
from geostat_plugin.engine.detection.refit import variogram_avoiding
from geostat_plugin.engine.detection.sensitivity import sensitivity_of
from geostat_plugin.engine.detection.settings import DetectionSettings
from geostat_plugin.engine.detection.survey import Survey
from geostat_plugin.engine.detection.threshold import calibrated_threshold
from geostat_plugin.engine.detection.wombling import corner_grid, womble
from geostat_plugin.engine.fitting.likelihood import Likelihood
from geostat_plugin.engine.runtime.progress import SILENT
from geostat_plugin.engine.simulation.points import simulate_points
from tests.known import kinds, simulated

TEXT = "exponential(sill=1, scale=0.1)"
MODEL = Model.parse(TEXT)
UNIT = Grid.from_bounds((0, 0, 1, 1), 1 / 30)


def with_jump(samples, size):
    return samples.with_values(samples.values + size * (samples.xy[:, 0] < 0.4))


def significant(detection):
    return [zone for zone in detection.zones if zone.significant]


@pytest.mark.parametrize("neighbours", [0, 16])
def test_the_calibrated_threshold_holds_its_level_on_new_fields(neighbours):
    random = np.random.default_rng(1)
    survey = Survey(random.random((100, 2)), UNIT, neighbours=neighbours)
    threshold = calibrated_threshold(survey, MODEL, simulations=2000)
    highs = find_highs(
        survey, MODEL, gaussian_fields(TEXT, survey.xy, 3000, random), threshold, False, SILENT
    )
    assert 13 < threshold < 16
    assert Excursions(highs, UNIT).alarms(threshold, 0.05) / 3000 == pytest.approx(0.05, abs=0.015)


def test_simulated_fields_get_the_very_zones_that_data_get():
    samples = with_jump(simulated(TEXT, 100), 3)
    found = detect_abrupt_change(samples, UNIT, MODEL, alpha=0.01)
    highs = find_highs(Survey(samples.xy, UNIT), MODEL, samples.values[:, None], 5, False, SILENT)
    p_values = np.sort(Excursions(highs, UNIT).zones(found.threshold)[2])
    assert len(p_values) > 2
    np.testing.assert_allclose(p_values, [zone.p_value for zone in found.zones], rtol=1e-4)


def test_the_bank_picks_its_likeliest_model():
    samples = simulated("nugget(0.2) + exponential(sill=1, scale=0.1)", 60)
    bank, likelihood = ModelBank(Survey(samples.xy, UNIT)), Likelihood(samples)
    choice = bank.fit(samples.values[:, None]).plain
    best = bank.models[choice.model[0]].rescaled(variance=choice.sill[0])
    assert likelihood.deviance(best) - likelihood.fit(Model.parse("exponential()")).deviance < 0.7


def test_the_default_finds_a_jump_and_describes_it():
    samples = with_jump(simulated(TEXT, 150), 4)
    found = detect_abrupt_change(samples, simulations=200)
    zone = significant(found)[0]
    assert abs(zone.peak[0] - 0.4) < 0.08
    assert abs(zone.direction - 270) < 60
    assert zone.step == pytest.approx(4, abs=1.3)
    assert not zone.single_sample
    assert found.model.sill == pytest.approx(1, abs=0.5)
    assert found.rounds[0].model.sill > 2 * found.model.sill
    assert ((found.outlines > 0) >= (found.excursion == 2)).all()
    assert (found.outlines > 0).sum() > (found.excursion == 2).sum()
    reordered = detect_abrupt_change(samples.take(np.arange(150)[::-1]), simulations=200)
    assert (reordered.threshold, len(reordered.zones)) == (found.threshold, len(found.zones))


def test_the_default_is_quiet_on_nothing_and_powerful_on_a_jump():
    random = np.random.default_rng(2)
    xy = random.random((100, 2))
    detector = Detector(
        Samples(xy, xy[:, 0]), Grid.around(xy, 0.04), DetectionSettings(simulations=100)
    )
    fields = gaussian_fields(TEXT, xy, 30, random).T
    assert sum(bool(significant(detector.detect(z))) for z in fields[:20]) <= 3
    assert (
        sum(bool(significant(detector.detect(z + 2.5 * (xy[:, 0] < 0.4)))) for z in fields[20:])
        >= 5
    )


def test_close_pairs_of_a_clustered_survey_show_the_nugget():
    xy = locations("jura_train")
    values = gaussian_fields(
        "nugget(0.1) + exponential(sill=0.9, scale=450)", xy, 1, np.random.default_rng(0)
    )[:, 0]
    found = detect_abrupt_change(Samples(xy, values), Grid.around(xy, 120), simulations=100)
    assert 0.04 < found.model.nugget < 0.25
    assert not significant(found)


def test_skewed_values_are_tested_as_normal_scores():
    fields = [simulated(TEXT, 100, seed) for seed in range(4)]
    fields = [field.with_values(np.exp(field.values)) for field in fields]
    guarded, bare = (
        [detect_abrupt_change(field, UNIT, simulations=100, normal_scores=when) for field in fields]
        for when in ("automatic", "never")
    )
    assert all("SkewGuard" in kinds(found.notes) for found in guarded)
    assert sum(bool(significant(found)) for found in guarded) <= 1
    assert all("SkewUnguarded" in kinds(found.notes) for found in bare)
    assert sum(bool(significant(found)) for found in bare) >= 3
    assert detect_abrupt_change(fields[0], UNIT, MODEL, alpha=0.01).normal_scores is None


def test_skew_that_a_jump_causes_does_not_hide_the_jump():
    field = simulated(TEXT, 120)
    corner = field.with_values(field.values + 6 * (field.xy.sum(axis=1) < 0.6))
    found = detect_abrupt_change(corner, UNIT, simulations=200)
    assert corner.skewness > 0.8
    assert found.normal_scores is None
    on_boundary = np.abs(UNIT.centres(np.arange(found.excursion.size)).sum(axis=1) - 0.6) < 0.02
    assert (found.excursion.ravel()[on_boundary] == 2).mean() > 0.3


def test_a_zone_around_one_bad_sample_is_flagged():
    samples = simulated(TEXT, 150)
    values, middle = samples.values.copy(), np.hypot(*(samples.xy - 0.5).T).argmin()
    values[middle] += 9
    zones = significant(detect_abrupt_change(samples.with_values(values), UNIT, MODEL))
    assert zones
    assert all(zone.single_sample for zone in zones)


@pytest.mark.parametrize("fit", ["published-a", "published-b"])
def test_refitting_away_from_the_zones_deflates_the_variogram(fit):
    found = detect_abrupt_change(
        with_jump(simulated(TEXT, 150), 6), UNIT, fit=fit, simulations=200, normal_scores="never"
    )
    first, last = (r.model.variogram(0.3) for r in (found.rounds[0], found.rounds[-1]))
    assert last < 0.7 * first
    assert abs(significant(found)[0].peak[0] - 0.4) < 0.1


def test_only_pairs_that_cross_the_mask_are_dropped():
    samples = simulated(TEXT, 80)
    wall = np.zeros(UNIT.shape, dtype=bool)
    wall[:, 12] = True
    found = variogram_avoiding(samples, UNIT, wall, 0, SILENT)
    x, apart = samples.xy[:, 0], np.hypot(*(samples.xy[:, None] - samples.xy).T)
    same_side = np.outer(x < 0.4, x < 0.4) | np.outer(x > 13 / 30, x > 13 / 30)
    assert found.pairs.sum() == np.triu(same_side & (apart <= apart.max() / 2), 1).sum()


def test_the_preview_rule_is_marked():
    found = detect_abrupt_change(simulated(TEXT, 100), UNIT, MODEL, threshold="integral-range")
    assert 1 - found.alpha == pytest.approx(0.996782, abs=1e-6)
    assert "PreviewThreshold" in kinds(found.notes)


def test_the_visible_jump_has_the_power_that_it_claims():
    samples = simulated(TEXT, 100)
    found = detect_abrupt_change(samples, UNIT, MODEL, alpha=0.001)
    power = detection_power(
        samples.xy, UNIT, MODEL, sensitivity_of(found, samples).jump, alpha=0.001
    ).power
    assert np.median(power) == pytest.approx(0.8, abs=0.01)


@pytest.mark.parametrize(
    "text", ["nugget(0.2) + exponential(sill=1, range=0.3)", "power(slope=2, exponent=1.2)"]
)
def test_large_surveys_are_simulated_with_the_right_variogram(text):
    model, xy = Model.parse(text), np.random.default_rng(0).random((900, 2))
    values = simulate_points(model, xy, 1500, np.random.default_rng(1), exact_up_to=100)
    nearest = np.hypot(*(xy[:200, None] - xy).T).argsort(axis=0)[[1, 30, 400]]
    for others in nearest:
        found = np.mean((values[:200] - values[others]) ** 2, axis=1) / 2
        assert np.mean(found / model.variogram_at(*(xy[:200] - xy[others]).T)) == pytest.approx(
            1, abs=0.04
        )


def test_wombling_marks_the_steepest_share_with_each_field_s_part():
    grid = Grid.from_bounds((0, 0, 1, 1), 1 / 40)
    x, y = corner_grid(grid).centres().T.reshape(2, 41, 41)
    ramp = np.tanh(25 * (x - 0.3)) * (1 + y / 100)
    (barrier,) = womble(ramp[None], grid).barriers
    assert (barrier.area, barrier.direction) == pytest.approx((0.05, 90), rel=0.01)
    both = womble(np.array([ramp, 1000 * y]), grid, combination="mahalanobis", angle=30)
    assert np.flatnonzero(both.labels.any(axis=0)).tolist() == [11, 12]
    assert both.barriers[0].shares[0] > 0.95
