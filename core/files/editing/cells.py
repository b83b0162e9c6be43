"""Between what is typed in a cell and what the model file holds."""

from collections.abc import Mapping
from typing import Any

from core.errors import InputError
from core.files.editing.draft import VALUE_KEYS, Draft, Section
from core.model.fields import as_number, as_text
from core.text import Language, format_number
from core.typed_numbers import read_number


def shown(value: Any, key: str, language: Language) -> str:
    if isinstance(value, Mapping):
        return as_text(value)[language]
    if isinstance(value, int | float):
        # A formula has a decimal point in either language.
        return format_number(float(value), "en" if key == "rate" else language, 12)
    return value or ""


def with_typed(
    draft: Draft, section: Section, index: int, key: str, typed: str, language: Language
) -> Draft:
    """What cannot be read stays as typed, to be pointed out."""
    row = draft.rows[section][index] if index < len(draft.rows[section]) else {}
    if (typed := " ".join(typed.split())) == shown(row.get(key), key, language):
        return draft
    value: Any = typed
    if key == "label":
        value = in_language(row.get(key), typed, language)
    elif key == VALUE_KEYS.get(section):
        value = _number(typed, whole=_counts_heads(draft, section, row.get("kind")))
    return draft.with_cell(section, index, key, value)


def in_language(before: Any, typed: str, language: Language) -> Any:
    """The other language's words are kept."""
    return {**before, language: typed} if typed and isinstance(before, Mapping) else typed


def _number(typed: str, whole: bool) -> float | str:
    try:
        value = read_number(typed, whole=whole, share=True)
    except InputError:
        return typed
    try:  # A fraction says more than its digits.
        return typed if "/" in typed and as_number(typed) == value else value
    except InputError:
        return value


def _counts_heads(draft: Draft, section: Section, kind: str | None) -> bool:
    if section == "parameters":
        return kind == "headcount"
    return bool(draft.head.get("population", {}).get("kind", "headcount") == "headcount")
