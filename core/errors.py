"""Failures a user can cause. Each names the cause and the remedy, in both languages."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from core.text import Text, excerpt


class NapasError(Exception):
    """A failure to tell the user: `text` has it in both languages, and `str()` in English."""

    def __init__(self, text: Text) -> None:
        super().__init__(text.en)
        self.text = text


class InputError(NapasError):
    """A file, a typed value or an option cannot be used."""


class SolveError(NapasError):
    """A run could not be completed."""


class Cancelled(Exception):
    """The caller no longer wants the result."""


def refuse(english: str, indonesian: str, /, **values: object) -> InputError:
    return InputError(Text(english, indonesian).format(**values))


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` (a file, a key) before the message of any refusal inside."""
    try:
        yield
    except InputError as error:
        raise InputError(Text.join([Text.same(place), error.text], ": ")) from None


def nearest(typed: str, choices: Sequence[str]) -> str:
    """Empty where none is near."""
    alike = [choice for choice in choices if choice.lower() == typed.lower()]
    return [*alike, *difflib.get_close_matches(typed, choices, n=1), ""][0]


def unknown(what: Text, name: object, known: Iterable[str]) -> InputError:
    """Refuse a name, offering the nearest known one or else the list."""
    choices = list(known)
    typed = excerpt(name)
    if likely := nearest(typed, choices):
        remedy = Text('Did you mean "{names}"?', 'Apakah maksud Anda "{names}"?')
    elif choices:
        remedy = Text("Choose from: {names}.", "Pilih salah satu: {names}.")
    else:
        remedy = Text("There are none here; leave it out.", "Tidak ada pilihan; hapus saja.")
    return refuse(
        'There is no {what} "{name}". {remedy}',
        'Tidak ada {what} "{name}". {remedy}',
        what=what,
        name=typed,
        remedy=remedy.format(names=excerpt(likely or ", ".join(choices), 300)),
    )


def too_many(what: Text, count: int, limit: int) -> InputError:
    return refuse(
        "There are {count} {what}; the limit is {limit}. Use fewer.",
        "Ada {count} {what}; batasnya {limit}. Kurangi jumlahnya.",
        what=what,
        count=count,
        limit=limit,
    )
