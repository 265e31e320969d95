import pytest

from scripts.desktop import run_in_desktop


@pytest.mark.parametrize(
    ("drive", "language"),
    [("follow_the_tutorial", "en_US"), ("run_and_unload", "en_US"), ("table_to_pdf", "fr")],
)
def test_the_zip_in_the_real_desktop(drive, language):
    done = run_in_desktop(f"tests.project.drives:{drive}", language)
    assert done.returncode == 0, done.stderr[-3000:]
    assert "Traceback" not in done.stdout + done.stderr
