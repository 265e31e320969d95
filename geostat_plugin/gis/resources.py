"""Finds the files that ship beside the code."""

from __future__ import annotations

from configparser import ConfigParser
from pathlib import Path

from qgis.PyQt.QtGui import QIcon

_PACKAGE = Path(__file__).resolve().parents[1]


def shipped_file(name: str) -> Path:
    """Inside the package when it came from the ZIP, beside it in a checkout."""
    inside = _PACKAGE / name
    return inside if inside.exists() else _PACKAGE.parent / name


def plugin_icon() -> QIcon:
    return QIcon(str(shipped_file("resources/icon.svg")))


def plugin_version() -> str:
    metadata = ConfigParser()
    metadata.read(shipped_file("metadata.txt"), "utf-8")
    return metadata["general"]["version"]
