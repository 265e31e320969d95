import gc
import os
import tempfile

import numpy as np
import pytest
from hypothesis import HealthCheck, settings

from benchmarks.public_data import locations, table
from geostat_plugin.engine import Grid, Samples, krige
from tests.known import MEUSE_MODEL

# Never the user's own screen or QGIS profile.
_PROFILE = tempfile.TemporaryDirectory()
os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=_PROFILE.name)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=15,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Else each full collection of garbage would go through all the modules and tests again."""
    gc.freeze()


@pytest.fixture(scope="session")
def log_zinc():
    return Samples(locations("meuse"), np.log(table("meuse")["zinc"]))


@pytest.fixture(scope="session")
def qapp():
    from benchmarks.headless import start_qgis

    return start_qgis()


@pytest.fixture
def project(qapp):
    from qgis.core import QgsProject

    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def run(project, tmp_path):
    from tests.layers import Runner

    return Runner(tmp_path)


@pytest.fixture(scope="session")
def clean(log_zinc):
    """What ``run.map`` should give for any honest spelling of Meuse log zinc."""
    grid = Grid.from_bounds((178600, 329600, 181400, 333600), 200)
    return pytest.approx(krige(log_zinc, grid, MEUSE_MODEL).estimate, rel=1e-6)


@pytest.fixture
def locale():
    """Sets the locale by its name, for one test."""
    from qgis.PyQt.QtCore import QLocale

    before = QLocale()
    yield lambda name: QLocale.setDefault(QLocale(name))
    QLocale.setDefault(before)
