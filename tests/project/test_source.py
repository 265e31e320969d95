"""Rules that the source keeps, checked by reading it."""

import ast
import importlib
import re
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from scripts.build_zip import FOLDER, ROOT

SOURCES = sorted((ROOT / FOLDER).rglob("*.py"))
LAYERS = ["engine", "gis", "algorithms", "gui"]
# Lowest first.
ENGINE = (
    "runtime survey barriers variogram kriging fitting tracks outliers interpolation validation "
    "simulation sampling multivariate robust detection boundaries extremes tails comparison zoning"
)
QT5_ONLY = re.compile(
    r"(from|import) PyQt[56]\b"
    r"|\b(exec_|print_|QRegExp|QDesktopWidget|QTextCodec|qApp|setMargin|MidButton|toTime_t)\b"
    r"|[mM]etrics(\(\))?\.width\(|\.(globalPos|localPos|screenPos)\(|\.desktop\(\)"
)


@cache
def _imports(path):
    return list(_names_imported(path))


def _names_imported(path):
    package = ".".join(path.relative_to(ROOT).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            # What is imported from a package may be a module itself.
            yield from (f"{module}.{alias.name}" for alias in node.names)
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


def _packages_used(layer):
    """By each package or module at the top of a layer: the others that it imports from."""
    home, used = ROOT / FOLDER / layer, {}
    for path in set(home.rglob("*.py")) - {home / "__init__.py"}:
        own = path.relative_to(home).parts[0].removesuffix(".py")
        names = [name for name in _imports(path) if name.startswith(f"{FOLDER}.{layer}.")]
        used[own] = used.get(own, set()) | {name.split(".")[2] for name in names} - {own}
    return used


def test_each_package_of_the_engine_imports_only_from_lower_ones():
    order, used = ENGINE.split(), _packages_used("engine")
    assert sorted(used) == sorted(order)
    assert used["fitting"] >= {"kriging", "variogram"}
    upward = {own: used[own] & set(order[place:]) for place, own in enumerate(order)}
    assert {own: others for own, others in upward.items() if others} == {}


def test_no_modules_of_the_engine_import_each_other():
    paths = [path for path in (ROOT / FOLDER / "engine").rglob("*.py") if path.stem != "__init__"]
    modules = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in paths}
    graph = {
        module: {one for name in _imports(path) for one in (name, name.rpartition(".")[0])}
        for module, path in modules.items()
    }
    # The sorter raises on a cycle.
    order = list(TopologicalSorter(graph).static_order())
    hull, grid = (order.index(f"{FOLDER}.engine.survey.{name}") for name in ("hull", "grid"))
    assert hull < grid


def test_each_algorithm_is_in_its_groups_folder_and_stands_on_the_framework_alone(qapp):
    from geostat_plugin.algorithms.provider import ALGORITHMS

    assert [kind.__module__ for kind in ALGORITHMS] == [
        f"{FOLDER}.algorithms.{kind.section}.{kind.identifier}" for kind in ALGORITHMS
    ]
    used = _packages_used("algorithms")
    groups = used.pop("provider") - {"framework"}
    assert used == {"framework": set(), **{group: {"framework"} for group in groups}}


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
