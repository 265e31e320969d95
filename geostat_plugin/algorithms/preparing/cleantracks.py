"""Flags the bad readings of a yield monitor or a sensor."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...gis.translation import tr
from ..framework import parameters
from ..framework.base import GeostatAlgorithm
from ..framework.declare import LARGEST, POINTS, Parameter, advanced, field, layer_output, number

if TYPE_CHECKING:
    import numpy as np

    from ..framework.inputs import Inputs
    from ..framework.job import Job


class CleanTracks(GeostatAlgorithm):
    identifier = "cleantracks"
    section = "preparing"
    has_model = False

    def displayName(self) -> str:
        return tr("Clean tracks")

    def about(self) -> list[str]:
        return [
            tr(
                "Flags the readings of a yield monitor or a sensor that should not be mapped: in "
                "turns, at the ends of passes, where an earlier pass has been, and with an "
                "impossible speed or value."
            ),
            tr('Nothing is deleted. To map the others, filter the result with "keep" = 1.'),
        ]

    def declare(self) -> list[Parameter]:
        lengths = (0, LARGEST)
        return [
            *parameters.samples(),
            *advanced(
                field(
                    "TIME_FIELD",
                    tr("Time"),
                    tr("Seconds, or dates with times. If empty, the rows are taken in order."),
                    optional=True,
                ),
                number(
                    "SWATH",
                    tr("Width of a pass"),
                    tr("If empty, the usual distance between passes."),
                    limits=lengths,
                ),
                number(
                    "TRIM",
                    tr("Length to flag at each end"),
                    tr("If empty, that of four readings."),
                    limits=lengths,
                ),
                parameters.working_crs(),
                parameters.missing_codes(),
                parameters.decimal_mark(),
            ),
            layer_output(
                "OUTPUT",
                tr("Flagged points"),
                POINTS,
                tr("Fields: pass, keep, and reason: missing, turn, end, overlap, speed or value."),
                first=True,
            ),
        ]

    def work(self, job: Job) -> None:
        from ...engine.tracks.cleaning import REASONS, clean_tracks
        from ...gis import symbols
        from ...gis.wording import number as rounded

        request, inputs = job.request, job.read(keep_features=True)
        found = clean_tracks(
            inputs.xy,
            inputs.values(),
            _times(inputs, request["TIME_FIELD"]) if request["TIME_FIELD"] else None,
            progress=job.progress,
            **request.given(swath="SWATH", trim="TRIM"),
        )
        message = tr(
            "{kept} of {count} points are kept, in {passes} passes that are {swath} wide. Flagged: "
            "{missing} without a value or a place, {turn} in turns, {end} within {trim} of an end, "
            "{overlap} in overlaps, {speed} for their speed and {value} for their value."
        )
        facts = {reason: int((found.reason == reason).sum()) for reason in REASONS}
        lengths = {
            name: f"{rounded(getattr(found, name))} {inputs.workspace.unit}".strip()
            for name in ("swath", "trim")
        }
        facts.update(kept=int(found.keep.sum()), count=len(found.keep), passes=found.passes.max())
        job.announce([message.format(**facts, **lengths)])
        table = inputs.table(
            {"pass": found.passes, "keep": found.keep.astype(int), "reason": found.reason}
        )
        style = symbols.flagged(table.names()["keep"], "{} = 0", tr("Flagged"), tr("Kept"), 1.6)
        job.outputs.table("OUTPUT", table, tr("{field} tracks").format(field=inputs.name), style)


def _times(inputs: Inputs, field: str) -> np.ndarray:
    """Seconds, or the field's own numbers."""
    import numpy as np

    groups = inputs.groups(field)
    if not groups.times:
        return inputs.values(field)
    seconds = [(time - groups.times[0]).total_seconds() for time in groups.times]
    return np.append(seconds, np.nan)[groups.of_row]
