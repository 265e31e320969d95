"""How long the user waits on the main thread: at start-up, in the workbench, and after Cancel.

scripts/benchmark responsiveness
"""

from __future__ import annotations

import os
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from scripts.desktop import Steps, run_in_desktop

POINTS = 100_000


def _loading() -> Iterator[float]:
    import qgis.utils

    for _ in range(5):
        qgis.utils.unloadPlugin("geostat_plugin")
        start = time.perf_counter()
        qgis.utils.loadPlugin("geostat_plugin")
        qgis.utils.startPlugin("geostat_plugin")
        yield time.perf_counter() - start


def drive(iface: Any) -> Steps:
    import numpy as np
    from qgis.PyQt.QtCore import QTimer
    from qgis.PyQt.QtWidgets import QAction, QWidget

    print(f"| Loading the plugin | {np.median(list(_loading())):.3f} |")
    iface.mapCanvas().setRenderFlag(False)
    iface.addVectorLayer(os.environ["POINTS"], "points", "ogr")
    yield None
    beats = [time.perf_counter()]
    heart = QTimer(interval=5, timeout=lambda: beats.append(time.perf_counter()))
    heart.start()

    def settle(label: str) -> Steps:
        yield None
        yield lambda: not bench.busy
        yield None
        lasted = beats[-1] - beats[0]
        print(f"| Longest stall: {label}, in {lasted:.0f} s | {np.diff(beats).max():.3f} |")
        del beats[:-1]

    iface.mainWindow().findChild(QAction, "geostat_workbench").trigger()
    bench = iface.mainWindow().findChild(QWidget, "geostat_workbench")
    yield from settle("opening the window for the first time")
    bench.settings.set("kriging", "FIELD", "z")
    for name, page in bench.pages.items():
        bench.tabs.setCurrentWidget(page)
        yield from settle(name)
    bench.tabs.setCurrentIndex(0)
    bench.findChild(QWidget, "run").click()
    yield from settle("a run")

    waits = []
    bench.settings.set("kriging", "PIXEL_SIZE", 5.0)
    for delay in 0.3, 1, 2, 4, 8:
        bench.findChild(QWidget, "run").click()
        due = time.perf_counter() + delay
        yield lambda due=due: time.perf_counter() > due  # type: ignore[misc]
        start = time.perf_counter()
        bench.findChild(QWidget, "cancel").click()
        yield lambda: not bench.busy
        waits.append(time.perf_counter() - start)
    print(f"| Longest wait after Cancel | {max(waits):.2f} |")


def main() -> None:
    from .fields import survey
    from .headless import start_qgis, write_points

    start_qgis()
    with tempfile.TemporaryDirectory() as folder:
        points = write_points(Path(folder) / "points.gpkg", *survey(POINTS))
        done = run_in_desktop("benchmarks.responsiveness:drive", POINTS=points)
    print(f"| With {POINTS:,} points | Seconds |\n|---|---|\n{done.stdout}")
    sys.exit(done.stderr if done.returncode else 0)


if __name__ == "__main__":
    main()
