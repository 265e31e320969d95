"""The ZIP for QGIS, and the package for pip."""

import configparser
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import PurePosixPath

import pytest

from scripts.build_zip import FOLDER, ROOT, build


def test_the_zip_meets_the_repositorys_rules(tmp_path):
    path = build(tmp_path / "plugin.zip")
    assert path.stat().st_size < 20e6
    with zipfile.ZipFile(path) as archive:
        names = [PurePosixPath(name) for name in archive.namelist()]
        metadata = configparser.ConfigParser()
        metadata.read_string(archive.read(f"{FOLDER}/metadata.txt").decode())
    general = metadata["general"]
    assert {name.parts[0] for name in names} == {FOLDER}
    assert not [
        name for name in names if re.search(r"/\.|__pycache__|\.(pyc|so|dll|exe|sh)$", str(name))
    ]
    for needed in "__init__.py", "LICENSE", "README.md", "i18n/geostat_fr.qm", general["icon"]:
        assert PurePosixPath(FOLDER, needed) in names
    for key in [
        "name",
        "qgisMinimumVersion",
        "description",
        "about",
        "author",
        "email",
        "repository",
        "tracker",
        "homepage",
    ]:
        assert general[key]
    assert f'version = "{general["version"]}"' in (ROOT / "pyproject.toml").read_text()


def _call(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_readmes_example_runs_from_a_pip_install_without_qgis(tmp_path, origin):
    source, pip = tmp_path / "source", [sys.executable, "-m", "pip", "-q"]
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    shutil.copytree(ROOT / FOLDER, source / FOLDER, ignore=shutil.ignore_patterns("__pycache__"))
    for name in "pyproject.toml", "README.md", "LICENSE":
        shutil.copy(ROOT / name, source)
    if origin == "wheel":
        _call(*pip, "wheel", *offline, "-w", tmp_path, source)
        (package,) = tmp_path.glob("*.whl")
    else:
        git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for step in ["init"], ["add", "."], ["commit", "-m", "test"]:
            _call(*git, *step)
        package = f"git+{source.as_uri()}"
    _call(*pip, "install", *offline, "--no-compile", "--target", tmp_path / "site", package)

    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    example = re.search(r"```python\n(.*?)```", readme, re.DOTALL)[1]
    barred = "import sys; sys.modules.update(qgis=None, osgeo=None, PyQt5=None, shapely=None)\n"
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    printed = _call(sys.executable, "-c", barred + example, cwd=tmp_path, env=environment)
    assert "sill=" in printed
    assert "(100, 100)" in printed
