"""The window's language. Its own strings go through Qt; texts from `core` carry both."""

from collections.abc import Iterable

from PySide6.QtCore import QCoreApplication, QLocale, QTranslator

import resources
from core.text import Language, Text, format_number

NAMES: dict[Language, str] = {"id": "Bahasa Indonesia", "en": "English"}

# Qt ships no Indonesian for its own buttons and dialogs, so the second catalogue supplies it.
_CATALOGUES = ("napas_id.qm", "qt_id.qm")
_installed: list[QTranslator] = []


def computer_language() -> Language:
    for preferred in QLocale.system().uiLanguages():
        if preferred[:2] in ("id", "en"):
            return "id" if preferred.startswith("id") else "en"
    return "en"


def use(language: Language) -> None:
    """Widgets made from now on speak `language`."""
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
    QLocale.setDefault(QLocale("id_ID" if language == "id" else "en_GB"))
    for catalogue in _CATALOGUES if language == "id" else ():
        translator = QTranslator()
        translator.load(str(resources.FOLDER / "translations" / catalogue))
        QCoreApplication.installTranslator(translator)
        _installed.append(translator)


def current() -> Language:
    return "id" if _installed else "en"


def tr(english: str) -> str:
    """For a string outside a widget, which has `self.tr`."""
    return QCoreApplication.translate("", english)


def say(text: Text) -> str:
    return text[current()]


def say_all(texts: Iterable[Text]) -> str:
    return say(Text.join(texts))


def decimal_mark() -> str:
    return "," if current() == "id" else "."


def number(value: float, digits: int = 6) -> str:
    return format_number(value, current(), digits)
