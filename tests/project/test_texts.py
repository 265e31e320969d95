"""The translation and the docs keep up with the code."""

import re
from string import Formatter

from qgis.PyQt.QtCore import QTranslator

from scripts.build_zip import FOLDER, ROOT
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


def test_the_reference_gives_the_default_of_a_choice(qapp):
    from geostat_plugin.gui.settings import definition_of

    transform = definition_of("kriging", "TRANSFORM")
    default = transform.options().index("Automatic")
    assert default == transform.defaultValue() > 0
    assert f"{default}: Automatic. Default: {default}." in PAGE.read_text(encoding="utf-8")


def test_links_in_the_docs_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    links = [
        page.parent / link
        for page in pages
        for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    ]
    assert links
    assert [link for link in links if not link.exists()] == []


def test_the_architecture_names_files_that_hold_what_it_says():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    stops = re.findall(r"^\| \d+ \| `(\w+)` \| `(.*?)`", page, re.MULTILINE)
    assert 0 < len(stops) <= 10
    for name, path in stops:
        assert re.search(rf"^(class|def) {name}\b", (ROOT / FOLDER / path).read_text("utf-8"), re.M)
    paths = re.findall(r"`((?:gui|algorithms|gis|engine)/[\w./]*)`", page)
    assert [path for path in paths if not (ROOT / FOLDER / path).exists()] == []


def test_the_sources_that_the_engine_names_are_the_references():
    page = (ROOT / "docs" / "references.md").read_text(encoding="utf-8")
    listed = set(re.findall(r"^- \**(\w+)[^(]*\((\d{4}|undated)\)", page, re.MULTILINE))
    code = " ".join(path.read_text("utf-8") for path in (ROOT / FOLDER / "engine").rglob("*.py"))
    citation = r"([A-Z]\w+)(?:(?:, [A-Z]\w+)* and (?:de )?[A-Z]\w+| et al\.)? \((\d{4}|undated)\)"
    assert set(re.findall(citation, " ".join(code.split()))) == listed
