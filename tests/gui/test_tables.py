"""From a file on disk to its maps."""

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QMimeData, QPointF, Qt, QUrl
from qgis.PyQt.QtGui import QDropEvent

from tests.user import LEFT, PLAIN


def drop(user, text):
    path, data = user.folder / "rain.csv", QMimeData()
    path.write_text(text)
    data.setUrls([QUrl.fromLocalFile(str(path))])
    user.bench.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    user.wait()


def test_a_dropped_table_is_previewed_swapped_and_mapped_date_by_date(user):
    rows = [
        f"{50 + n % 3 / 9},{5 + n / 70},{day},{n * 7 % 5}" for n in range(6) for day in (2020, 2021)
    ]
    drop(user, "\n".join(["x,y,year,mm", *rows]))
    dialog = user.find("table_dialog")
    assert user.find("table_preview").rowCount() == 12
    assert not user.find("open").isEnabled()
    assert "which CRS" in user.find("table_notes").toPlainText()
    user.click("swap")
    dialog.settings.set("importsamples", "CRS", "EPSG:4326")
    user.wait()
    user.click("open")
    user.wait()
    (layer,) = QgsProject.instance().mapLayersByName("rain")
    assert layer.extent().contains(5.05, 50.1)
    assert user.bench.settings.get("kriging", "INPUT")["id"] == layer.id()

    user.bench.show_algorithm("series")
    for key, value in ("FIELDS", ["mm"]), ("GROUP_FIELD", "year"), ("PIXEL_SIZE", 2000):
        user.bench.settings.set("series", key, value)
    user.wait()
    user.run()
    for name in "mm 2021 estimate", "mm 2021 standard error":
        (layer,) = QgsProject.instance().mapLayersByName(name)
        span = layer.temporalProperties().fixedTemporalRange()
        assert (layer.bandCount(), span.begin().date().year()) == (1, 2021)
