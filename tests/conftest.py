import os

import numpy as np
import pytest
from hypothesis import HealthCheck, settings

from benchmarks.public_data import locations, table
from geostat_plugin.engine import Samples

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def log_zinc():
    return Samples(locations("meuse"), np.log(table("meuse")["zinc"]))
