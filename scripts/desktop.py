"""Drives the real QGIS desktop under Xvfb, in a throw-away profile with the built ZIP installed.

A drive is a generator function that takes ``iface``. Whenever it yields a condition, QGIS runs on
until that holds; a bare yield lets it run for a moment.
"""

from __future__ import annotations

import importlib
import os
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import Any, Callable, Optional

from .build_zip import ROOT, build

Steps = Iterator[Optional[Callable[[], object]]]

_PATIENCE = 120
_SETTINGS = """[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
[locale]
overrideFlag=true
userLocale={language}
globalLocale={language}
[PythonPlugins]
db_manager=false
MetaSearch=false
grassprovider=false
sagaprovider=false
[UI]
UITheme={theme}
"""


def run_in_desktop(
    drive: str,
    language: str = "en_US",
    dark: bool = False,
    scale: int = 1,
    profiles: Path | None = None,
    **variables: str,
) -> subprocess.CompletedProcess[str]:
    """``drive`` is "module:function". ``variables`` reach it through the environment.

    With a folder for ``profiles``, the profile outlasts the run.
    """
    with nullcontext(str(profiles)) if profiles else tempfile.TemporaryDirectory() as folder:
        home = Path(folder)
        settings = home / "profiles/default/QGIS"
        settings.mkdir(parents=True, exist_ok=True)
        for name in "QGIS3.ini", "QGIS4.ini":
            (settings / name).write_text(
                _SETTINGS.format(language=language, theme="Night Mapping" if dark else "default")
            )
        (home / "temporary").mkdir(exist_ok=True)
        archive = str(build(home / "geostat_plugin.zip"))
        start = f"import sys\nsys.path.append({str(ROOT)!r})\nimport scripts.desktop\n"
        start += f"scripts.desktop.begin({drive!r}, {archive!r})\n"
        (home / "start.py").write_text(start)
        environment = {
            k: v
            for k, v in os.environ.items()
            if k not in ("QGIS_CUSTOM_CONFIG_PATH", "PYTHONPATH")
        }
        environment.update(
            variables,
            QT_QPA_PLATFORM="xcb",
            QT_SCALE_FACTOR=str(scale),
            HOME=folder,
            XDG_RUNTIME_DIR=folder,
            # QGIS takes every layer under this folder for a temporary one.
            TMPDIR=str(home / "temporary"),
        )
        screen = ["xvfb-run", "-a", "-s", f"-screen 0 {1366 * scale}x{768 * scale}x24"]
        qgis = [
            "qgis",
            "--noversioncheck",
            "--nologo",
            "--profiles-path",
            folder,
            "--code",
            str(home / "start.py"),
        ]
        return subprocess.run(
            [*screen, "timeout", "300", *qgis],
            env=environment,
            cwd=folder,
            capture_output=True,
            text=True,
            check=False,
        )


def begin(drive: str, archive: str) -> None:
    """Called inside QGIS. Any exception, anywhere, ends it with a failure."""
    import pyplugin_installer
    from qgis.PyQt.QtCore import QTimer
    from qgis.utils import iface

    def leave(code: int) -> None:
        for stream in filter(None, (sys.__stdout__, sys.__stderr__)):
            stream.flush()
        os._exit(code)

    def fail(*error: Any) -> None:
        traceback.print_exception(*error, file=sys.__stderr__)
        leave(1)

    def all_steps() -> Steps:
        iface.mainWindow().setGeometry(0, 0, 1366, 768)
        # Out of sight meanwhile, so that it is the installed plugin that loads.
        sys.path.remove(str(ROOT))
        importlib.invalidate_caches()
        pyplugin_installer.instance().installFromZipFile(archive)
        sys.path.append(str(ROOT))
        yield None
        module, function = drive.split(":")
        yield from getattr(importlib.import_module(module), function)(iface)

    def advance(condition: Callable[[], object] | None = None, deadline: float = 0) -> None:
        if condition is None or condition():
            try:
                condition, deadline = next(steps), time.monotonic() + _PATIENCE
            except StopIteration:
                leave(0)
        elif time.monotonic() > deadline:
            raise TimeoutError(f"Still waiting for {condition}")
        QTimer.singleShot(60 if condition else 400, lambda: advance(condition, deadline))

    sys.excepthook, sys.stdout, steps = fail, sys.__stdout__, all_steps()
    QTimer.singleShot(500, advance)
