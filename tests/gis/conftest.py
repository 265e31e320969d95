import pytest

from geostat_plugin.engine import Grid, krige
from tests.known import MEUSE_MODEL


@pytest.fixture(scope="session")
def clean(log_zinc):
    """What ``run.map`` should give for any honest spelling of Meuse log zinc."""
    grid = Grid.from_bounds((178600, 329600, 181400, 333600), 200)
    return pytest.approx(krige(log_zinc, grid, MEUSE_MODEL).estimate, rel=1e-6)
