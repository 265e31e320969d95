"""The translation and the docs keep up with the code."""

import re
from string import Formatter

from qgis.PyQt.QtCore import QTranslator

from scripts.build_zip import ROOT
from scripts.reference import PAGE, reference_text
from scripts.translations import read_translations, source_texts

FRENCH = read_translations(ROOT / "i18n" / "geostat_fr.ts")


def _placeholders(text):
    # In French a comma between thousands would read as a decimal mark.
    return {(name, form.replace(",", "")) for _, name, form, _ in Formatter().parse(text) if name}


def test_every_string_is_translated_with_its_placeholders():
    assert [text for text in source_texts() if not FRENCH.get(text)] == []
    assert [
        text for text, french in FRENCH.items() if _placeholders(text) != _placeholders(french)
    ] == []


def test_the_compiled_translation_is_current(qapp):
    translator = QTranslator()
    assert translator.load(str(ROOT / "i18n" / "geostat_fr.qm"))
    qapp.installTranslator(translator)
    try:
        from geostat_plugin.gis.translation import tr

        assert {text: tr(text) for text in FRENCH} == FRENCH
    finally:
        qapp.removeTranslator(translator)


def test_the_reference_is_current(qapp):
    assert PAGE.read_text(encoding="utf-8") == reference_text()


def test_links_in_the_docs_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [
        page.parent / link
        for page in pages
        for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    ]
    assert links
    assert [link for link in links if not link.exists()] == []
