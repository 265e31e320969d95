"""The way round a numpy that has no BLAS, and round its 32-bit integers on Windows."""

import os
import subprocess
import sys
import threading

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.fields import survey
from geostat_plugin.engine import (
    Grid,
    Model,
    Samples,
    cross_validate,
    detect_abrupt_change,
    krige,
    simulate,
)
from geostat_plugin.engine.kriging import patches
from geostat_plugin.engine.runtime import direct_algebra, matrices
from geostat_plugin.engine.runtime.direct_algebra import DirectAlgebra
from geostat_plugin.engine.runtime.plain_algebra import PlainAlgebra
from tests.windows import shorten_integers

MODEL = Model.parse("nugget(0.1) + exponential(sill=1, scale=1000)")
GRID = Grid(0, 10_000, 250, 40, 40)
LAYOUTS = {
    "rows": lambda a: a,
    "columns": lambda a: np.swapaxes(np.swapaxes(a, -1, -2).copy(), -1, -2),
    "part": lambda a: np.pad(a, 2)[(slice(2, -2),) * a.ndim],
    "strided": lambda a: np.repeat(a, 2, axis=-1)[..., ::2],
    "backwards": lambda a: np.flip(np.flip(a).copy()),
}


@pytest.fixture(scope="module", params=[DirectAlgebra, PlainAlgebra])
def algebra(request):
    return request.param()


@pytest.fixture
def _each_algebra(algebra, monkeypatch):
    monkeypatch.setattr(matrices, "scipy_algebra", lambda: algebra)


def through_scipy(algebra, act):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(matrices, "THROUGH_SCIPY", True)
        patch.setattr(matrices, "scipy_algebra", lambda: algebra)
        return act()


@given(
    st.tuples(*[st.sampled_from([1, 7, 40, 130])] * 3),
    st.sampled_from([((), ()), ((3,), ()), ((), (2,)), ((1,), (3,)), ((2, 1), (3,)), ((0,), ())]),
    st.tuples(*[st.sampled_from(list(LAYOUTS))] * 2),
    st.tuples(*[st.sampled_from([np.float32, np.float64, bool])] * 2),
)
def test_products_of_any_layout(algebra, sizes, stacks, layouts, kinds):
    random = np.random.default_rng(0)
    first, second = (
        LAYOUTS[layout](random.integers(-3, 4, (*stack, *shape)).astype(kind))
        for shape, stack, layout, kind in zip((sizes[:2], sizes[1:]), stacks, layouts, kinds)
    )
    found = through_scipy(algebra, lambda: matrices.product(first, second))
    assert found.dtype == (first @ second).dtype
    np.testing.assert_array_equal(found, first @ second)


@pytest.mark.parametrize("size", [1, 5, 80, 150])
@pytest.mark.parametrize(("given", "kept"), [("f4", "f4"), ("f8", "f8"), ("i4", "f8")])
@pytest.mark.usefixtures("_each_algebra")
def test_a_whitener_keeps_the_precision_of_its_stack(size, given, kept):
    roots = np.random.default_rng(0).integers(-3, 4, (3, size, 2 * size))
    stack = (roots @ roots.transpose(0, 2, 1)).astype(given)
    whitener = matrices.invert_lower(matrices.cholesky(stack))
    assert whitener.dtype == kept
    off = whitener @ stack @ whitener.transpose(0, 2, 1) - np.eye(size)
    assert np.abs(off).max() < 100 * np.finfo(kept).eps


@pytest.mark.parametrize("size", [1, 30, 150])
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.usefixtures("_each_algebra")
def test_the_inverse_of_a_triangle_of_any_layout(size, layout):
    lower = np.tril(np.random.default_rng(0).uniform(size=(2, size, size))) + 9 * np.eye(size)
    found = matrices.invert_lower(LAYOUTS[layout](lower))
    np.testing.assert_allclose(found, np.linalg.inv(lower), atol=1e-14)
    lower[1, -1, -1] = 0
    with pytest.raises(np.linalg.LinAlgError):
        matrices.invert_lower(LAYOUTS[layout](lower))


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.usefixtures("_each_algebra")
def test_factors_solutions_and_eigenvectors(monkeypatch, layout):
    monkeypatch.setattr(matrices, "THROUGH_SCIPY", True)
    roots = np.random.default_rng(0).normal(size=(3, 40, 60))
    stack = LAYOUTS[layout](roots @ roots.transpose(0, 2, 1))
    np.testing.assert_allclose(
        matrices.cholesky(np.tril(stack)), np.linalg.cholesky(stack), atol=1e-10
    )
    np.testing.assert_allclose(matrices.solve(stack, stack.sum(axis=2)), 1)
    values, vectors = matrices.eigenvectors(stack[0])
    np.testing.assert_allclose(vectors * values @ vectors.T, stack[0], atol=1e-9)
    with pytest.raises(np.linalg.LinAlgError):
        matrices.cholesky(stack - 50 * np.eye(40))
    with pytest.raises(np.linalg.LinAlgError):
        matrices.solve(np.ones((40, 40)), np.ones(40))


def test_other_threads_run_during_a_product(monkeypatch):
    monkeypatch.setattr(matrices, "THROUGH_SCIPY", True)
    square, stage, seen = np.ones((900, 900)), ["before"], []
    routine, entered = direct_algebra.find_routine("dgemm"), threading.Event()

    def watched(*arguments):
        stage[0] = "inside"
        entered.set()
        routine(*arguments)
        stage[0] = "after"

    monkeypatch.setattr(direct_algebra, "find_routine", lambda _: watched)
    monkeypatch.setattr(matrices, "scipy_algebra", DirectAlgebra)
    watcher = threading.Thread(target=lambda: entered.wait() and seen.append(stage[0]))
    # With no switching by the clock, only a call that lets go of the lock lets the watcher in.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)
    try:
        watcher.start()
        matrices.product(square, square)
        watcher.join()
    finally:
        sys.setswitchinterval(interval)
    assert seen == ["inside"]


def _results():
    small, large = Samples(*survey(120)), Samples(*survey(1500, "tracks"))
    targets = np.vstack([large.xy[::9], GRID.centres()])
    return [
        *(krige(large, targets, MODEL, neighbours=count).variance for count in (None, 20)),
        krige(large, GRID.centres()[::150], MODEL, block=1500).estimate,
        krige(small, GRID, MODEL).estimate,
        cross_validate(large, MODEL).estimate,
        *simulate(large, GRID, 2, MODEL),
        detect_abrupt_change(small, GRID, MODEL, simulations=100).statistic,
    ]


@pytest.fixture(scope="module")
def usual():
    return _results()


def test_the_engine_gives_the_same_through_scipy(usual, algebra):
    for found, expected in zip(through_scipy(algebra, _results), usual):
        np.testing.assert_allclose(found, expected, atol=1e-4)


def test_the_engine_gives_the_same_with_32_bit_integers(usual, monkeypatch):
    shorten_integers(monkeypatch)
    short = patches.np
    assert short.arange(3).dtype == short.zeros(3).astype(patches.int).dtype == np.int32
    assert short.cumsum(np.ones(3, bool)).dtype == np.int32
    for found, expected in zip(_results(), usual):
        np.testing.assert_array_equal(found, expected)


def test_the_products_of_gsl_are_avoided():
    """QGIS's programs load it before any other BLAS."""
    code = "from geostat_plugin.engine.runtime.matrices import THROUGH_SCIPY as on; print(on)"
    environment = {**os.environ, "LD_PRELOAD": "libgslcblas.so.0"}
    said = subprocess.run(
        [sys.executable, "-c", code], env=environment, capture_output=True, check=True
    )
    assert said.stdout.strip() == b"True"
