"""Packs the plugin as the official repository wants it. The same files give the same ZIP."""

from __future__ import annotations

import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDER = "geostat_plugin"
_BESIDE_THE_CODE = (
    "metadata.txt",
    "LICENSE",
    "README.md",
    "resources/*",
    "i18n/*.qm",
    "docs/**/*.*",
)


def build(target: Path) -> Path:
    files = {path.relative_to(ROOT).as_posix(): path for path in (ROOT / FOLDER).rglob("*.py")}
    for pattern in _BESIDE_THE_CODE:
        files.update(
            {f"{FOLDER}/{path.relative_to(ROOT).as_posix()}": path for path in ROOT.glob(pattern)}
        )
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w") as archive:
        for name, path in sorted(files.items()):
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return target


if __name__ == "__main__":
    print(build(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "dist" / f"{FOLDER}.zip"))
