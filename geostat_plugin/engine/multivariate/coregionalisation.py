"""The linear model of coregionalisation: shared structures, each with a matrix of sills.

Cᵢⱼ(h) = Σₛ Bₛ[i, j]·ρₛ(h),   valid if no matrix Bₛ has a negative eigenvalue

Source: Chilès and Delfiner (1999).
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..kriging.observations import Observations
from ..runtime.errors import NeedsSill
from ..runtime.matrices import diagonal
from ..survey.samples import Samples
from ..variogram.model import Model
from ..variogram.structure import Structure, given
from ..variogram.treatment import UNTREATED, Treatment
from .errors import BadSills, InvalidSills


@dataclass(frozen=True, eq=False)
class Coregionalisation:
    """The joint model of several variables: shared structures, each with a matrix of sills.

    Parameters
    ----------
    structures : their own sills are not used
    sills : shape (1 + structures, variables, variables), the nugget's matrix first
    error : the variance of measurement error of the first variable, the one that is mapped
    treatment : that of its ``Model``

    Examples
    --------
    >>> from geostat_plugin.engine import Coregionalisation, Model
    >>> model = Model.parse("nugget(1) + spherical(sill=3, range=30)")
    >>> Coregionalisation.parse(model, "1 0; 0 1 | 3 2; 2 3", 2).correlation(1)
    0.5
    """

    structures: tuple[Structure, ...]
    sills: np.ndarray
    error: float = 0.0
    treatment: Treatment = UNTREATED

    def __post_init__(self) -> None:
        if not all(s.kind.bounded for s in self.structures):
            raise NeedsSill
        spread = np.sqrt(np.maximum(np.abs(diagonal(self.sills)).sum(axis=0), 1e-300))
        for term, matrix in enumerate(self.sills, 1):
            if np.linalg.eigvalsh(matrix / np.outer(spread, spread))[0] < -1e-9:
                raise InvalidSills(term)

    @classmethod
    def parse(cls, model: Model | None, sills: str, variables: int) -> Coregionalisation:
        """From the first variable's model, and matrices apart by | with rows apart by ;."""
        terms = 1 + len(model.structures) if model else 2
        try:
            rows = [[row.split() for row in matrix.split(";")] for matrix in sills.split("|")]
            matrices = np.array([[[float(x) for x in row] for row in m] for m in rows], dtype=float)
        except ValueError:
            raise BadSills(terms, variables) from None
        if not (
            model is not None
            and model.is_complete
            and matrices.shape == (terms, variables, variables)
            and np.isfinite(matrices).all()
            and np.allclose(matrices, matrices.transpose(0, 2, 1), 1e-9, 0)
            and np.allclose(matrices[:, 0, 0], direct_sills(model), 1e-6, 0)
        ):
            raise BadSills(terms, variables)
        return cls(model.structures, matrices, given(model.error), model.treatment)

    @property
    def sills_text(self) -> str:
        return " | ".join(
            "; ".join(" ".join(map(repr, row)) for row in m) for m in self.sills.tolist()
        )

    def direct(self, variable: int = 0) -> Model:
        nugget, *sills = self.sills[:, variable, variable].tolist()
        structures = tuple(replace(s, sill=sill) for s, sill in zip(self.structures, sills))
        return (
            Model(structures, nugget)
            if variable
            else Model(structures, nugget, self.error, self.treatment)
        )

    def correlation(self, variable: int) -> float:
        """Of the first variable with the one of this index."""
        total = self.sills.sum(axis=0)
        return float(total[0, variable] / np.sqrt(total[0, 0] * total[variable, variable]))


def direct_sills(model: Model) -> list[float]:
    return [given(model.nugget), *(given(s.sill) for s in model.structures)]


class CoObservations(Observations):
    """Several variables' samples, stacked, to predict the variable numbered ``target``.

    ``drift`` has a row for each variable; by default each has a mean of its own.
    """

    are_points = False

    def __init__(
        self,
        sets: list[Samples],
        model: Coregionalisation,
        drift: np.ndarray | None = None,
        target: int = 0,
    ) -> None:
        self.variable = np.repeat(np.arange(len(sets)), [len(samples) for samples in sets])
        self._sills, self._target = model.sills, target
        self._shapes = [Model((replace(s, sill=1.0),)) for s in model.structures]
        xy, values, errors = (
            np.concatenate([getattr(s, name) for s in sets]) for name in ("xy", "values", "errors")
        )
        stacked = Samples(xy, values, errors, "keep").in_space(sets[0].space)
        rows = np.eye(len(sets)) if drift is None else drift
        super().__init__(stacked, replace(model.direct(target), error=0.0), rows[self.variable])
        self.errors = self.errors + model.error * (self.variable == 0)
        (order,) = self.variables
        self.variables = [order[self.variable[order] == index] for index in range(len(sets))]

    def among(self, members: np.ndarray) -> np.ndarray:
        xy, site, pairs = (
            self.xy[members],
            self.site[members],
            np.ix_(*[self.variable[members]] * 2),
        )
        covariance = self._sills[0][pairs] * (site[:, None] == site)
        for shape, sills in zip(self._shapes, self._sills[1:]):
            covariance += sills[pairs] * shape.covariance(xy, xy)
        diagonal(covariance)[...] += self.errors[members]
        return covariance

    def to_points(self, members: np.ndarray, xy: np.ndarray) -> np.ndarray:
        covariance = np.zeros((len(xy), len(members)))
        for shape, sills in zip(self._shapes, self._sills[1:, self._target]):
            covariance += sills[self.variable[members]] * shape.covariance(xy, self.xy[members])
        return covariance

    def shared_nugget(self, members: np.ndarray) -> np.ndarray:
        return self._sills[0, self._target, self.variable[members]]
