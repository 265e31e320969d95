"""A simulated harvest, whose faults and true yield are known."""

import numpy as np
import pytest

from benchmarks.harvest import FILE, SWATH, harvest, true_yield
from geostat_plugin.engine import Samples, clean_tracks, krige

WITHIN_THE_FIELD = np.mgrid[20:340:10, 30:420:10].reshape(2, -1).T.astype(float)


@pytest.fixture(scope="module", params=[0, 1])
def log(request):
    return harvest(request.param)


@pytest.fixture(scope="module")
def cleaned(log):
    return clean_tracks(log.xy, log.crop, log.seconds)


def test_the_shipped_file_is_the_generators():
    shipped, made = FILE.read_text().splitlines(), harvest().text().splitlines()
    assert shipped[0] == made[0]
    gaps = np.loadtxt(shipped[1:], delimiter=",") - np.loadtxt(made[1:], delimiter=",")
    # Another numpy may round a last digit the other way.
    assert (np.abs(gaps) <= (1.1e-6, 1.1e-6, 0, 0.011, 0.011)).all()


@pytest.mark.parametrize(
    ("fault", "reason"),
    [("turn", "turn"), ("overlap", "overlap"), ("spike", "value"), ("dropout", "value")],
)
def test_each_fault_is_flagged_under_its_name(log, cleaned, fault, reason):
    faulty = log.faults == fault
    assert faulty.sum() >= 15
    assert not cleaned.keep[faulty].any()
    assert np.mean(cleaned.reason[faulty] == reason) > 0.8


def test_the_ramps_go_and_the_sound_readings_stay(log, cleaned):
    sound, share_of_truth = log.faults == "", log.crop / true_yield(log.xy)
    on_a_ramp = sound & (share_of_truth < 0.7)
    assert on_a_ramp.sum() > 60
    assert np.mean(cleaned.keep[on_a_ramp]) < 0.05
    assert np.mean(cleaned.keep[sound]) > 0.93
    assert cleaned.swath == pytest.approx(SWATH, rel=0.05)


def test_the_map_is_nearer_the_truth_than_the_readings_are(log, cleaned):
    xy, crop = log.xy[cleaned.keep], log.crop[cleaned.keep]
    found = krige(Samples(xy, crop), WITHIN_THE_FIELD)
    errors = found.estimate - true_yield(WITHIN_THE_FIELD)
    assert np.sqrt(np.mean(errors**2)) < 0.6 * np.std(crop - true_yield(xy))
    assert np.mean(np.abs(errors) < 1.96 * found.std_error) > 0.9
