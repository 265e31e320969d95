import pytest


@pytest.fixture
def user(qtbot, project, tmp_path):
    """Someone who has opened the workbench on Meuse, and has not chosen a field yet."""
    from qgis.PyQt import sip

    from tests.user import User

    someone = User(qtbot, tmp_path)
    yield someone
    if not sip.isdeleted(someone.bench):
        someone.bench.shut_down()
        sip.delete(someone.bench)


@pytest.fixture
def zinc(user):
    """The same, with log zinc on show."""
    user.choose("FIELD", "v")
    user.wait()
    return user


@pytest.fixture
def surveyor(qtbot, project, tmp_path, monkeypatch):
    """Someone who has opened a table of 60 samples in the panel, on a disk like Windows's."""
    from geostat_plugin.gis.study import home
    from tests.surveyor import Surveyor
    from tests.windows import lock_open_files

    monkeypatch.setattr(home, "profile_folder", lambda name: tmp_path / "profile" / name)
    lock_open_files(monkeypatch)
    someone = Surveyor(qtbot, tmp_path)
    someone.open_table()
    yield someone
    someone.stop()
