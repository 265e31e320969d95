import pytest

from scripts.desktop import run_in_desktop


@pytest.mark.parametrize(
    ("drive", "language"), [("install_run_and_unload", "en_US"), ("read_french", "fr")]
)
def test_the_zip_in_the_real_desktop(drive, language):
    done = run_in_desktop(f"tests.project.drives:{drive}", language)
    assert done.returncode == 0, done.stderr[-3000:]
    assert "Traceback" not in done.stdout + done.stderr
