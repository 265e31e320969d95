"""A layout keeps its map, whatever becomes of the map's layer or file."""

import pytest

from geostat_plugin.gui.handover import result_in_view
from geostat_plugin.gui.layers import describe
from tests.surveyor import write_table

ZINC_RUN = "Ordinary kriging: zinc"


def listed(layout, name):
    return [node.layer() for node in layout.itemById(name).model().rootGroup().findLayers()]


@pytest.mark.parametrize("tool", ["kriging", "series"])
def test_a_layer_follows_its_output_to_a_file_that_the_user_names(surveyor, tool):
    surveyor.run(tool)
    estimate = surveyor.iface.active = surveyor.layer("zinc estimate")
    layout, count = surveyor.layout(), len(surveyor.project.mapLayers())
    estimate.setName("North field")
    estimate.renderer().setOpacity(0.5)
    assert surveyor.run(tool, ESTIMATE=str(surveyor.home / "client.tif")).done
    assert estimate.source().startswith(str(surveyor.home / "client.tif"))
    assert (estimate.name(), estimate.renderer().opacity()) == ("North field", 0.5)
    assert layout.itemById("map").layers()[-1] is estimate
    assert len(surveyor.project.mapLayers()) == count


def test_layers_that_come_back_return_to_their_layout(surveyor):
    surveyor.run()
    layout, project = surveyor.layout(), surveyor.project
    inset = layout.itemById("uncertainty")
    project.removeMapLayer(surveyor.layer("zinc standard error"))
    write_table(surveyor.table, 90)
    surveyor.update()
    assert not inset.isVisible()
    project.removeMapLayer(surveyor.layer("zinc estimate"))
    surveyor.run()
    estimate, error = surveyor.layer("zinc estimate"), surveyor.layer("zinc standard error")
    assert inset.isVisible()
    assert inset.layers() == listed(layout, "uncertainty legend") == [error]
    assert layout.itemById("map").layers()[-1] is listed(layout, "legend")[0] is estimate


def test_a_layout_that_loses_its_map_is_named(surveyor):
    surveyor.run("series")
    surveyor.iface.active = surveyor.layer("lead estimate")
    layout = surveyor.layout()
    assert layout.itemById("title").text() == "lead estimate"
    assert layout.itemById("uncertainty").layers() == [surveyor.layer("lead standard error")]
    surveyor.table.write_text(surveyor.table.read_text().replace("lead", "Pb"))
    warnings = " ".join(one.text for one in surveyor.update().warnings)
    assert f"“{layout.name()}” has lost its map" in warnings
    assert not layout.itemById("uncertainty").isVisible()


def test_no_other_run_is_printed_for_the_one_that_is_selected(surveyor):
    surveyor.run()
    surveyor.run("managementzones", RASTERS=[describe(surveyor.layer("zinc estimate"))], COUNT=2)
    surveyor.panel.runs.picked.emit("Management zones - zinc estimate")
    surveyor.panel.handover.open_layout()
    assert "“Management zones” shows no raster" in surveyor.messages
    surveyor.run(field="lead")
    assert result_in_view(surveyor.iface).title == "Ordinary kriging: lead"
    surveyor.panel.runs.picked.emit("Kriging - zinc")
    assert result_in_view(surveyor.iface).title == ZINC_RUN
