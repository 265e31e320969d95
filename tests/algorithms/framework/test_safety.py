"""Limits, cancelling, and never losing a result."""

import os
import re
import subprocess
import sys

import numpy as np
import pytest
from osgeo import gdal
from qgis.PyQt.QtCore import Qt

from benchmarks.public_data import ROOT
from geostat_plugin.gis import styles
from tests.disk import full_disk
from tests.layers import (
    SMALL,
    Log,
    make_layer,
    meuse,
    read_columns,
    read_raster,
    save,
    write_raster,
)

OLD = b"an older result"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "results").mkdir()
    for name in "map.tif", "points.gpkg":
        (tmp_path / "results" / name).write_bytes(OLD)
    return tmp_path / "results"


def untouched(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()} == {
        "map.tif": OLD,
        "points.gpkg": OLD,
    }


def cancelling_at(percent):
    log = Log()
    log.progressChanged.connect(
        lambda done: done >= percent and log.cancel(), Qt.ConnectionType.DirectConnection
    )
    return log


def test_a_mistyped_cell_size_is_refused_with_one_that_works(run):
    message = run.refuses("the limit is 1,000,000,000", meuse(), PIXEL_SIZE=0.0001)
    assert run.map(
        meuse(), PIXEL_SIZE=float(re.search(r"such as ([\d.]+),", message)[1])
    ).shape == (1600, 1120)
    for algorithm in "abruptchange", "simulation", "nextsamples", "wombling":
        run.refuses("Use a larger", meuse(), algorithm, PIXEL_SIZE=0.5, FIELDS=["v"])


@pytest.mark.parametrize("algorithm", ["series", "indicatorkriging", "classes"])
def test_too_many_cells_times_bands_are_refused_with_a_size_that_works(run, algorithm):
    xy = np.random.default_rng(0).uniform((179000, 330000), (181000, 333000), (120, 2))
    layer = make_layer(xy, v=np.arange(120.0) % 30, campaign=np.arange(120) // 4)
    asked = {**SMALL, "FIELDS": ["v"], "THRESHOLDS": list(np.linspace(1, 28, 30))}
    asked.update(PROBABILITY=str(run.folder / "chances.tif"), GROUP_FIELD="campaign")
    message = run.refuses(
        "30 bands of 280,000,000", layer, algorithm, **{**asked, "PIXEL_SIZE": 0.2}
    )
    assert run.log.progress() <= 8
    asked["PIXEL_SIZE"] = float(re.search(r"such as ([\d.]+),", message)[1])
    # Cancelled once it maps, which it would not reach if it were refused again.
    assert run(algorithm, layer, feedback=cancelling_at(9), **asked) == {}


def test_too_many_copies_of_a_raster(run, tmp_path):
    heights = write_raster(
        tmp_path / "heights.tif", np.ones((1000, 1000)), (18e4, 1, 0, 33e4, 0, -1)
    )
    asked = {"RASTER": heights, "ERROR": 1, "RANGE": 5, "OUTPUT_RASTER": str(tmp_path / "all.tif")}
    run.refuses("Ask for 5000 at most", None, "errorpropagation", COPIES=6000, **asked)


def test_other_limits(run):
    many = make_layer(
        np.random.default_rng(0).uniform((179000, 330000), (181000, 333000), (10_001, 2)),
        v=np.arange(10_001.0),
    )
    run.refuses("beyond the limit of 10,000", many, NEIGHBOURS=0, MODEL="")
    run.refuses("from 0 to 1000", many, NEIGHBOURS=5000)
    run.refuses("too long", meuse(), MODEL="nugget(1)" + " " * 9000)
    run.refuses("REALISATIONS", meuse(), "simulation", REALISATIONS=10**6)
    run.refuses("above zero", meuse(), PIXEL_SIZE=0)


@pytest.mark.parametrize("percent", [0, 20, 60])
@pytest.mark.parametrize("algorithm", ["kriging", "abruptchange", "simulation", "robustkriging"])
def test_cancel_leaves_older_files_whole(run, folder, algorithm, percent):
    outputs = dict.fromkeys(
        ("ESTIMATE", "STATISTIC", "OUTPUT"), str(folder / "map.tif")
    ) | dict.fromkeys(("ZONES", "OUTLIERS", "TABLE"), str(folder / "points.gpkg"))
    size = 5 if "kriging" in algorithm else 50
    assert (
        run(
            algorithm,
            meuse(),
            feedback=cancelling_at(percent),
            **{**SMALL, "PIXEL_SIZE": size},
            **outputs,
        )
        == {}
    )
    assert run.log.progress() < 95
    assert untouched(folder)


@pytest.mark.parametrize("ending", ["tif", "asc", "gpkg", "csv", "shp", "geojson"])
def test_a_full_disk(run, folder, capfd, ending):
    layer, raster = meuse(), ending in ("tif", "asc")
    output = str(folder / f"{'map' if raster else 'points'}.{ending}")
    with capfd.disabled(), full_disk(60_000 if raster else 9_000):
        run.refuses(
            "disk is not full",
            layer,
            "kriging" if raster else "crossvalidation",
            MODEL="nugget(1) + linear(slope=1)",
            PIXEL_SIZE=10,
            ESTIMATE=output,
            OUTPUT=output,
        )
    assert untouched(folder)


def test_a_folder_that_cannot_be_written(run, folder):
    run.refuses("could not be written", meuse(), ESTIMATE=str(folder / "map.tif" / "inside.tif"))
    (folder / "taken.tif").mkdir()
    run.refuses(
        "it is a folder",
        meuse(),
        ESTIMATE=str(folder / "map.tif"),
        VARIANCE=str(folder / "taken.tif"),
    )
    (folder / "taken.tif").rmdir()
    assert untouched(folder)


def test_a_killed_process_and_what_it_leaves(run, folder):
    script = f"""
import os
from pathlib import Path
from benchmarks.headless import start_qgis
start_qgis()
from tests.layers import *
log = Log()
log.progressChanged.connect(lambda done: done > 70 and os.kill(os.getpid(), 9))
options = {{**SMALL, "PIXEL_SIZE": 4, "ESTIMATE": {str(folder / "map.tif")!r}}}
Runner(Path())("kriging", meuse(), feedback=log, **options)
"""
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=False).returncode == -9
    assert (folder / "map.tif").read_bytes() == OLD
    (left,) = folder.glob(".geostat-partial-*")
    for path in left, *left.iterdir():
        os.utime(path, (0, 0))
    run.map(meuse(), ESTIMATE=str(folder / "map.tif"))
    assert not left.exists()


def test_an_output_may_not_name_an_input_or_another_output(run, tmp_path):
    source = save(meuse(), tmp_path / "points.gpkg")
    (tmp_path / "link.gpkg").symlink_to(source)
    for output in (
        source,
        str(tmp_path / "link.gpkg"),
        f"ogr:dbname='{source}' table=\"points\" (geom)",
    ):
        run.refuses(
            "would overwrite the input",
            f"{source}|layername=points",
            "crossvalidation",
            OUTPUT=output,
        )
    run.refuses("would overwrite the input", source, ESTIMATE=source)
    run.refuses(
        "Two outputs", source, ESTIMATE=str(tmp_path / "a.tif"), VARIANCE=str(tmp_path / "a.tif")
    )
    run(
        "crossvalidation",
        source,
        FIELD="v",
        MODEL="nugget(1)",
        OUTPUT=f"ogr:dbname='{source}' table=\"checked\" (geom)",
    )
    assert "residual" in read_columns(f"{source}|layername=checked")
    assert list(read_columns(f"{source}|layername=points")) == ["fid", "v"]


@pytest.mark.parametrize(
    ("ending", "driver"),
    [
        ("asc", "AAIGrid"),
        ("img", "HFA"),
        ("gpkg", "GPKG"),
        ("sdat", "SAGA"),
        ("nc", "netCDF"),
        ("TIF", "GTiff"),
    ],
)
def test_the_format_follows_the_extension(run, clean, tmp_path, ending, driver):
    path = run("kriging", meuse(), **SMALL, ESTIMATE=str(tmp_path / f"map.{ending}"))["ESTIMATE"]
    assert gdal.Open(path).GetDriver().ShortName == driver
    assert gdal.Open(path).GetGeoTransform() == pytest.approx((178600, 200, 0, 333600, 0, -200))
    assert read_raster(path) == clean


def test_a_format_that_would_lose_the_values_is_refused(run, tmp_path):
    run.refuses("Use .tif|not supported", meuse(), ESTIMATE=str(tmp_path / "map.png"))


def test_stale_statistics_of_an_older_result_are_removed(run, folder):
    (folder / "map.tif.aux.xml").write_text("<PAMDataset/>")
    run.map(meuse(), ESTIMATE=str(folder / "map.tif"))
    assert sorted(path.name for path in folder.iterdir()) == ["map.tif", "points.gpkg"]


def test_a_failure_in_styling_never_costs_the_result(run, project, monkeypatch):
    import processing

    monkeypatch.setattr(styles, "_gradient", None)
    log = Log()
    processing.runAndLoadResults(
        "geostat:kriging", {"INPUT": meuse(), **SMALL, "ESTIMATE": "TEMPORARY_OUTPUT"}, feedback=log
    )
    assert [layer.name() for layer in project.mapLayers().values() if layer.isValid()] == [
        "v estimate"
    ]
    assert "could not be styled" in log.warnings


def test_without_scipy_the_plugin_loads_and_says_how_to_get_it(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy.spatial", None)
    run.refuses("apt install python3-scipy", meuse())
    monkeypatch.setattr(sys, "platform", "win32")
    run.refuses("OSGeo4W", meuse())
    script = """
import sys
sys.modules.update(scipy=None, shapely=None, numpy=None)
from qgis.core import QgsApplication
application = QgsApplication([], False)
import geostat_plugin
plugin = geostat_plugin.classFactory(None)
plugin.initProcessing()
print(application.processingRegistry().algorithmById("geostat:kriging").displayName())
"""
    assert (
        subprocess.run(
            [sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=False
        ).stdout
        == "Kriging\n"
    )
