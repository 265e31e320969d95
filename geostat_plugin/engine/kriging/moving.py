"""The products [k B]'K⁻¹[k B] that kriging needs, over each target's own neighbours.

Targets that lie close together share most of their neighbours. Those are factored once for a run
of targets, and each target is then left with a system of the few that are its own.
"""

from __future__ import annotations

from contextlib import suppress

import numpy as np

from ..runtime.errors import SingularSystem
from ..runtime.matrices import cholesky, diagonal, invert_lower, product, transpose
from ..runtime.workers import batches
from ..survey.partition import RUN, in_runs
from .factor import JITTERS, SMALLEST_PIVOT, whiten_columns

# Two megabytes, which stay in the processor's cache.
_NUMBERS_AT_ONCE = 1 << 18
# Unless one neighbour in this many is shared, picking out the rest costs more than it saves.
_WORTH_SHARING = 3


def own_products(
    covariance: np.ndarray, to_targets: np.ndarray, columns: np.ndarray, chosen: np.ndarray
) -> tuple[np.ndarray, float]:
    """The products, of shape (m, 1 + q, 1 + q), and the variance added to K to get them.

    ``covariance`` is (n, n), ``to_targets`` (m, n) and ``columns`` (n, q). ``chosen`` holds each
    target's neighbours among the n samples.
    """
    variance = float(diagonal(covariance).max())
    used = np.zeros(to_targets.shape, dtype=bool)
    used.ravel()[chosen + len(covariance) * np.arange(len(chosen))[:, None]] = True
    used = in_runs(used)
    shared = int(used.all(axis=1).sum(axis=1).min())
    for jitter in JITTERS:
        stable = covariance + jitter * variance * np.eye(len(covariance)) if jitter else covariance
        floor = 1000 * SMALLEST_PIVOT * variance
        with suppress(np.linalg.LinAlgError):
            if _WORTH_SHARING * shared > chosen.shape[1]:
                found = _by_runs(stable, in_runs(to_targets), columns, used, shared, floor)
            else:
                found = _one_by_one(stable, to_targets, columns, chosen, floor)
            return found[: len(chosen)], jitter * variance
    raise SingularSystem


def _products(bordered: np.ndarray, size: int, floor: float) -> np.ndarray:
    white, pivots = whiten_columns(bordered, size)
    if pivots.min(initial=np.inf) ** 2 <= floor:
        raise np.linalg.LinAlgError
    return product(white, transpose(white))


def _bordered(
    covariance: np.ndarray, members: np.ndarray, links: np.ndarray, columns: np.ndarray
) -> np.ndarray:
    """For each row of ``members``: their covariances, over their ``links`` and ``columns``."""
    count, targets = members.shape[1], links.shape[1]
    size = count + targets + columns.shape[1]
    bordered = np.zeros((len(members), size, size))
    bordered[:, :count, :count] = covariance.take(
        (members * len(covariance))[:, :, None] + members[:, None]
    )
    bordered[:, count : count + targets, :count] = np.take_along_axis(
        links, members[:, None], axis=2
    )
    bordered[:, count + targets :, :count] = transpose(columns[members])
    return bordered


def _one_by_one(
    covariance: np.ndarray,
    to_targets: np.ndarray,
    columns: np.ndarray,
    chosen: np.ndarray,
    floor: float,
) -> np.ndarray:
    count = chosen.shape[1]
    return np.concatenate(
        [
            _products(
                _bordered(covariance, chosen[part], to_targets[part, None], columns), count, floor
            )
            for part in batches(len(chosen), _NUMBERS_AT_ONCE // (count + columns.shape[1]) ** 2)
        ]
    )


def _by_runs(
    covariance: np.ndarray,
    links: np.ndarray,
    columns: np.ndarray,
    used: np.ndarray,
    shared: int,
    floor: float,
) -> np.ndarray:
    """``used`` (runs, RUN, n) marks each target's neighbours, ``shared`` of which all have."""
    # The shared samples first, then the others that some target of the run uses.
    uses = used.sum(axis=1)
    members = np.argsort(-uses, axis=1, kind="stable")[:, : (uses > 0).sum(axis=1).max()]
    count, runs = members.shape[1], np.arange(len(members))[:, None]
    # Each member's covariances with the members, then with the targets, and its columns.
    rows = np.concatenate(
        [
            covariance.take((members * len(covariance))[:, :, None] + members[:, None]),
            transpose(links)[runs, members],
            columns[members],
        ],
        axis=2,
    )
    lower = cholesky(rows[:, :shared, :shared])
    if diagonal(lower).min() ** 2 <= floor:
        raise np.linalg.LinAlgError
    white = product(invert_lower(lower), rows[:, :shared, shared:])

    # What the shared ones explain of the others, the targets and the columns, and what they leave.
    explained = product(transpose(white), white)
    rest = -explained
    rest[:, :, : count - shared] += transpose(rows[:, shared:, shared:])

    picked = np.take_along_axis(used, members[:, None, shared:], axis=2)
    own, ends = _own_rows(picked, columns.shape[1])
    systems = _submatrices(rest, np.concatenate([own, ends]))
    # What each target's own neighbours explain is then what elimination takes off the corner.
    count = len(own)
    np.negative(_submatrices(explained, ends), out=systems[count:, count:])
    # Cholesky's factor, a column at a time for all the targets at once.
    for step in range(count):
        column = systems[step:, step]
        column -= np.einsum("ikt,kt->it", systems[step:, :step], systems[step, :step])
        if column[0].min() <= floor:
            raise np.linalg.LinAlgError
        column[1:] /= np.sqrt(column[0])
    white = systems[count:, :count]
    corner = np.einsum("ikt,jkt->ijt", white, white) - systems[count:, count:]
    corner = np.moveaxis(corner, -1, 0)
    return np.where(np.tri(len(ends), dtype=bool), corner, transpose(corner))


def _own_rows(picked: np.ndarray, columns: int) -> tuple[np.ndarray, np.ndarray]:
    """The rows (k, runs, RUN) of each target's unshared neighbours; then its own and columns'."""
    runs, _, others = picked.shape
    own = np.broadcast_to(np.arange(others), picked.shape)[picked].reshape(runs, RUN, -1)
    ends = np.empty((1 + columns, runs, RUN), dtype=np.intp)
    ends[0], ends[1:] = others + np.arange(RUN), others + RUN + np.arange(columns)[:, None, None]
    return np.moveaxis(own, -1, 0), ends


def _submatrices(matrices: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """From each run's matrix, the lower triangle of one for each target on its ``rows``.

    The targets are the last axis, along which numpy then runs: the shape is (k, k, targets).
    """
    runs, side, _ = matrices.shape
    # Flat indexes, which numpy takes far quicker than three index arrays.
    starts = ((np.arange(runs)[:, None] * side + rows) * side).reshape(len(rows), -1)
    rows, taken = rows.reshape(starts.shape), np.zeros((len(rows), *starts.shape))
    for row, start in enumerate(starts):
        matrices.take(start + rows[: row + 1], out=taken[row, : row + 1], mode="clip")
    return taken
