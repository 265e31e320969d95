"""Dips as a geologist reads them: an angle below the horizontal, and its direction."""

from __future__ import annotations

import copy

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.errors import NotAboveZero
from .dips import Dips
from .samples import Samples
from .support_messages import BadDips, DipsSkipped


def with_dips(
    samples: Samples,
    xy: ArrayLike,
    dips: ArrayLike,
    directions: ArrayLike,
    error: ArrayLike = 2.0,
    *,
    apparent: bool = False,
    length: float | None = None,
) -> Samples:
    """The same heights with measured dips of their surface, for ``krige`` and ``krige_slopes``.

    Parameters
    ----------
    samples : heights, in the units of the coordinates, and rising upwards
    xy : of the dips, shape (k, 2). Rows with NaN are skipped.
    dips : in degrees below the horizontal, shape (k,)
    directions : in which the surface goes down, in degrees clockwise from north
    error : the standard deviation of a dip, in degrees
    apparent : each was measured along its direction only, and says nothing across it
    length : over which each dip holds. Only a model without any smooth structure needs it.

    Examples
    --------
    >>> from geostat_plugin.engine import Model, Samples, krige, with_dips
    >>> boreholes = Samples([(0, 0), (0, 10)], [50, 50])
    >>> both = with_dips(boreholes, [(0, 5)], [45], [90], 0)
    >>> model = Model.parse("gaussian(sill=1e4, range=900)")
    >>> krige(both, [(10, 5)], model).estimate.round().tolist()
    [40.0]
    """
    if length is not None and not 0 < length < np.inf:
        raise NotAboveZero("dip_length", length)
    try:
        table = np.column_stack([xy, *np.broadcast_arrays(dips, directions, error)]).astype(float)
    except ValueError:
        raise BadDips from None
    known = np.isfinite(table[:, :4]).all(axis=1)
    if table.shape[1] != 5 or not known.any():
        raise BadDips
    table = table[known][np.lexsort(table[known].T)]
    dip, direction, spread = np.radians(table[:, 2:].T)
    if not ((np.abs(dip) < np.pi / 2) & (spread >= 0)).all():
        raise BadDips
    down = np.column_stack([np.sin(direction), np.cos(direction)])
    along = table[:, :2], down, -np.tan(dip), (spread / np.cos(dip) ** 2) ** 2
    across = table[:, :2], down[:, ::-1] * (1, -1), 0 * dip, (spread / np.cos(dip)) ** 2
    both = copy.copy(samples)
    rows = [along] if apparent else [along, across]
    places, headings, slopes, errors = map(np.concatenate, zip(*rows))
    both.dips = Dips(places, headings, slopes, errors, length)
    both.notes += () if known.all() else (DipsSkipped(int((~known).sum())),)
    return both
