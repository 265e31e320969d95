"""The parameters that say which points are left out together."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ...gis.translation import tr
from ..framework import parameters
from ..framework.declare import (
    LARGEST,
    Parameter,
    advanced,
    choice,
    number,
    switch,
)
from ..framework.parameters.randomness import seed

if TYPE_CHECKING:
    from ...engine.survey.samples import Samples
    from ..framework.inputs import Inputs


def folds() -> list[Parameter]:
    return [
        number(
            "FOLDS",
            tr("Folds"),
            tr("Empty or 0: leave out one point at a time."),
            limits=(0, 1e6),
            whole=True,
        ),
        switch(
            "SPATIAL",
            tr("Leave out whole blocks"),
            tr("A harder test, for clustered points or for mapping far from them."),
        ),
        *advanced(
            choice(
                "MATCHED",
                tr("Test at the map's distances"),
                {"automatic": tr("With the automatic model"), "yes": tr("Yes"), "no": tr("No")},
                tr(
                    "Where samples lie in clusters or on tracks, leaving out one at a time "
                    "flatters the map. This leaves out its closest neighbours too. It is not used "
                    "with folds."
                ),
            ),
            *parameters.area()[:2],
            number(
                "BLOCK_SIZE",
                tr("Side of the blocks"),
                tr("If empty or 0, each fold has about three blocks."),
                limits=(0, LARGEST),
            ),
            seed(),
        ),
    ]


def scheme_of(inputs: Inputs, samples: Samples) -> dict[str, Any]:
    """The engine's arguments that these parameters give."""
    request = inputs.request
    return {
        "folds": request["FOLDS"] or 0,
        "matched": {"yes": True, "no": False}.get(request["MATCHED"]),
        "area": inputs.grid(samples.xy, quietly=True),
        **request.given(spatial="SPATIAL", block_size="BLOCK_SIZE", seed="SEED"),
    }
