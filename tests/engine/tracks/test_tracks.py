"""Surveys that were driven in passes."""

import numpy as np
import pytest

from geostat_plugin.engine import GeostatError, Model, Samples, clean_tracks, krige
from geostat_plugin.engine.tracks.levelling import levelled
from geostat_plugin.engine.tracks.passes import find_passes
from tests.known import kinds

LANE, STEP = np.indices((24, 50)).reshape(2, -1)
# To and fro.
XY = np.column_stack([10.0 * LANE, 4.0 * np.where(LANE % 2, 49 - STEP, STEP)])
TARGETS = np.random.default_rng(5).uniform(0, (230, 196), (300, 2))


def truth(xy, stretch=(1, 1)):
    waves = np.random.default_rng(0)
    phases = xy * stretch @ waves.normal(0, 1 / 50, (2, 200)) + waves.uniform(0, 7, 200)
    return 8 + 0.1 * np.cos(phases).sum(axis=1)


def striped(stretch=(1, 1), offsets=0.5):
    random = np.random.default_rng(1)
    return truth(XY, stretch) + random.normal(0, offsets, 24)[LANE] + random.normal(0, 0.2, len(XY))


def test_passes_are_found_at_any_heading_and_in_any_order():
    random = np.random.default_rng(0)
    order, turned = random.permutation(len(XY)), XY @ [1, 1j] * np.exp(-0.5j)
    xy = np.column_stack([turned.real, turned.imag]) + random.normal(0, 0.1, XY.shape)
    found = find_passes(xy[order])
    assert (found.azimuth, found.spacing) == pytest.approx((np.degrees(0.5), 10), abs=0.5)
    assert len({*zip(found.number, LANE[order])}) == len(set(found.number)) == 24
    assert find_passes(random.random((900, 2))) is None
    assert find_passes(np.indices((30, 30)).reshape(2, -1).T * 1.0) is None


def test_offsets_are_filtered_and_the_text_repeats_that():
    found = krige(Samples(XY, striped()), TARGETS)
    assert np.std(found.estimate - truth(TARGETS)) < 0.25
    assert np.mean(np.abs(found.estimate - truth(TARGETS)) < 1.96 * found.std_error) > 0.9
    assert "OffsetsRemoved" in kinds(found.notes)
    again = krige(Samples(XY[::-1], striped()[::-1]), TARGETS, Model.parse(str(found.model)))
    np.testing.assert_allclose(again.estimate, found.estimate, rtol=1e-9)


def test_a_spike_is_pulled_in_only_at_the_end_of_a_pass():
    values, (end, middle) = (
        striped(),
        (np.flatnonzero((LANE == 8) & (s == STEP))[0] for s in (0, 25)),
    )
    usual = levelled(Samples(XY, values), None)
    values[[end, middle]] += 20
    found = levelled(Samples(XY, values), None)
    at_end, within = found.by_row(found.values - usual.values)[[end, middle]]
    assert at_end < 1 < 3 < within
    assert "SpikesPulledIn" in kinds(found.notes)


@pytest.mark.parametrize(("stretch", "azimuth"), [((2, 0.5), 0), ((0.5, 2), 90)])
def test_a_real_anisotropy_is_still_found(stretch, azimuth):
    structure = krige(Samples(XY, striped(stretch)), TARGETS).model.structures[0]
    assert structure.ratio < 0.67
    assert abs((structure.azimuth - azimuth + 90) % 180 - 90) < 20


def test_samples_are_left_alone_without_stripes_or_under_an_ordinary_model():
    for samples, model in (
        (Samples(XY, striped(offsets=0)), None),
        (Samples(XY, striped(), may_level=False), None),
        (Samples(XY, striped()), Model.parse("exponential()")),
    ):
        assert levelled(samples, model) is samples


def test_each_fault_gets_its_reason_and_sound_readings_are_kept():
    xy, values = XY.copy(), striped(offsets=0)
    xy[LANE == 23, 0] -= 8
    xy[120:123] = xy[119]
    xy[123:150] = XY[120:147]
    values[[320, 330, 420]] = 30, 0, np.nan
    found = clean_tracks(xy, values)
    assert (found.passes[STEP == 25] == np.arange(1, 25)).all()
    assert found.swath == 10
    assert found.reason[[121, 320, 330, 420, 1175]].tolist() == [
        *("speed", "value", "value", "missing", "overlap")
    ]
    assert not found.keep[(STEP < 2) | (STEP > 48)].any()
    assert (~found.keep[(STEP > 6) & (STEP < 43) & (LANE < 23)]).sum() == 6

    order = np.random.default_rng(0).permutation(len(xy))
    timed = clean_tracks(xy[order], values[order], order)
    assert np.array_equal(timed.reason, found.reason[order])
    with pytest.raises(GeostatError, match="time"):
        clean_tracks(xy[order], values[order])
