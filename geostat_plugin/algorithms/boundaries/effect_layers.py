"""Measures the steps across a known boundary, and writes their table and report."""

from __future__ import annotations

import numpy as np

from ...engine.comparison.effect_sizes import effects_at_samples, first_rows, manageable
from ...gis.features import Table
from ...gis.problems import InputError
from ...gis.reports import effects as reports
from ...gis.translation import tr
from ...gis.units import KnownUnits
from ..framework.job import Job


def write_effects(job: Job) -> None:
    request, inputs, progress = job.request, job.read(), job.progress
    (samples, said), classes, sides = manageable(inputs.plain_samples()), None, {}
    if request["UNITS"]:
        units = KnownUnits(request["UNITS"], request["UNIT_FIELD"], inputs.workspace, job.remarks)
        classes, sides = units.classes(samples.xy, progress), units.sides(samples.xy, progress)
    if request["CLASS_FIELD"]:
        if classes is not None:
            message = tr("Give the classes either as polygons or as a field of the points.")
            raise InputError(message, "CLASS_FIELD")
        groups = inputs.groups(request["CLASS_FIELD"])
        classes = [[*groups.names, ""][index] for index in groups.of_row[first_rows(samples)]]
    rasters = inputs.covariates()
    columns = {**(rasters.by_name(samples.xy) if rasters else {}), **sides}
    found = effects_at_samples(
        samples, columns, classes, job.model, request["REFERENCE"], said, progress
    )
    job.remarks.pass_on(found.notes)
    job.used_model(found.model)

    # The continuous covariates come first. They are tested only if nothing else is.
    boundary = [*found.covariates[len(request["COVARIATES"] or ()) :], *found.classes]
    tested = boundary or found.covariates
    job.outputs.results.update(zip(("CHI_SQUARE", "P_VALUE"), found.joint_test(tested)))
    sentences = reports.answer(found, tested, inputs.measure, bool(boundary))
    job.announce(sentences)
    every = [*found.classes, *found.covariates]
    figures = [(one.size, one.std_error, *one.interval, one.score, one.p_value) for one in every]
    table = {
        "term": np.array([reports.effect_name(one, found) for one in every]),
        "samples": np.array([one.samples or np.nan for one in every], dtype=float),
        **dict(
            zip(("effect", "std_error", "low", "high", "score", "p_value"), np.transpose(figures))
        ),
    }
    job.outputs.table("TABLE", Table(table), tr("{field} effects").format(field=inputs.name))
    job.outputs.report(reports.effects_report(found, sentences, inputs.measure))
