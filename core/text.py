"""Text and numbers in both languages. Core has no Qt, so its messages carry both with them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "id"]
LANGUAGES: tuple[Language, ...] = ("en", "id")


@dataclass(frozen=True)
class Text:
    """One message in English, `en`, and in Indonesian, `id`. Index it by language for either."""

    en: str = ""
    id: str = ""

    @classmethod
    def same(cls, text: str) -> Text:
        return cls(text, text)

    @classmethod
    def join(cls, parts: Iterable[Text], separator: str = " ") -> Text:
        present = [part for part in parts if part]
        return cls(*(separator.join(part[language] for part in present) for language in LANGUAGES))

    def __getitem__(self, language: Language) -> str:
        return self.id if language == "id" else self.en

    def __bool__(self) -> bool:
        return bool(self.en or self.id)

    def format(self, **values: object) -> Text:
        """Fill the placeholders, writing numbers and nested texts in each language's form."""

        def filled(language: Language) -> str:
            shown = {key: _in_language(value, language) for key, value in values.items()}
            return self[language].format(**shown)

        return Text(filled("en"), filled("id"))


def _in_language(value: object, language: Language) -> object:
    if isinstance(value, Text):
        return value[language]
    if isinstance(value, float):
        return format_number(value, language)
    return value


def format_number(value: float, language: Language, digits: int = 6) -> str:
    """Write `digits` significant digits. Thousands are never grouped: 9.000 reads two ways."""
    if 10**digits <= abs(value) < 1e12:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    text = f"{mantissa}e{int(exponent)}" if exponent else mantissa
    return text.replace(".", ",") if language == "id" else text


def number_text(value: float, digits: int = 6) -> Text:
    return Text(format_number(value, "en", digits), format_number(value, "id", digits))


def format_complex(value: complex, language: Language) -> str:
    real = format_number(value.real, language)
    if value.imag == 0:
        return real
    return f"{real} {'+' if value.imag > 0 else '-'} {format_number(abs(value.imag), language)}i"


def excerpt(value: object, length: int = 70) -> str:
    """A user's text, made short and printable enough to quote in a message."""
    text = str(value)
    shown = "".join(char if char.isprintable() else " " for char in text[:length])
    return shown + "…" if len(text) > length else shown
