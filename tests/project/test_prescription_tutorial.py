"""docs/prescription.md, followed in the real desktop with the installed ZIP."""

import os

import numpy as np
from osgeo import ogr

from benchmarks.harvest import ORIGIN, true_yield
from benchmarks.public_data import metres_per_degree
from scripts.desktop import run_in_desktop


def follow_to_the_prescription(iface):
    from qgis.PyQt.QtWidgets import QFileDialog

    from scripts.tutorial import Reader

    QFileDialog.getSaveFileName = lambda *_, **__: (os.environ["PRESCRIPTION"], "")
    yield from Reader(iface).follow(page="prescription")


def _rates_at(path, xy):
    """NaN where no polygon lies."""
    rates, store = np.full(len(xy), np.nan), ogr.Open(str(path))
    degrees = ORIGIN + xy / metres_per_degree(ORIGIN[1])
    points = [ogr.CreateGeometryFromWkt(f"POINT ({x} {y})") for x, y in degrees.tolist()]
    for patch in store.GetLayer():
        rates[[patch.geometry().Contains(point) for point in points]] = patch["rate"]
    return rates


def test_the_rates_rise_with_the_true_yield(tmp_path):
    path = tmp_path / "nitrogen.shp"
    done = run_in_desktop(
        "tests.project.test_prescription_tutorial:follow_to_the_prescription",
        PRESCRIPTION=str(path),
    )
    assert done.returncode == 0, done.stderr[-3000:]
    xy = np.mgrid[25:345:15, 25:430:15].reshape(2, -1).T.astype(float)
    rates, truth = _rates_at(path, xy), true_yield(xy)
    assert set(rates) == {130, 160, 180}
    means = [truth[rates == rate].mean() for rate in (130, 160, 180)]
    assert np.diff(means).min() > 0.7
