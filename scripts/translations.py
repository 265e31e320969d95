"""Brings i18n/*.ts up to date with the code, and compiles them.

    .venv/bin/python -m scripts.translations

Qt's own extractors miss the engine's templates and some formatted calls, so this reads the code.
"""

from __future__ import annotations

import ast
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from .build_zip import FOLDER, ROOT


def source_texts() -> list[str]:
    """The literal of every ``tr(...)``, and every ``template = ...``."""
    texts = set()
    for path in (ROOT / FOLDER).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            literal = None
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                literal = node.args[0]
            elif isinstance(node, ast.Assign) and getattr(node.targets[0], "id", "") == "template":
                literal = node.value
            if isinstance(literal, ast.Constant):
                texts.add(str(literal.value))
    return sorted(texts)


def read_translations(path: Path) -> dict[str, str]:
    messages = ElementTree.parse(path).iter("message")
    return {m.findtext("source", ""): m.findtext("translation", "") for m in messages}


def write_translations(path: Path, known: dict[str, str]) -> None:
    root = ElementTree.Element(
        "TS", version="2.1", language=path.stem.split("_", 1)[1], sourcelanguage="en"
    )
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "Geostat"
    for text in source_texts():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        ElementTree.SubElement(
            message, "translation", {} if known.get(text) else {"type": "unfinished"}
        ).text = known.get(text)
    ElementTree.indent(root)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    path.write_text(f"{head}{ElementTree.tostring(root, 'unicode')}\n", encoding="utf-8")


if __name__ == "__main__":
    compiler = shutil.which("lrelease", path="/usr/lib/qt5/bin") or "lrelease"
    for file in (ROOT / "i18n").glob("*.ts"):
        write_translations(file, read_translations(file))
        subprocess.run([compiler, str(file)], check=True)
