"""Rules that the source keeps, checked by reading it."""

import ast
import importlib
import re
from importlib.util import resolve_name

import pytest

from scripts.build_zip import FOLDER, ROOT

SOURCES = sorted((ROOT / FOLDER).rglob("*.py"))
LAYERS = ["engine", "gis", "algorithms", "gui"]
QT5_ONLY = re.compile(
    r"(from|import) PyQt[56]\b"
    r"|\b(exec_|print_|QRegExp|QDesktopWidget|QTextCodec|qApp|setMargin|MidButton|toTime_t)\b"
    r"|[mM]etrics(\(\))?\.width\(|\.(globalPos|localPos|screenPos)\(|\.desktop\(\)"
)


def _imports(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield resolve_name("." * node.level + (node.module or ""), package)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_imports_point_one_way(layer):
    barred = [f"{FOLDER}.{higher}" for higher in LAYERS[LAYERS.index(layer) + 1 :]]
    barred += ["qgis", "osgeo"] if layer == "engine" else []
    found = [
        (path.name, name)
        for path in (ROOT / FOLDER / layer).rglob("*.py")
        for name in _imports(path)
        if name.startswith(tuple(barred))
    ]
    assert found == []


def unscoped_enums(text):
    """Each ``Class.Member`` that should be ``Class.Enum.Member``, as the bindings know them."""
    tree, classes = ast.parse(text), {}
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("qgis."):
            module = importlib.import_module(node.module)
            classes.update({alias.name: getattr(module, alias.name, None) for alias in node.names})
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in classes:
            member = getattr(classes[node.value.id], node.attr, None)
            if isinstance(member, int) and type(member) is not int:
                yield f"{node.value.id}.{node.attr}"


def test_the_enum_check_sees_a_fault():
    text = "from qgis.PyQt.QtCore import Qt\nQt.AlignLeft, Qt.AlignmentFlag.AlignTop"
    assert list(unscoped_enums(text)) == ["Qt.AlignLeft"]


def test_no_unscoped_enum_or_qt5_only_call():
    found = []
    for text in (path.read_text(encoding="utf-8") for path in SOURCES):
        found += [*unscoped_enums(text), *(match[0] for match in QT5_ONLY.finditer(text))]
    # Qt6's QGIS keeps QVariant's types, and QGIS 3.22 takes nothing else for a field.
    # QgsMapLayerType is itself an enum.
    assert [name for name in found if not name.startswith(("QVariant.", "QgsMapLayerType."))] == []


def test_the_syntax_is_python_3_9s():
    assert all(
        ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 9)) for path in SOURCES
    )
