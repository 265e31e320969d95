"""The parameters that set how often a test may raise a false alarm."""

from __future__ import annotations

from ...gis.translation import tr
from ..framework.declare import (
    Parameter,
    advanced,
    number,
    switch,
)
from ..framework.parameters.randomness import seed

# The engine's arguments, by the parameters that give them.
TEST_KEYS = {
    "level": "LEVEL",
    "alpha": "ALPHA",
    "simulations": "SIMULATIONS",
    "seed": "SEED",
    "neighbours": "NEIGHBOURS",
}


def level(about: str) -> Parameter:
    return number("LEVEL", tr("Chance of a false alarm"), about, 0.05, (0.0001, 0.5))


def simulations(about: str, default: int) -> Parameter:
    return number("SIMULATIONS", tr("Simulations"), about, default, (20, 100_000), True)


def cleaning() -> Parameter:
    about = tr(
        "Test the cleaned values of “Robust kriging”. A narrow real feature may be cleaned away "
        "too."
    )
    return switch("CLEAN", tr("Clean outliers first"), about)


def test_levels() -> list[Parameter]:
    return [
        level(tr("The chance η that a map without any boundary shows a significant zone.")),
        *advanced(
            number(
                "ALPHA",
                tr("Local level"),
                tr("The level α of each cell's test. Leave it empty to have it calibrated."),
                limits=(0, 1),
            ),
            simulations(tr("How many fields the threshold is calibrated on."), 1000),
            seed(),
        ),
    ]
