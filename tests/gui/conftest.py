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
