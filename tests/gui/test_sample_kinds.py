import numpy as np
import pytest
from qgis.core import QgsProject

from benchmarks.parcels import parcels
from geostat_plugin.gis.plots.plot import Line, Points
from geostat_plugin.gui.settings import BASE, WINDOW
from tests.known import MEUSE_TEXT
from tests.layers import MEUSE_XY, polygons


def add_parcels(user):
    rings = [ring * 3000 + (178_000, 330_000) for ring in parcels(20, np.random.default_rng(0))]
    user.add(
        polygons(rings, crop=[5 + np.sin(r.mean(axis=0) / 700).sum().item() for r in rings]),
        "parcels",
    )


def test_polygons_go_through_every_page(user):
    add_parcels(user)
    user.choose("INPUT", "parcels")
    user.choose("FIELD", "crop")
    user.bench.settings.set(BASE, "PIXEL_SIZE", 100)
    user.wait()
    assert "20 polygon(s) were taken as means" in user.notes
    user.open("variogram")
    assert any(isinstance(mark, Line) and mark.dashed for mark in user.page.plot.plot.marks)
    user.open("validate")
    assert user.page.scores.rowCount()
    for page in "outliers", "abrupt":
        user.open(page)
        assert "take polygons" in user.notes
    user.open("map")
    estimate, order = user.run()[0], QgsProject.instance().layerTreeRoot().layerOrder()
    assert order.index(estimate) < [layer.name() for layer in order].index("parcels")
    assert "A polygon's neighbours" in user.find("answer").toPlainText()


def test_the_search_is_drawn_and_follows_a_drag(zinc):
    zinc.open("map")
    assert not zinc.page.estimate.handles
    zinc.bench.settings.set(BASE, "MODEL", MEUSE_TEXT)
    zinc.bench.settings.set(BASE, "RADIUS", 400)
    zinc.wait()
    view, place = zinc.page.estimate, (179_500, 330_500)
    zinc.drag(view, view.handles[0], place)
    found = [mark for mark in view.plot.marks if isinstance(mark, Points)][-1]
    assert view.handles[0] == pytest.approx(place, abs=30)
    assert len(found.x) == (np.hypot(*(MEUSE_XY - view.handles[0]).T) < 400).sum()


def test_a_spline_and_a_position_error_on_the_variogram_page(zinc):
    zinc.bench.settings.set(BASE, "PIXEL_SIZE", 200)
    zinc.open("variogram")
    zinc.type("MODEL", "thin_plate()")
    zinc.wait()
    assert "no variogram to draw" in zinc.notes
    assert zinc.page.preview.plot is not None
    zinc.click("automatic")
    zinc.wait()
    nugget = zinc.model.nugget / zinc.model.sill
    zinc.bench.settings.set(BASE, "POSITION_ERROR", 60)
    zinc.wait()
    assert zinc.model.nugget / zinc.model.sill < nugget


def test_the_two_new_questions_are_answered_on_the_page(zinc):
    add_parcels(zinc)
    zinc.open("tools")
    zinc.bench.settings.set(WINDOW, "TOOL", "correlation")
    zinc.wait()
    zinc.choose("OTHER_FIELD", "zinc")
    zinc.click("run")
    zinc.wait()
    assert "more than chance would give" in zinc.find("answer").toPlainText()
    zinc.bench.settings.set(WINDOW, "TOOL", "errorpropagation")
    zinc.wait()
    zinc.choose("INPUT", "parcels")
    for key, text in ("ERROR", "3"), ("RANGE", "900"), ("COPIES", "20"):
        zinc.type(key, text)
    assert "area_sd" in zinc.run()[0].fields().names()
    assert zinc.bench.settings.get(BASE, "INPUT")["name"] == "meuse"
