"""Small cases with published or independently computed answers."""

from pathlib import Path

import numpy as np

from benchmarks.fields import gaussian_fields
from benchmarks.public_data import locations, table
from geostat_plugin.engine import Model, Samples, krige

MEUSE_TEXT = "nugget(0.05) + spherical(sill=0.59, range=900)"
MEUSE_MODEL = Model.parse(MEUSE_TEXT)

SIX_SITES = np.array([(0, 0), (4, 0), (0, 3), (6, 5), (3, 7), (8, 1)], dtype=float)
SIX = Samples(SIX_SITES, [10, 14, 9, 20, 15, 17])
SIX_MODEL = Model.parse("nugget(1) + spherical(sill=3, range=10)")
SMOOTH_MODEL = Model.parse("nugget(1) + gaussian(sill=3, scale=5)")

EIGHT = Samples(
    [
        (0.1, 0.2),
        (0.4, 0.1),
        (0.8, 0.25),
        (0.2, 0.6),
        (0.55, 0.5),
        (0.9, 0.7),
        (0.35, 0.9),
        (0.7, 0.85),
    ],
    [2.1, 1.7, -0.4, 2.6, 0.3, -0.9, 1.9, -0.2],
)


def gstat(name):
    """Answers written by gstat/make_answers.R."""
    return np.genfromtxt(Path(__file__).parent / "gstat" / f"{name}.csv", delimiter=",", names=True)


def gstat_targets():
    answers = gstat("kriging")
    return np.column_stack([answers["x"], answers["y"]])


def lookup(xy, values):
    """A covariate that is known at these places."""
    return lambda at: np.asarray(values)[np.abs(at[:, None] - xy).sum(axis=2).argmin(axis=1)]


def meuse_covariates(classes=False):
    rows = [table("meuse"), gstat("kriging")]
    dist, flood = (np.concatenate([r[name] for r in rows]) for name in ("dist", "ffreq"))
    columns = [np.sqrt(dist), flood == 2, flood == 3][: 3 if classes else 1]
    return lookup(np.vstack([locations("meuse"), gstat_targets()]), np.column_stack(columns))


def simulated(text, count, seed=0):
    """Uniform points on the unit square, with values drawn from a model."""
    random = np.random.default_rng(seed)
    xy = random.random((count, 2))
    return Samples(xy, gaussian_fields(text, xy, 1, random)[:, 0])


def kinds(notes):
    return {type(note).__name__ for note in notes}


def square(west, south, side=4):
    return np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * side + (west, south)


def at(samples, model, place=(2, 2), **settings):
    """The estimate and its variance at one place."""
    found = krige(samples, [place], model, **settings)
    return found.estimate[0], found.variance[0]
