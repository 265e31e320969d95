"""Running the workbench again to a saved file, and copying a run for a shell."""

import os
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qgis.core import QgsApplication, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from geostat_plugin.gis.problems import InputError
from geostat_plugin.gui import shells
from scripts.build_zip import FOLDER, build
from tests.known import MEUSE_TEXT
from tests.layers import read_columns, read_raster
from tests.user import results
from tests.windows import lock_open_files, through_batch_file


@pytest.fixture
def saved(zinc, monkeypatch):
    """Log zinc is saved and on the map, and the field has since been changed."""
    lock_open_files(monkeypatch)
    settings = zinc.bench.settings
    for key in "ESTIMATE", "VARIANCE":
        settings.set("kriging", key, str(zinc.folder / f"{key.lower()}.tif"))
    for key in "STD_ERROR", "FADED", "CONTOURS", "REPORT":
        settings.set("kriging", key, None)
    settings.set("kriging", "PIXEL_SIZE", 200.0)
    settings.set("kriging", "MODEL", MEUSE_TEXT)
    zinc.old = zinc.run()
    zinc.choose("FIELD", "zinc")
    settings.set("kriging", "MODEL", "nugget(2e4) + spherical(sill=1e5, range=900)")
    return zinc


def answer(user, name):
    def press():
        box = user.bench.findChild(QMessageBox, "overwrite")
        user.asked = box.text()
        user.click(box.findChild(QPushButton, name)) if name else box.reject()

    QTimer.singleShot(0, press)


def test_replacing_moves_the_old_layers_to_the_new_run_under_its_names(saved, project):
    answer(saved, "replace")
    assert saved.run() == saved.old
    assert str(saved.folder / "estimate.tif") in saved.asked
    assert "results of “Ordinary kriging: v”" in saved.asked
    assert [one.label for one in saved.bench.session.keeper.recipes()] == ["Ordinary kriging: zinc"]
    assert [layer.name() for layer in saved.old] == ["zinc estimate", "zinc variance"]
    assert saved.old[0].dataProvider().bandStatistics(1).mean > 200
    assert [group.name() for group in results()] == ["Ordinary kriging: zinc"]
    assert len(project.mapLayers()) == 3


def test_keeping_both_leaves_the_old_map_alone(saved):
    for number in 2, 3:
        answer(saved, "keep_both")
        assert saved.run()[0].source() == str(saved.folder / f"estimate ({number}).tif")
    assert saved.old[0].name() == "v estimate"
    assert np.nanmax(read_raster(saved.old[0].source())) < 9


def test_declining_runs_nothing(saved):
    answer(saved, None)
    saved.click("run")
    assert saved.bench.bar.run is None
    assert len(results()) == 1


def test_the_real_qgis_process_repeats_the_run(zinc, project, tmp_path):
    awkward = tmp_path / "l'été $HOME & co.gpkg"
    awkward.write_bytes((tmp_path / "meuse.gpkg").read_bytes())
    zinc.layer.setDataSource(f"{awkward}|layername=meuse", "meuse", "ogr")
    zinc.open("outliers")
    for key, value in {
        "MODEL": MEUSE_TEXT,
        "DROP": '$id = 3 or "zinc" > 1700',
        "PIXEL_SIZE": 200.0,
    }.items():
        zinc.bench.settings.set("robustkriging", key, value)
    expected = {layer.name(): layer for layer in zinc.run()}

    profile = tmp_path / "profile"
    with zipfile.ZipFile(build(tmp_path / "plugin.zip")) as archive:
        archive.extractall(profile / "profiles/default/python/plugins")
    environment = {
        **os.environ,
        "QGIS_CUSTOM_CONFIG_PATH": str(profile),
        "XDG_RUNTIME_DIR": str(profile),
    }
    script = f"{shells.qgis_process()} plugins enable {FOLDER} && {zinc.copy('copy_posix')}"
    done = subprocess.run(
        ["sh", "-c", script],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    np.testing.assert_allclose(
        read_raster(str(tmp_path / "estimate.tif")), read_raster(expected["v estimate"].source())
    )
    flagged = read_columns(QgsVectorLayer(str(tmp_path / "outliers.gpkg")))["outlier"]
    np.testing.assert_array_equal(flagged, read_columns(expected["v outliers"])["outlier"])
    assert flagged[2]


def test_on_windows_the_installers_batch_file_is_named(qapp, tmp_path, monkeypatch):
    batch = tmp_path / "QGIS 3.44" / "bin" / "qgis_process-qgis-ltr.bat"
    batch.parent.mkdir(parents=True)
    batch.touch()
    monkeypatch.setattr(
        QgsApplication, "prefixPath", lambda: str(tmp_path / "QGIS 3.44/apps/qgis-ltr")
    )
    monkeypatch.setattr(sys, "platform", "win32")
    assert shells.qgis_process() == str(batch)
    assert list(shells.shell_labels()) == ["powershell", "cmd"]


@given(
    st.lists(
        st.sampled_from(["$id", " ", "\\", "%PATH%", "%", "&", "|", "^", "'", '"a b"', "é"]),
        max_size=7,
    )
)
def test_windows_shells_pass_any_word_on_whole(pieces):
    words, program = ["run", "KEEP=" + "".join(pieces)], r"C:\Program Files\O'Neil\q.bat"
    line = shells.command_line("cmd", program, words)
    assert through_batch_file(line, {"PATH": r"C:\bin"}) == [program, *words]
    start, _, verbatim = shells.command_line("powershell", program, words).partition(" --% ")
    assert start == r"& 'C:\Program Files\O''Neil\q.bat'"
    assert through_batch_file(verbatim, {"PATH": r"C:\bin"}) == words


def test_a_word_that_windows_would_act_on_is_refused():
    with pytest.raises(InputError, match="Copy as Python"):
        shells.command_line("cmd", "q.bat", ['KEEP="a&b" > 1'])
