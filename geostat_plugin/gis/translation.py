"""Sentences in the user's language."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from .resources import shipped_file

if TYPE_CHECKING:
    from ..engine.runtime.messages import Message

CONTEXT = "Geostat"


def tr(text: str) -> str:
    """Translate a literal. Format the result afterwards, never the argument."""
    # As bytes, because PyQt5 takes a str for ASCII.
    return str(QCoreApplication.translate(CONTEXT, text.encode()))


def sentence(message: Message) -> str:
    """An error or note of the engine, translated."""
    values = {
        name: sentence(value) if hasattr(value, "template") else value
        for name, value in message.values().items()
    }
    return tr(message.template).format(**values).strip()


def load_translator() -> QTranslator | None:
    """Install the translation for the language that QGIS runs in, if there is one."""
    locale = QgsSettings().value("locale/userLocale") or QgsApplication.locale()
    translator = QTranslator()
    if not translator.load(str(shipped_file(f"i18n/geostat_{str(locale)[:2]}.qm"))):
        return None
    QCoreApplication.installTranslator(translator)
    return translator
