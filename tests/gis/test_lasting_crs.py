"""A result's CRS outlives the worker that made it."""

import threading

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtCore import QThread

from geostat_plugin.gis.own_maps import own_map
from tests.layers import LOG_ZINC, make_layer

DEGREES = "EPSG:4326"


def on_a_thread_that_ends(work):
    class Worker(QThread):
        def run(self):
            work()

    worker = Worker()
    worker.start()
    worker.wait()
    # A thread's own clean-up may run just after it is joined.
    QThread.msleep(200)


def in_degrees(crs, point, project):
    transform = QgsCoordinateTransform(crs, QgsCoordinateReferenceSystem(DEGREES), project)
    return tuple(transform.transform(*point))


def test_a_projection_made_for_a_survey(project):
    made, places = [], np.array([(12.31, 7.77), (12.31, 7.77)])
    degrees = QgsCoordinateReferenceSystem(DEGREES)
    on_a_thread_that_ends(lambda: made.append(own_map(places, degrees)[0]))
    assert in_degrees(made[0], (0, 0), project) == pytest.approx((12.31, 7.77), abs=0.01)


@pytest.mark.parametrize(
    ("name", "key", "corner"),
    [("kriging", "CONTOURS", (1.52, 48.2)), ("nextsamples", "OUTPUT", (-61.3, -33.4))],
)
def test_a_temporary_layer_from_samples_in_degrees(project, tmp_path, name, key, corner):
    xy = corner + np.random.default_rng(0).uniform(0, 0.006, (40, 2))
    parameters = {
        "INPUT": make_layer(xy, DEGREES, v=LOG_ZINC[:40]),
        "FIELD": "v",
        "MODEL": "exponential(sill=1, range=300)",
        "PIXEL_SIZE": 20,
        "ESTIMATE": str(tmp_path / "map.tif"),
        key: "TEMPORARY_OUTPUT",
    }
    context, feedback, results = QgsProcessingContext(), QgsProcessingFeedback(), {}
    context.setProject(project)
    algorithm = QgsApplication.processingRegistry().algorithmById(f"geostat:{name}")
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    task.executed.connect(lambda _, found: results.update(found))
    on_a_thread_that_ends(task.run)
    task.finished(True)
    layer = context.getMapLayer(results[key])
    middle = in_degrees(layer.crs(), layer.extent().center(), project)
    assert middle == pytest.approx(np.add(corner, 0.003), abs=0.003)
    assert "Local equidistant" in layer.dataProvider().crs().toWkt()
    assert [one.name for one in threading.enumerate() if "CRS" in one.name] == []
