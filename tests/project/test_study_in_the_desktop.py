import pytest

from scripts.desktop import run_in_desktop


def drive(name, **options):
    done = run_in_desktop(f"tests.project.study_drives:{name}", **options)
    assert not (done.stdout + done.stderr).count("Traceback"), done.stderr[-3000:]
    return done.returncode


@pytest.fixture
def folder(qapp, tmp_path):
    (tmp_path / "first").mkdir()
    return tmp_path / "first"


@pytest.mark.parametrize("kind", ["metres", "degrees", "local"])
def test_every_tools_results_are_saved_moved_and_updated(folder, kind):
    from tests.project.study_drives import FIRST, write_table

    write_table(folder, kind, FIRST)
    assert drive("run_every_tool_and_save", FOLDER=str(folder), KIND=kind) == 0
    moved = folder.rename(folder.with_name("chez un collègue"))
    assert drive("reopen_and_update", FOLDER=str(moved), KIND=kind) == 0
    assert not folder.exists()
    assert {path.name for path in moved.iterdir()} == {"plot.csv", "plot.qgz", "plot_geostat"}


def test_work_survives_a_crash_before_the_first_save(folder, tmp_path):
    from tests.project.study_drives import FIRST, write_table

    write_table(folder, "degrees", FIRST)
    options = {"profiles": tmp_path, "FOLDER": str(folder), "KIND": "degrees"}
    assert drive("map_and_crash", **options) != 0
    assert drive("recover", **options) == 0
    assert not list(tmp_path.glob("profiles/default/geostat/unsaved/*"))
