"""Chooses how a survey is kriged, by its size. Every route stands for kriging from all points."""

from __future__ import annotations

from numbers import Integral

from ..runtime.errors import BeyondLimits, SystemTooLarge
from .around_trend import ResidualRoute, TrendRoute
from .direct import DirectRoute
from .local import LocalSystem, MeanSystem
from .observations import Observations
from .repeats import RepeatsRoute
from .route import Method, Route
from .search import MAX_NEIGHBOURS, Neighbours, Search

# One matrix of this size takes 800 megabytes.
MAX_SYSTEM = 10_000


def check_neighbours(count: int, neighbours: Neighbours) -> None:
    if neighbours is None or isinstance(neighbours, Search):
        return
    if (
        not isinstance(neighbours, Integral)
        or neighbours < 0
        or MAX_NEIGHBOURS < neighbours < count
    ):
        raise BeyondLimits("neighbours", neighbours, 0, MAX_NEIGHBOURS)
    if count > MAX_SYSTEM and not 0 < neighbours < count:
        raise SystemTooLarge(count, MAX_SYSTEM)


def route_for(
    observations: Observations, neighbours: Neighbours, method: Method = LocalSystem
) -> Route:
    """``neighbours`` is None for the automatic neighbourhood, 0 for all the samples, the exact
    number of nearest ones, or a ``Search``.
    """
    check_neighbours(len(observations), neighbours)
    if neighbours is not None or len(observations) <= observations.all_up_to:
        return DirectRoute(observations, neighbours or 0, method)
    if observations.has_repeats:
        return RepeatsRoute(observations, lambda merged: route_for(merged, None, method))
    if method is MeanSystem:
        return TrendRoute(observations)
    # A known mean leaves no trend to fit, and a model without a sill no mean.
    if observations.drift.shape[1] == (0 if observations.model.is_bounded else 1):
        return DirectRoute(observations, None, method)
    # A spline needs a plane in every patch, and dips have no level to share.
    if observations.model.order or observations.levels is not None:
        return DirectRoute(observations, None, method)
    return ResidualRoute(observations, method)


def one_system(route: Route) -> DirectRoute | None:
    """The route itself, if it draws on all the samples at once."""
    return route if isinstance(route, DirectRoute) and route.uses_all else None
