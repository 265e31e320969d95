# Sourced by the other scripts: installs what is missing, and says so first.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$ROOT"
# Another python3 on the PATH could not see QGIS.
SYSTEM_PYTHON=${QGIS_PYTHON:-/usr/bin/python3}
PYTHON=$ROOT/.venv/bin/python

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

need_packages() {
    local missing=() package as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "These system packages are missing, and will now be installed with apt: ${missing[*]}"
    if [ "$(id -u)" != 0 ]; then
        command -v sudo >/dev/null || { echo "That needs root. Install them, then run this again." >&2; exit 1; }
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -q || echo "Some package lists could not be updated; going on with the others."
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -q -y --no-install-recommends "${missing[@]}"
}

need_qgis() {
    if has_apt; then
        # Without OpenBLAS, numpy falls back on a reference BLAS that is many times slower.
        need_packages qgis qgis-providers python3-qgis python3-scipy python3-shapely python3-pyqt5.qtsvg libopenblas0-pthread \
            python3-venv python3-setuptools python3-wheel gdal-bin xvfb xauth fonts-dejavu-core git ca-certificates qttools5-dev-tools
    elif ! "$SYSTEM_PYTHON" -c 'import qgis.core, scipy' 2>/dev/null; then
        echo "This system has no apt, so please install these yourself:" >&2
        echo "  QGIS 3.22 or later with its Python bindings and qgis_process; SciPy; an optimised BLAS" >&2
        echo "  such as OpenBLAS; Python's venv module; and for the tests, git, Xvfb and Qt's lrelease." >&2
        echo "If QGIS's Python is not $SYSTEM_PYTHON, name it in QGIS_PYTHON." >&2
        exit 1
    fi
}

need_venv() {
    if ! "$PYTHON" -c 'import qgis.core' 2>/dev/null; then
        echo "Making a virtual environment in .venv."
        "$SYSTEM_PYTHON" -m venv --clear --system-site-packages .venv
    fi
}

need_tools() {
    cmp -s scripts/requirements.txt .venv/requirements.txt && return 0
    echo "Installing the development tools of scripts/requirements.txt in .venv."
    # A newer numpy, pulled in by a tool, would break the system's SciPy and GDAL.
    "$SYSTEM_PYTHON" -c 'import numpy, scipy; print(f"numpy=={numpy.__version__}\nscipy=={scipy.__version__}")' >.venv/pins.txt
    "$PYTHON" -m pip install -q -c .venv/pins.txt -r scripts/requirements.txt
    cp scripts/requirements.txt .venv/requirements.txt
}

need_qt6() {
    if has_apt; then need_packages libegl1 libgl1 libxkbcommon0 libdbus-1-3; fi
    cmp -s scripts/requirements-qt6.txt .venv-qt6/requirements.txt && return 0
    echo "Installing PyQt6 in a virtual environment of its own, .venv-qt6."
    "$SYSTEM_PYTHON" -m venv --clear .venv-qt6
    .venv-qt6/bin/python -m pip install -q -c scripts/requirements.txt -r scripts/requirements-qt6.txt
    cp scripts/requirements-qt6.txt .venv-qt6/requirements.txt
}
