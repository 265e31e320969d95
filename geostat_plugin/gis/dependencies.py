"""What to tell a user whose QGIS lacks SciPy, the one library that some installers leave out."""

from __future__ import annotations

import importlib
import sys

from .translation import tr


def missing_library_advice() -> str | None:
    """None when the engine can run."""
    try:
        for module in ("numpy", "scipy.spatial", "scipy.optimize"):
            importlib.import_module(module)
    except (ImportError, ValueError) as error:
        # A SciPy built for another NumPy fails with ValueError.
        cause = tr("Geostat needs the Python library SciPy, which this QGIS cannot load ({error}).")
        return f"{cause.format(error=error)} {_remedy()}"
    return None


def _remedy() -> str:
    remedies = {
        "win32": tr(
            "Run OSGeo4W Setup, choose Advanced Install and add python3-scipy, or install QGIS "
            "with its standalone installer, which includes it."
        ),
        "darwin": tr("Install the newest QGIS for macOS from qgis.org, which includes it."),
    }
    linux = tr(
        "Install your system's python3-scipy package (on Debian and Ubuntu: "
        "sudo apt install python3-scipy), then restart QGIS."
    )
    return remedies.get(sys.platform, linux)
