import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geostat_plugin.engine import GeostatError, Model, Samples, Search, cross_validate, krige
from geostat_plugin.engine.interpolation.kriger import Kriger
from geostat_plugin.engine.interpolation.setup import Setup
from geostat_plugin.engine.kriging.search import OutOfReach
from geostat_plugin.engine.kriging.supports import Area
from tests.known import SIX, SIX_MODEL, at, simulated, square

TURNED = Model.parse("nugget(0.1) + exponential(sill=1, range=0.5, azimuth=70, ratio=0.4)")


def test_exact_values():
    assert at(SIX, SIX_MODEL, neighbours=Search(4)) == pytest.approx(
        (11.011967, 2.485337), abs=1e-6
    )
    four = Search(sectors=4, count=1)
    assert at(SIX, SIX_MODEL, neighbours=four) == pytest.approx((12.243832, 2.378395), abs=1e-6)


def test_a_sector_holds_its_first_edge_and_an_empty_one_stays_empty():
    samples = Samples([(0, 1), (1, 1), (2, 0), (0, -3), (0, -4)], [1, 100, 2, 6, 100])
    options = {"neighbours": Search(sectors=4, count=1), "method": "idw", "power": 0}
    assert at(samples, SIX_MODEL, (0, 0), **options)[0] == pytest.approx(3)


@settings(max_examples=12)
@given(st.integers(0, 99), st.sampled_from([1, 4, 8]), st.sampled_from([None, 0.15, 0.6]))
def test_each_target_is_kriged_from_just_its_own_samples(seed, sectors, radius):
    generator = np.random.default_rng(seed)
    samples = Samples(generator.random((120, 2)), generator.normal(size=120))
    places, search = generator.uniform(-0.1, 1.1, (5, 2)), Search(radius, sectors)
    found = krige(samples, places, TURNED, neighbours=search).estimate
    for place, estimate in zip(places, found):
        lags = (samples.xy - place) @ (1j, 1) * np.exp(-1j * np.radians(70))
        lags = lags.real + 1j * lags.imag / 0.4
        order = np.argsort(abs(lags))
        order = order[abs(lags[order]) <= (radius or 99)]
        sector = np.angle(lags[order]) % (2 * np.pi) // (2 * np.pi / sectors)
        own = np.concatenate([order[sector == k][: search.each] for k in range(sectors)])
        wanted = at(samples.take(own), TURNED, place)[0] if len(own) >= 3 else np.nan
        assert estimate == pytest.approx(wanted, nan_ok=True)


def test_places_out_of_reach_are_counted_and_a_trend_needs_more_samples():
    found = krige(SIX, [(2, 2), (20, 2), (30, 2)], SIX_MODEL, neighbours=Search(4))
    assert np.isnan(found.variance).tolist() == [False, True, True]
    assert OutOfReach(2) in found.notes
    assert np.isnan(at(SIX, SIX_MODEL, neighbours=Search(4), trend=1)[0])
    kriger = Kriger(SIX, Setup(SIX_MODEL, Search(4)))
    means = [kriger.predict_mean(Area([[square(x, 1.5, 1)]])).estimate[0] for x in (1.5, 20)]
    assert means == pytest.approx([11, np.nan], abs=0.1, nan_ok=True)


def test_validation_leaves_each_sample_out_of_its_own_search():
    samples = simulated(str(TURNED), 60)
    wide = cross_validate(samples, TURNED, neighbours=Search(1e9))
    assert wide.estimate == pytest.approx(cross_validate(samples, TURNED).estimate)
    with pytest.raises(GeostatError, match="larger one"):
        cross_validate(samples, TURNED, neighbours=Search(1e-9))


def test_the_outline_is_the_models_ellipse():
    rim, *edges = Search(2, 4).outline(TURNED, 9)
    assert sorted(np.hypot(*edge[1]) for edge in edges) == pytest.approx([0.8, 0.8, 2, 2])
    assert np.degrees(np.arctan2(*rim[0])) == pytest.approx(70)


@pytest.mark.parametrize("bad", [{"radius": 0}, {"sectors": 6}, {"count": 0}, {"count": 2}])
def test_bad_searches_are_refused(bad):
    with pytest.raises(GeostatError, match="cannot be"):
        Search(**bad)
