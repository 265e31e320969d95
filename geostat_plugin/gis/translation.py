"""Sentences in the user's language."""

from __future__ import annotations

from numbers import Integral, Real
from typing import TYPE_CHECKING

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QCoreApplication, QLocale, QTranslator

from .resources import shipped_file

if TYPE_CHECKING:
    from ..engine.runtime.messages import Message

CONTEXT = "Geostat"
# Coordinates come in pairs with a comma between them, and a code must be typed back as it is.
_LEFT_ALONE = ("x", "y", "code")


def in_locale(digits: str) -> str:
    """A number as Python writes it, with the user's marks for decimals and thousands."""
    locale = QLocale()
    return digits.translate({ord("."): locale.decimalPoint(), ord(","): locale.groupSeparator()})


class _LocalNumber(float):
    def __format__(self, form: str) -> str:
        return in_locale(float.__format__(self, form))


class _LocalCount(int):
    def __format__(self, form: str) -> str:
        return in_locale(int.__format__(self, form))


class _Text(str):
    """The numbers that fill it follow the locale."""

    def format(self, *plain: object, **named: object) -> str:
        for name, value in named.items():
            if isinstance(value, Real) and name not in _LEFT_ALONE:
                named[name] = (
                    _LocalCount(value) if isinstance(value, Integral) else _LocalNumber(value)
                )
        return super().format(*plain, **named)


def tr(text: str) -> str:
    """Translate a literal. Format the result afterwards, never the argument."""
    # As bytes, because PyQt5 takes a str for ASCII.
    return _Text(QCoreApplication.translate(CONTEXT, text.encode()))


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
